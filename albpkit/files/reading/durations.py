"""A column of times: `12`, `0,45`, `12 s` or `0:45`. What a cell leaves open, others settle."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction

from albpkit.files.reading.headers import unit_named
from albpkit.files.reading.sheets import Merged, Number, Row
from albpkit.files.reading.table import Table
from albpkit.model.ticks import SECONDS_IN

_PLAIN = re.compile(r"[+-]?(\d{1,30}\.?\d{0,30}|\.\d{1,30})([eE][+-]?\d{1,2})?")
_AMOUNT = re.compile(r"([+-]?[\d.,' ]*\d\.?(?:[eE][+-]?\d+)?) *([^\W\d]*)\.? *")
_CLOCK = re.compile(r"(?:(\d{1,6}):(?=[0-5]?\d:))?(\d{1,6}):([0-5]\d(?:[.,]\d{1,9})?)")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")

Amount = tuple[Fraction, str]  # a number and its unit, if the cell has one


class Unreadable(Exception):
    """The message says why a cell is no time."""


def read_times(
    table: Table, rows: Sequence[Row], column: int, usual_unit: str
) -> tuple[list[float | None], str]:
    """Each row's time, or None for an empty cell, and the unit. A bad cell is reported, and 0."""
    unit = table.headings[column].unit
    cells = [row.at(column) for row in rows]
    others = [
        row.at(c) for c in table.columns("time") + table.columns("learning_time") for row in rows
    ]
    usual = "," if table.sheet.delimiter == ";" else "."  # semicolons go with decimal commas
    mark = _marks_in(cells) or _marks_in(others) or usual
    amounts: dict[int, Amount] = {}
    for index, cell in enumerate(cells):
        try:
            if cell:
                amounts[index] = _amount(cell, mark, unit or usual_unit * (usual_unit == "s"))
        except Unreadable as cause:
            table.report(rows[index], column, str(cause))
    stated = {each for _, each in amounts.values() if each}
    if stated and unit not in SECONDS_IN:
        first = rows[next(index for index, (_, each) in amounts.items() if each)]
        bare = [value for value, each in amounts.values() if value and not each]
        advice = "Put the unit in the heading, as in 'Time (s)', or in every cell."
        if not unit and bare and stated == {usual_unit} and _alike(bare, list(amounts.values())):
            table.warn(first, column, f"Times without a unit are read as {usual_unit}, like this.")
        elif unit or bare:
            table.report(first, column, f"The other times may have another unit. {advice}")
        unit = min(stated, key=SECONDS_IN.__getitem__)
    times: list[float | None] = [0.0 if cell else None for cell in cells]
    for index, (value, each) in amounts.items():
        times[index] = float(value * _seconds(each) / _seconds(unit) if each else value)
    return times, unit


def _seconds(unit: str) -> Fraction:
    return Fraction(str(SECONDS_IN[unit]))


def _alike(bare: list[Fraction], amounts: list[Amount]) -> bool:
    return all(min(bare) / 4 <= value <= 4 * max(bare) for value, unit in amounts if unit and value)


def _normal(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell[:80]).replace("−", "-").replace("’", "'")


def _marks_in(cells: Sequence[str]) -> str:
    """The decimal marks that the cells clearly use. They decide `1,234` and `1.234`."""
    typed = (_AMOUNT.match(_normal(cell)) for cell in cells if not isinstance(cell, Number))
    clear = (found[1] for found in typed if found and not _THOUSANDS.fullmatch(found[1]))
    marks = (re.search(r"([.,])\d+$", number) for number in clear)
    return "".join({mark[1] for mark in marks if mark and mark.string.count(mark[1]) == 1})


def _amount(cell: str, marks: str, column_unit: str) -> Amount:
    text = _normal(cell)
    if isinstance(cell, Merged):
        raise Unreadable("This cell is merged with the one above. Give each task its own time.")
    if clock := _CLOCK.fullmatch(text):
        value = 60 * int(clock[2]) + Fraction(clock[3].replace(",", "."))
        if clock[1] is None and not column_unit:
            advice = "Put the unit in the heading: (h) for h:mm, or (min) for m:ss."
            raise Unreadable(f"{cell!r} could be hours or minutes. {advice}")
        in_hours = clock[1] is None and column_unit == "h"
        return 3600 * int(clock[1] or 0) + value, "min" if in_hours else "s"
    parts = list(_AMOUNT.finditer(text))
    units = [unit_named(part[2]) for part in parts]
    complete = parts and "".join(part[0] for part in parts) == text and len(cell) <= 80
    if not complete or not (all(units) or (len(parts) == 1 and not parts[0][2])):
        raise Unreadable(f"{cell!r:.60} is not a time. Give a finite number, as in 12 or 12 s.")
    values = [_number(part[1], "." if isinstance(cell, Number) else marks) for part in parts]
    if len(parts) == 1:
        return values[0], units[0]
    return sum(map(Fraction.__mul__, values, map(_seconds, units)), Fraction()), "s"


def _number(text: str, marks: str) -> Fraction:
    if doubtful := _THOUSANDS.fullmatch(text):
        if doubtful[1] not in marks:
            both = f"{text.replace(doubtful[1], '')} or {float(text.replace(',', '.')):g}"
            raise Unreadable(f"{text!r} could be {both}. Drop the mark, or add a 0 at the end.")
    elif grouped := _GROUPED.fullmatch(text):
        text = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    if not _PLAIN.fullmatch(text := text.replace(",", ".")):
        raise Unreadable(f"{text!r} is not a usable number. Give one such as 12 or 0.45.")
    return Fraction(text)
