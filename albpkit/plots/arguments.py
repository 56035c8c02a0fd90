"""What to say when a plot or a widget is handed the wrong thing."""

from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.solvers.result import Result


def as_line(given: object) -> Line:
    if isinstance(given, Line):
        return given
    example = "its .line" if hasattr(given, "line") else 'ak.load("small")'
    raise InputError(f"Pass a line, such as {example}, not this {type(given).__name__}.")


def as_result(given: object) -> Result:
    if isinstance(given, Result):
        return given
    raise InputError(f"Pass a result, as from ak.solve(line), not this {type(given).__name__}.")
