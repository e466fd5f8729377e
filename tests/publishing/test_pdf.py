"""The printed book, shown on a small course."""

import os
import re
import shutil
import sys

import pytest
from pypdf import PdfReader

from bathtub.cli import main
from bathtub.output.errors import UserError
from bathtub.publishing import chromium as browsers
from bathtub.publishing.book import PDF_NAME, build_book
from bathtub.publishing.course_text import course_root
from small_book import small_course, write_page

FILLER = "A seal wears a little in every hour of its work.\n\n" * 45
LONG_SUM = " + ".join(f"a_{{{n}}}" for n in range(30))
PROSE = rf"""
The quantile (квантиль) is $x_p$. [The tables](c-tables.md) give it.

$$
{LONG_SUM} = \text{{сумма}}
$$

{FILLER}

## A later section

<details><summary>Answer</summary>

It was folded away.

</details>

```{{code-cell}} ipython3
from bathtub import figures
from bathtub.demos import normal as demos

print("{"0123456789 " * 15}" + "tail".upper())
figures.Table({{f"column{{n}}": [n / 8] for n in range(20)}})
```

```{{code-cell}} ipython3
:caption: A bell.

import bathtub as bt

figures.indicators({{"seal": bt.Normal(5, 1)}}, range(10))
```
"""
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="The mock is a shell script.")


def text_of(page):
    return " ".join(page.extract_text().split())


def test_the_pdf_is_a_whole_book_and_can_drop_the_solutions(chromium, tmp_path, caplog):
    root, out = small_course(tmp_path / "course"), tmp_path / "моя книга #1"
    write_page(root, "book/06-normal-law.md", "demos.replacement_age.show()", PROSE, "6. Wear")
    write_page(root, "book/c-tables.md", "1", title=r"C. Tables & \<b> tags")
    write_page(root, "solutions/06-normal-law.md", "2", "It is xyzzy.", "Solutions: 6. Wear")
    (root / "exercises").mkdir()
    shutil.copy(course_root() / "exercises" / "06-normal-law.ipynb", root / "exercises")
    build_book(out, root=root, pdf=True)
    pdf = PdfReader(out / PDF_NAME)
    pages = dict(zip(pdf.page_labels, map(text_of, pdf.pages), strict=True))
    whole = " ".join(pages.values())
    assert [record.message for record in caplog.records if "pypdf" in record.name] == []

    assert "A course on reliability theory" in pages["i"]
    number = re.search(r"A later section ?(\d+)", pages["ii"])[1]
    assert int(number) > 2
    assert "A later section" in pages[number]
    assert pages[number].startswith(f"6. Wear {number} ")
    assert whole.count("C. Tables & <b> tags") == 3  # contents, heading and running head
    assert [item.title for item in pdf.outline if not isinstance(item, list)][-1] == "Solutions"
    links = [note.get_object() for page in pdf.pages for note in page.get("/Annots", [])]
    assert {link["/Dest"] for link in links} <= set(pdf.named_destinations)
    assert "/book-c-tables" in {link.get_object()["/Dest"] for link in pdf.pages[1]["/Annots"]}

    # The ends of the long formula, line and table would be the first things to be clipped.
    for words in ("сумма", "TAIL", "column19", "2.375"):
        assert words in whole
    for words in ("квантиль", "It was folded away.", "Figure 6.1.", "Problem 6.1", "xyzzy"):
        assert words in whole
    assert "x_p" not in whole
    assert r"\(x_p\)</span>.</span> <a" in (out / "book/06-normal-law.html").read_text("utf-8")
    assert "Fig. 1" not in whole
    assert whole.count("replace the seal at") == 1
    assert sum(len(page.images) for page in pdf.pages) == 2

    build_book(out, root=root, solutions=False, pdf=True)
    whole = " ".join(map(text_of, PdfReader(out / PDF_NAME).pages))
    assert "Problem 6.1" in whole
    assert "xyzzy" not in whole
    assert "Solutions" not in whole

    build_book(out, root=root, solutions=False)
    assert list(out.rglob("*.pdf")) == []


@pytest.fixture
def no_browser(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv(browsers.LOCATION_VARIABLE, raising=False)
    monkeypatch.setattr(browsers, "_MAC_PROGRAMS", ())
    for name in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path))


def mock_browser(path, script):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return str(path)


def test_without_a_browser_nothing_is_built_and_the_message_says_what_to_install(
    no_browser, tmp_path, capsys
):
    assert main(["book", "--pdf", "--out", str(tmp_path / "out")]) != 0
    assert "apt install chromium" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_edge_is_found_where_windows_keeps_it(no_browser, tmp_path):
    edge = mock_browser(tmp_path / "Microsoft/Edge/Application/msedge.exe", "")
    assert browsers.find_chromium() == edge


@posix_only
@pytest.mark.parametrize(
    ("script", "message"),
    [
        (None, "is not a program"),
        ("echo Chromium 120.0.6099.71", "Update it to version 131"),
        ("echo Mozilla Firefox 140.0", "does not answer as Chrome"),
    ],
)
def test_a_browser_that_cannot_print_is_refused(monkeypatch, tmp_path, script, message):
    if script:
        mock_browser(tmp_path / "browser", script)
    monkeypatch.setenv(browsers.LOCATION_VARIABLE, str(tmp_path / "browser"))
    with pytest.raises(UserError, match=message):
        browsers.require_chromium()


@posix_only
@pytest.mark.parametrize("user", [0, 1000])
def test_only_root_loses_the_sandbox_and_a_failure_is_reported(monkeypatch, tmp_path, user):
    monkeypatch.setattr(os, "geteuid", lambda: user)
    browser = mock_browser(tmp_path / "browser", 'echo "$@"; exit 1')
    with pytest.raises(UserError, match="could not print") as failure:
        browsers.print_page(browser, tmp_path / "page.html")
    assert ("--no-sandbox" in str(failure.value)) == (user == 0)


@posix_only
def test_a_browser_that_hangs_is_stopped(monkeypatch, tmp_path):
    monkeypatch.setattr(browsers, "_SECONDS_TO_PRINT", 0)
    browser = mock_browser(tmp_path / "browser", "exec sleep 600")
    with pytest.raises(UserError, match="had not printed"):
        browsers.print_page(browser, tmp_path / "page.html")
