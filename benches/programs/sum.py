"""A tight arithmetic loop."""


def main() -> None:
    """Keeps the variables local, which is fastest."""
    i = 0
    total = 0
    while i < 70000000:
        total = total + i
        total = total - 34999999
        i = i + 1
    print("total =", total)


main()
