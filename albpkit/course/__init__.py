"""What the notebooks and their teacher need: checks, claims and handouts."""

from albpkit.course.claims import check_claims
from albpkit.course.paper import paper_table, reproduce
from albpkit.course.teaching.handouts import write_handout
from albpkit.course.verdicts import check, checked, grade, whose
from albpkit.released.listing import source

__all__ = [
    "check",
    "check_claims",
    "checked",
    "grade",
    "paper_table",
    "reproduce",
    "source",
    "whose",
    "write_handout",
]
