import albpkit as ak


def test_a_seed_fixes_the_line():
    assert ak.generate_line(30, 5, seed=1) == ak.generate_line(30, 5, seed=1)
    assert ak.generate_line(30, 5, seed=1) != ak.generate_line(30, 5, seed=2)


def test_a_workforce_knows_an_earlier_layout(connector):
    line = ak.add_workforce(connector, 12, seed=4, extra_skills=0)
    assert (line.times, line.predecessors) == (connector.times, connector.predecessors)
    assert sorted(task for known in line.skills.values() for task in known) == sorted(line.tasks)


def test_the_connector_says_that_it_is_a_stand_in(connector, whale_run):
    assert (len(connector.tasks), connector.stations, len(connector.workers)) == (40, 12, 14)
    for shown in (repr(connector), repr(whale_run), ak.tables.tasks(connector)._repr_html_()):
        assert "stand-in" in shown
