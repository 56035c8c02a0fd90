"""The command line. Commands import what they need themselves, so that --help is instant."""

import argparse
import json
import os
import sys
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import albpkit as ak

if TYPE_CHECKING:
    from albpkit.model.line import Line

LINE_HELP = "a bundled name (small, connector), a file or a folder"


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options, rest = parser.parse_known_args(arguments)
    if rest and options.run is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    options.rest = rest
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a name's letters
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _tell(f"note: {message}")
            status = int(options.run(options) or 0)
        sys.stdout.flush()
    except ak.InputError as error:
        _tell(str(error))
        return 2
    except KeyboardInterrupt:
        _tell("interrupted.")
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status


def _tell(message: str) -> None:
    print(f"albpkit: {message}", file=sys.stderr)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="albpkit", description=ak.__doc__)
    parser.add_argument("--version", action="version", version=f"albpkit {ak.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser("lab", help="copy the notebooks and open them in JupyterLab")
    lab.add_argument("folder", nargs="?", default="albpkit-lab", help="default: %(default)s")
    lab.add_argument("--copy-only", action="store_true", help="start nothing, as on a JupyterHub")
    lab.epilog = "Other options, such as --no-browser or --port=8890, go to JupyterLab."
    lab.set_defaults(run=_lab)

    solve = commands.add_parser("solve", help="find a line's front, and choose a plan")
    solve.add_argument("line", metavar="LINE", help=LINE_HELP)
    solve.add_argument("--method", default="search", help="search (the default), mowoa or exact")
    solve.add_argument("--max-cycle-time", type=float, metavar="CT", help="report no slower plan")
    solve.add_argument("--time-limit", type=float, metavar="SECONDS")
    solve.add_argument("--json", action="store_true", help="print the whole result as JSON")
    solve.add_argument("--out", metavar="FILE", help="save as .json, .xlsx, .csv or .html")
    solve.add_argument(
        "--plan", type=int, metavar="N", help="show and save this plan, not the knee"
    )
    solve.set_defaults(run=_solve)

    again = commands.add_parser("reproduce", help="write the paper's figures and tables for a line")
    again.add_argument("line", metavar="LINE", nargs="?", default="connector", help=LINE_HELP)
    again.add_argument("--out", metavar="FOLDER", required=True)
    again.set_defaults(run=_reproduce)

    for command in (solve, again):
        command.add_argument("--seed", type=int, default=0, metavar="S")
        add = command.add_argument_group("reading the line").add_argument
        add("--stations", type=int, metavar="N")
        add("--workers", metavar="FILE", help="who knows which task")
        add("--learning", metavar="FILE", help="each task's learning time")
        add("--precedence", choices=("listed", "none"), help="if there is no predecessor column")
        add("--sheet", action="append", metavar="[PART=]NAME", help="tasks, workers or learning")
        add("--column", action="append", metavar="KIND=HEADING", help='as in "time=Std (s)"')
        add("--encoding", help="of text files, if it cannot be guessed")
    return parser


def _line(options: argparse.Namespace) -> "Line":
    from albpkit.files.assemble import ROLES
    from albpkit.files.bundled import bundled_names, resource

    path = options.line
    if path in bundled_names():  # a folder of the same name is written ./connector
        path = resource("data") / path
    elif path and not os.path.lexists(os.path.expanduser(path)):
        raise ak.InputError(f"{path}: there is no such file. LINE is {LINE_HELP}.")
    sheets: dict[str, Any] = {}
    for text in options.sheet or []:
        role, _, name = text.partition("=")
        sheets |= {role: name} if role in ROLES and name else {"tasks": text}
    return ak.read_line(
        path,
        options.stations,
        options.workers,
        options.learning,
        precedence=options.precedence,
        sheet=sheets,
        columns=dict(text.partition("=")[::2] for text in options.column or []),
        encoding=options.encoding,
    )


def _solve(options: argparse.Namespace) -> None:
    line = _line(options)
    if options.out is not None:
        from albpkit.files.save import result_files

        result_files(options.out)
    limits = {"max_cycle_time": options.max_cycle_time, "time_limit": options.time_limit}
    result = ak.solve(
        line, options.method, seed=options.seed, progress=sys.stderr.isatty(), **limits
    )
    plan = ak.choice.knee(result.front)
    if options.plan is not None and 1 <= options.plan <= len(result.front):
        plan = result.front[options.plan - 1]
    elif options.plan is not None:  # the solve is done, so do not throw it away
        _tell(f"note: the front has no plan {options.plan}, so the knee is used.")
    try:
        print(json.dumps(result.to_dict()) if options.json else _summary(result, plan))
    finally:
        if options.out is not None:
            _tell(f"saved {', '.join(map(str, ak.save(result, options.out, plan)))}")


def _summary(result: "ak.Result", plan: "ak.Plan") -> str:
    front, stations = (
        table.reset_index().to_string(index=False)
        for table in (ak.tables.plans(result.front), ak.tables.stations(plan))
    )
    knee = " is the knee, nearest to the best of everything" * (
        plan == ak.choice.knee(result.front)
    )
    head = f"{repr(result.line).splitlines()[0]}\n{result!r}"
    return "\n\n".join([head, front, f"Plan {result.front.index(plan) + 1}{knee}:", stations])


def _reproduce(options: argparse.Namespace) -> None:
    line = _line(options)
    files = ak.course.reproduce(line, options.out, seed=options.seed)
    print("\n".join(filter(None, [f"Wrote {len(files)} files to {options.out}.", line.note])))


def _lab(options: argparse.Namespace) -> int:
    from albpkit import lab

    folder = lab.copy_notebooks(options.folder)
    _tell(f"your notebooks are in {folder}.")
    return 0 if options.copy_only else lab.start(folder, options.rest)
