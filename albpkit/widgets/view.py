"""What all widgets share: controls above one picture, which is replaced in place."""

import io
import warnings
from base64 import b64encode
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Any

import ipywidgets as w
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from albpkit.model.errors import InputError
from albpkit.plots import style
from albpkit.tables import Frame

Control = Any  # ipywidgets has no type annotations
Panel = tuple[Callable[[Axes], object], tuple[float, float, float, float]]
WIDE_LABEL = {"description_width": "initial"}
DPI = 100


class View:
    """Subclasses build their controls, call `arrange`, and implement `draw`."""

    def __init__(self) -> None:
        self.picture = w.Image(
            format="png", layout={"max_width": "100%", "align_self": "flex-start"}
        )
        self.message, self.details = w.HTML(), w.HTML()
        self.progress = w.FloatProgress(max=1, description="solving", layout={"display": "none"})
        self.widget: Control = None
        self._busy = False

    def draw(self) -> None:
        raise NotImplementedError

    def arrange(self, *rows: Sequence[Control], below: Sequence[Control] = ()) -> None:
        boxes = [w.HBox(list(row), layout={"flex_flow": "row wrap"}) for row in rows]
        self.widget = w.VBox(
            [*boxes, self.progress, self.message, self.picture, self.details, *below]
        )
        self.widget.add_class(f"albpkit-{type(self).__name__}")
        self.picture.layout.display = "none"
        self.act(self.draw)

    def on(self, *controls: Control, do: Callable[[], object] | None = None) -> None:
        """When one of the controls changes or is clicked: `do`, then draw."""

        def handle(_: object) -> None:
            self.act(*filter(None, [do, self.draw]))

        for control in controls:
            if isinstance(control, w.Button):
                control.on_click(handle)
            else:
                control.observe(handle, "value")

    def act(self, *steps: Callable[[], object]) -> None:
        """Bad input and warnings become a message. Controls that a step sets trigger nothing."""
        if self._busy:
            return
        self._busy, problem = True, ""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            try:
                for step in steps:
                    step()
            except InputError as error:
                problem = notice(str(error), style.RED, "alert")
            finally:
                self._busy = False
        notes = dict.fromkeys(
            str(each.message) for each in caught if issubclass(each.category, UserWarning)
        )
        self.message.value = problem + "".join(notice(n, style.ORANGE) for n in list(notes)[:20])

    @contextmanager
    def solving(self) -> Iterator[Callable[[float], None]]:
        """Show a progress bar, and give the function that moves it."""

        def report(done: float) -> None:
            if abs(done - self.progress.value) > 0.05:
                self.progress.value = done

        self.progress.value, self.progress.layout.display = 0, None
        try:
            yield report
        finally:
            self.progress.layout.display = "none"

    def show(self, size: tuple[float, float], *panels: Panel) -> None:
        self.picture.value, self.picture.layout.display = _png(size, panels), None

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The live widget, with a still picture for readers who have no kernel."""
        still = {"image/png": b64encode(self.picture.value).decode()} if self.picture.value else {}
        text = f"{type(self).__name__}: run this cell in JupyterLab to use the controls."
        return {**self.widget._repr_mimebundle_(**options), **still, "text/plain": text}


@style.styled
def _png(size: tuple[float, float], panels: Sequence[Panel]) -> bytes:
    """Panels have fixed margins (left, bottom, right, top, in inches): a layout pass is slow."""
    canvas, data = FigureCanvasAgg(Figure(size, dpi=DPI)), io.BytesIO()
    for draw, (left, bottom, right, top) in panels:
        box = (left, bottom, size[0] - left - right, size[1] - bottom - top)
        x, y, width, height = (inches / size[side % 2] for side, inches in enumerate(box))
        draw(canvas.figure.add_axes((x, y, width, height)))
    pixels, shape = canvas.print_to_buffer()  # type: ignore[no-untyped-call]
    Image.frombytes("RGBA", shape, pixels).convert("RGB").save(data, "png", compress_level=3)
    return data.getvalue()


def notice(text: str, colour: str, role: str = "status") -> str:
    look = f"border-left:4px solid {colour};padding:2px 8px;white-space:pre-wrap;line-height:1.5"
    return f'<div role="{role}" style="{look}">{escape(text)}</div>'


def table(frame: Frame) -> str:
    """Styled as JupyterLab's own tables are, and scrolling if it is long."""
    rows = frame.reset_index().to_html(
        index=False, border=0, max_rows=300, float_format="{:.6g}".format
    )
    look = "width:fit-content;max-height:30em;overflow:auto;line-height:1.2"
    return f'<div class="jp-RenderedHTMLCommon mathjax_ignore" style="{look}">{rows}</div>'


def slider(name: str, value: float, low: float, high: float, step: float = 1) -> Control:
    """It reports when it is let go, so that redraws do not queue up behind a drag."""
    kind = w.IntSlider if isinstance(step, int) else w.FloatSlider
    look = {"style": {"description_width": "7.5em"}, "layout": {"width": "23em"}}
    return kind(
        value, min=low, max=high, step=step, description=name, continuous_update=False, **look
    )


def checkbox(name: str) -> Control:
    return w.Checkbox(True, description=name, indent=False, layout={"width": "10em"})
