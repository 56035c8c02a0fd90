"""The student's own copies of the notebooks: made without outputs, kept up to date, never lost.

A copy whose cells read as they did in some version that we gave out was never edited. A hidden
file in the folder lists the fingerprints of those versions.
"""

import json
import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from pathlib import Path
from typing import Any

from albpkit.app.console import tell
from albpkit.files.bundled import resource
from albpkit.files.writing.atomic import make_folder, write_atomically
from albpkit.model.errors import InputError
from albpkit.released.notebooks import FINGERPRINTS

RECORD = ".albpkit-copies"
NO_SOLUTIONS = "no-solutions"  # a line of the record, so that a teacher's choice stays made
EARLIER_RUNS = "earlier-runs"


@dataclass(frozen=True)
class Fingerprint:
    cells: str  # of what was typed, which running and saving leave as it is
    whole: str  # of the outputs and settings too


def copy_notebooks(location: str, solutions: bool | None = None) -> Path:
    """Bring the folder up to date. If `solutions` is None, it is as it was the last time."""
    folder = Path(os.path.expanduser(location))
    recorded = _read_record(folder)
    given = set(recorded)
    if solutions:
        given.discard(NO_SOLUTIONS)
    elif solutions is not None:
        given.add(NO_SOLUTIONS)
        if os.path.lexists(folder / "solutions"):
            tell(f"note: {folder / 'solutions'} is there already. Delete it if it is not wanted.")
    library = resource("notebooks")
    originals = sorted(library.glob("*.ipynb"))
    if NO_SOLUTIONS not in given:
        originals += sorted(library.glob("solutions/*.ipynb"))
    try:
        _update_all({folder / each.relative_to(library): each for each in originals}, given)
    finally:
        if given != recorded:
            with suppress(InputError):  # without a record, copies count as edited, which is safe
                write_atomically(folder / RECORD, "\n".join(sorted(given)).encode())
    return folder


def fingerprint(data: bytes) -> Fingerprint:
    notebook = json.loads(data)
    typed = [(cell["cell_type"], "".join(cell["source"])) for cell in notebook["cells"]]
    # Running the last cell makes JupyterLab add an empty one.
    typed = [(kind, source) for kind, source in typed if source.strip()]
    return Fingerprint(_digest(typed), _digest(notebook))


def _update_all(original_of: dict[Path, Path], given: set[str]) -> None:
    """A read-only folder is an error only if it has no notebook to open."""
    failures = []
    for copy, original in original_of.items():
        try:
            _update(copy, _without_outputs(original), given)
        except InputError as error:
            failures.append(error)
    if failures and not any(os.path.isfile(copy) for copy in original_of):
        raise failures[0]
    if failures:
        tell(f"note: {len(failures)} of the notebooks could not be copied. {failures[0]}")


def _update(copy: Path, fresh: bytes, given: set[str]) -> None:
    """Put the fresh notebook under the first of its names that holds no work of the student's."""
    new = fingerprint(fresh)
    for place in _names(copy, "new"):
        if not os.path.lexists(place):
            make_folder(place.parent)
            write_atomically(place, fresh)
            if place != copy:
                tell(f"your {copy.name} is left as it is. The new version is {place.name}.")
            break
        old = _fingerprint_of(place)
        if old and old.cells == new.cells:
            break
        if old and old.cells in given | FINGERPRINTS and _is_replaceable(place):
            _refresh(place, fresh, was_saved=old.whole not in given | FINGERPRINTS)
            break
        if new.cells in given:  # the student has had this version, and worked on it or deleted it
            break
    given.update([new.cells, new.whole])


def _refresh(copy: Path, fresh: bytes, was_saved: bool) -> None:
    """Outputs can be work too, such as a plan made in a widget, so a saved copy is put aside."""
    message = f"refreshed {copy.name}, which you had not edited."
    if was_saved:
        names = _names(make_folder(copy.parent / EARLIER_RUNS) / copy.name, "again")
        kept = next(name for name in names if not os.path.lexists(name))
        try:
            copy.rename(kept)
        except OSError as error:
            raise InputError(f"{copy}: cannot be moved ({error.strerror}).") from None
        message += f" The one that you ran is {kept}."
    write_atomically(copy, fresh)
    tell(message)


def _names(path: Path, word: str) -> Iterator[Path]:
    yield path
    yield path.with_stem(f"{path.stem}-{word}")
    for number in count(2):
        yield path.with_stem(f"{path.stem}-{word}-{number}")


def _is_replaceable(path: Path) -> bool:
    """Somebody made a link or a read-only file on purpose."""
    return not path.is_symlink() and os.access(path, os.W_OK)


def _fingerprint_of(path: Path) -> Fingerprint | None:
    """None for whatever cannot be read as a notebook."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        if path.is_file():
            return fingerprint(path.read_bytes())
    return None


def _without_outputs(original: Path) -> bytes:
    notebook = json.loads(original.read_bytes())
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            cell["outputs"] = []
            cell["execution_count"] = None
    return f"{json.dumps(notebook, indent=1)}\n".encode()


def _read_record(folder: Path) -> set[str]:
    try:
        return set((folder / RECORD).read_text("ascii").split())
    except (OSError, ValueError):
        return set()


def _digest(content: Any) -> str:
    return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]
