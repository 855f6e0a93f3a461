-- Two million prints, through io.write: print would flush every line.
local write = io.write
local i = 0
while i < 2000000 do
  write("i = ", i, "\n")
  i = i + 1
end
