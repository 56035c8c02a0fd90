"""One call for all three methods."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from inspect import signature
from typing import Any

from tqdm import tqdm

from albpkit.decoding import task_order
from albpkit.model.errors import InputError, positive_number
from albpkit.model.line import Line
from albpkit.solvers.control import Control, Progress
from albpkit.solvers.exact.exact import Exact
from albpkit.solvers.mowoa import Mowoa
from albpkit.solvers.result import Result
from albpkit.solvers.search.search import Search
from albpkit.solvers.twins.compiling import announcing_compilation

METHODS: dict[str, type[Search | Mowoa | Exact]] = {
    "search": Search,
    "mowoa": Mowoa,
    "exact": Exact,
}


def solve(
    line: Line,
    method: str = "search",
    *,
    seed: int = 0,
    max_cycle_time: float | None = None,
    time_limit: float | None = None,
    progress: bool | Progress = False,
    **options: Any,
) -> Result:
    """The front of cycle time, smoothness and learning time.

    `method` is "search", the paper's "mowoa", or "exact". Without `time_limit` (seconds) a seed
    always gives the same result. `progress` is True for a bar, or a function of the share done.
    Ctrl-C keeps the best so far. `options` go to the method: see `Mowoa`, `Search` and `Exact`.
    """
    if not isinstance(line, Line):
        raise InputError(f"solve needs a Line, as from load or read_line, not {line!r:.60}.")
    check_options(method, options)
    if max_cycle_time is not None:
        max_cycle_time = positive_number("max_cycle_time", max_cycle_time)
    if time_limit is not None:
        time_limit = positive_number("time_limit", time_limit)
    prepare(method)
    with _reporting(progress, method) as report:
        control = Control(time_limit, report)
        with control.catching_interrupts():
            return METHODS[method](line, seed=seed, **options).run(max_cycle_time, control)


def option_names(method: str) -> list[str]:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"method must be one of {', '.join(METHODS)}, not {method!r}.")
    return list(signature(METHODS[method]).parameters)[2:]  # after the line and the seed


def check_options(method: str, names: Iterable[str]) -> None:
    known = option_names(method)
    for name in names:
        if name not in known:
            raise InputError(f"{method} has no option {name!r}. It has: {', '.join(known)}.")


@cache
def prepare(method: str) -> None:
    """Compile the method, or load it from the cache, so that this is not on a run's clock."""
    # No even split of these times exists, so every kind of job runs.
    times = {"A": 4, "B": 4, "C": 4, "D": 7}
    line = Line(times=times, stations=2, skills={"X": [], "Y": []}, learning_times=times)
    options: dict[str, Any] = {"whales": 4, "generations": 2, "archive_size": 1}
    options = options if method == "mowoa" else {"work": 1, "threads": 1}
    with announcing_compilation():
        task_order(line, [0] * len(times))  # the search needs it only by chance
        METHODS[method](line, **options).run(None, Control())


@contextmanager
def _reporting(progress: bool | Progress, title: str) -> Iterator[Progress | None]:
    if callable(progress) or not progress:
        yield progress or None
        return
    layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=1.0, desc=title, bar_format=layout, leave=False, file=sys.stderr) as bar:
        yield lambda done: bar.update(max(0.0, done - bar.n))
