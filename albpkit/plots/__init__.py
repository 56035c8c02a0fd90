"""The figures. Each function draws on `ax`, or on a new figure, and returns the axes."""

from albpkit.plots.costs import payback
from albpkit.plots.flowcharts import flowchart
from albpkit.plots.fronts import compare, front, pair, parallel
from albpkit.plots.graphs import precedence, precedence_size
from albpkit.plots.grids import skills
from albpkit.plots.hunting import hunt
from albpkit.plots.matrices import hungarian_step
from albpkit.plots.orders import cuts
from albpkit.plots.planes import archive, crowding, dominance, hypervolume, layers, leaders
from albpkit.plots.runs import convergence, moves, spread
from albpkit.plots.stations import loads, yamazumi
from albpkit.plots.swarms import swarm, whale_move

__all__ = [
    "archive",
    "compare",
    "convergence",
    "crowding",
    "cuts",
    "dominance",
    "flowchart",
    "front",
    "hungarian_step",
    "hunt",
    "hypervolume",
    "layers",
    "leaders",
    "loads",
    "moves",
    "pair",
    "parallel",
    "payback",
    "precedence",
    "precedence_size",
    "skills",
    "spread",
    "swarm",
    "whale_move",
    "yamazumi",
]
