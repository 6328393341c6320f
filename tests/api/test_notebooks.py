"""Fields as PyVista meshes, results as tables, batches as frames; and what the manual shows."""

import re
import runpy
import tomllib

import numpy as np
import pytest
from helpers import CASES, ROOT, box, notch, pair

import gearstress
from gearstress import InputError, field, run


def test_a_field_is_the_same_from_a_case_a_result_and_a_folder(tmp_path):
    result = run(pair(), out=tmp_path, pictures=False)
    stored = field(tmp_path, "gear")
    for source in (pair(), gearstress.load_case(pair()), result, tmp_path / "result.json"):
        mesh = field(source, "gear")
        assert np.array_equal(mesh.cells, stored.cells) and np.allclose(mesh.points, stored.points)
        for name in ("von_mises", "stress", "displacement", "element"):
            assert np.allclose(mesh[name], stored[name], rtol=1e-5, atol=1e-6)


def test_a_part_of_a_gearbox_has_the_gearboxs_field():
    result = run(box())
    name = result.meshes[0].fields[1]
    assert np.allclose(field(result.meshes[0], name)["stress"], field(result, name)["stress"])


def test_a_field_that_is_not_there_is_named(tmp_path):
    with pytest.raises(InputError, match="Use tension or bending or torsion"):
        field(notch(), "combined")
    run(pair(), out=tmp_path, pictures=False)
    (tmp_path / "gear.vtu").unlink()
    with pytest.raises(InputError, match=r"gear\.vtu: is missing"):
        field(tmp_path, "gear")


def test_a_result_shows_as_tables_in_which_text_stays_text():
    result = run(notch(name="<script>"))
    shown = result._repr_html_()
    assert f"<td>{result.kt.bending.fe:.3f}</td>" in shown and "<script>" not in shown


@pytest.mark.slow
def test_a_batch_becomes_a_frame(tmp_path):
    (sheet := tmp_path / "kt.csv").write_text(
        "name,Drawing,large_diameter,small_diameter,radius\n=1,007,30,20,2\nNA,008,30,20,0\n"
    )
    frame = gearstress.run_batch(sheet, tmp_path / "out", jobs=1).to_pandas()
    assert list(frame["name"]) == ["=1", "NA"] and list(frame["Drawing"]) == ["007", "008"]
    assert frame["kt.bending.fe"][0] == pytest.approx(run(notch()).kt.bending.fe)
    assert list(frame["kt.bending.fe"].isna()) == [False, True]


@pytest.mark.slow
def test_the_example_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    made = runpy.run_path(CASES / "notebook.py")
    # Nodes straddle the peak, within 1 % of it.
    peak = 100 * made["result"].kt.bending.fe
    assert made["section"]["max_principal"].max() == pytest.approx(peak, rel=0.01)
    assert made["frame"]["kt.bending.fe"].is_monotonic_decreasing and len(made["frame"]) == 4


def test_the_readmes_table_is_todays():
    readme = (ROOT / "README.md").read_text(encoding="utf-8").replace("**", "")
    tooth = run(CASES / "loaded_tooth.toml").pinion.root_stress
    kt = run(CASES / "shoulder.toml").kt.bending
    assert f"| {tooth.fe:.1f} |" in readme and f"| {kt.fe:.2f} |" in readme
    assert f"| {tooth.lewis:.1f} | {tooth.agma:.1f} | {tooth.iso:.1f} |" in readme
    assert f"| {kt.peterson:.2f} |" in readme


def test_the_tutorials_pair_passes_fails_and_is_mended():
    tutorial = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    case = tomllib.loads(re.search("```toml(.*?)```", tutorial, re.S)[1])
    harder = case | {"load": case["load"] | {"power": 18.5}}
    verdicts = [run(one).passed for one in (case, harder, harder | {"module": 3, "face_width": 34})]
    assert verdicts == [True, False, True]


def test_every_picture_of_the_manual_is_there_and_in_use():
    pages = "".join(
        page.read_text("utf-8") for page in (ROOT / "README.md", *ROOT.glob("docs/*.md"))
    )
    assert set(re.findall(r"pictures/(\S+?)\)", pages)) == {p.name for p in ROOT.glob("docs/*/*")}
