"""Writing that loses nothing: a file is replaced whole or not at all, and never an input."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from albpkit.files.locations import Location, was_read
from albpkit.model.errors import InputError


def check_destination(path: Path) -> None:
    """Find out now, and not after a long solve, whether the file can be written."""
    with _naming_failure(path):
        if path.is_dir():
            raise InputError(f"{path}: this is a folder. Give a file name.")
        if not path.parent.is_dir():
            raise InputError(f"{path}: there is no folder {path.parent}. Create it first.")
        if was_read(path):
            raise InputError(f"{path}: this file is an input, and is not overwritten. Rename it.")
        if path.exists():
            path.open("ab").close()  # fails if it is read-only, or open in a spreadsheet
        _try_writing_in(path.resolve().parent)


def write_atomically(path: Path, data: bytes) -> None:
    check_destination(path)
    target = path.resolve()
    temporary = _unused_name(target.parent)
    with _naming_failure(path):
        try:
            with temporary.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)


def make_folder(location: Location) -> Path:
    folder = Path(os.path.expanduser(location))
    with _naming_failure(folder):
        folder.mkdir(parents=True, exist_ok=True)
        _try_writing_in(folder)
    return folder


def _unused_name(folder: Path) -> Path:
    return folder / f".albpkit-{secrets.token_hex(6)}.tmp"


def _try_writing_in(folder: Path) -> None:
    probe = _unused_name(folder)
    probe.touch()
    probe.unlink()


@contextmanager
def _naming_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from None
