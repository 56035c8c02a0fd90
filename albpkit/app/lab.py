"""`albpkit lab`: the student's own copy of the notebooks, in JupyterLab."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from albpkit.files.bundled import resource
from albpkit.files.writing.atomic import make_folder, write_atomically


def copy_notebooks(location: str) -> Path:
    """Copy those that are not there yet. To get a fresh one, rename or delete yours."""
    folder, originals = make_folder(location), resource("notebooks")
    for notebook in sorted([*originals.glob("*.ipynb"), *originals.glob("solutions/*.ipynb")]):
        copy = folder / notebook.relative_to(originals)
        if not os.path.lexists(copy):
            make_folder(copy.parent)
            write_atomically(copy, notebook.read_bytes())
    return folder


def start(folder: Path, options: Sequence[str] = ()) -> int:
    """Run JupyterLab until it is shut down. Its token protection is left as it is."""
    with tempfile.TemporaryDirectory() as data:
        # A python3 kernel installed elsewhere could win over this environment's; ours goes first.
        spec = Path(data, "kernels", "python3", "kernel.json")
        spec.parent.mkdir(parents=True)
        kernel = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        spec.write_text(
            json.dumps({"argv": kernel, "display_name": "albpkit", "language": "python"})
        )
        search_path = os.pathsep.join(filter(None, [data, os.environ.get("JUPYTER_PATH")]))
        command = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder.resolve()}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
            command.append("--allow-root")
        server = subprocess.Popen(
            [*command, *options], env={**os.environ, "JUPYTER_PATH": search_path}
        )
        previous = signal.signal(signal.SIGTERM, lambda *_: server.terminate())
        while server.returncode is None:
            with suppress(KeyboardInterrupt):  # Ctrl-C reaches the server too, which asks first
                server.wait()
        signal.signal(signal.SIGTERM, previous)
        return server.returncode
