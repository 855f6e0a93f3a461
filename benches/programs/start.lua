local a = 1
io.write("a = ", a, "\n")
