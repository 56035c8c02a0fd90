"""Reading lines and saved results."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from albpkit.files import origins
from albpkit.files.reading.assemble import ROLES, Assembly
from albpkit.files.reading.benchmark_formats import read_alb, read_in2
from albpkit.files.reading.draft import Draft
from albpkit.files.reading.headers import sheet_role
from albpkit.files.reading.sheets import Sheet, text_sheet
from albpkit.files.reading.table import checked_columns
from albpkit.files.reading.text import check_size, decode, file_bytes
from albpkit.files.reading.workbook import workbook_sheets
from albpkit.model.errors import InputError
from albpkit.model.line import Line

if TYPE_CHECKING:
    from albpkit.solvers.result import Result

Location = str | os.PathLike[str]
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


@dataclass(frozen=True)
class Content:
    """A file that is in memory, such as an upload."""

    name: str
    data: bytes


def read_line(
    path: Location | Content,
    stations: int | None = None,
    workers: Location | Content | None = None,
    learning: Location | Content | None = None,
    *,
    precedence: str | None = None,
    sheet: str | Mapping[str, str] | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Line:
    """Read a .csv, .tsv or .xlsx table, a folder of tables, .IN2, .alb, or a result's line.

    `workers` and `learning` name further tables. With no predecessor column, `precedence` is
    "listed" (one task after another) or "none". `sheet` names the tasks' sheet, or maps "tasks",
    "workers" and "learning" to sheets. `columns` names headings, as in `{"time": "Std"}`.
    """
    names = {"tasks": sheet} if isinstance(sheet, str) else sheet or {}
    if not isinstance(names, Mapping) or not set(names) <= set(ROLES):
        raise InputError(f"sheet is a name, or maps any of {', '.join(ROLES)} to one: {sheet!r}.")
    sheets: list[Sheet] = []
    if not isinstance(path, Content) and (folder := as_path(path)).is_dir():
        draft = Draft(str(folder), settings={"name": folder.resolve().name})
        sheets = _folder_sheets(folder, encoding)
    else:
        content = _content(path)
        draft = Draft(content.name, settings={"name": Path(content.name).stem})
        if not _read_whole(content, draft):
            sheets = _sheets(content, encoding)
    extras = {"workers": workers, "learning": learning}
    given = {role: _sheets(_content(x), encoding) for role, x in extras.items() if x is not None}
    return Assembly(draft, sheets, given, names, checked_columns(columns), precedence).line(
        stations
    )


def read_text(
    tasks: str,
    stations: int | None = None,
    workers: str | None = None,
    learning: str | None = None,
    *,
    precedence: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Line:
    """As `read_line`, for tables that are typed, or pasted from a spreadsheet."""
    return read_line(
        pasted("tasks", tasks),
        stations,
        pasted("workers", workers) if workers and workers.strip() else None,
        pasted("learning times", learning) if learning and learning.strip() else None,
        precedence=precedence,
        columns=columns,
    )


def pasted(what: str, text: str) -> Content:
    if not isinstance(text, str):
        raise InputError(f"The {what} must be text, not a {type(text).__name__}.")
    return Content(f"pasted {what}", text.encode("utf-8-sig", errors="replace"))


def read_result(path: Location) -> "Result":
    """Open a result that was saved as .json. Nothing is solved again."""
    return _result(Content(str(path), file_bytes(as_path(path))))


def _result(content: Content) -> "Result":
    from albpkit.solvers.result import Result

    text = decode(content.name, content.data, json.detect_encoding(content.data))
    try:
        return Result.from_dict(json.loads(text))
    except InputError as error:
        raise InputError(f"{content.name}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{content.name}: cut off, or not JSON ({error}).") from None


def as_path(location: object) -> Path:
    if not isinstance(location, str | os.PathLike) or not os.fspath(location):
        raise InputError(f"Expected the name of a file, not {location!r:.60}.")
    path = Path(os.path.expanduser(location))
    if re.search("[\n\0]", str(path)) or len(path.name.encode(errors="replace")) > 255:
        raise InputError(f"{str(path)!r:.60} is no file name. For pasted text, use read_text.")
    return path


def _content(location: Location | Content) -> Content:
    if isinstance(location, Content):
        check_size(location.name, len(location.data))
        return location
    path = as_path(location)
    content = Content(str(path), file_bytes(path))
    origins.remember(path)
    return content


def _read_whole(content: Content, draft: Draft) -> bool:
    """Fill the draft from a format that is not a table, if the file is in one."""
    suffix = Path(content.name).suffix.lower()
    if suffix == ".json":
        data = _result(content).line.to_dict()
        for part in ("times", "predecessors", "skills", "learning_times", "names"):
            getattr(draft, part).update(data.pop(part))
        draft.settings = data
    elif suffix in (".in2", ".alb"):
        text = content.data.decode("latin-1")  # the numbers are ASCII, and the notes anything
        if content.data.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\0" in content.data[:4]:
            text = decode(content.name, content.data)
        (read_in2 if suffix == ".in2" else read_alb)(text.removeprefix("ï»¿"), draft)
    return suffix in (".json", ".in2", ".alb")


def _sheets(content: Content, encoding: str | None) -> list[Sheet]:
    name, data = content.name, content.data
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name}: an old .xls or a locked workbook. Save it as plain .xlsx.")
    if data.startswith(b"PK\3\4") or (data and name.lower().endswith((".xlsx", ".xlsm"))):
        if sheets := workbook_sheets(name, data):
            return sheets
        raise InputError(f"{name}: the workbook has no sheet of cells.")
    return [text_sheet(name, Path(name).stem, decode(name, data, encoding))]


def _folder_sheets(folder: Path, encoding: str | None) -> list[Sheet]:
    """The tables that are named after their part of the line; other files are left alone."""
    try:
        files = sorted(p for p in folder.iterdir() if p.suffix.lower() in TABLE_SUFFIXES)
    except OSError as error:
        raise InputError(f"{folder}: cannot be read ({error.strerror}).") from None
    files = [path for path in files if sheet_role(path.stem) and path.name[0] not in "~."]
    if not any(sheet_role(path.stem) in ("tasks", "line") for path in files):
        raise InputError(
            f"{folder}: the folder has no tasks.csv. Add one, or name the file itself."
        )
    sheets = []
    for path in files:
        found = _sheets(_content(path), encoding)
        sheets += [replace(found[0], name=path.stem)] if len(found) == 1 else found
    return sheets
