"""Experiments: lines x methods x parameters x seeds, as one tidy table."""

import hashlib
import inspect
import json
import os
import time
import warnings
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor, as_completed
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from loky import ProcessPoolExecutor, cpu_count
from numpy.typing import ArrayLike
from tqdm import tqdm

from albpkit.files.writing.atomic import make_folder, write_atomically
from albpkit.model.errors import InputError, whole_number
from albpkit.model.line import Line
from albpkit.solvers.fingerprint import SOLVING, source_digest
from albpkit.solvers.indicators import hypervolume_share, igd_plus, pooled_front
from albpkit.solvers.reporting import UnreachableCycleTime
from albpkit.solvers.result import OBJECTIVES, Result
from albpkit.solvers.solve import check_options, option_names, prepare, solve
from albpkit.tables import Frame

Outcome = dict[str, Any]  # a run's points and seconds


class Run(NamedTuple):
    line: Line
    label: str
    varied: dict[str, Any]
    options: dict[str, Any]
    seed: int

    @property
    def file_name(self) -> str:
        """Changes with anything that could change the outcome."""
        facts = [
            source_digest(SOLVING),
            self.line.to_dict(),
            self.label,
            self.seed,
            sorted(self.options.items()),
        ]
        text = json.dumps(facts, default=_fingerprint)
        return f"{hashlib.sha256(text.encode()).hexdigest()[:24]}.json"


def run_study(
    lines: Line | Sequence[Line],
    methods: Sequence[str] | Mapping[str, Mapping[str, Any]] = ("mowoa", "search"),
    parameters: Mapping[str, Sequence[Any]] | None = None,
    seeds: Iterable[int] = range(10),
    *,
    references: Mapping[str, Result | ArrayLike] | None = None,
    folder: str | os.PathLike[str] | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> Frame:
    """A row for each run, with its hypervolume share and IGD+.

    `methods` lists methods, or maps labels to arguments of `solve`. `parameters` lists values to
    try, as in `{"whales": [20, 100]}`, for each method that has the option. `references` maps a
    line's name to its true front; by default the runs are pooled. Finished runs are kept in
    `folder`, and not run again. Ctrl-C returns those that have finished.
    """
    lines = [lines] if isinstance(lines, Line) else list(lines)
    if not all(isinstance(line, Line) for line in lines):
        raise InputError("lines must be a Line or a list of them, as from load or read_line.")
    if len({line.name for line in lines}) < len(lines):
        raise InputError("Two lines have the same name. Tell them apart: line.replace(name=...).")
    if not isinstance(seeds, Iterable):
        raise InputError("seeds must list the seeds, as in range(20).")
    seeds = [whole_number("seed", seed, least=0) for seed in seeds]
    references = {} if references is None else references
    if not isinstance(references, Mapping) or not {*references} <= {line.name for line in lines}:
        raise InputError("references must map names of the study's lines to their fronts.")
    variants = _variants(methods, parameters or {})
    runs = [Run._make([line, *how, seed]) for line, how, seed in product(lines, variants, seeds)]
    outcomes = _outcomes(runs, None if folder is None else make_folder(folder), executor, progress)
    rows = []
    for line in lines:
        own = [(runs[i], outcomes[i]) for i in sorted(outcomes) if runs[i].line is line]
        rows += _rows(own, references.get(line.name), list(parameters or {}))
    return Frame(rows)


def _variants(
    methods: Sequence[str] | Mapping[str, Mapping[str, Any]], grid: Mapping[str, Sequence[Any]]
) -> list[tuple[str, dict[str, Any], dict[str, Any]]]:
    """Each method's label, its varied parameters, and all its arguments."""
    if not isinstance(methods, Mapping):
        methods = {
            name: {"method": name} for name in ([methods] if isinstance(methods, str) else methods)
        }
    if any(isinstance(values, str) or not isinstance(values, Iterable) for values in grid.values()):
        raise InputError('Give each parameter a list of values, as in {"whales": [20, 100]}.')
    grid = {name: list(values) for name, values in grid.items()}
    variants, unused = [], set(grid)
    for label, given in methods.items():
        options = {"method": "search", **given}
        limits = ("max_cycle_time", "time_limit")
        check_options(
            options["method"], [name for name in given if name not in ("method", *limits)]
        )
        names = [name for name in grid if name in (*option_names(options["method"]), *limits)]
        unused -= set(names)
        for values in product(*(grid[name] for name in names)):
            varied = dict(zip(names, values, strict=True))
            variants.append((label, varied, options | varied))
    if unused:
        raise InputError(f"None of the methods has the option {min(unused)!r}.")
    return variants


def _outcomes(
    runs: list[Run], folder: Path | None, executor: Executor | None, progress: bool
) -> dict[int, Outcome]:
    outcomes = {}
    for index, run in enumerate(runs if folder else []):
        with suppress(OSError, ValueError, KeyError, TypeError):  # a damaged file is run again
            stored = json.loads(Path(folder or "", run.file_name).read_bytes())
            points = np.array(stored["points"], float).reshape(-1, 3)
            outcomes[index] = {"points": points, "seconds": float(stored["seconds"])}
    due = [index for index in range(len(runs)) if index not in outcomes]
    for method in {runs[index].options["method"] for index in due}:
        prepare(method)  # compile once here, and let the workers load it
    pool = executor or ProcessPoolExecutor(max(1, min(cpu_count(), len(due))))
    jobs = {}
    try:
        jobs = {pool.submit(_solve, runs[index]): index for index in due}
        bar: dict[str, Any] = {
            "total": len(runs),
            "initial": len(outcomes),
            "disable": not progress,
            "unit": "run",
        }
        for job in tqdm(as_completed(jobs), leave=False, **bar):
            outcomes[jobs[job]] = job.result()
            if folder:
                write_atomically(
                    folder / runs[jobs[job]].file_name, json.dumps(job.result()).encode()
                )
    except KeyboardInterrupt:
        warnings.warn(f"Interrupted after {len(outcomes)} of {len(runs)} runs.", stacklevel=3)
    finally:
        if executor is None:
            pool.shutdown(kill_workers=len(outcomes) < len(runs))  # type: ignore[call-arg]
        for job in jobs if executor else ():
            job.cancel()
    return outcomes


def _solve(run: Run) -> Outcome:
    one_core: dict[str, Any] = {} if run.options["method"] == "mowoa" else {"threads": 1}
    prepare(run.options["method"])
    began = time.perf_counter()
    try:
        result = solve(run.line, seed=run.seed, **one_core | run.options)
    except UnreachableCycleTime:
        return {"points": [], "seconds": time.perf_counter() - began}
    if result.interrupted:
        raise KeyboardInterrupt  # half a run must not pass for a whole one
    return {"points": result.points.tolist(), "seconds": time.perf_counter() - began}


def _rows(
    done: list[tuple[Run, Outcome]], reference: Result | ArrayLike | None, varied: list[str]
) -> list[dict[str, Any]]:
    fronts = [np.array(outcome["points"], float).reshape(-1, 3) for _, outcome in done]
    cap = np.inf
    if isinstance(reference, Result):
        cap, reference = reference.parameters.get("looked_up_to", cap), reference.points
    elif reference is None:
        reference = pooled_front(fronts)
    rows = []
    for (run, outcome), front in zip(done, fronts, strict=True):
        within, judged = front[front[:, 0] <= cap], np.size(reference) > 0
        best = front.min(axis=0) if len(front) else [np.nan] * 3
        rows.append(
            {"line": run.line.name, "method": run.label}
            | {name: getattr(v := run.varied.get(name), "__name__", v) for name in varied}
            | {"seed": run.seed, "points": len(front), **dict(zip(OBJECTIVES, best, strict=True))}
            | {"hypervolume": hypervolume_share(within, reference) if judged else 0.0}
            | {"igd_plus": igd_plus(within, reference) if judged else np.inf}
            | {"seconds": outcome["seconds"]}
        )
    return rows


def _fingerprint(value: Any) -> Any:
    """A rule is known by its code and the values that it uses, and what it calls by name alone."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if inspect.iscode(value):
        return [value.co_code, value.co_names, value.co_consts]
    if not inspect.isfunction(value):
        return sorted(map(repr, value)) if isinstance(value, set | frozenset) else repr(value)
    codes = [value.__code__]
    for code in codes:
        codes += filter(inspect.iscode, code.co_consts)
    used = [value.__globals__.get(name) for code in codes for name in code.co_names]
    used += [cell.cell_contents for cell in value.__closure__ or ()]
    used = [repr(x) if isinstance(x, dict) else getattr(x, "__name__", x) for x in used]
    return [codes[0], value.__defaults__, value.__kwdefaults__, used]
