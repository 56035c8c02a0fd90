"""A real JupyterLab, started by `albpkit lab`, and a real browser."""

import json
import os
import shutil
import subprocess
import sys
import time
from types import SimpleNamespace

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]
OFFLINE = [
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
}


@pytest.fixture(scope="session")
def browser():
    path = (
        os.environ.get("ALBPKIT_CHROMIUM")
        or shutil.which("chromium")
        or shutil.which("chromium-browser")
    )
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "no chromium on PATH, and ALBPKIT_CHROMIUM is not set"
        )
    expect.set_options(timeout=90_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    home = tmp_path_factory.mktemp("jupyter")
    for name, values in SETTINGS.items():
        path = home / "config/lab/user-settings/@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    # A student may have another python3 kernel. This one cannot start, so it must not be used.
    (home / "data/kernels/python3").mkdir(parents=True)
    rival = {"argv": ["no-such-python"], "display_name": "rival", "language": "python"}
    (home / "data/kernels/python3/kernel.json").write_text(json.dumps(rival))
    settings = {
        f"JUPYTER_{part.upper()}_DIR": str(home / part) for part in ("config", "data", "runtime")
    }
    settings["JUPYTER_PREFER_ENV_PATH"] = "0"
    command = [sys.executable, "-m", "albpkit", "lab", str(home / "lab"), "--no-browser"]
    options = ["--ip=127.0.0.1", "--port=0", "--expose-app-in-browser", *OFFLINE]
    with (home / "log").open("w") as log:
        process = subprocess.Popen([*command, *options], env=os.environ | settings, stderr=log)
    try:
        for _ in range(600):
            assert process.poll() is None, (home / "log").read_text()
            time.sleep(0.1)
            if "is running at" in (home / "log").read_text():
                break
        info = json.loads(next(home.glob("runtime/jpserver-*.json")).read_text())
        yield SimpleNamespace(url=info["url"], token=info["token"], folder=home / "lab")
    finally:
        process.terminate()
        process.wait(60)


@pytest.fixture
def run_notebook(browser, server):
    """Open a course notebook, or a new one with some code, run all of it, and give the page."""
    page, crashes = browser.new_page(viewport={"width": 1500, "height": 1300}), []
    page.on("pageerror", lambda error: crashes.append(error))

    def run(number=None, code=None):
        path = (
            next(server.folder.glob(f"0{number}-*"))
            if number
            else server.folder / f"{time.time_ns()}.ipynb"
        )
        notebook = nbformat.read(next(server.folder.glob(f"0{number or 1}-*")), 4)
        notebook.cells = notebook.cells if number else [nbformat.v4.new_code_cell(code)]
        notebook.cells.append(nbformat.v4.new_code_cell('print("all", "done")'))
        nbformat.write(notebook, path)
        page.goto(f"{server.url}lab/tree/{path.name}?reset&token={server.token}")
        kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        page.wait_for_function(f"{kernel}?.status == 'idle'", timeout=90_000)
        page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
        expect(page.get_by_text("all done").or_(page.locator(ERRORS)).first).to_be_attached()
        return page

    yield run
    problems = page.locator(ERRORS).all_inner_texts()
    # Errors in a widget's callback go to JupyterLab's log, whose status item then appears.
    logged = page.locator(".jp-LogConsoleStatusItem:visible").count()
    page.evaluate("void window.jupyterapp?.serviceManager.sessions.shutdownAll()")
    page.wait_for_timeout(300)
    page.close()
    assert (problems, logged, crashes) == ([], 0, [])


ERRORS = '[data-mime-type="application/vnd.jupyter.stderr"], .jupyter-widgets-error-widget'
