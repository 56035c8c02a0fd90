import numpy as np
import pytest

import albpkit as ak

from oracle import EXACT_CASES, OTHER_CASES, confirm, random_line, read_case

SHORT = {"whales": 20, "generations": 20}


def test_a_seed_gives_the_same_result_without_global_state(connector):
    state = np.random.get_state()[1].copy()  # noqa: NPY002
    first, again, other = (ak.solve(connector, "mowoa", seed=s, **SHORT) for s in (1, 1, 2))
    assert first.to_dict() == again.to_dict()
    assert first.history != other.history
    assert np.array_equal(state, np.random.get_state()[1])  # noqa: NPY002


def test_stepping_is_solving_and_the_history_is_true(connector):
    run, best = ak.Mowoa(connector, **SHORT), []
    for _ in range(20):
        run.step()
        plans = [ak.decoding.decode(connector, whale) for whale in run.population.positions]
        best.append(min(plan.learning_time for plan in plans))
    result = run.result()
    assert result == ak.solve(connector, "mowoa", **SHORT)
    assert result.history["population_learning_time"][1:] == best
    lowest = np.minimum.accumulate(result.history["population_smoothness"])
    assert result.history["archive_smoothness"] == lowest.tolist()
    assert set(np.sum([result.history[rule][1:] for rule in ak.whales.RULES], axis=0)) == {20}
    assert sum(result.history["random_search"][12:]) == 0


@pytest.mark.parametrize("off", ak.whales.RULES)
def test_a_rule_can_be_switched_off(small, off):
    rules = [rule for rule in ak.whales.RULES if rule != off]
    history = ak.solve(small, "mowoa", rules=rules, **SHORT).history
    assert [rule for rule in ak.whales.RULES if sum(history[rule])] == rules


def test_own_move_and_leader_are_obeyed(small):
    def follow(positions, leader, a, rng):
        return np.tile(leader, (len(positions), 1))

    run = ak.Mowoa(small, move=follow, leader=lambda points, rng: len(points) - 1, **SHORT)
    last = run.population.positions[-1].copy()
    run.step()
    assert (run.population.positions == last).all()


def test_own_decoder_and_archive_are_obeyed(small):
    fixed = ak.rules.largest_candidate(small).plan

    def always_the_same(line, weights):
        weights[:] = 0  # which must not reach the whale
        return fixed

    run = ak.Mowoa(small, decode=always_the_same, archive=lambda *_: [2, 1], **SHORT)
    assert np.array_equal(run.archive.positions, run.population.positions[[2, 1]])
    assert run.population.positions.any()
    run.step()
    assert run.result().front == (fixed,)
    assert run.result().parameters["decode"] == "always_the_same"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"move": lambda *_: 1}, "move must return"),
        ({"leader": lambda *_: -1}, "leader must return"),
        ({"move": lambda *_: [[1], [1, 2]]}, "move must return"),
        ({"decode": lambda line, _: [line.tasks]}, "decode must return a Plan, not"),
        (
            {"decode": lambda line, w: ak.decoding.decode(line.replace(stations=2), w)},
            "the line that",
        ),
        ({"decode": "fast"}, "decode must be a function"),
        ({"archive": lambda points, *_: points}, "archive must return"),
        ({"archive": lambda points, *_: points[:, 0] < 50}, "archive must return"),
        ({"archive": lambda *_: []}, "archive must return"),
        ({"archive": lambda *_: [0, 0]}, "a row twice"),
        ({"archive": lambda *_: [-1]}, "rows from -1"),
        ({"archive": lambda points, *_: range(len(points))}, "returned 100 rows"),
        ({"rules": []}, "one or more"),
        ({"whales": 0}, "whales must be"),
        ({"wales": 5}, "no option 'wales'"),
        ({"seed": -1}, "seed must be"),
        ({"time_limit": float("nan")}, "time_limit must be"),
    ],
)
def test_bad_options_are_named(small, options, cause):
    with pytest.raises(ak.InputError, match=cause):
        ak.solve(small, "mowoa", **options)


@pytest.mark.parametrize("seed", range(20))
def test_plans_of_random_lines_are_confirmed(seed):
    line = random_line(seed, workforce=seed % 3 > 0)
    confirm(line, ak.solve(line, "mowoa", **SHORT).to_dict())


@pytest.mark.parametrize("name", EXACT_CASES + OTHER_CASES)
def test_reference_cases_run_and_no_proved_point_is_beaten(shared, name):
    line, case = read_case(shared, name)
    result = ak.solve(line, "mowoa", **SHORT if len(line.tasks) > 200 else {})
    confirm(line, result.to_dict())
    for point in result.points[result.points[:, 0] <= case["max_cycle_time"]]:
        assert (
            "exact_front" not in case
            or (np.array(case["exact_front"]) <= point + 1e-6).all(1).any()
        )
