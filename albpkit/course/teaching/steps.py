"""Our two steps in nbgrader's work. Teachers' nbgrader_config.py files name them by this path."""

from typing import Any

from nbgrader.preprocessors import NbGraderPreprocessor

from albpkit.course.teaching.marking import label


class PutBlanks(NbGraderPreprocessor):  # type: ignore[misc]
    """nbgrader's own blank raises an error, which would stop Run All."""

    def preprocess_cell(self, cell: Any, resources: Any, index: int) -> tuple[Any, Any]:
        cell.source = cell.metadata.get("albpkit", {}).pop("blank", cell.source)
        return cell, resources


class RecogniseCells(NbGraderPreprocessor):  # type: ignore[misc]
    """A copy from `albpkit lab` has the same cells as the released one, without their labels."""

    def preprocess(self, notebook: Any, resources: Any) -> tuple[Any, Any]:
        if not any("nbgrader" in cell.metadata for cell in notebook.cells):
            for cell in notebook.cells:
                label(cell)
        return notebook, resources
