"""The pictures of the course's geometric ideas, read back from the axes."""

import moocore
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import albpkit as ak
from albpkit import plots

pytestmark = pytest.mark.filterwarnings("error")

POINTS = [(1, 9), (2, 6), (6, 6), (9, 1), (7, 8)]


def draw(plot, *arguments):
    ax = plot(*arguments, ax=Figure((8, 3.5), layout="constrained").add_subplot())
    FigureCanvasAgg(ax.figure).draw()
    return ax


def marked(ax):
    """The rows of POINTS under each label of the legend."""
    lines = zip(*ax.get_legend_handles_labels(), strict=True)
    return {label: [POINTS.index(tuple(xy)) for xy in line.get_xydata()] for line, label in lines}


def test_the_shaded_corners_hold_the_dominated_and_the_dominating_points():
    points = np.random.default_rng(0).random((20, 2))
    worse, better, _ = (c.get_paths()[0] for c in draw(plots.dominance, points, 0).collections)
    for other in points[1:]:
        assert worse.contains_point(other) == (other > points[0]).all()
        assert better.contains_point(other) == (other < points[0]).all()


def test_layers_archive_and_leaders_show_the_answer_that_they_are_given():
    layers = draw(plots.layers, POINTS, [0, 0, 1, 0, 2])
    assert marked(layers) == {"layer 0": [0, 1, 3], "layer 1": [2], "layer 2": [4]}
    assert marked(draw(plots.archive, POINTS, 3, [3, 0, 1])) == {
        "archive: kept": [0, 1],
        "archive: dropped": [2],
        "population: kept": [3],
        "population: dropped": [4],
    }
    leaders = draw(plots.leaders, POINTS, [3, 0, 3, 3])
    assert marked(leaders)["led"] == [0, 3]
    notes = {text.xy: text.get_text() for text in leaders.texts if "%" in text.get_text()}
    assert notes == {(1, 9): "25%", (9, 1): "75%"}


def test_a_crowding_box_has_the_sides_that_the_distance_adds_up():
    front = np.array([(10, 0), (3, 6), (0, 10), (4, 5)])
    distance = ak.pareto.crowding(front)
    boxes = draw(plots.crowding, front, distance).patches
    sides = [(abs(box.get_width()) + abs(box.get_height())) / 10 for box in boxes]
    assert sides == pytest.approx([distance[1], distance[3]])


@pytest.mark.parametrize("seed", range(5))
def test_the_strips_add_up_to_moocores_hypervolume(seed):
    points = np.random.default_rng(seed).integers(0, 9, (6, 2))  # ties, and some out of bounds
    ax = draw(plots.hypervolume, points, (7, 6))
    area = moocore.hypervolume(points, ref=(7, 6))
    assert sum(strip.get_width() * strip.get_height() for strip in ax.patches) == area
    assert ax.get_title("left") == f"Hypervolume {area:g}"


def test_cuts_fall_between_stations_and_surplus_stations_are_hatched(small):
    ax = draw(plots.cuts, small, {"trial": ["AC", "ED", "FBGH", "I"]})
    assert [cut.get_segments()[0][0, 0] for cut in ax.collections] == [30, 65, 105]
    assert [bar.get_x() for bar in ax.patches if bar.get_hatch()] == [105]
    assert "".join(text.get_text() for text in ax.texts) == "AC30ED35FBGH40I15"


def test_the_hunts_captions_stand_apart():
    boxes = [text.get_window_extent() for text in draw(plots.hunt).texts if text.get_text()]
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * 6


@pytest.mark.parametrize(
    ("plot", "arguments", "cause"),
    [
        (plots.dominance, ([(1, 2, 3)], 0), "two objectives"),
        (plots.dominance, ([(1, 2), (3,)], 0), "two objectives"),
        (plots.dominance, (POINTS, 5), "no row 5"),
        (plots.layers, (POINTS, [0]), "each of the 5"),
        (plots.hypervolume, ([], (1, 1)), "two objectives"),
        (plots.cuts, (ak.load("small"), {"trial": ["AZ"]}), "'Z' is not a task"),
    ],
)
def test_bad_input_is_named(plot, arguments, cause):
    with pytest.raises(ak.InputError, match=cause):
        draw(plot, *arguments)
