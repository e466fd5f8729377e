"""A student's path through real JupyterLab, started as `bathtub start` starts it."""

import csv
import json
import os
import re
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect

from bathtub.cli import main
from bathtub.publishing.workspace import language_of_workspace

KERNEL_IS_IDLE = """name => {
    const panel = window.jupyterapp?.shell.currentWidget;
    const kernel = panel?.sessionContext?.session?.kernel;
    return panel?.context?.path == name && kernel?.status == "idle"
        && kernel.connectionStatus == "connected";
}"""


@pytest.fixture
def lab(chromium, tmp_path, request):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings = {
        "LabApp": {"expose_app_in_browser": True, "open_browser": False},
        "ServerApp": {"open_browser": False, "port": port},
    }
    for name in ("jupyter_server_config.json", "jupyter_lab_config.json"):
        (tmp_path / name).write_text(json.dumps(settings))
    private = {f"JUPYTER_{kind}_DIR": str(tmp_path) for kind in ("CONFIG", "RUNTIME", "DATA")}
    command = [sys.executable, "-m", "bathtub", "start", tmp_path / "work"]
    command += getattr(request, "param", [])
    with subprocess.Popen(command, env=os.environ | private, stdin=subprocess.DEVNULL) as process:
        try:
            for _ in range(600):
                time.sleep(0.2)
                with socket.socket() as probe:
                    written = list(tmp_path.glob("jpserver-*-open.html"))
                    if written and probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
            yield json.loads(next(tmp_path.glob("jpserver-*.json")).read_bytes())
        finally:
            process.terminate()


def run_all(page, name):
    page.wait_for_function(KERNEL_IS_IDLE, arg=name)
    page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")


def go_to_cell(page, words):
    page.evaluate(
        """async words => {
            const notebook = jupyterapp.shell.currentWidget.content;
            const index = notebook.widgets.findIndex(
                cell => cell.model.sharedModel.source.includes(words));
            notebook.activeCellIndex = index;
            await notebook.scrollToItem(index, "start");
        }""",
        words,
    )


def test_read_drag_answer_save_and_get_a_mark(lab, page, tmp_path):
    assert lab["hostname"] == "127.0.0.1"
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
            f"{lab['url']}api/contents"
        )

    page.goto(f"{lab['url']}?token={lab['token']}")
    page.wait_for_function(KERNEL_IS_IDLE, arg="book/index.ipynb")
    page.get_by_role("link", name="6. The normal law").first.click()
    run_all(page, "book/06-normal-law.ipynb")
    go_to_cell(page, "replacement_age.show")
    image = page.locator("img.widget-image").first
    expect(page.get_by_text("replace the seal at 4,013 h")).to_be_visible(timeout=60_000)
    before = image.screenshot()
    page.locator(".noUi-handle").first.press("ArrowRight")
    expect(page.get_by_text("replace the seal at 3,931 h")).to_be_visible(timeout=60_000)
    assert image.screenshot() != before
    page.screenshot(path=tmp_path / "chapter.png")

    go_to_cell(page, "exercises for this chapter")
    page.get_by_role("link", name="exercises for this chapter").click()
    page.wait_for_function(KERNEL_IS_IDLE, arg="exercises/06-normal-law.ipynb")
    page.evaluate(
        "text => jupyterapp.shell.currentWidget.model.cells.get(4).sharedModel.setSource(text)",
        "supplier_part.answer(survives=0.0301, fails_within=0.0755, life=2974.4)",
    )
    run_all(page, "exercises/06-normal-law.ipynb")
    go_to_cell(page, "## Problem 6.1")
    expect(page.get_by_text("This is Q, not P")).to_be_visible(timeout=60_000)
    page.screenshot(path=tmp_path / "exercise.png")
    page.evaluate("async () => { await jupyterapp.shell.currentWidget.context.save() }")

    saved = tmp_path / "work" / "exercises" / "06-normal-law.ipynb"
    assert main(["grade", str(saved), "--out", str(tmp_path / "marks")]) == 0
    with (tmp_path / "marks" / "gradebook.csv").open(encoding="utf-8-sig") as gradebook:
        assert next(csv.DictReader(gradebook))["score"] == "2"


@pytest.mark.parametrize("lab", [["--language", "ru"]], indirect=True)
def test_a_student_who_knows_no_english_reads_drags_and_practises(lab, page, tmp_path):
    expect.set_options(timeout=120_000)
    page.goto(f"{lab['url']}?token={lab['token']}")
    page.wait_for_function(KERNEL_IS_IDLE, arg="book/index.ipynb")
    expect(page.get_by_role("menuitem", name="Выполнить")).to_be_visible()
    page.evaluate(
        "jupyterapp.commands.execute('docmanager:open', {path: 'book/06-normal-law.ipynb'}), 0"
    )
    run_all(page, "book/06-normal-law.ipynb")
    go_to_cell(page, "replacement_age.show")
    page.locator(".noUi-handle").first.press("ArrowRight")
    expect(page.get_by_text(re.compile(r"3\s?931\sч"))).to_be_visible()
    page.screenshot(path=tmp_path / "chapter.png")

    page.evaluate(
        "jupyterapp.commands.execute('docmanager:open', {path: 'practice/review.ipynb'}), 0"
    )
    run_all(page, "practice/review.ipynb")
    page.get_by_label("Глава:").select_option(index=5)
    box = page.locator(".widget-text input[type=text]:visible").first
    expect(page.get_by_text("2500").last).to_be_visible()
    box.fill("0,9699")
    box.press("Enter")
    expect(page.get_by_text("Баллы за задачу: 1 из 3.")).to_be_visible()
    page.get_by_role("button", name="Показать решение").click()
    expect(page.get_by_text("x1 = -1.875")).to_be_visible()
    page.screenshot(path=tmp_path / "practice.png")
    assert language_of_workspace(tmp_path / "work") == "ru"


def test_a_second_start_opens_the_running_server(lab, tmp_path, monkeypatch):
    opened = []
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setattr("webbrowser.open", opened.append)
    monkeypatch.setattr("bathtub.cli.start.lab_command", lambda _: pytest.fail("It began another."))
    assert main(["start", str(tmp_path / "work")]) == 0
    assert opened == [f"{lab['url']}lab/tree/book/index.ipynb?token={lab['token']}"]
