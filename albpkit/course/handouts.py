"""A line of their own for each student, and its answer key, from a seed."""

import os
from html import escape
from pathlib import Path

from albpkit import hungarian, rules, tables
from albpkit.files.atomic import make_folder, write_atomically
from albpkit.files.report import page, table_html
from albpkit.files.write_line import write_line
from albpkit.generate import generate_line
from albpkit.model import objectives
from albpkit.model.bounds import cycle_time_bound, station_bound
from albpkit.solvers.solve import solve


def write_handout(
    folder: str | os.PathLike[str], seed: int, *, tasks: int = 10, stations: int = 3
) -> list[Path]:
    """Write `line-SEED.xlsx` and `sheet-SEED.html` for the student, and `key-SEED.html`."""
    line, out = generate_line(tasks, stations, seed=seed, sequence=0.4), make_folder(folder)
    takt = round(1.15 * cycle_time_bound(line))
    by_takt = rules.largest_candidate(line, takt)
    by_count = rules.ranked_positional_weight(line)
    plan = by_count.plan
    staffing = hungarian.solve(objectives.learning_matrix(line, plan.layout))
    weights = ", ".join(f"{t}: {weight}" for t, weight in rules.positional_weights(line).items())
    answers: dict[str, list[object]] = {
        f"How many stations does a takt of {takt} s need at least?": [station_bound(line, takt)],
        "Apply the largest candidate rule with that takt. Ties go to the first listed task.": [
            tables.picks(by_takt)
        ],
        f"Apply ranked positional weight with a takt of {by_count.takt} s. Give CT and SI.": [
            f"Weights: {weights}.",
            tables.picks(by_count),
            f"CT {plan.cycle_time} s, SI {plan.smoothness:.2f} s.",
        ],
        "For that layout, write down WS and staff the stations by the Hungarian method.": [
            tables.learning_matrix(line, plan.layout),
            *(f"{step.text}\n{step.matrix.astype(int)}" for step in staffing.steps),
        ],
        "With the kit, find the proved front.": [tables.plans(solve(line, "exact").front)],
    }
    sheet = [table_html(tables.tasks(line)), table_html(tables.workers(line))]
    key = list(sheet)
    for number, (question, parts) in enumerate(answers.items(), 1):
        sheet.append(f"<h3>{number}. {question}</h3>")
        key += [sheet[-1], *map(_shown, parts)]
    files = [write_line(line, out / f"line-{seed}.xlsx")]
    for name, title, body in (("sheet", "Exercise sheet", sheet), ("key", "Answer key", key)):
        files.append(out / f"{name}-{seed}.html")
        write_atomically(files[-1], page(f"{title} {seed}: {stations} stations", body).encode())
    return files


def _shown(part: object) -> str:
    if isinstance(part, tables.Frame):
        return table_html(part)
    return f'<pre style="white-space: pre-wrap">{escape(str(part))}</pre>'
