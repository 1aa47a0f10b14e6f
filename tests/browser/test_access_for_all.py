"""axe-core on every page in both palettes, the three sizes of screen, and the keyboard alone."""

import pytest
from axe_playwright_python.sync_playwright import Axe

PAGES = (
    "/",
    "/ships/1",
    "/ships/1/inclining",
    "/voyages/1",
    "/voyages/1/passage",
    "/voyages/1/surveys",
    "/voyages/1/surveys/new?kind=draft_survey",
    "/conditions/1/sign",
    "/compare?before=1&after=1",
    "/users",
    "/account",
)


def serious_findings(page):
    violations = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    serious = (found for found in violations if found["impact"] in ("serious", "critical"))
    return [(page.url, found["id"], found["nodes"][0]["html"][:200]) for found in serious]


@pytest.mark.parametrize("palette", ["day", "night"])
def test_axe_finds_nothing_serious(bridge, palette):
    screen, found = bridge.screen("Master", bypass_csp=True), []
    if palette == "night":
        screen.press("Night")
    for entries, pane in zip("12349", "56785", strict=True):
        for key in (pane, entries):
            screen.keys.press(f"Alt+{key}")
        screen.page.wait_for_selector("main:not(.stale)")
        found += serious_findings(screen.page)
    for path in PAGES:
        assert screen.page.goto(path).ok
        assert screen.page.locator("html.night").count() == (palette == "night")
        found += serious_findings(screen.page)
    assert found == []


def test_the_strip_and_the_grid_fit_each_screen(bridge):
    screen = bridge.screen()
    screen.page.wait_for_selector("main:not(.stale)")
    for width, height in ((1366, 768), (1920, 1080), (1024, 768), (768, 1024)):
        screen.page.set_viewport_size({"width": width, "height": height})
        size = screen.page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]")
        assert size == [width, height]
        assert screen.page.locator("#tanks").bounding_box()["height"] > 300


def test_the_keyboard_reaches_the_grid_and_leaves_it(bridge):
    screen, reached = bridge.screen(), []
    screen.page.wait_for_selector("main:not(.stale)")
    for _ in range(45):
        screen.keys.press("Tab")
        reached.append(screen.page.evaluate("document.activeElement.id"))
    assert {"name", "sign", "tab-tanks", "tab-overview", "fill", "pane"} <= set(reached)
