"""From a spreadsheet to a report: read, check, solve, choose, compare and save."""

import tempfile
from base64 import b64encode
from functools import partial
from pathlib import Path

import ipywidgets as w

from albpkit import plots, tables
from albpkit.files.bundled import load
from albpkit.files.reading.assemble import ROLES
from albpkit.files.reading.read import Content, pasted, read_line
from albpkit.files.writing.save import save
from albpkit.files.writing.write_line import write_line
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.plots import style
from albpkit.plots.graphs import MOST_TASKS_DRAWN
from albpkit.solvers.solve import solve
from albpkit.studies.sizing import compare_station_counts
from albpkit.widgets.chooser import PlanChooser
from albpkit.widgets.view import WIDE_LABEL, Control, View, notice, table

NO_PREDECESSORS = [("ask", ""), ("in the listed order", "listed"), ("no precedence", "none")]


class OwnLine(View):
    """Upload or paste a line and take it to a report. `line` is the one that is shown."""

    def __init__(self, line: Line | None = None) -> None:
        super().__init__()
        self.line = line
        self._files: dict[str, Content] = {}
        self.uploads, self.texts = {}, {}
        for part in ROLES:
            self.uploads[part] = w.FileUpload(
                description=f"Upload {part}", layout={"width": "19em"}
            )
            hint = f"or paste the {part} table" + " (optional)" * (part != "tasks")
            self.texts[part] = w.Textarea(placeholder=hint, rows=5, layout={"width": "19em"})
            self.on(self.uploads[part], do=partial(self._take_upload, part))
            self.texts[part].observe(lambda _, part=part: self._forget_upload(part), "value")
        self.stations = w.IntText(
            0,
            description="stations (0: as in the file)",
            style=WIDE_LABEL,
            layout={"width": "19em"},
        )
        self.precedence = w.Dropdown(
            options=NO_PREDECESSORS,
            description="with no predecessor column",
            style=WIDE_LABEL,
            layout={"width": "26em"},
        )
        self.read = w.Button(description="Read", button_style="primary")
        self.on(self.read, do=self._read)
        self.solver = Solver()
        sources = [w.VBox([self.uploads[part], self.texts[part]]) for part in ROLES]
        self.arrange(
            [w.HTML(_template_link())],
            sources,
            [self.stations, self.precedence, self.read],
            below=[self.solver.widget],
        )

    def _take_upload(self, part: str) -> None:
        for upload in self.uploads[part].value[:1]:
            self.texts[part].value = ""
            self._files[part] = Content(upload["name"], bytes(upload["content"]))
            self.texts[part].placeholder = f"using {upload['name']}; or paste a table"
            self._read()

    def _forget_upload(self, part: str) -> None:
        """Pasted text takes the place of an earlier upload."""
        if self.texts[part].value.strip() and self._files.pop(part, None):
            self.texts[part].placeholder = f"or paste the {part} table"

    def _read(self) -> None:
        self.line = None  # a line that fails to read must not leave the last one ready to solve
        self.draw()
        texts = {
            part: pasted(part, box.value) for part, box in self.texts.items() if box.value.strip()
        }
        given = texts | self._files
        if "tasks" not in given:
            raise InputError("Upload or paste the tasks first.")
        stations, tasks = self.stations.value or None, given.pop("tasks")
        self.line = read_line(
            tasks,
            stations,
            given.get("workers"),
            given.get("learning"),
            precedence=self.precedence.value or None,
        )

    def draw(self) -> None:
        line = self.line
        self.solver.start(line)
        self.picture.layout.display, self.details.value = "none", ""
        if line is None:
            return
        if len(line.tasks) <= MOST_TASKS_DRAWN:
            self.show(
                plots.precedence_size(line),
                (lambda ax: plots.precedence(line, ax=ax), (0.15, 0.4, 0.15, 0.3)),
            )
        understood = [tables.tasks(line), *[tables.workers(line)] * bool(line.workers)]
        side_by_side = (
            f'<div style="display:flex;flex-wrap:wrap">{"".join(map(table, understood))}</div>'
        )
        self.details.value = notice(f"Understood as {line!r}", style.GREEN) + side_by_side


class Solver(View):
    """The steps after reading. Its messages appear beside its own buttons."""

    def __init__(self) -> None:
        super().__init__()
        self.line: Line | None = None
        self.chooser: PlanChooser | None = None
        self.solve = w.Button(description="Solve", button_style="primary")
        self.compare = w.Button(description="Compare station counts", layout={"width": "auto"})
        self.path = w.Text("my-plan.html", description="file", style=WIDE_LABEL)
        self.save = w.Button(description="Save")
        self._slot: Control = w.VBox()
        self.on(self.solve, do=self._solve)
        self.on(self.compare, do=self._compare)
        self.on(self.save, do=self._save)
        self.arrange([self.solve, self.compare, self.path, self.save], below=[self._slot])

    def start(self, line: Line | None) -> None:
        self.line, self.chooser, self._slot.children = line, None, []
        self.details.value = self.message.value = ""
        self.draw()

    def draw(self) -> None:
        self.solve.disabled = self.compare.disabled = self.line is None
        self.save.disabled = self.chooser is None

    def _solve(self) -> None:
        if self.line is not None:
            with self.solving() as progress:
                result = solve(self.line, time_limit=_time_limit(self.line), progress=progress)
            self.chooser = PlanChooser(result)
            self._slot.children = [w.HTML(notice(repr(result), style.BLUE)), self.chooser.widget]

    def _compare(self) -> None:
        if self.line is not None:
            with self.solving() as progress:
                counts = compare_station_counts(
                    self.line, time_limit=_time_limit(self.line), progress=progress
                )
            self.details.value = notice("The fastest plan for each count:", style.BLUE) + table(
                counts
            )

    def _save(self) -> None:
        if self.chooser is not None:
            files = save(self.chooser.result, self.path.value, self.chooser.plan)
            self.details.value = notice(f"Saved {', '.join(map(str, files))}", style.GREEN)


def _time_limit(line: Line) -> float | None:
    """Small lines get the repeatable default budget; large ones must not keep a student waiting."""
    return None if len(line.tasks) <= 150 else 5


def _template_link() -> str:
    with tempfile.TemporaryDirectory() as folder:
        data = write_line(load("small").replace(name=""), Path(folder, "t.xlsx")).read_bytes()
    target = f"data:application/octet-stream;base64,{b64encode(data).decode()}"
    link = f'download="template.xlsx" href="{target}" style="color:{style.BLUE}"'
    return f"<a {link}>Download the template workbook</a>"
