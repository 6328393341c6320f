"""One visit to the local page, in headless Chromium with no network."""

import tomllib

import psutil
import pytest
import tomli_w
from browsing import chromium, running_app
from helpers import box, gear, needs, turn_and_probe
from playwright.sync_api import expect

from gearstress import run

pytestmark = [pytest.mark.slow, needs("chromium")]
MARKUP = '<img src=x onerror="document.title=1"><b>p</b>'
expect.set_options(timeout=90_000)


def test_a_designers_visit():
    """One test, since the server and the browser take longer to start than any step."""
    with running_app() as (address, pid), chromium() as browser:
        listening = [c for c in psutil.Process(pid).net_connections() if c.status == "LISTEN"]
        assert [connection.laddr.ip for connection in listening] == ["127.0.0.1"]
        page, faults, asked = browser.new_page(viewport={"width": 1200, "height": 900}), [], []
        page.set_default_timeout(90_000)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: asked.append(request.url))
        page.goto(address)
        steps = overload, mistype, shift, turn_and_probe, add_a_load, drop_a_gearbox, drop_a_sheet
        for step in steps:
            step(page)
        assert not faults and all(url.startswith((address, "data:")) for url in asked)


def overload(page):
    expect(page.locator("#result .verdict")).to_contain_text("Passes")
    page.click("#pin")
    page.get_by_label("Power, kW").fill("30")
    expect(page.locator("#result .verdict")).to_contain_text("Fails")
    # Four times the load, on a linear model.
    expect(page.locator("#comparison tr", has_text="Root stress: pinion")).to_contain_text("+300.0")
    with page.expect_download() as download:
        page.click("#case")
    stress = run(tomllib.loads(download.value.path().read_text())).pinion.root_stress.fe
    expect(page.locator("#tables .lead").first).to_contain_text(f"{stress:.1f}")
    page.click("#pin")


def mistype(page):
    field = page.locator('[name="pinion.teeth"]')
    field.fill("21.5")
    expect(field).to_have_accessible_description("pinion.teeth: is 21.5. Give a whole number.")
    expect(page.locator("#answer")).to_be_hidden()
    field.fill("21")
    page.get_by_label("Life, h").fill("")
    expect(page.get_by_label("Life, h")).to_have_attribute("placeholder", "10000")
    expect(page.locator("#answer[aria-busy=false]")).to_be_visible()


def shift(page):
    expect(page.get_by_role("button", name="Optimise the fillet")).to_be_hidden()
    page.get_by_role("button", name="Optimise the shift").click()
    expect(page.locator("#optimised a", has_text="pinion.dxf")).to_be_visible()
    page.get_by_role("button", name="Put it in the form").click()
    expect(page.locator('[name="gear.shift"]')).not_to_have_value("")
    expect(page.locator("#answer[aria-busy=false]")).to_be_visible()
    expect(page.locator("#optimised")).to_be_empty()


def add_a_load(page):
    """By keyboard, in a narrow window."""
    page.set_viewport_size({"width": 380, "height": 700})
    page.get_by_role("button", name="Shaft").press("Enter")
    page.get_by_role("button", name="Add to loads").press("Enter")
    expect(page.locator('[name="loads.1.position"]')).to_be_focused()
    page.keyboard.type("95")
    page.locator('[name="loads.1.force_y"]').fill("60 kN")
    expect(page.locator("#result .verdict")).to_contain_text("Fails")
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    page.set_viewport_size({"width": 1200, "height": 900})


def hand_over(page, name, text):
    page.set_input_files("#files", {"name": name, "mimeType": "", "buffer": text.encode()})


def drop_a_gearbox(page):
    gears = [gear(MARKUP, "a", 20), gear("w", "b", 50)]
    hand_over(page, "box.toml", tomli_w.dumps(box(gears=gears, meshes=[{"gears": [MARKUP, "w"]}])))
    expect(page.locator("#read")).to_contain_text(MARKUP)
    expect(page.locator("#tables")).to_contain_text(MARKUP)
    assert page.locator("main img").count() == 0 and page.title() == "gearstress"
    expect(page.locator("#field")).to_have_value("assembly")


def drop_a_sheet(page):
    hand_over(page, "kt.csv", "D,d,r\n30,20,2\n")
    expect(page.locator("#reading")).to_contain_text("large_diameter")
    expect(page.locator("#batch")).to_contain_text("Solved 1 of 1")
    with page.expect_download() as download:
        page.get_by_role("link", name="results.csv").click()
    assert "kt.bending.fe" in download.value.path().read_text()
    hand_over(page, "bad.toml", "kind = ")
    expect(page.locator("#problems")).to_contain_text("bad.toml: is not valid TOML")
    expect(page.locator("#batch")).to_be_empty()
