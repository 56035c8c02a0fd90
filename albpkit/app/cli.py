"""The command line. Commands import what they need themselves, so that --help is instant."""

import argparse
import os
import sys
import warnings
from collections.abc import Sequence

import albpkit as ak
from albpkit.app import lab_options, solving, teaching
from albpkit.app.console import tell


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parse(sys.argv[1:] if arguments is None else list(arguments))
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


def _parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="albpkit", description=ak.__doc__)
    parser.add_argument("--version", action="version", version=f"albpkit {ak.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    lab_options.add_command(commands)
    solving.add_commands(commands)
    teaching.add_commands(commands)
    for_jupyter: list[str] = []
    if arguments[:1] == ["lab"]:
        arguments, for_jupyter = lab_options.split(arguments)
    return parser.parse_args(arguments, argparse.Namespace(for_jupyter=for_jupyter))
