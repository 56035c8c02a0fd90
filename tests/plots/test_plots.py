"""nbval compares no pictures, so these tests read back what each plot draws."""

import os
from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from scipy.optimize import linear_sum_assignment

import albpkit as ak
from albpkit import plots
from albpkit.plots import layering, style, swarms
from albpkit.tables import Frame

pytestmark = pytest.mark.filterwarnings("error")


def drawn(plot, *arguments, size=(8, 4), **options):
    canvas = FigureCanvasAgg(Figure(size, layout="constrained"))
    ax = plot(*arguments, ax=canvas.figure.add_subplot(), **options)
    canvas.draw()
    return ax


def title(ax):
    return ax.get_title("left")


def texts(ax):
    return [text.get_text() for text in ax.texts]


def labelled(ax, label):
    return next(artist for artist in ax.get_children() if artist.get_label() == label)


def test_yamazumi_stacks_the_tasks_and_marks_the_learning(small):
    plan = ak.Plan(small, ["CE", "ADF", "BGHI"], ["W2", "W1", "W3"])
    ax = drawn(plots.yamazumi, plan, 44)
    boxes = [path.get_extents() for path in labelled(ax, "must be learned").get_paths()]
    assert [(round(b.x0 + 0.45), b.y0, b.y1) for b in boxes] == [(2, 26, 42), (3, 0, 5), (3, 5, 13)]
    assert [line.get_ydata()[0] for line in ax.lines] == [42, 44]
    assert [tick.get_text() for tick in ax.get_xticklabels()] == ["1\nW2", "2\nW1", "3\nW3"]
    assert ax.get_ylabel() == "load (s)"


def test_yamazumi_gives_the_efficiency_on_the_takt(small):
    """The line has 120 s of work, and the plan a cycle time of 42."""
    layout, crew = ["CE", "ADF", "BGHI"], ["W2", "W1", "W3"]
    assert title(drawn(plots.yamazumi, ak.Plan(small, layout, crew))) == "Efficiency 95.2%"
    plan = ak.Plan(small.replace(takt=50, stations=None), layout, crew)
    ax = drawn(plots.yamazumi, plan)
    assert title(ax) == "Efficiency 80.0% on the takt"
    assert labelled(ax, "takt 50").get_ydata()[0] == 50
    assert title(drawn(plots.yamazumi, plan, 80)) == "Efficiency 50.0% on the takt"
    assert title(drawn(plots.yamazumi, plan, 41)) == "The takt is not met"


def test_the_graph_tells_ids_from_times_and_shows_an_arc_that_runs_back(small):
    ax = drawn(plots.precedence, small, layout=["CE", "DF", "ABGHI"], highlight=["E"])
    assert texts(ax)[:3] == ["A", "12 s", "S3"]
    boxed = {text.get_text(): text for text in ax.texts if text.get_bbox_patch()}
    assert list(boxed) == list(small.tasks)
    fills = [text.get_bbox_patch().get_facecolor() for text in boxed.values()]
    assert fills.count(boxed["E"].get_bbox_patch().get_facecolor()) == 1
    arcs = ax.collections[0]
    [back] = [s for s, lw in zip(arcs.get_segments(), arcs.get_linewidths(), strict=True) if lw > 1]
    assert (tuple(back[0]), back[-1][1]) == (
        boxed["A"].get_position(),
        boxed["D"].get_position()[1],
    )


def test_a_graph_is_laid_out_once(monkeypatch):
    calls = []
    depths = layering.graph.depths
    monkeypatch.setattr(layering.graph, "depths", lambda arcs: calls.append(1) or depths(arcs))
    line = ak.Line(times={"once": 1, "only": 2}, predecessors={"only": ["once"]}, takt=5)
    drawn(plots.precedence, line, size=plots.precedence_size(line))
    assert len(calls) == 1


@pytest.mark.parametrize("seed", range(3))
def test_a_graph_of_70_tasks_has_every_arc_and_legible_labels_apart(seed):
    line = ak.generate_line(70, 12, seed=seed)
    ax = drawn(plots.precedence, line, size=plots.precedence_size(line))
    ids = [text for text in ax.texts if text.get_bbox_patch()]
    place = {text.get_text(): text.get_position() for text in ids}
    arcs = {
        (tuple(s[0]), (round(s[-1][0] + 0.1), s[-1][1])) for s in ax.collections[0].get_segments()
    }
    assert arcs == {(place[a], place[b]) for b in line.tasks for a in line.predecessors[b]}
    assert all(start[0] < end[0] for start, end in arcs)
    boxes = [(text.get_bbox_patch() or text).get_window_extent() for text in ax.texts]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert min(text.get_fontsize() for text in ids) >= 7


def test_skill_matrix(small):
    grid = drawn(plots.skills, small).collections[0].get_array()
    assert [np.flatnonzero(row).tolist() for row in grid] == [
        [0, 1, 3],
        [2, 4, 6],
        [5, 7, 8],
        [0, 2, 7],
    ]


def test_hungarian_steps_show_lines_smallest_entries_and_changes():
    found = ak.hungarian.solve([[0, 1, 9], [0, 9, 2]])
    cover, adjust = (drawn(plots.hungarian_step, found, index) for index in (3, 4))
    assert texts(cover) == list("019092000")
    assert [(*line.get_xdata(), *line.get_ydata()) for line in cover.lines[:2]] == [
        (0, 1, 2, 2),
        (0, 0, 0, 1),
    ]
    assert np.argwhere(cover.collections[0].get_array() == 3).tolist() == [[0, 1]]
    changed = np.argwhere(adjust.collections[0].get_array() == 2).tolist()
    assert changed == [[0, 1], [0, 2], [1, 1], [1, 2], [2, 0]]


@pytest.mark.parametrize("seed", range(5))
def test_a_cover_step_shows_the_marks_that_give_its_lines(seed):
    found = ak.hungarian.solve(np.random.default_rng(seed).integers(0, 30, (6, 6)))
    step = found.steps[3]
    ax = drawn(plots.hungarian_step, found, 3)
    columns, rows = labelled(ax, "circled zero").get_data()
    assert all(step.matrix[rows, columns] == 0)
    nonzero = step.matrix != 0
    most = 6 - nonzero[linear_sum_assignment(nonzero)].sum()
    assert len(set(rows)) == len(set(columns)) == most
    if most < 6:
        marked_rows = set(labelled(ax, "marked rows").get_ydata())
        assert set(range(6)) - marked_rows == set(step.covered_rows)
        assert set(labelled(ax, "marked columns").get_xdata()) == set(step.covered_columns)


def test_any_cover_can_be_drawn():
    ax = drawn(plots.hungarian_step, [[0, 0, 4], [0, 3, 6], [5, 0, 2]], cover=([0, 1], [2]))
    assert len(ax.lines) == 3
    assert np.argwhere(ax.collections[0].get_array()).tolist() == [[2, 1]]  # the zero left out
    assert "Lines drawn: 3. The fewest through all zeros: 2." in ax.get_xlabel()


def test_a_conversion_is_drawn_and_the_padding_is_named():
    found = ak.hungarian.solve([[3, 8, 2], [7, 9, 1]], maximize=True)
    labels = {"row_labels": ["S1", "S2"], "column_labels": "XYZ"}
    assert texts(drawn(plots.hungarian_step, found, 0, **labels)) == list("617208")
    ax = drawn(plots.hungarian_step, found, 1, **labels)
    assert [tick.get_text() for tick in ax.get_yticklabels()] == ["S1", "S2", "padding"]
    assert [tick.get_text() for tick in ax.get_xticklabels()] == ["X", "Y", "Z"]


def test_figure_9_keeps_all_ct_marks_above_all_si_marks(whale_run):
    left, right = drawn(plots.front, whale_run).figure.axes
    upper, lower = (ax.transData.transform(ax.lines[0].get_xydata())[:, 1] for ax in (left, right))
    assert upper.min() > lower.max() + 15


def test_limits_are_drawn_and_rule_plans_out(proved):
    ax = drawn(plots.pair, proved, limits=(68, None, None))
    assert labelled(ax, "limit").get_ydata()[0] == 68
    assert ax.collections[0].get_offsets()[:, 1].max() <= 68
    assert list(labelled(ax, "out").get_ydata()) == [ct for ct in proved.points[:, 0] if ct > 68]


def test_a_front_with_no_workforce_has_no_learning_axis(small):
    result = ak.solve(small.replace(skills={}, learning_times={}), "mowoa", generations=5)
    for plot, given in [
        (plots.front, result),
        (plots.pair, result),
        (plots.compare, {"a": result}),
    ]:
        [ax] = drawn(plot, given).figure.axes
        assert (ax.get_xlabel(), ax.get_ylabel()) == ("smoothness SI (s)", "cycle time CT (s)")
        assert list(ax.get_yticks()) == [result.plans[0].cycle_time]
    assert len(drawn(plots.parallel, result).get_xticks()) == 2


def test_a_result_and_its_plans_draw_alike(proved):
    for plot in (plots.front, plots.pair, plots.parallel):
        pictures = [drawn(plot, given).dataLim.bounds for given in (proved, list(proved.front))]
        assert pictures[0] == pictures[1]
    assert len(drawn(plots.payback, proved, 1000, 300, 200, size=(8, 12)).lines) == len(
        proved.front
    )


@pytest.mark.parametrize(
    ("draw", "advice"),
    [
        (plots.yamazumi, "knee"),
        (lambda result: plots.pair(result, chosen=result), "knee"),
        (lambda result: plots.parallel(result, chosen=result), "knee"),
        (lambda result: plots.payback({"a": result}, 10, 1, 1), "knee"),
        (plots.precedence, r"its \.line"),
        (plots.skills, r"its \.line"),
        (plots.compare, "label"),
        (plots.spread, "run_study"),
        (plots.swarm, "sphere.swim"),
        (lambda result: plots.moves(result.plans[0]), "Pass a result"),
        (lambda result: plots.loads(result.line, result.plans[0]), "yamazumi"),
        (lambda result: plots.yamazumi(result.plans[0], 0), "takt must be"),
        (lambda _: plots.hungarian_step(ak.hungarian.solve([[1]]), 9), "5 steps"),
        (lambda _: plots.hungarian_step([[1]], row_labels="AB"), "1 row label"),
        (lambda _: plots.hungarian_step([[1]], cover=([1], [])), "count from 0"),
        (lambda _: plots.hungarian_step([[1]], cover=[0]), r"\(rows, columns\)"),
    ],
)
def test_the_wrong_argument_gets_advice(proved, draw, advice):
    with pytest.raises(ak.InputError, match=advice):
        draw(proved)


def test_fronts(proved, whale_run):
    points, chosen = proved.points, proved.front[4]
    left, right = drawn(plots.front, proved).figure.axes
    assert np.array_equal(left.lines[0].get_xydata(), points[:, [2, 0]])
    assert np.array_equal(right.lines[0].get_xydata(), points[:, [2, 1]])
    assert left.get_xlabel() == "learning time WSI (min)"
    ax = drawn(plots.pair, proved, "cycle_time", "learning_time", chosen=chosen)
    assert np.array_equal(ax.collections[0].get_offsets(), points[:, [0, 2]])
    assert np.array_equal(ax.collections[0].get_array(), points[:, 1])
    assert labelled(ax, "chosen").get_xydata().tolist() == [
        [chosen.cycle_time, chosen.learning_time]
    ]
    heights = np.array(drawn(plots.parallel, proved).collections[0].get_segments())[:, :, 1]
    assert heights * np.ptp(points, axis=0) + points.min(axis=0) == pytest.approx(points)
    ax = drawn(plots.compare, {"a": proved, "b": whale_run})
    assert np.array_equal(ax.lines[1].get_xydata(), whale_run.points[:, [2, 0]])
    assert "stand-in" in texts(ax)[0]


def test_payback_lines_cross_at_the_payback(proved):
    fast, slow = proved.front[0], proved.front[-1]
    order = ak.choice.payback(fast, slow, 300, 200)
    ends = drawn(plots.payback, {"slow": slow, "fast": fast}, order, 300, 200).lines[1].get_ydata()
    assert ends == pytest.approx(
        [(fast.learning_time - slow.learning_time) / 60 * 200, 0], abs=1e-9
    )


def test_runs(whale_run, proved):
    ax = drawn(plots.convergence, whale_run, "smoothness")
    for pod in ("population", "archive"):
        assert list(labelled(ax, pod).get_ydata()) == whale_run.history[f"{pod}_smoothness"]
    band = labelled(drawn(plots.moves, whale_run), "encircle").get_paths()[0].vertices
    assert set(enumerate(whale_run.history["encircle"][1:], 1)) <= set(map(tuple, band))
    ax = drawn(plots.spread, Frame({"method": list("aaab"), "hypervolume": [0.1, 0.2, 0.9, 1]}))
    assert [bar.get_segments()[0][0, 0] for bar in ax.collections] == [0.2, 1]
    with pytest.raises(ak.InputError, match="no generations"):
        plots.convergence(proved)


def test_whales():
    ax = drawn(plots.whale_move, "encircle", A=0.5, C=1)
    assert labelled(ax, "new position").get_xydata().tolist() == [[-1, 0.5]]
    swim = ak.sphere.swim(3)
    ax = drawn(plots.swarm, swim, 2)
    assert np.array_equal(
        labelled(ax, "spiral").get_xydata(), swim.positions[2][swim.rules[2] == 1]
    )
    assert labelled(ax, "optimum").get_xydata().tolist() == [[3, -3]]


def test_a_move_that_no_whale_makes_is_called_so():
    assert "No whale" in title(drawn(plots.whale_move, "encircle", A=2))
    assert "No whale" not in title(drawn(plots.whale_move, "random_search", A=2))


@pytest.mark.parametrize("shift", [0, 9])
def test_the_close_up_spreads_out_a_gathered_swarm(shift):
    ax = drawn(swarms.close_up, ak.sphere.swim(shift), 30)
    whales = np.concatenate([labelled(ax, rule).get_xydata() for rule in ("encircle", "spiral")])
    assert len(whales) == 30
    assert 0.8 < np.abs(whales).max() / ax.get_xlim()[1] < 1


def test_the_main_loop_leads_back_to_the_leader():
    ax = drawn(plots.flowchart, "mowoa")
    start, _, end = ax.lines[0].get_ydata()
    assert ("last generation" in texts(ax)[start], "leader" in texts(ax)[end]) == (True, True)


def test_names_are_not_typeset(awkward):
    """The names hold broken mathematics, so drawing would fail if they were."""
    result = ak.solve(awkward, "mowoa", generations=2)
    for plot in (plots.front, plots.pair, plots.parallel, plots.convergence):
        assert awkward.note in texts(drawn(plot, result))
    assert "$5_x$" in texts(drawn(plots.yamazumi, result.plans[0]))
    assert "$5_x$" in texts(drawn(plots.precedence, result.plans[0]))
    assert drawn(plots.skills, awkward).get_yticklabels()[2].get_text() == r"$\w$"


@pytest.fixture
def chinese():
    line = ak.Line(times={"1": 5, "压接": 5}, names={"1": "剥线"}, stations=1)
    return ak.Plan(line, [line.tasks])


def test_chinese_is_drawn_with_a_cjk_font(chinese):
    if len(style.fonts()) == 1 and not os.environ.get("CI"):
        pytest.skip("no CJK font is installed")
    assert texts(drawn(plots.yamazumi, chinese)) == ["1 剥线", "压接"]


def test_without_a_cjk_font_ids_are_drawn_after_one_hint(chinese, monkeypatch):
    monkeypatch.setattr(style, "fonts", lambda: ("DejaVu Sans",))
    style._hint_at_fonts.cache_clear()
    with pytest.warns(UserWarning, match="Noto Sans CJK") as hints:
        assert texts(drawn(plots.yamazumi, chinese)) == ["1", "#2"]
    assert len(hints) == 1
