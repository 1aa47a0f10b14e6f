import pytest
from playwright.sync_api import sync_playwright

from tests.running import serving, tool


@pytest.fixture
def page():
    """Chromium at the first page of a new instance with the demo ship. A script error fails the test."""
    chromium = tool("chromium", "chromium-browser", "google-chrome")
    with serving("--demo") as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page, errors = browser.new_page(viewport={"width": 1366, "height": 768}), []
        page.on("pageerror", errors.append)
        # A refused form is answered with 422, which Chromium logs as an error.
        page.on(
            "console", lambda m: errors.append(m.text) if m.type == "error" and "422" not in m.text else None
        )
        page.goto(address)
        yield page
        browser.close()
    assert errors == []
