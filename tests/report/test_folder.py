import csv
import math
import re

import meshio
import numpy as np
import pytest
import pyvista as pv
from helpers import notch, pair
from matplotlib.image import imread

from gearstress import load_result, run
from gearstress.report import tables

pytestmark = pytest.mark.slow


def names_in(path):
    return {file.name for file in path.glob("[!.]*")}


def test_a_gear_pairs_folder(tmp_path):
    result = run(pair(name="<script>alert(1)</script>"), out=tmp_path)
    fields = {f"{name}.{suffix}" for name in ("pinion", "gear") for suffix in ("vtu", "png")}
    assert names_in(tmp_path) == {"result.json", "comparison.csv", "report.html", *fields}
    assert load_result(tmp_path).model_dump() == result.model_dump()
    picture = imread(tmp_path / "pinion.png")[..., :3]
    assert (np.ptp(picture, axis=-1) > 0.3).mean() > 0.15  # coloured, not blank

    page = (tmp_path / "report.html").read_text()
    assert "<script>alert" not in page and "&lt;script&gt;" in page
    assert set(re.findall(r'(?:src|href)="(\w+)', page)) == {"data"}
    rows = list(csv.DictReader((tmp_path / "comparison.csv").read_text().splitlines()))
    iso = next(row for row in rows if (row["part"], row["method"]) == ("gear", "iso"))
    stress = result.gear.root_stress
    assert float(iso["fe_over_method"]) == pytest.approx(stress.fe / stress.iso)


def test_the_tooth_field_holds_the_reported_peak(tmp_path):
    pinion = run(pair(), out=tmp_path, pictures=False).pinion
    field = meshio.read(tmp_path / "pinion.vtu")
    assert {"displacement", "stress", "von_mises", "max_principal"} <= set(field.point_data)
    near = np.hypot(*(field.points[:, :2] - (pinion.peak.x, pinion.peak.y)).T) < 1
    # Nodal averages are a little less accurate than the surface strain that is reported.
    peak = field.point_data["max_principal"][near].max()
    assert peak == pytest.approx(pinion.root_stress.fe, rel=0.01)


def test_the_revolved_field_is_a_sound_solid_with_the_beams_stress_at_its_end(tmp_path):
    load = {"axial_force": 3000, "bending_moment": 60, "torque": 80}
    nominal = run(notch(load=load), out=tmp_path, pictures=False).nominal_stress
    grid = pv.read(tmp_path / "combined.vtu")
    assert grid.compute_cell_sizes()["Volume"].min() > 0
    at_end = np.isclose(grid.points[:, 0], grid.bounds[1])
    _, y, z = grid.points[at_end].T / 10
    xx, _, _, xy, _, xz = grid["stress"][at_end].T
    assert xx == pytest.approx(nominal.tension + nominal.bending * y, abs=0.2)
    assert xy == pytest.approx(-nominal.torsion * z, abs=0.2)
    assert xz == pytest.approx(nominal.torsion * y, abs=0.2)


def test_displacement_is_in_mm(tmp_path):
    run(notch(large_diameter=20.02, radius=20), out=tmp_path, pictures=False)
    grid = pv.read(tmp_path / "tension.vtu")
    stretch = 100 / 206_000 * (grid.bounds[1] - grid.bounds[0])
    assert math.isclose(grid["displacement"][:, 0].max(), stretch, rel_tol=0.003)


def test_text_in_a_csv_file_is_no_formula(tmp_path):
    tables.write_csv(tmp_path / "a.csv", [["=1+1", " @x", -1.5]])
    assert (tmp_path / "a.csv").read_text().strip() == "'=1+1,' @x,-1.5"
