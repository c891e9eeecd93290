import json

import pytest
from pages import Screen, Server, start_browser
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        browser = start_browser(playwright)
        if browser is None:
            pytest.skip(
                "no browser: install Chromium or Chrome, or run `playwright install chromium`"
            )
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def lab(browser, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture
def blank(browser):
    """A Screen with nothing loaded. A console error or a request to outside fails the test."""
    screen = Screen(browser)
    yield screen
    screen.context.close()
    assert screen.errors == []
    assert screen.outside == []


@pytest.fixture
def unstarted(blank, lab):
    """A Screen for `start(lab, *cells)`. Its kernel ends with the test."""
    yield blank
    blank.page.close()
    for session in json.loads(lab.api("sessions")):
        lab.api(f"sessions/{session['id']}", "DELETE")


@pytest.fixture
def screen(unstarted, lab):
    """A Screen on the explorer, with the paper's example, in a notebook of its own."""
    return unstarted.start(lab, "import ivfexplore as ivf\nex = ivf.explore()\nex")
