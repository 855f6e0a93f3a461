"""Counts primes by trial division: nested loops with an if."""


def main() -> None:
    """Keeps the variables local, which is fastest."""
    count = 0
    n = 2
    while n < 200000:
        prime = 1
        d = 2
        while d * d <= n:
            if n % d == 0:
                prime = 0
            d = d + 1
        count = count + prime
        n = n + 1
    print("count =", count)


main()
