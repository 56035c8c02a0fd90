"""What someone who is handed a plan needs in order to trust it, or to repeat it."""

from collections.abc import Mapping

from albpkit import choice
from albpkit.model import objectives
from albpkit.model.plan import Plan
from albpkit.solvers.result import Result


def verdict(result: Result, plan: Plan) -> dict[str, str]:
    """Whether the plan meets the takt, how sure the answer is, and why it is this plan."""
    found = {
        "takt": _on_the_takt(plan),
        "how sure": result.certainty,
        "why this plan": _reason(result, plan),
    }
    return {name: text for name, text in found.items() if text}


def provenance(result: Result, plan: Plan) -> dict[str, str]:
    status = "proved" if result.proved else "not proved"
    found = {
        "line": repr(result.line.replace(note="")),
        "chosen plan": repr(plan),
        "method": f"{result.method}, seed {result.seed}, {status}",
        "notes": " ".join(result.notes),
        "parameters": _listed(result.parameters),
        "versions": _listed(result.versions),
    }
    return {name: text for name, text in found.items() if text}


def _on_the_takt(plan: Plan) -> str:
    line = plan.line
    if line.takt is None:
        return ""
    takt = f"{line.takt:,.6g} {line.time_unit}".strip()
    if plan.takt_met is None:
        return f"{takt}, which this plan does not meet"
    efficiency = objectives.efficiency(line, plan.layout, line.takt)
    return f"{takt}, on which the efficiency is {efficiency:.1%}"


def _reason(result: Result, plan: Plan) -> str:
    points = [each.objectives for each in result.front]
    if plan.objectives not in points:
        return "It was chosen by hand, and is not on the front."
    if len(points) == 1:
        return "It is the only plan on the front: no other that was found is better in anything."
    place = f"plan {points.index(plan.objectives) + 1} of the {len(points)} on the front"
    if plan.objectives == choice.knee(result).objectives:
        return (
            f"It is the knee, {place}: with each objective scaled from its best value to its "
            "worst, this plan lies nearest to the best of all of them."
        )
    extremes = choice.extremes(result)
    if not result.line.workers:
        del extremes["least learning"]
    titles = [title for title, best in extremes.items() if best.objectives == plan.objectives]
    if titles:
        place += f" ({', '.join(titles)})"
    knee = points.index(choice.knee(result).objectives) + 1
    return f"It was chosen by hand, and is {place}. The knee is plan {knee}."


def _listed(values: Mapping[str, object]) -> str:
    return ", ".join(f"{name} {value}" for name, value in values.items() if value is not None)
