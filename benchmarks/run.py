"""Measure every figure in docs/benchmarks.md, and print its tables as Markdown."""

import argparse
import os
import platform
from importlib.metadata import version
from pathlib import Path

from loky import cpu_count

from albpkit.solvers.solve import METHODS, prepare

import quality
import speed

SECTIONS = {
    "fronts": quality.generated_fronts,
    "cycle-times": quality.cycle_times,
    "speed": speed.against_nsga2,
    "scale": speed.scale,
    "waiting": speed.waiting,
    "reference-fronts": quality.reference_fronts,
    "published-optima": quality.published_optima,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    shared = Path(os.environ.get("ALBPKIT_SHARED", Path(__file__).parents[2] / "shared"))
    parser.add_argument("--scholl", type=Path, default=shared / "public/scholl", help=".IN2 files")
    parser.add_argument("--reference", type=Path, default=shared, help="optional reference set")
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=list(SECTIONS))
    options = parser.parse_args()
    if not (options.scholl / "TONGE70.IN2").exists():
        parser.error(f"Scholl's .IN2 files are not in {options.scholl}. Name them with --scholl.")
    for method in METHODS:
        prepare(method)
    libraries = ", ".join(f"{n} {version(n)}" for n in ("numpy", "numba", "pymoo", "ortools"))
    print(f"{cpu_count()} cores, Python {platform.python_version()}, {libraries}")
    for name in options.only:
        print(f"\n## {name}\n")
        for number, row in enumerate(SECTIONS[name](options)):
            if number == 0:
                print(f"| {' | '.join(row)} |\n{'|---' * len(row)}|")
            print(f"| {' | '.join(map(str, row.values()))} |", flush=True)


if __name__ == "__main__":
    main()
