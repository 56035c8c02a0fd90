"""The controls and the pieces of HTML that widgets are made of. All work on ipywidgets 7 and 8."""

import math
from base64 import b64encode
from html import escape
from typing import Any

import ipywidgets as w

from albpkit import whales
from albpkit.model.errors import InputError
from albpkit.plots import style
from albpkit.tables import Frame

Control = Any  # ipywidgets has no type annotations
WIDE_LABEL = {"description_width": "initial"}
MOST_ROWS_SHOWN = 300
# Our own rules, since Colab does not have JupyterLab's.
TABLE_STYLE = """<style>
.albpkit-table table { border-collapse: collapse; font-size: 12px; line-height: 1.35 }
.albpkit-table :is(th, td) { padding: 1px 7px; text-align: right; border-bottom: 1px solid #8884 }
</style>"""


def row(*controls: Control) -> Control:
    return w.HBox(controls, layout={"flex_flow": "row wrap", "flex": "none"})


def slider(name: str, value: float, low: float, high: float, step: float = 1) -> Control:
    """It reports when it is let go, so that redraws do not queue up behind a drag."""
    kind = w.IntSlider if isinstance(step, int) else w.FloatSlider
    look = {"style": {"description_width": "7em"}, "layout": {"width": "20.3em"}}
    return kind(
        value, min=low, max=high, step=step, description=name, continuous_update=False, **look
    )


def checkbox(name: str, ticked: bool = True) -> Control:
    return w.Checkbox(ticked, description=name, indent=False, layout={"width": "10em"})


def button(name: str, main: bool = False) -> Control:
    look = "primary" if main else ""
    return w.Button(description=name, button_style=look, layout={"width": "auto"})


def dropdown(name: str, options: object, width: str = "auto", **settings: object) -> Control:
    look = {"style": WIDE_LABEL, "layout": {"width": width}}
    return w.Dropdown(description=name, options=options, **look, **settings)


def box(name: str, placeholder: str, value: str = "", width: str = "12em") -> Control:
    look = {"style": WIDE_LABEL, "layout": {"width": width}}
    return w.Text(value, description=name, placeholder=placeholder, continuous_update=False, **look)


def number_in(control: Control) -> float | None:
    """What is typed in a `box`, with a decimal point or comma. None if it is empty."""
    text = control.value.strip()
    if not text:
        return None
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        number = math.nan
    if not 0 <= number < math.inf:
        raise InputError(f'The box "{control.description}" takes a number or nothing: {text!r}.')
    whole, comma, rest = text.partition(",")
    if comma and len(rest) == 3 and whole != "0":
        either = f"{whole}{rest} or {whole}.{rest}"
        raise InputError(f'In the box "{control.description}", write {text} as {either}.')
    return int(number) if number.is_integer() else number


def rule_boxes() -> dict[str, Control]:
    return {rule: checkbox(style.spaced(rule)) for rule in whales.RULES}


def ticked_rules(boxes: dict[str, Control]) -> list[str]:
    rules = [rule for rule, control in boxes.items() if control.value]
    if not rules:
        raise InputError("Tick one or more of the moves.")
    return rules


def notice(text: str, colour: str, role: str = "status") -> str:
    look = f"border-left:4px solid {colour};padding:1px 8px;white-space:pre-wrap;line-height:1.4"
    return f'<div role="{role}" class="mathjax_ignore" style="{look}">{escape(text)}</div>'


def table(frame: Frame, most_height: int) -> str:
    """It scrolls if it needs more pixels than that."""
    rows = frame.reset_index().to_html(
        index=False, border=0, max_rows=MOST_ROWS_SHOWN, float_format="{:.6g}".format
    )
    return scrolling(f'{TABLE_STYLE}<div class="albpkit-table">{rows}</div>', most_height)


def scrolling(html: str, most_height: int) -> str:
    look = f"max-height:{most_height}px;max-width:100%;overflow:auto"
    return f'<div class="mathjax_ignore" style="{look}">{html}</div>'


def side_by_side(*pieces: str) -> str:
    return f'<div style="display:flex;gap:1.5em;align-items:start">{"".join(pieces)}</div>'


def download_link(text: str, name: str, data: bytes) -> str:
    """The file travels inside the link, so it also works where the kernel is far away."""
    target = f"data:application/octet-stream;base64,{b64encode(data).decode()}"
    look = f"color:{style.BLUE};text-decoration:underline"
    return f'<a download="{escape(name)}" href="{target}" style="{look}">{escape(text)}</a>'
