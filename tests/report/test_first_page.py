"""What a chief engineer reads: the weakest places, their remedies, and a short main body."""

import re
import subprocess
import tomllib
from pathlib import Path

import pytest
from browsing import chromium
from helpers import CASES, box, gear, needs, notch, pair, rated, shaft, turn_and_probe

from gearstress import load_result, run
from gearstress.report.chapters import chapters
from gearstress.report.document import describe
from gearstress.report.html import report_page
from gearstress.report.remedies import caveats, weakest
from gearstress.results.common import nested_results


@pytest.mark.parametrize("changes", [{}, {"rating": {"required_bending_safety": 3}}])
def test_a_pair_that_is_scaled_as_advised_about_passes(changes):
    """The advice knows nothing of Kv and Ks, which grow with size: a tenth of the gap may stay."""
    case = rated(load__torque=400, **changes)
    check, remedy = weakest(run(case), "si")[0]
    scale = 1 + int(re.search(r"(\d+) % more module", remedy)[1]) / 100
    larger = run(case | {"module": 3 * scale, "face_width": 30 * scale})
    after = weakest(larger, "si")[0].check
    assert check.margin < 0.8 and check.margin**0.1 < after.margin < check.margin**-0.1


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"pinion__bore": 51}, "Thicken its rim"), ({"misalignment": 0.3}, "Even out the load")],
)
def test_a_cause_is_named_before_more_size(changes, cause):
    assert run(rated(load__torque=30)).passed
    assert weakest(run(rated(load__torque=30, **changes)), "si")[0].remedy.startswith(cause)


def test_a_mesh_of_a_gearbox_is_one_place():
    assert [check.part for check, _ in weakest(run(speeds(400)), "si")] == ["p"]


def test_what_a_verdict_leaves_open_stands_beside_it():
    assert "rating.temperature" in caveats(run(rated(material="POM", load__torque=1)))[0]
    case = tomllib.loads((CASES / "loaded_tooth.toml").read_text())
    result = run(case | {"load": {"power": 15, "speed": 1460}})
    assert result.passed and "pitting, ISO" in caveats(result)[0] and not caveats(run(case))


def test_a_bearing_that_is_rated_as_advised_lasts():
    def with_rating(rating):
        bearings = [{"position": 10}, {"position": 190, "dynamic_rating": rating}]
        return run(shaft(life=5000, bearings=bearings))

    check, remedy = weakest(with_rating(8000), "si")[0]
    after = with_rating(int(re.search(r"(\d+) N", remedy)[1])).bearings[1].adjusted_life
    assert check.criterion == "bearing life" and 5000 <= after < 5000 * 1.01**3


def test_a_fault_has_its_own_remedy():
    check, remedy = weakest(run(pair(addendum=0.5)), "si")[0]
    assert check.criterion == "contact ratio" and "contact ratio" in remedy


def speeds(*torques):
    return box(speeds=[{"name": f"s{n}", "share": 0.3, "torque": t} for n, t in enumerate(torques)])


def test_of_like_parts_the_weakest_is_in_the_main_body():
    _, main, lesser = chapters(run(speeds(20, 400, 20)), "si")
    assert main.result.name.endswith("s1") and main.lesser == (lesser.result,)
    assert lesser.is_lesser and len(lesser.twins) == 1 and not main.is_lesser


def test_unlike_parts_each_have_a_chapter():
    gears = [gear("p", "a", 20), gear("w", "b", 50), gear("q", "b", 21, 50), gear("x", "c", 50, 50)]
    result = run(box("abc", gears=gears, meshes=[{"gears": ["p", "w"]}, {"gears": ["q", "x"]}]))
    assert [chapter.is_lesser for chapter in chapters(result, "si")] == [False] * 3


def tables_of(result):
    document = describe(result, "si")
    yield from (*document.comparisons, *document.facts, *document.listings)
    for part in nested_results(result):
        yield from tables_of(part)


WITH_DASHES = {
    "rack": CASES / "rack.toml",
    "plastic": CASES / "plastic_pair.toml",
    "ring": CASES / "planetary_set.toml",
    "odd teeth": pair(pressure_angle=27, helix_angle=20),
    "tube": notch(bore=10, load={"torque": 5}),
    "keyseat": shaft(keyseats=[{"position": 140, "length": 30}], material=None, speed=None),
    "gearbox": box(),
}


@pytest.mark.parametrize("name", WITH_DASHES)
def test_every_dash_has_a_reason(name):
    lines = [line for table in tables_of(run(WITH_DASHES[name])) for line in table.dashes()]
    assert lines and [line for line in lines if not re.search(r": \S.*\.$", line)] == []


def test_a_handbooks_dash_has_that_handbooks_own_reason():
    (line,) = describe(run(notch(radius=0.5)), "si").comparisons[0].dashes()[:1]
    assert "Peterson" in line and "h/r is 10" in line


def test_only_ratios_stand_under_fe_over_method():
    table = describe(run(pair()), "si").comparisons[0]
    rows = {row[0]: row for row in table.rows("si")}
    assert table.header()[2] == "FE/method" and rows["FE"][2] == rows["its error"][2] == ""
    assert rows["its error"][1].startswith("±")
    iso = rows["ISO 6336"]
    assert float(iso[2]) == pytest.approx(float(rows["FE"][1]) / float(iso[1]), abs=0.002)


@pytest.mark.slow
@needs("chromium")
@needs("pdftotext")
def test_the_demos_gearbox_is_sound_and_its_report_turns_and_prints(tmp_path):
    result, report = run(CASES / "reducer.toml", out=tmp_path), tmp_path / "report.html"
    assert result.passed and not result.warnings
    text = report.read_text()
    assert text.count("data:image/png") == 8 and not re.search('(src|href)="(?!data:|#)', text)
    assert set(re.findall('href="#(.*?)"', text)) <= set(re.findall(' id="(.*?)"', text))
    assert report.stat().st_size < 10e6  # what most mail servers take
    with chromium() as browser:
        page = browser.new_page()
        page.goto(report.as_uri())
        assert not page.locator(".working").first.is_visible()
        page.get_by_role("button", name="Turn and probe").nth(1).click()
        turn_and_probe(page, ".viewer")
        page.pdf(path=tmp_path / "report.pdf", format="A4")
    subprocess.run(["pdftotext", "-layout", tmp_path / "report.pdf"], check=True)
    pages = (tmp_path / "report.txt").read_text().split("\f")[:-1]
    for words in ("Passes all", "What to change", "The assembly", "Not checked", "Checked by"):
        assert words in pages[0]
    appendix = next(n for n, page in enumerate(pages) if page.strip().startswith("Appendix"))
    assert appendix < 10 and "Contents" in pages[1] and "gears.4.teeth" in "".join(pages[appendix:])
    assert all(len(page.split()) > 8 for page in pages)  # none is blank


def test_the_3d_stress_leads_the_2d_one(tmp_path):
    result = load_result(Path(__file__).parents[1] / "stored/format1/pair_3d.json")
    page = report_page(result, "si", tmp_path, with_plots=False)
    assert page.index("Root stress in 3D") < page.index("Root stress, MPa")
