"""Writing a line as tables, which also serve as a template."""

import re
import tempfile
import warnings
from pathlib import Path
from typing import Any

from albpkit import tables
from albpkit.files.reading.read import Location, as_path, read_line
from albpkit.files.writing.atomic import check_destination, make_folder, write_atomically
from albpkit.files.writing.spreadsheets import Rows, csv_bytes, workbook_bytes
from albpkit.model.errors import InputError
from albpkit.model.line import Line


def write_line(line: Line, path: Location, *, overwrite: bool = False) -> Path:
    """Write the line as an .xlsx workbook, or as a folder of CSV files if there is no extension."""
    if not isinstance(line, Line):
        raise InputError("write_line takes a line, then a file name.")
    target, sheets = as_path(path), _line_tables(line)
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
    plain = not any(re.search(r"[\s,;|，；、]", task) for task in line.tasks)
    separator = " " if plain else "\n" if any(re.search("[;|；]", t) for t in line.tasks) else "; "
    listed = separator.join
    time, learning = tables.with_unit("time", line.time_unit), tables.objective_titles(line)[2]
    tasks: list[list[Any]] = [["task", "name", time, "predecessors", learning]]
    for task in line.tasks:
        known = line.names.get(task, ""), line.times[task], listed(line.predecessors[task])
        tasks.append([task, *known, line.learning_times.get(task)])
    settings = {"stations": line.stations, "name": line.name, "note": line.note}
    return {
        "tasks": tasks,
        "workers": [["worker", "skills"], *([w, listed(ids)] for w, ids in line.skills.items())],
        "line": [["setting", "value"], *map(list, settings.items())],
    }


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
        if (
            part not in ("name", "note")
            and not part.endswith("unit")
            and _differs(again[part], value)
        ):
            advice = "Look for spaces round an id or a name, or an id such as 3.0."
            raise InputError(f"{target}: not written, as its {part} would change. {advice}")


def _differs(read: Any, written: Any) -> bool:
    """To 13 digits, safely within the 15 that spreadsheets keep."""

    def kept(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: kept(each) for key, each in value.items()}
        return f"{value:.13g}" if isinstance(value, int | float) else value

    return bool(kept(read) != kept(written))
