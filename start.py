"""Set albpkit up in its own environment, .venv, and start it. Needs only Python 3.11 or newer.

    python start.py lab      opens the notebooks in JupyterLab
    python start.py test     runs the tests, the notebooks among them
    python start.py lint     runs ruff and mypy
    python start.py refresh  runs the notebooks, and stores their outputs
    python start.py bench    runs the benchmarks

Further arguments are passed on. Any other command, such as solve, goes to albpkit.
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
COMMANDS = {
    "test": [["-m", "pytest", "--nbval"]],
    "lint": [["-m", "ruff", "check"], ["-m", "ruff", "format", "--check"], ["-m", "mypy"]],
    "refresh": [["tools/refresh_notebooks.py"]],
    "bench": [["benchmarks/run.py"]],
}


def install(extra: str) -> None:
    """Do nothing if these requirements are installed already."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = HOME / f"installed-{extra}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Setting up {HOME}. This takes a few minutes, once.", file=sys.stderr)
    try:
        if not PYTHON.exists() or subprocess.call([PYTHON, "-c", "import pip"]):
            venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
        target = f".[{extra}]" if extra else "."
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([*pip, "--editable", target], cwd=ROOT, stdout=sys.stderr, check=True)
    except subprocess.CalledProcessError:
        sys.exit("Set-up failed; see above. It needs the network and, on Debian, python3-venv.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("albpkit needs Python 3.11 or newer.")
    if not arguments or arguments[0] in ("-h", "--help"):
        print(__doc__)
        return 0
    name, rest = arguments[0], arguments[1:]
    install(name if name in ("test", "lint", "bench") else "")
    path = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the program that we start
    for command in COMMANDS.get(name, [["-m", "albpkit", name]]):
        folder = ROOT if name in COMMANDS else None
        child = subprocess.Popen(
            [PYTHON, *command, *rest], cwd=folder, env=os.environ | {"PATH": path}
        )
        signal.signal(signal.SIGTERM, lambda *_, child=child: child.terminate())
        if status := child.wait():
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
