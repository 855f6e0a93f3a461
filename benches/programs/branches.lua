-- A branch-heavy loop: Euclid's algorithm by subtraction, summed over many pairs.
local total, x = 0, 1
while x <= 2000 do
  local y = 1
  while y <= 1000 do
    local a, b = x, y
    while a ~= b do
      if a > b then
        a = a - b
      else
        b = b - a
      end
    end
    total = total + a
    y = y + 1
  end
  x = x + 1
end
io.write("total = ", total, "\n")
