"""Makes and drops linked lists. A list is a box that holds its first cell."""


def main() -> None:
    """Keeps the variables local, which is fastest."""
    total = 0
    left = 10000000
    while left != 0:
        first = (left, (left, None))
        whole = [first]
        rest = [whole[0][1]]
        total = total + rest[0][0]
        left = left - 1
    print("total =", total)


main()
