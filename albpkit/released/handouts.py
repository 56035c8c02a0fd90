"""The handout of a seed. Sheets have been given out, so its line and questions never change."""

import os
from functools import partial
from pathlib import Path

import numpy as np

from albpkit import hungarian, plots, rules, tables
from albpkit.files.writing.atomic import make_folder, write_atomically
from albpkit.files.writing.report import image_html, page, table_html
from albpkit.files.writing.write_line import write_line
from albpkit.model import objectives
from albpkit.model.arrays import Matrix
from albpkit.model.bounds import station_bound
from albpkit.model.generate import generate_line
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.plots.style import picture
from albpkit.solvers.solve import solve


def write_handout(
    folder: str | os.PathLike[str], seed: int, *, tasks: int = 10, stations: int = 3
) -> list[Path]:
    """Write `line-SEED.xlsx` and `sheet-SEED.html` for the student, and `key-SEED.html`."""
    line = generate_line(tasks, stations, seed=seed, sequence=0.4)
    out = make_folder(folder)
    graph = picture(partial(plots.precedence, line), plots.precedence_size(line))
    sheet = ["<p>Name: ______________________</p>", image_html(graph, "The precedence graph")]
    sheet += [table_html(tables.tasks(line)), table_html(tables.workers(line))]
    key = sheet[1:]
    for number, (question, answer) in enumerate(_questions(line, seed).items(), 1):
        sheet.append(f"<p><b>{number}.</b> {question}</p>")
        key += [sheet[-1], *answer]
    files = [write_line(line, out / f"line-{seed}.xlsx", overwrite=True)]
    for name, title, body in (("sheet", "Exercise sheet", sheet), ("key", "Answer key", key)):
        files.append(out / f"{name}-{seed}.html")
        write_atomically(files[-1], page(f"{title} {seed}", body).encode())
    return files


def _questions(line: Line, seed: int) -> dict[str, list[str]]:
    """Each question and its worked answer, as HTML."""
    rng = np.random.default_rng(seed)
    share = line.work_content / (line.station_count + rng.uniform(-0.8, 1.8))
    takt = max(*line.times.values(), round(share))
    weighted = rules.ranked_positional_weight(line)
    plan = weighted.plan
    matrix = _matrix_to_adjust(rng)
    weights = ", ".join(f"{t}: {weight}" for t, weight in rules.positional_weights(line).items())
    rows = "<br>".join(" &ensp; ".join(map(str, row)) for row in matrix.tolist())
    staffing = hungarian.solve(objectives.learning_matrix(line, plan.layout))
    staffed = Plan(line, plan.layout, [line.workers[column] for column in staffing.cols])
    return {
        f"How many stations does a takt of {takt} s need at least?": [
            f"<p>{line.work_content} / {takt}, rounded up: {station_bound(line, takt)}.</p>"
        ],
        "Apply the largest candidate rule with that takt. Ties go to the first listed task.": [
            table_html(tables.picks(rules.largest_candidate(line, takt)))
        ],
        f"Apply ranked positional weight with a takt of {weighted.takt} s. Give CT and SI.": [
            f"<p>Weights: {weights}.</p>",
            table_html(tables.picks(weighted)),
            f"<p>CT {plan.cycle_time} s, SI {plan.smoothness:.2f} s.</p>",
        ],
        "For that layout, write down WS and staff the stations by the Hungarian method.": [
            table_html(tables.learning_matrix(line, plan.layout)),
            *_steps(staffing),
            table_html(tables.stations(staffed)),
        ],
        f"Find the cheapest assignment for this matrix.<br>{rows}": _steps(hungarian.solve(matrix)),
        f"Read line-{seed}.xlsx into the kit, and find its proved front.": [
            f"<p>{each}</p>{table_html(tables.stations(each))}"
            for each in solve(line, "exact").front
        ],
    }


def _matrix_to_adjust(rng: np.random.Generator) -> Matrix:
    """WS often needs no step 3. This matrix needs it just once, so all students work alike."""
    while True:
        matrix = rng.integers(10, 40, (4, 4))
        if [step.kind for step in hungarian.solve(matrix).steps].count("adjust") == 1:
            return matrix


def _steps(found: hungarian.Assignment) -> list[str]:
    drawn = (partial(plots.hungarian_step, found, index) for index in range(1, len(found.steps)))
    images = (image_html(picture(draw, (6.4, 3)), "A step of the method") for draw in drawn)
    return [f'<span style="display:inline-block;width:49%">{image}</span>' for image in images]
