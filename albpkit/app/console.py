"""Messages for the person at the terminal. Standard output is kept for results."""

import sys


def tell(message: str) -> None:
    print(f"albpkit: {message}", file=sys.stderr)
