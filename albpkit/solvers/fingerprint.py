"""Digests of the package's own source, so that nothing made by older code is used again."""

import hashlib
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
COMPILED = ("whales.py", "solvers/twins/*.py", "solvers/search/*.py", "solvers/exact/*.py")
SOLVING = ("*.py", "model/*.py", "solvers/**/*.py")


@cache
def source_digest(patterns: tuple[str, ...]) -> str:
    digest = hashlib.sha256()
    for pattern in patterns:
        for path in sorted(PACKAGE.glob(pattern)):
            if path.stem.isidentifier():  # not an editor's lock or backup
                digest.update(path.read_bytes())
    return digest.hexdigest()
