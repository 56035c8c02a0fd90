"""Where each released module and name lives now, and the import hook that leads there."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

MOVED = {
    # Whole modules
    "albpkit.cli": "albpkit.app.cli",
    "albpkit.errors": "albpkit.model.errors",
    "albpkit.generate": "albpkit.model.generate",
    "albpkit.indicators": "albpkit.solvers.indicators",
    "albpkit.lab": "albpkit.app.lab",
    "albpkit.sizing": "albpkit.studies.sizing",
    "albpkit.solvers.milp": "albpkit.solvers.exact.milp",
    "albpkit.sphere": "albpkit.solvers.sphere",
    "albpkit.study": "albpkit.studies.study",
    # Single names, as module:name
    "albpkit.course:source": "albpkit.released.listing",
    "albpkit.course:write_handout": "albpkit.released.handouts",
    "albpkit.decoding:cut_order": "albpkit.solvers.twins.decoding",
    "albpkit.decoding:order_tasks": "albpkit.solvers.twins.decoding",
    "albpkit.decoding:score": "albpkit.solvers.twins.decoding",
    "albpkit.decoding:try_cycle_time": "albpkit.solvers.twins.decoding",
}


class _Alias:
    """Loads a moved module as the very module that it has become."""

    def create_module(self, spec: ModuleSpec) -> None:
        """Python then makes a blank module, which `exec_module` replaces."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


class _WithMovedNames(SourceFileLoader):
    """Loads a module as usual, and lets it fetch a moved name when somebody asks for it."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        own_fetch = vars(module).get("__getattr__")

        def fetch(name: str) -> object:
            home = MOVED.get(f"{module.__name__}:{name}")
            if home is not None:
                return getattr(import_module(home), name)
            if own_fetch is not None:
                return own_fetch(name)
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = fetch


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in MOVED:
            return ModuleSpec(name, _Alias())  # type: ignore[arg-type]
        if not any(old.startswith(f"{name}:") for old in MOVED):
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is not None and spec.origin is not None:
            spec.loader = _WithMovedNames(name, spec.origin)
        return spec


def install() -> None:
    sys.meta_path.insert(0, _Finder())
