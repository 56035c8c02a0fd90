"""Each widget in its own notebook: change a control, and see the view change."""

from contextlib import contextmanager
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect

import albpkit as ak


@contextmanager
def redrawn(view):
    """The block must replace the picture, and add none."""
    picture = view.locator("img:visible")
    expect(picture.first).to_be_visible()
    count, before = picture.count(), picture.first.screenshot()
    address = picture.first.get_attribute("src")
    yield
    expect(picture.first).not_to_have_attribute("src", address)
    assert picture.first.screenshot() != before
    assert picture.count() == count


def press(view, name):
    view.get_by_role("button", name=name, exact=True).click()


def slide(view, name, value):
    row = view.locator(".widget-slider").filter(has=view.page.get_by_text(name, exact=True))
    row.locator(".widget-readout").fill(str(value))
    row.locator(".widget-readout").press("Enter")


def enter(view, label, text):
    view.get_by_label(label, exact=True).fill(text)
    view.get_by_label(label, exact=True).press("Tab")


def test_the_server_wants_its_token(server):
    assert len(server.token) >= 32
    with pytest.raises(HTTPError, match="403"):
        build_opener(ProxyHandler({})).open(f"{server.url}api/contents")


def test_line_editor(run_notebook):
    view = run_notebook(1).locator(".albpkit-LineEditor")
    expect(view).to_contain_text("Every constraint holds")
    with redrawn(view):
        press(view, "3")
    expect(view).to_contain_text("eq. 8: task D (station 2) comes before its predecessor A")
    expect(view).to_contain_text("CT 51")
    view.get_by_label("worker at 1").select_option("W3")
    expect(view).to_contain_text("eq. 11")
    enter(view, "takt", "-1")
    expect(view.get_by_role("alert")).to_contain_text("above 0")


def test_hungarian_stepper(run_notebook):
    view = run_notebook(2).locator(".albpkit-HungarianStepper")
    with redrawn(view):
        press(view, "Forward")
    expect(view.locator(".widget-readout")).to_have_text("2")
    with redrawn(view):
        press(view, "Back")
    with redrawn(view):
        press(view, "Random matrix")
    with redrawn(view):
        view.get_by_label("preset").select_option(label="forbidden pairs")
    enter(view, "matrix", "1 <b>\n3 4")
    expect(view.get_by_role("alert")).to_contain_text("'<b>' is not a number")
    with redrawn(view):
        enter(view, "matrix", "1 2\n5 3")
    slide(view, "step", 5)
    expect(view).to_contain_text("cost is 4. SciPy finds the same cost")
    expect(view.get_by_role("alert")).to_have_count(0)


def test_whale_move_and_swarm(run_notebook):
    page = run_notebook(3)
    view, swarm = page.locator(".albpkit-WhaleMove"), page.locator(".albpkit-SwarmPlayer")
    with redrawn(view):
        slide(view, "A", -0.8)
    with redrawn(view):
        press(view, "spiral")
    with redrawn(view):
        slide(view, "l", 0.9)
    with redrawn(swarm):
        slide(swarm, "shift", 6)
    with redrawn(swarm):
        swarm.locator(".widget-play button").first.click()
    swarm.locator(".widget-play button").nth(1).click()
    for rule in ("encircle", "spiral", "random search"):
        swarm.get_by_label(rule, exact=True).uncheck()
    expect(swarm.get_by_role("alert")).to_contain_text("one or more")


def test_mowoa_tuner(run_notebook):
    view = run_notebook(4).locator(".albpkit-MowoaTuner")
    slide(view, "whales", 20)
    view.get_by_label("spiral", exact=True).uncheck()
    with redrawn(view):
        press(view, "Run")
    expect(view.locator("tbody tr td:nth-child(2)")).to_have_text(["100", "20"])
    expect(view.locator("tbody tr").last).to_contain_text("encircle, random_search")
    press(view, "Keep the last run only")
    expect(view.locator("tbody tr td:nth-child(2)")).to_have_text(["20"])


def test_plan_chooser(run_notebook):
    view = run_notebook(6).locator(".albpkit-PlanChooser")
    with redrawn(view):
        slide(view, "weight of WSI", 0)
    expect(view.locator("option:checked")).to_contain_text("WSI 245")
    with redrawn(view):
        enter(view, "WSI at most", "100")
    expect(view.locator("option:checked")).to_contain_text("CT 70")
    enter(view, "CT at most", "65")
    expect(view.get_by_role("alert")).to_contain_text("No plan is within")


def test_own_line_from_template_to_report(run_notebook, server, tmp_path):
    page = run_notebook(8)
    view = page.locator(".albpkit-OwnLine")
    with page.expect_download() as download:
        view.get_by_text("Download the template").click()
    download.value.save_as(tmp_path / "mine.xlsx")
    with redrawn(view), page.expect_file_chooser() as chooser:
        view.get_by_role("button", name="Upload tasks").click()
        chooser.value.set_files(tmp_path / "mine.xlsx")
    expect(view).to_contain_text("Understood as mine: 9 tasks, 3 stations, 4 workers")
    press(view, "Solve")
    with redrawn(view.locator(".albpkit-PlanChooser")):
        view.get_by_label("plan", exact=True).select_option(index=1)
    press(view, "Compare station counts")
    expect(view).to_contain_text("lower bound (s)")
    press(view, "Save")
    expect(view).to_contain_text("Saved my-plan.html")
    assert "CT 47" in (server.folder / "my-plan.html").read_text("utf-8")

    view.locator("textarea").first.fill("Operation\tDuration\n<b>x</b>\t4\n$5_x$\t2\n")
    enter(view, "stations (0: as in the file)", "2")
    press(view, "Read")
    expect(view.get_by_role("alert")).to_contain_text("no predecessor column")
    expect(view.get_by_role("button", name="Solve")).to_be_disabled()
    view.get_by_label("with no predecessor column").select_option(label="in the listed order")
    press(view, "Read")
    expect(view.locator("tbody td:first-child")).to_have_text(["<b>x</b>", "$5_x$"])


def test_tables_keep_names_as_text(run_notebook, server, awkward):
    ak.write_line(awkward.replace(time_unit=""), server.folder / "awkward.xlsx")
    page = run_notebook(code="import albpkit as ak\nak.tables.tasks(ak.read_line('awkward.xlsx'))")
    page.wait_for_timeout(1000)  # time for the typesetter, if it were going to act
    expect(page.locator(".jp-OutputArea tbody th")).to_have_text(list(awkward.tasks))


def test_the_stop_button_keeps_the_best_so_far(run_notebook):
    page = run_notebook(code="import albpkit as ak\nline = ak.load('connector')")
    tell_once = "lambda _, told=[]: told or told.append(print('go' * 2))"
    page.locator(".cm-content").last.fill(f"ak.solve(line, work=10**15, progress={tell_once})")
    page.locator(".cm-content").last.press("Control+Enter")
    expect(page.get_by_text("gogo")).to_be_visible()
    page.locator('[data-command="notebook:interrupt-kernel"]').first.click()
    expect(page.get_by_text("Interrupted: these are the best plans")).to_be_visible()
