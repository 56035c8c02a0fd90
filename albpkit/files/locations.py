"""Where files are, their bytes, and which ones were read, so that no writer replaces those."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from albpkit.model.errors import InputError

Location = str | os.PathLike[str]
MOST_BYTES = 100_000_000
LONGEST_NAME = 255  # in bytes, on every common file system

_read: set[Path] = set()


@dataclass(frozen=True)
class Content:
    """A file that is in memory, such as an upload."""

    name: str
    data: bytes


def as_path(location: object) -> Path:
    if not isinstance(location, str | os.PathLike) or not os.fspath(location):
        shown = repr(location) if len(repr(location)) < 30 else f"this {type(location).__name__}"
        raise InputError(f"Expected the name of a file, not {shown}.")
    path = Path(os.path.expanduser(location))
    if re.search("[\n\0]", str(path)) or len(path.name.encode(errors="replace")) > LONGEST_NAME:
        raise InputError(f"{str(path)!r:.60} is no file name. For pasted text, use read_text.")
    return path


def input_content(location: object) -> Content:
    """The content of a file that holds a part of a line."""
    if isinstance(location, Content):
        _check_size(location.name, len(location.data))
        return location
    path = as_path(location)
    content = Content(str(path), file_bytes(path))
    _read.add(path.resolve())
    return content


def was_read(path: Path) -> bool:
    """By identity, not by name: a link or another spelling may lead to the same file."""
    return path.exists() and any(other.exists() and path.samefile(other) for other in _read)


def file_bytes(path: Path) -> bytes:
    try:
        _check_size(str(path), path.stat().st_size)
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check the name and folder.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None
    _check_size(str(path), len(data))  # a pipe does not state its size
    return data


def _check_size(source: str, size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(f"{source}: too large; the limit is {MOST_BYTES // 10**6} MB.")
