"""Compilation of the hot loops, with a cache on disk that is never stale and never fatal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.extending import register_jitable
from numpy.typing import NDArray

from albpkit.solvers.fingerprint import COMPILED, source_digest

Function = TypeVar("Function", bound=Callable[..., Any])

# nogil lets threads share the cores. The other two make compiling, and running, quicker.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


class _Cache(FunctionCache):  # type: ignore[misc]
    """Numba's own is keyed on one file, though helpers from others are compiled into a function."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = source_digest(COMPILED)
        self._cache_file = IndexDataCacheFile(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, signature: object, context: object) -> object:
        try:
            return super().load_overload(signature, context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: object, data: object) -> None:
        with suppress(Exception):  # the damage could not be flushed, or the disk is full
            super().save_overload(signature, data)


def compiled(function: Function) -> Function:
    """Compile on first use, and keep the result on disk if some cache folder is writable."""
    dispatcher = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError, OSError):  # no folder is writable
        vars(dispatcher)["_cache"] = _Cache(function)  # Numba has no public way to set it
    return cast(Function, dispatcher)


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
            print("albpkit: compiling the solver for its first run (up to 30 s).", file=sys.stderr)

    def on_end(self, _: object) -> None:
        """Numba requires this method; only the start is announced."""


_ANNOUNCER = _Announcer()


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """Say so on standard error if the block compiles, but not if it loads cached code."""
    with event.install_listener("numba:compile", _ANNOUNCER):
        yield
