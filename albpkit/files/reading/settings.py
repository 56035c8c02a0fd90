"""The stations, the takt, the name and the note: from a sheet called "line", or from the user."""

from decimal import Decimal

from albpkit.files.reading.draft import Draft
from albpkit.files.reading.durations import Unreadable, amount
from albpkit.files.reading.grid import Row, Sheet, ShortClock, Unsaved
from albpkit.files.reading.headings import key, split_unit, unit_named
from albpkit.files.reading.ids import as_id
from albpkit.files.reading.questions import warn
from albpkit.files.reading.table import UNSAVED
from albpkit.model.errors import InputError, positive_number
from albpkit.model.numbers import as_typed
from albpkit.model.ticks import SECONDS_IN

_SETTINGS = {
    "stations": "stations",
    "numberofstations": "stations",
    "takt": "takt",
    "takttime": "takt",
    "节拍": "takt",
    "name": "name",
    "note": "note",
}


def read_settings(sheet: Sheet, draft: Draft, *, needs_takt: bool) -> None:
    """Each row has a setting and its value. A takt that the line can do without may be unclear."""
    takt_row = None
    for row in sheet.head:
        column = row.filled[0] + 1
        name = _SETTINGS.get(key(split_unit(row.at(column - 1))[0]))
        value = row.at(column)
        if not name or not value:
            continue
        draft.places[name, ""] = sheet.place(row, column)
        if name == "takt":
            takt_row = row
        elif isinstance(value, Unsaved):
            draft.problems.append(f"{draft.places[name, '']}: {UNSAVED}")
        elif name == "stations" and as_id(value).isdecimal() and len(value) < 10:
            draft.settings[name] = int(as_id(value))
        else:
            draft.settings[name] = str(value)
    if takt_row is not None:
        try:
            draft.settings["takt"] = _takt_in(takt_row, sheet, draft)
        except Unreadable as cause:
            if needs_takt and "stations" not in draft.settings:
                raise InputError(f"{draft.places['takt', '']}: {cause}") from None
            warn(draft.places["takt", ""], f"This takt is passed over. {cause}")


def _takt_in(row: Row, sheet: Sheet, draft: Draft) -> float:
    """Its unit stands in the label, in the value or in the next cell; or it is the line's."""
    label, value, beside = (row.at(row.filled[0] + step) for step in range(3))
    if isinstance(value, Unsaved):
        raise Unreadable(UNSAVED)
    if isinstance(value, ShortClock):  # typed as 1:30
        value = value.rpartition(":")[0]
    unit = split_unit(label)[1] or unit_named(beside)
    marks = "," if sheet.delimiter == ";" else "."
    return _in_line_unit(value, unit, marks, draft)


def _in_line_unit(text: str, unit: str, marks: str, draft: Draft) -> float:
    line_unit = draft.settings.get("time_unit", "")
    takt = amount(text, marks, unit or line_unit or "s")
    unit = takt.unit or unit
    if unit in ("", line_unit):
        return float(takt.value)
    if unit not in SECONDS_IN or line_unit not in SECONDS_IN:
        times = f"are in {line_unit}" if line_unit else "have no unit"
        advice = "Put a unit in their heading, as in 'Time (s)', or give a bare number in theirs."
        raise Unreadable(f"It is in {unit}, but the task times {times}. {advice}")
    return float(takt._replace(unit=unit).converted(line_unit))


def override(draft: Draft, stations: int | None, takt: float | str | None) -> None:
    """A takt asks for the fewest stations, so it sets the file's number aside."""
    if takt is not None:
        try:
            value = _in_line_unit(takt.strip(), "", ".", draft) if isinstance(takt, str) else takt
        except Unreadable as cause:
            raise InputError(f"{draft.source}: the takt cannot be used. {cause}") from None
        draft.settings["takt"] = value
        draft.settings.pop("stations", None)
        draft.places.pop(("takt", ""), None)
    if stations is not None:
        draft.settings["stations"] = stations
        draft.places.pop(("stations", ""), None)


def wanted_takt(takt: str | None, demand: float | None, available: str | None) -> str | None:
    """The takt as `read_line` takes it: given outright, or as the time available for a demand."""
    if demand is None and available is None:
        return takt
    if takt is not None:
        raise InputError("Give either a takt, or a demand and the time available, but not both.")
    if available is None:
        raise InputError("A demand needs the time available for it, such as '8 h'.")
    if demand is None:
        raise InputError("The time available needs the demand: how many units are made in it.")
    try:
        time = amount(available.strip(), column_unit="h")  # 7:30 is a shift, not minutes
    except Unreadable:
        forms = "a number and its unit, as in '8 h' or '7 h 30 min'"
        raise InputError(f"The time available must be {forms}, not {available!r:.60}.") from None
    positive_number("The time available", float(time.value))
    per_unit = time.value / as_typed(positive_number("The demand", demand))
    digits = Decimal(per_unit.numerator) / per_unit.denominator  # more than a float keeps
    return f"{digits:e} {time.unit}"
