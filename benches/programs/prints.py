"""Two million prints."""

import sys


def main() -> None:
    """Keeps the variables local, which is fastest."""
    write = sys.stdout.write
    i = 0
    while i < 2000000:
        write(f"i = {i}\n")
        i = i + 1


main()
