"""The Lehmer random number generator."""


def main() -> None:
    """Keeps the variables local, which is fastest."""
    i = 0
    seed = 1
    while i < 70000000:
        seed = seed * 48271 % 2147483647
        i = i + 1
    print("seed =", seed)


main()
