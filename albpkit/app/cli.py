"""The command line. Commands import what they need themselves, so that --help is instant."""

import argparse
import os
import sys
import warnings
from collections.abc import Sequence

import albpkit as ak
from albpkit.app import solving
from albpkit.app.console import tell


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
            warnings.showwarning = lambda message, *_, **__: tell(f"note: {message}")
            status = int(options.run(options) or 0)
        sys.stdout.flush()
    except ak.InputError as error:
        tell(str(error))
        return 2
    except KeyboardInterrupt:
        tell("interrupted.")
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="albpkit", description=ak.__doc__)
    parser.add_argument("--version", action="version", version=f"albpkit {ak.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser("lab", help="copy the notebooks and open them in JupyterLab")
    lab.add_argument("folder", nargs="?", default="albpkit-lab", help="default: %(default)s")
    lab.add_argument("--copy-only", action="store_true", help="start nothing, as on a JupyterHub")
    lab.epilog = "Other options, such as --no-browser or --port=8890, go to JupyterLab."
    lab.set_defaults(run=_lab)

    solving.add_commands(commands)
    return parser


def _lab(options: argparse.Namespace) -> int:
    from albpkit.app import lab

    folder = lab.copy_notebooks(options.folder)
    tell(f"your notebooks are in {folder}.")
    return 0 if options.copy_only else lab.start(folder, options.rest)
