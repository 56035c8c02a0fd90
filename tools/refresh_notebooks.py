"""Run the notebooks, all or those named, and store their outputs."""

import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from albpkit.solvers.solve import METHODS, prepare

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"
LIVE_WIDGET = "application/vnd.jupyter.widget-view+json"


def refresh(path):
    notebook = nbformat.read(path, 4)
    settings = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    NotebookClient(notebook, resources={"metadata": {"path": path.parent}}, **settings).execute()
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # Without its kernel a widget shows an error, which would hide its still picture.
            output.get("data", {}).pop(LIVE_WIDGET, None)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for method in METHODS:
        prepare(method)  # so that no notebook stores the notice of compiling
    for path in map(Path, sys.argv[1:] or sorted(NOTEBOOKS.glob("**/0*.ipynb"))):
        if ".ipynb_checkpoints" not in path.parts:
            began = time.perf_counter()
            refresh(path)
            print(f"{path.name}: {time.perf_counter() - began:.0f} s")
