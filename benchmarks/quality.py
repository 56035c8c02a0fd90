"""How good the answers are, beside the peers. Each section yields the rows of a table."""

import csv
import json
import time
from collections import Counter
from statistics import median

import numpy as np

import albpkit as ak
from albpkit.solvers.indicators import hypervolume_share, pooled_front

import peers

PROVABLE = {"MITCHELL": 5, "ROSZIEG": 6, "BUXEY": 8, "SAWYER30": 9, "LUTZ1": 10, "GUNTHER": 12}
LARGER = {"WARNECKE": 15, "TONGE70": 12, "ARC111": 20, "SCHOLL": 30}
UP_TO_90_TASKS = (
    *("ROSZIEG", "HESKIA", "BUXEY", "SAWYER30", "LUTZ1", "GUNTHER", "KILBRID", "HAHN"),
    *("WARNECKE", "TONGE70", "WEE-MAG", "ARC83", "LUTZ2", "LUTZ3"),
)
TASKS_A_STATION = (2.5, 3, 5, 8)


def timed(function, *arguments, **options):
    began = time.perf_counter()
    return function(*arguments, **options), time.perf_counter() - began


def generated_fronts(options):
    yield contest("connector", ak.load("connector"), 80, provable=True)
    for graph, stations in (PROVABLE | LARGER).items():
        plain = ak.read_line(options.scholl / f"{graph}.IN2", stations)
        cap = int(1.25 * ak.solve(plain).plans[0].cycle_time)
        yield contest(
            f"{graph.lower()}-{stations}", ak.add_workforce(plain), cap, graph in PROVABLE
        )


def reference_fronts(options):
    for path in sorted(options.reference.glob("cases/*/case.json")):
        case = json.loads(path.read_text())
        tables = path.with_name("workers.csv"), path.with_name("learning.csv")
        line = ak.read_line(options.reference / "public" / case["graph"], case["stations"], *tables)
        given = np.array(case.get("exact_front") or case["best_known_front"])
        seconds = 2 if "exact_front" in case else 10
        yield contest(
            path.parent.name, line, case["max_cycle_time"], len(line.tasks) <= 35, given, seconds
        )


def contest(name, line, cap, provable, given=None, seconds=None):
    """Hypervolume shares of the `given` front, or of the proved one, or of all runs pooled."""
    seconds, proof = seconds or (2 if provable else 10), "-"
    seeds = range(3 if seconds == 2 else 1)
    searches = [
        timed(ak.solve, line, seed=s, max_cycle_time=cap, time_limit=seconds) for s in seeds
    ]
    fronts = {
        "search": [result.points for result, _ in searches],
        "CP-SAT": [peers.cp_sat_front(line, seconds, cap)],
        "NSGA-II": [peers.nsga2_on_all_cores(line, seconds, cap)],
        "MOWOA": [ak.solve(line, "mowoa", seed=seed).points for seed in range(3)],
    }
    fronts = {method: [p[p[:, 0] <= cap] for p in runs] for method, runs in fronts.items()}
    if provable:
        exact, took = timed(ak.solve, line, "exact", max_cycle_time=cap)
        proof = f"{took:.1f} s" if exact.proved else "not proved"
    if given is None and provable:
        given = exact.points
    elif given is None:
        longer = ak.solve(line, seed=99, max_cycle_time=cap, time_limit=3 * seconds).points
        given = pooled_front([longer, *(points for runs in fronts.values() for points in runs)])
    found = [
        np.isclose(given[:, None], p, rtol=0, atol=1e-5).all(2).any(1).mean()
        for p in fronts["search"]
    ]
    return (
        {"line": name, "tasks": len(line.tasks), "limit": f"{seconds} s"}
        | {m: f"{median(hypervolume_share(p, given) for p in r):.3f}" for m, r in fronts.items()}
        | {"points found": f"{median(found):.0%} of {len(given)}" if seconds == 2 else "-"}
        | {"search took": f"{max(took for _, took in searches):.2f} s", "proof": proof}
    )


def shortest_by_method(line):
    return {
        "search": ak.solve(line, time_limit=2).plans[0].cycle_time,
        "CP-SAT": peers.cp_sat_cycle_time(line, 2),
        "NSGA-II": peers.nsga2_on_all_cores(line, 2)[:, 0].min(),
        "MOWOA": ak.solve(line, "mowoa").plans[0].cycle_time,
    }


def cycle_times(options):
    """No optimum is looked up: the bound or CP-SAT, with ten times as long, judges the search's."""
    for ratio in TASKS_A_STATION:
        best, verdicts = Counter(), Counter()
        for graph in UP_TO_90_TASKS:
            line = ak.read_line(options.scholl / f"{graph}.IN2", 1)
            line = line.replace(stations=round(len(line.tasks) / ratio))
            found = shortest_by_method(line)
            best.update(
                {method: int(cycle == min(found.values())) for method, cycle in found.items()}
            )
            verdicts[peers.cp_sat_verdict(line, found["search"], 20)] += 1
        judged = {
            "proved optimal": verdicts["yes"],
            "open": verdicts["open"],
            "beaten": verdicts["no"],
        }
        yield {"tasks a station": ratio, "instances": len(UP_TO_90_TASKS), **best, **judged}


def published_optima(options):
    for path in options.reference.glob("public/optima.csv"):
        rows, hits = list(csv.reader(path.read_text().splitlines()))[1:], Counter()
        for graph, stations, optimum in rows:
            found = shortest_by_method(ak.read_line(options.scholl / graph, int(stations)))
            hits.update({method: int(cycle == int(optimum)) for method, cycle in found.items()})
        yield {"instances": len(rows), **hits}
