import gc

import pytest

import albpkit as ak


@pytest.mark.parametrize("is_on", [False, True])
def test_a_read_leaves_the_garbage_collector_as_it_was(is_on):
    if not is_on:
        gc.disable()
    try:
        ak.load("small")
        with pytest.raises(ak.InputError):
            ak.read_text("", 1)
        assert gc.isenabled() == is_on
    finally:
        gc.enable()
