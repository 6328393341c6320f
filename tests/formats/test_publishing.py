"""No file of the user's is lost, and a folder is wholly old or wholly new."""

import sqlite3
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest
from helpers import gearstress, notch, pair, results_in

from gearstress import OutputError, run, run_batch
from gearstress.report import folder

pytestmark = pytest.mark.slow

TABLE = "kind,name,large_diameter,small_diameter,radius\nshaft_notch,{},30,20,2\n"


def contents(path):
    return {str(f.relative_to(path)): f.read_bytes() for f in path.rglob("*") if f.is_file()}


def batch(path, name="a", **options):
    (path / "t.csv").write_text(TABLE.format(name), encoding="utf-8")
    return run_batch(path / "t.csv", path, jobs=1, **options)


def test_files_that_we_never_wrote_stay(tmp_path):
    theirs = dict.fromkeys(("pinion.dxf", "gear.inp", "pinion.png", "gear.gif"), b"mine")
    for name, data in theirs.items():
        (tmp_path / name).write_bytes(data)
    for module in (3, 4):
        run(pair(module=module), out=tmp_path, pictures=False)
    assert theirs.items() <= contents(tmp_path).items()
    assert "data:image/png" not in (tmp_path / "report.html").read_text()


def test_what_is_in_the_way_or_was_edited_is_moved_aside_and_named(tmp_path):
    (tmp_path / "pinion.dxf").write_bytes(b"first")
    (tmp_path / "gear.vtu").mkdir()
    with pytest.warns(UserWarning, match=r"kept as (pinion.kept-1.dxf|gear.kept-1.vtu)"):
        run(pair(), out=tmp_path, pictures=False, export=True)
    (tmp_path / "pinion.dxf").write_bytes(b"second")
    with pytest.warns(UserWarning, match=r"pinion\.kept-2\.dxf"):
        run(pair(), out=tmp_path, pictures=False, export=True)
    assert [contents(tmp_path)[f"pinion.kept-{n}.dxf"] for n in (1, 2)] == [b"first", b"second"]
    assert (tmp_path / "gear.kept-1.vtu").is_dir()


@pytest.mark.parametrize("has_list", [True, False])
def test_nothing_of_our_earlier_design_is_left(tmp_path, has_list):
    run(notch(load={"torque": 1}), out=tmp_path / "used", pictures=False)
    if not has_list:
        (tmp_path / "used/.gearstress-run.json").unlink()
    for name in ("used", "new"):
        run(pair(), out=tmp_path / name, pictures=False)
    assert contents(tmp_path / "used") == contents(tmp_path / "new")


@pytest.mark.parametrize("step", ["write_vtu", "report_page", 1, 5, 9, 13])
def test_a_failed_write_leaves_the_folder_wholly_old(tmp_path, monkeypatch, step):
    def full(*_):
        raise OSError(28, "No space left on device")

    run(pair(), out=tmp_path, pictures=False)
    (tmp_path / "gear.dxf").write_bytes(b"mine")
    before, moves, move = contents(tmp_path), iter(range(99)), Path.replace
    if isinstance(step, str):
        monkeypatch.setattr(folder, step, full)
    else:
        monkeypatch.setattr(
            Path, "replace", lambda *to: (full if next(moves) == step else move)(*to)
        )
    with pytest.raises(OutputError, match="No space"):
        run(pair(module=4), out=tmp_path, pictures=False, export=True)
    assert contents(tmp_path) == before


def test_a_batch_keeps_the_users_workbook_and_shares_a_folder_with_a_run(tmp_path):
    (tmp_path / "results.xlsx").write_bytes(b"mine")
    (tmp_path / ".journal.sqlite").write_bytes(b"mine too")
    run(notch(), out=tmp_path, pictures=False)
    assert len(batch(tmp_path).notes) == 2 and batch(tmp_path).notes == ()
    kept = contents(tmp_path)
    assert (kept["results.kept-1.xlsx"], kept[".journal.kept-1.sqlite"]) == (b"mine", b"mine too")
    assert "result.json" in kept


def test_a_forgotten_row_takes_only_our_files_with_it(tmp_path):
    batch(tmp_path, fields=True)
    (tmp_path / "rows/00001-a/comparison.csv").write_bytes(b"edited")
    batch(tmp_path, "b", fields=True)
    assert contents(tmp_path / "rows/00001-a") == {"comparison.csv": b"edited"}


def test_a_batch_folder_with_no_lists_is_known_by_its_journal(tmp_path):
    batch(tmp_path, fields=True)
    for record in tmp_path.rglob(".gearstress-*.json"):
        record.unlink()
    with closing(sqlite3.connect(tmp_path / ".journal.sqlite")) as journal:
        journal.execute("pragma user_version = 0")
    assert batch(tmp_path, "b").notes == () and not (tmp_path / "rows/00001-a").exists()


def test_a_character_that_xml_forbids_spoils_no_workbook(tmp_path):
    batch(tmp_path, "a\uffff\ufffeb")
    assert openpyxl.load_workbook(tmp_path / "results.xlsx").active["A2"].value == "a  b"


def test_a_sweep_that_is_not_rated_fails_the_check_and_says_what_it_left_out(tmp_path):
    keys = "module = [3, 4]\nface_width = 30\npinion.teeth = 20\ngear.teeth = 40\n"
    keys += "load = { torque = 1, speed = 900 }\nmaterial = { E = 3500, hardness = 100 }"
    (tmp_path / "s.toml").write_text(f'kind = "gear_pair"\n{keys}')
    assert gearstress("run", "s.toml", "--check", "--no-pictures", cwd=tmp_path).returncode == 3
    row = results_in(tmp_path / "results/s")[0]
    assert row["unrated"] == "pinion; gear" and "scuffing" in row["not_checked"]
    assert "Scuffing" in (tmp_path / "results/s/summary.html").read_text()
