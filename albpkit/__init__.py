"""Assembly line balancing with worker assignment: read a line, solve it, look at the result."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from albpkit import (
        choice,
        course,
        decoding,
        hungarian,
        pareto,
        plots,
        rules,
        sphere,
        tables,
        whales,
        widgets,
    )
    from albpkit.errors import InputError
    from albpkit.files.bundled import load
    from albpkit.files.read import read_line, read_result, read_text
    from albpkit.files.save import save
    from albpkit.files.write_line import write_line
    from albpkit.generate import add_workforce, generate_line
    from albpkit.model.line import Line
    from albpkit.model.plan import Plan
    from albpkit.sizing import compare_station_counts
    from albpkit.solvers.mowoa import Mowoa
    from albpkit.solvers.result import Result
    from albpkit.solvers.solve import solve
    from albpkit.study import run_study

__all__ = [
    "InputError",
    "Line",
    "Mowoa",
    "Plan",
    "Result",
    "add_workforce",
    "choice",
    "compare_station_counts",
    "course",
    "decoding",
    "generate_line",
    "hungarian",
    "load",
    "pareto",
    "plots",
    "read_line",
    "read_result",
    "read_text",
    "rules",
    "run_study",
    "save",
    "solve",
    "sphere",
    "tables",
    "whales",
    "widgets",
    "write_line",
]

_HOMES = {
    "errors": ("InputError",),
    "files.bundled": ("load",),
    "files.read": ("read_line", "read_result", "read_text"),
    "files.save": ("save",),
    "files.write_line": ("write_line",),
    "generate": ("add_workforce", "generate_line"),
    "model.line": ("Line",),
    "model.plan": ("Plan",),
    "sizing": ("compare_station_counts",),
    "solvers.solve": ("solve",),
    "solvers.mowoa": ("Mowoa",),
    "solvers.result": ("Result",),
    "study": ("run_study",),
}


def __getattr__(name: str) -> object:
    """Import on first use: Numba, pandas and Matplotlib together take seconds to load."""
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"albpkit.{home}"), name)
    if name in __all__:
        return import_module(f"albpkit.{name}")
    raise AttributeError(f"module 'albpkit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
