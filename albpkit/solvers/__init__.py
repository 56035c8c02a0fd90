"""The solvers. Each takes a `Line` and returns the same `Result`. Start at `solve`."""

import lazy_loader  # type: ignore[import-untyped]

__getattr__, __dir__, _ = lazy_loader.attach(__name__, ["sphere"])  # which is `ak.sphere`
