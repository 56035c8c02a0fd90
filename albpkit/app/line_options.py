"""The flags that say how to read a line."""

import argparse
import os
from typing import Any

import albpkit as ak

LINE_HELP = "a bundled name (small, connector), a file or a folder"


def add_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("reading the line").add_argument
    add("--stations", type=int, metavar="N")
    add("--workers", metavar="FILE", help="who knows which task")
    add("--learning", metavar="FILE", help="each task's learning time")
    add("--precedence", choices=("listed", "none"), help="if there is no predecessor column")
    add("--sheet", action="append", metavar="[PART=]NAME", help="tasks, workers or learning")
    add("--column", action="append", metavar="KIND=HEADING", help='as in "time=Std (s)"')
    add("--encoding", help="of text files, if it cannot be guessed")


def read(options: argparse.Namespace) -> "ak.Line":
    from albpkit.files.bundled import bundled_names, resource
    from albpkit.files.reading.assemble import ROLES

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
