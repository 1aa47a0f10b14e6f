import subprocess

from playwright.sync_api import expect

from tests.running import LOADCOMP, PASSWORD, pdf_pages


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_from_the_first_visit_to_a_signed_printout(page, tmp_path):
    assert page.url.startswith("http://127.0.0.1:")
    page.get_by_label("Name").fill("Kapitan Żuk")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_label("The same again").fill(PASSWORD)
    press(page, "Create the account")

    page.get_by_role("link", name="Demo Trader").click()
    page.get_by_label("Voyage number").fill("2")
    page.get_by_label("From port").fill("İzmir")
    press(page, "Start the voyage")
    page.get_by_role("link", name="New condition").click()
    for hold, mass_t in (("H1", "1700"), ("H2", "1400"), ("H3", "1200")):
        page.get_by_label(f"Hold {hold}: mass").fill(mass_t)
        page.get_by_label(f"Hold {hold}: stowage factor").fill("1,3")
    page.get_by_label("Tank LO: given as").select_option("percent")
    page.get_by_label("Tank LO: quantity").fill("5O")
    page.keyboard.press("Enter")
    expect(page.locator("#problem")).to_have_text('tank "LO": percent: must be a number, not "5O"')
    expect(page.get_by_label("Tank LO: quantity")).to_be_focused()

    page.get_by_label("Tank LO: quantity").fill("50")
    page.keyboard.press("Enter")
    displacement = f"{4100 + 4300 + 0.9 * 12 / 2:.1f} t"
    expect(page.locator("#summary")).to_contain_text(displacement)
    expect(page.get_by_role("img", name="Righting levers")).to_be_attached()

    page.get_by_label("Name", exact=True).fill("Departure İzmir")
    expect(page.locator("#verdict")).to_be_hidden()
    expect(page.get_by_text("OUT OF DATE")).to_be_visible()
    press(page, "Save and sign…")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")

    page.get_by_text("Signed, and archived").wait_for()
    page.get_by_role("link", name="Voyage 2").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Signed PDF").click()
    download.value.save_as(tmp_path / "signed.pdf")
    first = pdf_pages((tmp_path / "signed.pdf").read_bytes())[0]
    for words in ("Departure İzmir", displacement, "Signed by Kapitan Żuk, master", "FICTIONAL"):
        assert words in first
    assert subprocess.run([*LOADCOMP, "verify", tmp_path / "signed.pdf"], capture_output=True).returncode == 0
