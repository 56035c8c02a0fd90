"""The field's formats, under any file name: Scholl's .IN2, and Otto, Otto and Scholl's .alb."""

import io
import re
from pathlib import Path

from albpkit.files.locations import Content
from albpkit.files.reading.draft import Draft
from albpkit.files.reading.ids import MOST_MENTIONS
from albpkit.files.reading.questions import warn
from albpkit.files.reading.text import decode, unicode_encoding
from albpkit.model.errors import InputError
from albpkit.model.faults import MOST_TASKS

Lines = list[tuple[int, str]]  # those that are not empty, with their numbers
_NUMBER = r"[+-]?\d{1,20}(?:[.,]\d{1,20})?"
_ARC = re.compile(r"(-?\d{1,9})\s*[,;\s]\s*(-?\d{1,9})")
_END_MARK = re.compile(r"-1\s*[,;\s]\s*-1")
_TIME_OR_INF = rf"(?:{_NUMBER}|inf)"
_SCHOLL_START = re.compile(
    rf"(?i)\s*\d+[ \t]*[\r\n]\s*{_TIME_OR_INF}([ \t]+{_TIME_OR_INF})*\s*$", re.M
)
_ALB_START = re.compile(r"(?i)\s*<number of tasks>")
_SECTIONS_NEEDED = ("number of tasks", "task times", "precedence relations", "end")
_SECTIONS = (*_SECTIONS_NEEDED, "number of stations", "cycle time", "order strength")


def benchmark_format(content: Content) -> str | None:
    """Either "alb" or "in2", by how the file starts or else by its name."""
    encoding = unicode_encoding(content.data) or "latin-1"
    start = content.data[:2000].decode(encoding, errors="ignore").replace("\r", "\n")
    if _ALB_START.match(start):
        return "alb"
    if _SCHOLL_START.match(start):
        return "in2"
    return {".alb": "alb", ".in2": "in2"}.get(Path(content.name).suffix.lower())


def read_in2(content: Content, draft: Draft) -> None:
    """The task count, a time on each row, arcs as `a,b`, then perhaps `-1,-1` and any notes."""
    lines = _lines(content)
    count = _count(draft, lines, "number of tasks")
    end = next((index for index, (_, line) in enumerate(lines) if _END_MARK.match(line)), None)
    times = lines[1:end][:count]
    arcs = lines[count + 1 : end]
    numbered = all(line.split()[0] == str(task) for task, (_, line) in enumerate(times, 1))
    widths = {len(line.split()) for _, line in times}
    if numbered and widths == {2}:
        times = [(number, line.split()[1]) for number, line in times]
    elif min(widths, default=0) > 1:
        raise InputError(
            f"{draft.source}: this file has a time for each worker and task (ALWABP). In this "
            "model a task takes every worker the same time, so the file cannot be read."
        )
    if len(times) < count:
        cause = f"the file has fewer than {count} times"
        raise InputError(f"{draft.source}: {cause}, so it is cut off or damaged.")
    if end is None and arcs and not _ARC.fullmatch(arcs[-1][1]):
        cause = "the file ends in neither an arc nor -1,-1, so it is cut off or damaged"
        raise InputError(f"{draft.source}, row {arcs[-1][0]}: {cause}.")
    if end is None:
        warn(draft.source, f"there is no closing -1,-1. Check that all {len(arcs)} arcs are meant.")
    for task, (number, line) in enumerate(times, 1):
        # With a time missing, the first arc would pass for a decimal comma.
        if "," in line and "," not in times[0][1]:
            draft.problems.append(f"{draft.source}, row {number}: an arc, but a time is due here.")
        _add_time(draft, number, str(task), line)
    _add_arcs(draft, arcs)


def read_alb(content: Content, draft: Draft, *, needs_takt: bool) -> None:
    """Sections that each start with a name in angle brackets, up to `<end>`."""
    sections = _sections(_lines(content), draft)
    count = _count(draft, sections["number of tasks"], "number of tasks")
    if sections.get("number of stations"):
        stations = _count(draft, sections["number of stations"], "number of stations")
        draft.settings["stations"] = stations
    elif sections.get("cycle time") and needs_takt:
        number, line = sections["cycle time"][0]
        draft.places["takt", ""] = f"{draft.source}, row {number}"
        draft.settings["takt"] = _number(draft, number, line, "the cycle time")
    for number, line in sections["task times"]:
        task, _, time = re.sub(r"[\s:]+", " ", line).partition(" ")
        if task in draft.times:
            draft.problems.append(f"{draft.source}, row {number}: task {task} has a time already.")
        _add_time(draft, number, task, time)
    if len(draft.times) != count:
        found = f"{len(draft.times)} task times for {count} tasks"
        draft.problems.append(f"{draft.source}: there are {found}. Correct one or the other.")
    _add_arcs(draft, sections["precedence relations"])


def _lines(content: Content) -> Lines:
    text = decode(content.name, content.data, "latin-1")  # ASCII numbers, and notes in anything
    lines = []
    for number, line in enumerate(io.StringIO(text), 1):
        if line := line.strip().strip("\x1a"):
            lines.append((number, line))
        if 2 * (len(lines) - MOST_TASKS) > MOST_MENTIONS:  # an arc names two ids
            raise InputError(f"{content.name}: lists over {MOST_MENTIONS:,} ids.")
    return lines


def _sections(lines: Lines, draft: Draft) -> dict[str, Lines]:
    sections: dict[str, Lines] = {}
    current: Lines = []
    for number, line in lines:
        if line.startswith("<") and line.endswith(">"):
            name = " ".join(line[1:-1].lower().split())
            current = sections.setdefault(name, [])
            if name == "end":
                break
        else:
            current.append((number, line))
    for name in _SECTIONS_NEEDED:
        if name not in sections:
            raise InputError(f"{draft.source}: there is no <{name}>; the file may be cut off.")
    for name, section in sections.items():
        if section and name not in _SECTIONS:
            cause = f"<{name}> is not part of this model. Delete the section to go on without it."
            draft.problems.append(f"{draft.source}, row {section[0][0]}: {cause}")
    return sections


def _count(draft: Draft, lines: Lines, what: str) -> int:
    if not lines:
        raise InputError(f"{draft.source}: empty where the {what} should be.")
    number, line = lines[0]
    if not re.fullmatch(r"\d{1,9}", line) or not 0 < int(line) <= MOST_TASKS:
        expected = f"the {what}, from 1 up to the limit of {MOST_TASKS:,}"
        raise InputError(f"{draft.source}, row {number}: expected {expected}, not {line!r:.40}.")
    return int(line)


def _number(draft: Draft, number: int, text: str, what: str) -> float:
    if re.fullmatch(_NUMBER, text):
        return float(text.replace(",", "."))
    draft.problems.append(f"{draft.source}, row {number}: expected {what}, not {text!r:.40}.")
    return 1  # any valid time, so that the fault is told once


def _add_time(draft: Draft, number: int, task: str, text: str) -> None:
    draft.places["times", task] = f"{draft.source}, row {number}"
    draft.times[task] = _number(draft, number, text, f"the time of task {task}")


def _add_arcs(draft: Draft, lines: Lines) -> None:
    for number, line in lines:
        place = f"{draft.source}, row {number}"
        arc = _ARC.fullmatch(line)
        if arc is None or not set(arc.groups()) <= draft.times.keys():
            draft.problems.append(f"{place}: expected two task ids, as in 1,2, not {line!r:.40}.")
        else:
            draft.add_arc(arc[1], arc[2], place)
