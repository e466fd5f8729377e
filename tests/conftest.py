import os

import matplotlib
import pytest
from playwright.sync_api import sync_playwright

from bathtub.output.language import use_language
from bathtub.publishing.chromium import QUIET_FLAGS, find_chromium

matplotlib.use("Agg")


@pytest.fixture
def chromium():
    path = find_chromium()
    if path is None:
        reason = "Chromium is not on PATH, and BATHTUB_CHROMIUM does not give its location."
        (pytest.fail if os.environ.get("BATHTUB_REQUIRE_CHROMIUM") else pytest.skip)(reason)
    return path


@pytest.fixture
def page(chromium):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_FLAGS)
        tab = browser.new_page(viewport={"width": 1300, "height": 1000})
        tab.set_default_timeout(180_000)
        yield tab
        browser.close()


@pytest.fixture(autouse=True)
def english_again():
    """A Russian notebook that is run in the test's own process leaves its language behind."""
    yield
    use_language("en")
