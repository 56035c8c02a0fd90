"""From text whose columns are parted by spaces to a grid."""

import re
from collections.abc import Iterator
from itertools import pairwise
from unicodedata import east_asian_width

from albpkit.files.reading.grid import Row, clean

MOST_LINES_MEASURED = 1000
WIDEST_LINE = 1000  # nobody lines up more than this by eye
_WIDE_GAP = re.compile(r"(?<=\S) {2,}(?=\S)")
_GAP = re.compile(r"(?<![ ,;]) +(?![ (\[])")  # not that in "A, B" or in "Time (s)"
_PADDING = "\0"  # stands for the second half of a wide character


def aligned_rows(text: str) -> Iterator[Row]:
    """Columns are told by their place, so that a cell may be empty or hold spaces."""
    lines = [_as_on_screen(line) for line in text.split("\n")]
    spaced = [line for line in lines if _WIDE_GAP.search(line)]
    gap = _WIDE_GAP if 2 * len(spaced) > sum(map(bool, lines)) else _GAP
    starts = _column_starts(spaced[:MOST_LINES_MEASURED])
    for number, line in enumerate(lines, 1):
        if starts and all(line[start - 1 : start] in ("", " ") for start in starts):
            cells = [line[start:end] for start, end in pairwise([0, *starts, len(line)])]
        else:
            cells = gap.split(line.strip())
        yield Row(number, [clean(cell.replace(_PADDING, "")) for cell in cells])


def _as_on_screen(line: str) -> str:
    line = re.sub(r"[^\S\t]", " ", line).expandtabs().rstrip()
    if line.isascii():
        return line
    return "".join(each + _PADDING if east_asian_width(each) in "WF" else each for each in line)


def _column_starts(lines: list[str]) -> list[int]:
    """Where the second and later columns start, or nothing if the lines are not lined up."""
    if len(lines) < 2 or max(map(len, lines)) > WIDEST_LINE:
        return []
    inked = {place for line in lines for place, each in enumerate(line) if each != " "}
    shadow = "".join("x" if place in inked else " " for place in range(max(inked) + 1))
    blocks = [block.span() for block in re.finditer("x+", shadow)]
    gaps = {gap.span() for line in lines for gap in _WIDE_GAP.finditer(line)}
    starts = []
    for (left, left_end), (right, right_end) in pairwise(blocks):
        # Words may line up by chance, so some line must part the two by more than one space.
        is_parted = any(
            left < start <= left_end and right <= end < right_end for start, end in gaps
        )
        if is_parted or right - left_end > 1:
            starts.append(right)
    edges = list(pairwise([0, *starts, len(shadow)]))
    if any(_WIDE_GAP.search(line[start:end]) for line in lines for start, end in edges):
        return []
    return starts
