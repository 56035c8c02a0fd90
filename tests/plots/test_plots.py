"""nbval compares no pictures, so these tests read back what each plot draws."""

import os
from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import albpkit as ak
from albpkit import plots
from albpkit.plots import style
from albpkit.tables import Frame

pytestmark = pytest.mark.filterwarnings("error")


def drawn(plot, *arguments, size=(8, 4), **options):
    canvas = FigureCanvasAgg(Figure(size, layout="constrained"))
    ax = plot(*arguments, ax=canvas.figure.add_subplot(), **options)
    canvas.draw()
    return ax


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


@pytest.mark.parametrize("seed", range(3))
def test_a_graph_of_70_tasks_has_every_arc_and_legible_labels_apart(seed):
    line = ak.generate_line(70, 12, seed=seed)
    ax = drawn(plots.precedence, line, size=plots.precedence_size(line))
    place = {text.get_text().split()[0]: text.get_position() for text in ax.texts}
    arcs = {
        (tuple(s[0]), (round(s[-1][0] + 0.1), s[-1][1])) for s in ax.collections[0].get_segments()
    }
    assert arcs == {(place[a], place[b]) for b in line.tasks for a in line.predecessors[b]}
    assert all(start[0] < end[0] for start, end in arcs)
    boxes = [text.get_bbox_patch().get_window_extent() for text in ax.texts]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert min(text.get_fontsize() for text in ax.texts) >= 7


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
    assert [(*line.get_xdata(), *line.get_ydata()) for line in cover.lines] == [
        (0, 1, 2, 2),
        (0, 0, 0, 1),
    ]
    assert np.argwhere(cover.collections[0].get_array() == 3).tolist() == [[0, 1]]
    changed = np.argwhere(adjust.collections[0].get_array() == 2).tolist()
    assert changed == [[0, 1], [0, 2], [1, 1], [1, 2], [2, 0]]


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
    assert "$5_x$\n5" in texts(drawn(plots.precedence, result.plans[0]))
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
