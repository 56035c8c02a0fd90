"""The lines and notebooks that come with the package."""

from pathlib import Path

from albpkit.files.reading.read import read_line
from albpkit.model.errors import InputError
from albpkit.model.line import Line


def resource(name: str) -> Path:
    """A wheel has `data` and `notebooks` inside the package; a checkout has them beside it."""
    package = Path(__file__).parents[1]
    return package / name if (package / name).is_dir() else package.parent / name


def bundled_names() -> list[str]:
    return sorted(path.name for path in resource("data").iterdir() if path.is_dir())


def load(name: str) -> Line:
    """A bundled line: "small", or "connector", which is a model-written stand-in."""
    if name not in bundled_names():
        choices = ", ".join(bundled_names())
        raise InputError(f"{name!r} is not a bundled line ({choices}). For a file, use read_line.")
    return read_line(resource("data") / name)
