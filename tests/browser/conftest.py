import shutil
from contextlib import ExitStack, closing

import pytest
from playwright.sync_api import expect, sync_playwright

from loadcomp import read_condition
from loadcomp.formats.ship_folder import open_ship_folder
from loadcomp.services import conditions, ships, users
from loadcomp.services.instance import Instance
from loadcomp.services.roles import COMMAND_LINE
from tests.browser.screen import Screen
from tests.running import PASSWORD, serving, tool

PATIENCE_MS = 15_000
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def chromium():
    path = tool("chromium", "chromium-browser", "google-chrome")
    with (
        sync_playwright() as playwright,
        closing(playwright.chromium.launch(executable_path=path)) as browser,
    ):
        yield browser


@pytest.fixture
def new_page(chromium):
    """Each page has its own cookies. An error in a script or on the console fails the test."""
    errors = []

    def note(message):
        # Chromium logs every refusal and every lost request, which the pages answer in words.
        expected = ("status of 401", "status of 409", "status of 422", "net::ERR_")
        if message.type == "error" and not any(words in message.text for words in expected):
            errors.append(message.text)

    with ExitStack() as contexts:

        def open_page(**options):
            options = {"viewport": {"width": 1366, "height": 768}} | options
            context = contexts.enter_context(closing(chromium.new_context(**options)))
            context.grant_permissions(["clipboard-read", "clipboard-write"])
            context.on("weberror", lambda fault: errors.append(fault.error))
            context.on("console", note)
            return context.new_page()

        yield open_page
    assert errors == []


@pytest.fixture
def page(new_page):
    """The first page of a new instance with the demo ship."""
    with serving("--demo") as address:
        opened = new_page()
        opened.goto(address)
        yield opened


@pytest.fixture(scope="session")
def sofia_instance(reference, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sofia")
    with closing(Instance(folder)) as instance:
        for name, role in (
            ("Mate", "officer"),
            ("Second", "officer"),
            ("Master", "master"),
            ("Cadet", "viewer"),
        ):
            users.add_user(instance, COMMAND_LINE, name, role, PASSWORD)
        ships.import_ship(instance, COMMAND_LINE, open_ship_folder(reference / "sofia"))
        departure = read_condition(reference / "sofia/conditions/homogeneous-departure.toml")
        conditions.import_condition(instance, COMMAND_LINE, "Sofia", "1", departure)
    return folder


class Bridge:
    """A server with Sofia and her departure as condition 1, which can be killed and started again."""

    def __init__(self, new_page):
        self._new_page, self._running, self.port = new_page, ExitStack(), 0

    def start(self):
        self.address = self._running.enter_context(serving(port=self.port)).rstrip("/")
        self.port = int(self.address.rpartition(":")[2])

    def kill(self):
        self._running.close()

    def screen(self, name="Mate", path="/conditions/1", **options):
        screen = Screen(self._new_page(base_url=self.address, **options))
        screen.page.goto(f"/login?next={path}")
        screen.log_in(name)
        return screen


@pytest.fixture
def bridge(new_page, sofia_instance, tmp_path):
    shutil.copytree(sofia_instance, tmp_path / "instance")
    started = Bridge(new_page)
    started.start()
    yield started
    started.kill()
