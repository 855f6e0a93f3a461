"""The least program, to time start-up."""

A = 1
print("a =", A)
