"""`source`, with which older copies of the notebooks show the package's code."""

import inspect
from collections.abc import Callable
from textwrap import dedent

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer


class Listing(str):
    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        """With the class names that JupyterLab's themes colour."""
        return str(highlight(str(self), PythonLexer(), HtmlFormatter()))


def source(*functions: Callable[..., object]) -> Listing:
    """The code that runs, compiled functions included."""
    listings = (dedent(inspect.getsource(getattr(each, "py_func", each))) for each in functions)
    return Listing("\n\n".join(listings).rstrip())
