"""Writing a line as tables, which also serve as a template."""

import math
import re
import tempfile
import warnings
from pathlib import Path
from typing import Any

from albpkit import tables
from albpkit.files.locations import Location, as_path
from albpkit.files.reading.read import read_line
from albpkit.files.writing.atomic import check_destination, make_folder, write_atomically
from albpkit.files.writing.spreadsheets import Rows, csv_bytes, workbook_bytes
from albpkit.model.errors import InputError
from albpkit.model.line import Line


def write_line(line: Line, path: Location, *, overwrite: bool = False) -> Path:
    """Write the line as an .xlsx workbook, or as a folder of CSV files if there is no extension."""
    if not isinstance(line, Line):
        advice = "A result or a plan has its .line; to save a result whole, use save."
        given = type(line).__name__
        raise InputError(f"write_line takes a line, then a file name, not this {given}. {advice}")
    target = as_path(path)
    sheets = _line_tables(line)
    if target.suffix.lower() == ".xlsx":
        files = {target: workbook_bytes(sheets)}
    elif target.suffix and not target.is_dir():
        raise InputError(f"{target}: a line is written as .xlsx, or as a folder with no extension.")
    else:
        files = {target / f"{name}.csv": csv_bytes(rows) for name, rows in sheets.items()}
    _check_reads_back(line, files, target)
    if target not in files:
        make_folder(target)
    for file in files:
        if file.exists() and not overwrite:  # it may be a template that has been filled in
            raise InputError(f"{file}: exists already. Choose another name, or overwrite=True.")
        check_destination(file)
    for file, content in files.items():
        write_atomically(file, content)
    return target


def _line_tables(line: Line) -> dict[str, Rows]:
    separator = _separator(line)
    time = tables.with_unit("time", line.time_unit)
    learning = tables.with_unit("learning time", line.learning_unit)
    tasks: list[list[Any]] = [["task", "name", time, "predecessors", learning]]
    for task in line.tasks:
        name = line.names.get(task, "")
        before = separator.join(line.predecessors[task])
        tasks.append([task, name, line.times[task], before, line.learning_times.get(task)])
    workers = [[worker, separator.join(known)] for worker, known in line.skills.items()]
    settings: list[list[Any]] = [
        ["setting", "value"],
        ["stations", line.stations],
        [tables.with_unit("takt", line.time_unit), line.takt],
        ["name", line.name],
        ["note", line.note],
    ]
    return {"tasks": tasks, "workers": [["worker", "skills"], *workers], "line": settings}


def _separator(line: Line) -> str:
    """The plainest one for lists that the ids themselves leave free."""
    ids = "".join(line.tasks)
    if re.search("[;|；]", ids):
        return "\n"
    return "; " if re.search(r"[\s,，、]", ids) else " "


def _check_reads_back(line: Line, files: dict[Path, bytes], target: Path) -> None:
    """Tables cannot tell some ids apart, such as "3" and "3.0". Find that out before writing."""
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        for file, content in files.items():
            Path(folder, file.name).write_bytes(content)
        try:
            again = read_line(Path(folder, target.name) if target in files else folder).to_dict()
        except InputError as error:
            raise InputError(f"{target}: not written, as it would not read back. {error}") from None
    for part, value in line.to_dict().items():
        is_label = part in ("name", "note", "time_unit", "learning_unit")
        if not is_label and not _same(again.get(part), value):
            advice = "Look for spaces round an id or a name, or an id such as 3.0."
            raise InputError(f"{target}: not written, as its {part} would change. {advice}")


def _same(read: Any, written: Any) -> bool:
    if isinstance(read, dict):
        return read.keys() == written.keys() and all(_same(read[k], written[k]) for k in read)
    if isinstance(read, int | float) and isinstance(written, int | float):
        return math.isclose(read, written, rel_tol=1e-13)  # spreadsheets keep 15 digits
    return bool(read == written)
