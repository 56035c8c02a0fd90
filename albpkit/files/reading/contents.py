"""What the cells of a column are like, whatever its heading says."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from albpkit.files.reading.durations import rough_time
from albpkit.files.reading.grid import Row, Unsaved
from albpkit.files.reading.ids import as_id, shape

SAMPLE = 100  # cells of a column, and ids of a cell: enough to see what it holds


def is_time(cell: str) -> bool:
    return rough_time(cell) is not None or isinstance(cell, Unsaved)


def is_unused(row: Row) -> bool:
    """As a row of a form that holds at most its number, and the zeros of its formulas."""
    return all(row.at(column) == "0" for column in row.filled[1:])


@dataclass
class Contents:
    """A total or a note may be among the cells, so most tests ask only for a majority."""

    cells: list[str]

    @cached_property
    def values(self) -> list[str]:
        return [as_id(cell) for cell in self.cells if cell]

    @cached_property
    def distinct(self) -> int:
        return len(set(self.values))

    @property
    def are_unique(self) -> bool:
        return self.distinct == len(self.values)

    @property
    def are_nearly_unique(self) -> bool:
        """And filled. Ids with a slip in them are still the ids, and the slip is reported."""
        return 4 * self.distinct >= 3 * len(self.cells)

    @cached_property
    def are_numbers(self) -> bool:
        sample = self.cells[:SAMPLE]
        return 2 * sum(map(is_time, sample)) > len(sample)

    @property
    def are_flags(self) -> bool:
        return set(self.values) <= {"0", "1"}

    @property
    def are_codes(self) -> bool:
        sample = self.values[:SAMPLE]
        return 2 * sum(shape(value) != "words" for value in sample) > len(sample)

    @property
    def are_names(self) -> bool:
        return not self.are_numbers and not self.are_codes and 2 * self.distinct > len(self.cells)

    @property
    def are_serial(self) -> bool:
        """As 1, 2, 3 and 10, 20, 30 are."""
        numbers = [rough_time(value) or 0 for value in self.values[:5]]
        steps = {second - first for first, second in pairwise(numbers)}
        return len(steps) == 1 and min(steps) > 0 and (len(numbers) > 2 or numbers[0] == 1)

    @property
    def number_groups(self) -> bool:
        """As the stations 1, 1, 2, 3, 3 do."""
        numbers = [rough_time(value) or 0 for value in self.values]
        return {second - first for first, second in pairwise([0, *numbers])} == {0, 1}

    @property
    def are_constant(self) -> bool:
        """As a takt is that stands in every row, but perhaps that of the total."""
        return len(self.values) > 3 and len(set(self.values[:-1])) == 1

    @property
    def have_units(self) -> bool:
        """As 12 s and 0:45 have."""
        return any(is_time(value) and re.search(r":|\D$", value) for value in self.values[:SAMPLE])
