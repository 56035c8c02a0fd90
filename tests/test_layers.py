"""The package's design: who may import whom."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LESSON = ["hungarian", "staffing", "rules", "whales", "decoding", "pareto", "mowoa", "choice"]
LAYERS = [
    ["model"],
    LESSON,
    ["solvers"],
    ["tables"],
    ["plots"],
    ["files"],
    ["studies", "widgets", "course", "released"],
    ["app", "__main__"],
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}
NAMED_TUPLES_OWN = {"_replace", "_make", "_asdict", "_fields"}


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


TREES = {module_name(p): ast.parse(p.read_text("utf-8")) for p in ROOT.glob("albpkit/**/*.py")}
MODULES = sorted(set(TREES) - {"albpkit"})


def imported_by(module):
    """Also those imported inside functions, or for type checking alone."""
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            for each in node.names:
                whole = f"{node.module}.{each.name}"
                yield whole if whole in TREES else node.module


def part_of(module):
    return module.split(".")[1]


def own_imports(module):
    return {other for other in imported_by(module) if other.startswith("albpkit.")}


def test_the_top_of_the_package_holds_the_lesson_alone():
    loose = {path.stem for path in ROOT.glob("albpkit/*.py")}
    assert loose == {*LESSON, "__init__", "__main__"}


def test_imports_point_one_way():
    upward = [
        (module, other)
        for module in MODULES
        for other in own_imports(module)
        if LEVEL[part_of(other)] > LEVEL[part_of(module)]
    ]
    assert upward == []


def test_reading_knows_nothing_of_writing():
    readers = [module for module in MODULES if module.startswith("albpkit.files.reading")]
    used = {other for module in readers for other in own_imports(module)}
    assert readers
    assert [other for other in used if other.startswith("albpkit.files.writing")] == []


def test_there_is_no_import_circle():
    order = TopologicalSorter({module: own_imports(module) for module in MODULES}).static_order()
    assert set(MODULES) <= set(order)


def test_only_the_solvers_know_numba():
    users = [m for m in MODULES if any(other.startswith("numba") for other in imported_by(m))]
    assert {part_of(module) for module in users} == {"solvers"}


def private_names_defined(tree):
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            names.add(node.attr)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
    return {name for name in names if name.startswith("_") and not name.endswith("__")}


def test_no_module_reaches_into_anothers_private_names():
    defined = {module: private_names_defined(tree) for module, tree in TREES.items()}
    private = set().union(*defined.values()) - NAMED_TUPLES_OWN
    reached = []
    for module, tree in TREES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("albpkit"):
                reached += [(module, each.name) for each in node.names if each.name in private]
            elif isinstance(node, ast.Attribute) and node.attr in private - defined[module]:
                reached.append((module, node.attr))
    assert reached == []


@pytest.mark.parametrize("module", LESSON)
def test_the_lesson_has_no_ticks_in_sight(module):
    tree = TREES[f"albpkit.{module}"]
    names = [getattr(node, "id", getattr(node, "attr", "")) for node in ast.walk(tree)]
    assert [name for name in names if "tick" in name.lower()] == []


def test_the_lesson_runs_where_numba_cannot_be_imported():
    code = """if True:
        import sys
        sys.modules["numba"] = None
        import albpkit as ak
        from albpkit import mowoa
        line = ak.load("small")
        run = mowoa.Mowoa(line, whales=5, generations=1, archive_size=2)
        run.step()
        plan = ak.choice.knee([ak.decoding.decode(line, w) for w in run.archive.positions])
        ak.tables.stations(plan), ak.sphere.swim()
        print(ak.rules.comsoal(line).plan.cycle_time, ak.hungarian.solve([[1, 2], [2, 9]]).cost)
    """
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["42", "4.0"]
