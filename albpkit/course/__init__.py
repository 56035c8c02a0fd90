"""What the notebooks and their teacher need: source listings, checks, claims and handouts."""

from albpkit.course.claims import check_claims
from albpkit.course.handouts import write_handout
from albpkit.course.listing import source
from albpkit.course.paper import paper_table, reproduce
from albpkit.course.verdicts import check

__all__ = ["check", "check_claims", "paper_table", "reproduce", "source", "write_handout"]
