-- Counts primes by trial division: nested loops with an `if`.
local count, n = 0, 2
while n < 200000 do
  local prime, d = 1, 2
  while d * d <= n do
    if n % d == 0 then
      prime = 0
    end
    d = d + 1
  end
  count = count + prime
  n = n + 1
end
io.write("count = ", count, "\n")
