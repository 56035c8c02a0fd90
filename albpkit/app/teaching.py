"""`albpkit handouts` and `albpkit assignments`."""

import argparse
import sys
from getpass import getpass

import albpkit as ak
from albpkit.app.console import tell


def add_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    handouts = commands.add_parser("handouts", help="write a sheet and a key for each student")
    handouts.add_argument("names", metavar="NAMES", help="a text file with a name on each line")
    handouts.add_argument("--secret", help="makes the numbers; asked for if it is left out")
    handouts.add_argument("--out", metavar="FOLDER", default="handouts", help="default: handouts")
    handouts.add_argument("--tasks", type=int, default=10, metavar="N", help="default: 10")
    handouts.add_argument("--stations", type=int, default=3, metavar="N", help="default: 3")
    handouts.add_argument("--encoding", help="of the names, if it cannot be guessed")
    handouts.set_defaults(run=_handouts)

    assignments = commands.add_parser("assignments", help="set the notebooks up for nbgrader")
    assignments.add_argument("folder", nargs="?", default="marking", help="default: marking")
    assignments.add_argument(
        "--notebooks", nargs="+", type=int, metavar="N", help="default: all that have exercises"
    )
    assignments.add_argument(
        "--exchange", metavar="FOLDER", help="that students can write to; default: FOLDER/exchange"
    )
    assignments.set_defaults(run=_assignments)


def _handouts(options: argparse.Namespace) -> None:
    from albpkit.course.teaching import handouts, roster

    names = roster.read_names(options.names, options.encoding)
    secret = options.secret
    if secret is None and sys.stdin.isatty():
        secret = getpass("Secret (keep it, to make the same handouts again): ")
    if secret is None:
        raise ak.InputError("Give a secret with --secret, and keep it from the students.")
    tell(f"drawing {len(names)} handouts, from {names[0]} to {names[-1]}.")
    size = {"tasks": options.tasks, "stations": options.stations}
    folder = handouts.write_class(options.out, names, secret, **size)
    tell(f"give out what is in {folder / 'students'}, and keep {folder / 'teacher'}.")


def _assignments(options: argparse.Namespace) -> None:
    from albpkit.course.teaching import marking

    points = marking.set_up(options.folder, options.notebooks, options.exchange)
    for assignment, total in points.items():
        print(f"{assignment}: {total:g} points")
    tell(f"run nbgrader in {options.folder}. What students get is in its folder `release`.")
