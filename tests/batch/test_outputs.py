import re

import openpyxl
import pytest
from helpers import CASES, gearstress, in_browser, needs, notch, pair, results_in

from gearstress import InputError, load_result, run, run_batch
from gearstress.batch import plan
from gearstress.batch.jobs import Job
from gearstress.cases.keys import nest
from gearstress.formats.reading import read_table

pytestmark = pytest.mark.slow

MIXED = """name,status,kind,module,face_width [in],pinion.teeth,gear.teeth,load.torque,\
large_diameter,small_diameter,radius
=1+1,@draft,gear_pair,3,1,20,40,30,,,
<b>,,gear_pair,3,1,2,40,30,,,
../x,-5,shaft_notch,,,,,,30,20,2
"""


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mixed")
    (folder / "t.csv").write_text(MIXED)
    return folder, gearstress("batch", "t.csv", "--fields", cwd=folder)


def test_rows_keep_their_order_and_equal_single_runs(mixed):
    folder, done = mixed
    gears, bad, shaft = results_in(folder / "results")
    assert done.returncode == 1 and "t.csv, row 3: pinion.teeth" in done.stderr
    assert [row["status"] for row in (gears, bad, shaft)] == ["ok", "error", "ok"]
    assert float(gears["face_width"]) == 25.4
    single = run(pair(face_width=25.4)).pinion.root_stress.fe
    assert float(gears["pinion.root_stress.fe"]) == pytest.approx(single)
    assert float(shaft["kt.bending.fe"]) == pytest.approx(run(notch()).kt.bending.fe)
    assert load_result(folder / "results" / shaft["folder"]).name == "../x"


def test_text_stays_text(mixed):
    out = mixed[0] / "results"
    first, _, last = results_in(out)
    assert (first["name"], first["status (yours)"]) == ("'=1+1", "'@draft")
    assert last["status (yours)"] == "-5"
    cell = openpyxl.load_workbook(out / "results.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert "<b>" not in (out / "summary.html").read_text()
    assert sorted(path.name for path in (out / "rows").iterdir()) == ["00001-1-1", "00003-x"]


@needs("chromium")
def test_the_summary_sorts(mixed, tmp_path):
    click = (
        "<script>for (const _ of [1, 2]) document.querySelectorAll('#rows th')[1].click()</script>"
    )
    (tmp_path / "page.html").write_text((mixed[0] / "results/summary.html").read_text() + click)
    page = in_browser(tmp_path / "page.html", "--dump-dom")
    assert re.findall(r'<tr class="(\w+)"', page)[-1] == "error"


def test_a_sweep_is_plotted_and_its_outlier_named(tmp_path):
    text = (
        (CASES / "spur_pair.toml").read_text().replace("bore = 12", "shift = [0, 0.01, 0.02, 0.6]")
    )
    (tmp_path / "s.toml").write_text(text)
    assert gearstress("run", "s.toml", cwd=tmp_path).returncode == 0
    page = (tmp_path / "results/s/summary.html").read_text()
    assert "FE and each method" in page and "pinion.shift 0.6 (pinion)" in page


def test_load_size_and_face_width_share_one_shape():
    table = read_table(CASES / "sweeps" / "face_width_and_module.toml")
    jobs = [Job(str(n), nest({**table.shared, **row.keys})) for n, row in enumerate(table.rows)]
    assert [len(chunk) for chunk in plan.in_chunks(jobs)] == [40]


def test_a_changed_row_or_product_is_solved_afresh(tmp_path, monkeypatch):
    def batch(radius):
        header = "kind,large_diameter,small_diameter,radius\n"
        (tmp_path / "t.csv").write_text(f"{header}shaft_notch,30,20,2\nshaft_notch,30,20,{radius}")
        reused = run_batch(tmp_path / "t.csv", tmp_path, jobs=1).reused
        return reused, results_in(tmp_path)[1]["kt.bending.fe"]

    (_, first), again, (reused, second) = batch(1), batch(1), batch(3)
    assert again == (2, first) and reused == 1 and second < first
    monkeypatch.setattr(plan, "product", lambda: ["another version"])
    assert batch(3) == (0, second)


def test_the_input_is_never_overwritten(tmp_path):
    (tmp_path / "results.csv").write_text(MIXED)
    with pytest.raises(InputError, match="overwrite"):
        run_batch(tmp_path / "results.csv", tmp_path)


def test_the_reading_is_shown_and_errors_speak_of_cells(tmp_path):
    sheet = (
        "Design,m,Thk,z1,z2,T,<b>Backlash\nA,8 "
        "DP,30,20,40,30,0.1\nB,3,Ø30,20,40,30,\nC,3,30,20,,30,\n"
    )
    (tmp_path / "t.csv").write_text(sheet, encoding="utf-8")
    done = gearstress("batch", "t.csv", "--column", "Thk=face_width", cwd=tmp_path)
    assert re.search(r"C1 +Thk +-> +face_width \[mm\]", done.stderr)
    a, b, c = results_in(tmp_path / "results")
    assert (a["name"], a["module"], a["status"]) == ("A", "3.175", "ok")
    assert all("Backlash" in row["warnings"] for row in (a, b, c))
    assert "cell C3 ('Thk')" in b["message"] and "Fill in cell E4 ('z2')" in c["message"]
    page = (tmp_path / "results" / "summary.html").read_text(encoding="utf-8")
    assert "How the sheet was read" in page and "<b>Backlash" not in page


def test_a_notch_with_a_load_that_was_not_read_does_not_pass(tmp_path):
    (tmp_path / "t.csv").write_text("D,d,r,T,Material,My\n30,20,2,9,EN8,900\n30,20,2,9,EN8,-\n")
    result = run_batch(tmp_path / "t.csv", tmp_path / "out")
    assert (result.passing, result.unrated) == (1, 1)
    assert [row["passed"] for row in results_in(tmp_path / "out")] == ["", "true"]
