"""What the notebooks and their teacher need: checks, claims and handouts."""

import lazy_loader

# The public names stand in __init__.pyi, and load on first use: a check needs no handout.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
__all__ += ["source", "write_handout"]  # which the forwarding table fetches
