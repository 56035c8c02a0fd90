from .claims import check_claims as check_claims
from .paper import paper_table as paper_table
from .paper import reproduce as reproduce
from .verdicts import check as check
from .verdicts import checked as checked
from .verdicts import grade as grade
from .verdicts import whose as whose
