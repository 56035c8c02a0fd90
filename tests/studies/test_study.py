import threading
from concurrent.futures import Executor, Future

import numpy as np
import pytest
from distributed import Client, LocalCluster
from pandas.testing import assert_frame_equal

import albpkit as ak
from albpkit.solvers.indicators import hypervolume_share

GRID = {"generations": [2, 6], "work": [50_000]}


class Inline(Executor):
    """Runs each job at once. From job `stop_at` on, it acts as if Ctrl-C had been pressed."""

    def __init__(self, stop_at=None):
        self.jobs, self.stop_at = 0, stop_at

    def submit(self, function, /, *arguments):
        future, self.jobs = Future(), self.jobs + 1
        if self.stop_at is None or self.jobs < self.stop_at:
            future.set_result(function(*arguments))
        elif self.jobs == self.stop_at:
            threading.Timer(0.5, future.set_exception, [KeyboardInterrupt()]).start()
        return future


def study(lines, **options):
    table = ak.run_study(lines, parameters=GRID, seeds=[0, 1], progress=False, **options)
    return table.drop(columns="seconds")


def test_rows_match_single_runs(connector, proved):
    table = study(connector, references={"connector": proved}, executor=Inline())
    assert table["method"].tolist() == ["mowoa"] * 4 + ["search"] * 2
    points = ak.solve(connector, "mowoa", seed=1, generations=6).points
    assert table.loc[3, ["generations", "seed", "points"]].tolist() == [6, 1, len(points)]
    assert table.loc[3, "hypervolume"] == hypervolume_share(
        points[points[:, 0] <= 80], proved.points
    )


def test_local_cores_and_dask_give_identical_results(small, connector):
    lines = [small, connector]
    expected = study(lines, executor=Inline())
    assert_frame_equal(study(lines), expected)
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        assert_frame_equal(study(lines, executor=client.get_executor()), expected)


def test_an_interrupted_study_resumes(connector, tmp_path):
    with pytest.warns(UserWarning, match="after 3 of 6"):
        assert len(study(connector, folder=tmp_path, executor=Inline(stop_at=4))) == 3
    next(tmp_path.iterdir()).write_text("{")
    rest = Inline()
    assert_frame_equal(
        study(connector, folder=tmp_path, executor=rest), study(connector, executor=Inline())
    )
    assert rest.jobs == 4  # the three that were due, and the damaged one


def test_a_changed_rule_or_line_is_not_served_from_the_folder(small, tmp_path):
    def scaled(factor):
        return {"own": {"method": "mowoa", "generations": 1, "move": lambda x, *_: x * factor}}

    pool = Inline()
    one, two = np.ones(9), np.full(9, 2)
    for line, factor in [
        (small, one),
        (small, one),
        (small, two),
        (small.replace(stations=2), one),
    ]:
        ak.run_study(
            line, scaled(factor), seeds=[0], folder=tmp_path, executor=pool, progress=False
        )
    assert pool.jobs == 3


def test_a_misspelt_parameter_is_refused(small):
    with pytest.raises(ak.InputError, match="'wales'"):
        ak.run_study(small, parameters={"wales": [5]})


def test_a_changed_helper_of_a_rule_is_not_served_from_the_folder(small, tmp_path):
    pool = Inline()
    for factor in (1, 1, 2):
        notebook = {"__name__": "notebook"}
        exec(f"def step(x): return x * {factor}\ndef move(x, *_): return step(x)", notebook)
        own = {"own": {"method": "mowoa", "generations": 1, "move": notebook["move"]}}
        ak.run_study(small, own, seeds=[0], folder=tmp_path, executor=pool, progress=False)
    assert pool.jobs == 2
