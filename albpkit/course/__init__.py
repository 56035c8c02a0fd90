"""What the notebooks and their teacher need: checks, claims and handouts."""

import lazy_loader

# The public names stand in __init__.pyi, and load on first use: a check needs no handout.
_load, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
__all__ += ["source"]


def __getattr__(name: str) -> object:
    if name == "source":
        from albpkit.released.listing import source

        return source
    return _load(name)
