-- The Lehmer random number generator.
local i, seed = 0, 1
while i < 70000000 do
  seed = seed * 48271 % 2147483647
  i = i + 1
end
io.write("seed = ", seed, "\n")
