-- A tight arithmetic loop.
local i, total = 0, 0
while i < 70000000 do
  total = total + i
  total = total - 34999999
  i = i + 1
end
io.write("total = ", total, "\n")
