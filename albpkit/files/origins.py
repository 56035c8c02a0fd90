"""The files that this process has read, so that no writer replaces one."""

from pathlib import Path

_read: set[Path] = set()


def remember(path: Path) -> None:
    _read.add(path.resolve())


def was_read(path: Path) -> bool:
    """By identity, not by name: a link or another spelling may lead to the same file."""
    return path.exists() and any(other.exists() and path.samefile(other) for other in _read)
