"""The command line of `albpkit lab`, which it shares with JupyterLab."""

import argparse
from collections.abc import Sequence

from albpkit.app.console import tell

OWN_FLAGS = ("-h", "--help", "--copy-only", "--solutions", "--no-solutions")


def add_command(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    lab = commands.add_parser("lab", help="copy the notebooks and open them in JupyterLab")
    lab.add_argument("folder", nargs="?", default="albpkit-lab", help="default: %(default)s")
    lab.add_argument("--copy-only", action="store_true", help="start nothing, as on a JupyterHub")
    lab.add_argument(
        "--solutions",
        action=argparse.BooleanOptionalAction,
        help="copy the worked solutions (the default) or leave them out; the folder remembers",
    )
    lab.epilog = "Other options, such as --no-browser or --port 8890, go to JupyterLab."
    lab.set_defaults(run=_lab)


def split(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Our arguments and JupyterLab's. argparse would take the 8890 of --port 8890 for a folder."""
    ours: list[str] = []
    jupyters: list[str] = []
    waiting = list(arguments)
    while waiting:
        word = waiting.pop(0)
        if word == "--":
            return [*ours, word, *waiting], jupyters
        if not word.startswith("-") or any(flag.startswith(word) for flag in OWN_FLAGS):
            ours.append(word)
        elif waiting and not waiting[0].startswith("--") and _takes_a_value(word):
            jupyters.append(f"{word}={waiting.pop(0)}")
        else:
            jupyters.append(word)
    return ours, jupyters


def _takes_a_value(option: str) -> bool:
    """Every option of Jupyter's does, but for those that it lists as flags."""
    if "=" in option:
        return False
    from jupyter_server.serverapp import flags as server_flags
    from jupyterlab.labapp import LabApp

    return option.lstrip("-") not in {*server_flags, *LabApp.flags}


def _lab(options: argparse.Namespace) -> int:
    from albpkit.app import copies, lab

    folder = copies.copy_notebooks(options.folder, options.solutions)
    tell(f"your notebooks are in {folder}.")
    if options.copy_only:
        return 0
    return lab.start(folder, options.for_jupyter)
