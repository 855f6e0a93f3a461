"""A branch-heavy loop: Euclid's algorithm by subtraction, summed over many pairs."""


def main() -> None:
    """Keeps the variables local, which is fastest."""
    total = 0
    x = 1
    while x <= 2000:
        y = 1
        while y <= 1000:
            a = x
            b = y
            while a != b:
                if a > b:
                    a = a - b
                else:
                    b = b - a
            total = total + a
            y = y + 1
        x = x + 1
    print("total =", total)


main()
