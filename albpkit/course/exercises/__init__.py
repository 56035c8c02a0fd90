"""The exercises, a file for each notebook. Its EXERCISES maps an id to the function that makes it.

Expected values are worked out by the kit's own functions, when an exercise is first asked for.
"""

import pkgutil
from collections.abc import Iterator
from functools import cache
from importlib import import_module

from albpkit.course.kinds import Exercise
from albpkit.model.errors import InputError

RELEASED = "albpkit.released.exercises"  # the numbered ones of older copies of the notebooks


def modules() -> Iterator[str]:
    for module in pkgutil.iter_modules(__path__):
        yield f"{__name__}.{module.name}"


@cache
def find(name: str) -> Exercise:
    for module in [RELEASED] if name[:1].isdigit() else modules():
        makers = getattr(import_module(module), "EXERCISES", {})
        if name in makers:
            exercise: Exercise = makers[name]()
            return exercise
    raise InputError(f"There is no exercise {name!r}. Its id stands in the question's heading.")
