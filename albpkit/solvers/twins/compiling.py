"""Compilation of the hot loops, so that the loop a student reads is the one that runs."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import register_jitable
from numpy.typing import NDArray

Function = TypeVar("Function", bound=Callable[..., Any])

# nogil lets threads share the cores. The other two make compiling, and running, quicker.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """Compile on first use, and keep the result on disk if some cache folder is writable."""
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:
        return cast(Function, numba.njit(**_OPTIONS)(function))


def inner(function: Function) -> Function:
    """Compile a helper into its callers. It must make no array: it skips reference counting."""
    return cast(Function, register_jitable(_nrt=False, forceinline=True, **_OPTIONS)(function))


@inner
def copy_into(target: NDArray[Any], source: NDArray[Any]) -> None:
    """`target[:] = source`, which would take Numba seconds to compile."""
    for index in range(len(source)):
        target[index] = source[index]


class _Announcer(event.Listener):  # type: ignore[misc]
    announced = False

    def on_start(self, _: object) -> None:
        if not self.announced:
            self.announced = True
            print("albpkit: compiling the solver for its first run (up to 20 s).", file=sys.stderr)

    def on_end(self, _: object) -> None:
        """Numba requires this method; only the start is announced."""


_ANNOUNCER = _Announcer()


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Say so on standard error if the block compiles, but not if it loads cached code."""
    with event.install_listener("numba:compile", _ANNOUNCER):
        yield
