"""What nbval does not check about the stored notebooks."""

import nbformat
import pytest

from albpkit.files.bundled import resource


@pytest.mark.parametrize(
    "path", sorted(resource("notebooks").glob("*.ipynb")), ids=lambda p: p.stem
)
def test_every_plot_and_widget_leaves_a_picture(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for cell in cells:
        kinds = {kind for output in cell.outputs for kind in output.get("data", ())}
        assert ("image/png" in kinds) == (
            "ak.plots." in cell.source or "ak.widgets." in cell.source
        )
        assert not any("widget" in kind for kind in kinds)
        assert not any(output.get("name") == "stderr" for output in cell.outputs)
