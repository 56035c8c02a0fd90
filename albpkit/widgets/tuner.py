"""Try MOWOA's parameters, each setting on several seeds."""

from functools import partial
from itertools import count
from statistics import median, median_low

from matplotlib.axes import Axes

from albpkit import plots, whales
from albpkit.model.line import Line, as_line
from albpkit.plots import style
from albpkit.solvers.indicators import hypervolume_share, pooled_front
from albpkit.solvers.result import Result
from albpkit.solvers.solve import solve
from albpkit.tables import Frame
from albpkit.widgets.parts import button, notice, rule_boxes, slider, table, ticked_rules
from albpkit.widgets.view import WIDTH, Panel, View

SETTINGS_DRAWN = 6
TABLE_HEIGHT = 97  # pixels: four settings, the newest first
SCORE = "share of the pooled hypervolume"


class MowoaTuner(View):
    """Set the parameters and run. `trials` keeps each setting's runs, one for each seed."""

    def __init__(self, line: Line) -> None:
        super().__init__()
        self.line = as_line(line)
        self.trials: list[list[Result]] = []
        self.sliders = {
            "whales": slider("whales", 100, 5, 200, 5),
            "generations": slider("generations", 500, 10, 1000, 10),
            "archive_size": slider("archive size", 50, 1, 100),
            "b": slider("b", 1, 0, 3, 0.1),
            "spiral_probability": slider("spiral chance", 0.5, 0, 1, 0.05),
        }
        self.seeds = slider("seeds", 5, 4, 20)  # with fewer, luck alone often parts two settings
        self._fresh_seeds = count()  # so a setting that is run twice shows what luck can do
        self.rules = rule_boxes()
        self.run = button("Run", main=True)
        self.forget = button("Keep the last setting only")
        self.on(self.run, do=self._run)
        self.on(self.forget, do=self._forget)
        self._run()
        self.arrange(
            [*self.sliders.values(), self.seeds], [*self.rules.values(), self.run, self.forget]
        )

    @property
    def runs(self) -> list[Result]:
        """Every run so far, the newest last."""
        return [run for trial in self.trials for run in trial]

    def _run(self) -> None:
        options = {name: control.value for name, control in self.sliders.items()}
        rules = ticked_rules(self.rules)
        trial = []
        with self.solving() as progress:
            for _ in range(self.seeds.value):
                seed = next(self._fresh_seeds)
                trial.append(solve(self.line, "mowoa", seed=seed, rules=rules, **options))
                progress(len(trial) / self.seeds.value)
                if trial[-1].interrupted:
                    break
        self.trials.append(trial)

    def _forget(self) -> None:
        self.trials = self.trials[-1:]

    def draw(self) -> None:
        pooled = pooled_front([run.points for run in self.runs])
        scores: dict[int, list[float]] = {}
        middle: dict[int, Result] = {}
        for number, trial in enumerate(self.trials, 1):
            scores[number] = [hypervolume_share(run.points, pooled) for run in trial]
            middle[number] = trial[scores[number].index(median_low(scores[number]))]
        numbers = list(scores)
        dots = [
            {"setting": n, SCORE: score} for n in numbers[-SETTINGS_DRAWN:] for score in scores[n]
        ]
        fronts = {f"setting {n}": middle[n] for n in numbers[-2:]}
        self.show(
            (WIDTH, 2.9),
            Panel(partial(plots.spread, Frame(dots), SCORE, "setting"), 0.35, 0.85, 3.4, 1.75),
            Panel(partial(_middle_fronts, fronts), 4.55, 0.85, 3, 1.75),
        )
        rows = [self._describe(self.trials[n - 1], scores[n]) for n in reversed(numbers)]
        settings = Frame(rows, index=numbers[::-1]).rename_axis("setting")
        self.details.value = notice(_verdict(scores), style.BLUE) + table(settings, TABLE_HEIGHT)

    def _describe(self, trial: list[Result], scores: list[float]) -> dict[str, object]:
        run = trial[0]
        row = {control.description: run.parameters[name] for name, control in self.sliders.items()}
        rules = run.parameters["rules"]
        row["moves"] = "all" if len(rules) == len(whales.RULES) else style.spaced(", ".join(rules))
        row["seeds"] = f"{run.seed} to {trial[-1].seed}"
        row["scores"] = f"{min(scores):.2f} to {max(scores):.2f}"
        row["median"] = f"{median(scores):.2f}"
        return row


def _middle_fronts(fronts: dict[str, Result], ax: Axes) -> Axes:
    return style.finish(plots.compare(fronts, ax=ax), "The front of the median seed")


def _verdict(scores: dict[int, list[float]]) -> str:
    """The last two settings differ for sure only if their seeds do not overlap."""
    last = len(scores)
    if last == 1:
        span = f"{min(scores[1]):.2f} to {max(scores[1]):.2f}"
        return f"The seed alone moves the score from {span}. Change a setting, and run again."
    for winner, loser in ((last, last - 1), (last - 1, last)):
        if min(scores[winner]) > max(scores[loser]):
            return f"Every seed of setting {winner} beats every seed of setting {loser}."
    return f"The seeds of settings {last - 1} and {last} overlap, so the difference may be luck."
