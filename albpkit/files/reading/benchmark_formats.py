"""The field's two formats: Scholl's .IN2, and the .alb of Otto, Otto and Scholl."""

import re
from collections.abc import Iterator

from albpkit.files.reading.draft import Draft
from albpkit.files.reading.text import tidy_lines
from albpkit.model.errors import InputError
from albpkit.model.faults import MOST_TASKS

Lines = list[tuple[int, str]]
_NUMBER = r"[+-]?\d{1,20}(?:[.,]\d{1,20})?"
_ARC = re.compile(r"(-?\d{1,9})\s*[,;\s]\s*(-?\d{1,9})")
_SECTIONS_READ = ("number of tasks", "number of stations", "task times", "precedence relations")
_SECTIONS_UNUSED = ("cycle time", "order strength")


def read_in2(text: str, draft: Draft) -> None:
    """The task count, a time on each row, arcs as `a,b`, then `-1,-1` and any notes."""
    lines = list(_lines(text))
    count = _count(draft, lines[:1], "number of tasks")
    end = next((i for i, (_, line) in enumerate(lines) if re.match(r"-1\s*[,\s]\s*-1", line)), None)
    if end is None or end <= count:
        cause = f"fewer than {count} times" if end else "no closing -1,-1"
        raise InputError(f"{draft.source}: the file has {cause}, so it is cut off or damaged.")
    for task, (number, line) in enumerate(lines[1 : count + 1], 1):
        # With a time missing, the first arc would pass for a decimal comma.
        if "," in line and "," not in lines[1][1]:
            draft.problems.append(f"{draft.source}, row {number}: an arc, but a time is due here.")
        _add_time(draft, number, str(task), line)
    _add_arcs(draft, lines[count + 1 : end])


def read_alb(text: str, draft: Draft) -> None:
    """Sections that each start with a name in angle brackets, up to `<end>`."""
    sections: dict[str, Lines] = {}
    current: Lines = []
    for number, line in _lines(text):
        if line.startswith("<") and line.endswith(">"):
            name = " ".join(line[1:-1].lower().split())
            current = sections.setdefault(name, [])
            if name == "end":
                break
        else:
            current.append((number, line))
    for name in ("number of tasks", "task times", "precedence relations", "end"):
        if name not in sections:
            raise InputError(f"{draft.source}: there is no <{name}>; the file may be cut off.")
    for name, lines in sections.items():
        if lines and name not in (*_SECTIONS_READ, *_SECTIONS_UNUSED):
            cause = f"<{name}> is not part of this model. Delete the section to go on without it."
            draft.problems.append(f"{draft.source}, row {lines[0][0]}: {cause}")
    count = _count(draft, sections["number of tasks"], "number of tasks")
    if sections.get("number of stations"):
        stations = _count(draft, sections["number of stations"], "number of stations")
        draft.settings["stations"] = stations
    for number, line in sections["task times"]:
        task, time = [*re.split(r"[\s:]+", line, maxsplit=1), ""][:2]
        if task in draft.times:
            draft.problems.append(f"{draft.source}, row {number}: task {task} has a time already.")
        _add_time(draft, number, task, time)
    if len(draft.times) != count:
        found = f"{len(draft.times)} task times for {count} tasks"
        draft.problems.append(f"{draft.source}: there are {found}. Correct one or the other.")
    _add_arcs(draft, sections["precedence relations"])


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(tidy_lines(text).split("\n"), 1):
        if line := line.strip().strip("\x1a"):
            yield number, line


def _count(draft: Draft, lines: Lines, what: str) -> int:
    if not lines:
        raise InputError(f"{draft.source}: empty where the {what} should be.")
    number, line = lines[0]
    if not re.fullmatch(r"\d{1,9}", line) or not 0 < int(line) <= MOST_TASKS:
        expected = f"the {what}, from 1 up to the limit of {MOST_TASKS:,}"
        raise InputError(f"{draft.source}, row {number}: expected {expected}, not {line!r:.40}.")
    return int(line)


def _add_time(draft: Draft, number: int, task: str, text: str) -> None:
    place = draft.places["times", task] = f"{draft.source}, row {number}"
    readable = re.fullmatch(_NUMBER, text)
    draft.times[task] = float(text.replace(",", ".")) if readable else 0
    if not readable:
        draft.problems.append(f"{place}: expected the time of task {task}, not {text!r:.40}.")


def _add_arcs(draft: Draft, lines: Lines) -> None:
    for number, line in lines:
        place, arc = f"{draft.source}, row {number}", _ARC.fullmatch(line)
        if arc is None or not set(arc.groups()) <= draft.times.keys():
            draft.problems.append(f"{place}: expected two task ids, as in 1,2, not {line!r:.40}.")
        else:
            draft.predecessors.setdefault(arc[2], []).append(arc[1])
            draft.places["predecessors", arc[2]] = place
