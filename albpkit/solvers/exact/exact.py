"""The exact method: a search, then a proof that it missed nothing, or else what it missed."""

import math
from dataclasses import replace

from albpkit.model.errors import positive_number
from albpkit.model.line import Line
from albpkit.model.objectives import Layout
from albpkit.solvers.control import Control
from albpkit.solvers.exact.proof import Proof, Unfinished
from albpkit.solvers.result import Result
from albpkit.solvers.search.search import Search

USUAL_TIME_LIMIT = 300.0
MEGABYTE = 10**6


class Exact:
    """`work` and `threads` are the opening search's. `memory_limit` is in MB."""

    def __init__(
        self,
        line: Line,
        *,
        seed: int = 0,
        work: int | None = None,
        threads: int | None = None,
        memory_limit: float = 2000,
    ) -> None:
        self.search = Search(line, seed=seed, work=work, threads=threads)
        self.memory_limit = positive_number("memory_limit", memory_limit)

    def start_from(self, layout: Layout) -> None:
        self.search.start_from(layout)

    def run(self, max_cycle_time: float | None, control: Control) -> Result:
        search = self.search
        given_limit = control.time_limit
        control.time_limit = given_limit or USUAL_TIME_LIMIT
        work = search.work or search.usual_work
        search.explore(max_cycle_time, control, work, leave=max(control.remaining, 0) / 2)

        proof = Proof(search, control, self.memory_limit * MEGABYTE)
        gave_up = False
        try:
            missed = proof.missed_layouts()
            obstacle = proof.doubt
        except (Unfinished, MemoryError) as limit:
            missed = []
            obstacle = str(limit) if isinstance(limit, Unfinished) else "the memory ran out"
            gave_up = True
        if gave_up and given_limit and not control.stop[0]:
            search.explore(max_cycle_time, control, math.inf)  # with the time that is left

        result = search.result("exact", max_cycle_time, control, missed)
        parameters = {**result.parameters, "memory_limit": self.memory_limit}
        result = replace(result, parameters=parameters)
        if result.interrupted:
            return result
        if obstacle:
            return replace(result, notes=(*result.notes, f"Not proved: {obstacle}."))
        return replace(result, proved=True, lower_bounds={"cycle_time": result.plans[0].cycle_time})
