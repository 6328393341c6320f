"""Reports that no shipped case draws."""

import pytest
from helpers import box

from gearstress import load_result, run

pytestmark = pytest.mark.slow
SET = {
    "module": 2,
    "face_width": 20,
    "sun": {"teeth": 30},
    "planet": {"teeth": 24},
    "ring": {"teeth": 78},
}
ON = {"sun_shaft": {"shaft": "a"}, "ring_shaft": {"shaft": "b"}, "carrier_shaft": {"shaft": "c"}}
CASES = {
    "planetary": {
        "kind": "planetary",
        **SET,
        "material": "EN24",
        "load": {"torque": 40, "speed": 900},
    },
    "gearbox": box(
        "abc",
        gears=None,
        meshes=None,
        planetaries=[{"name": "set", **SET, **ON}],
        clutches=[{"name": "brake", "first": {"shaft": "b"}}],
    ),
    "cross hole": {
        "kind": "shaft_notch",
        "feature": "cross hole",
        "diameter": 30,
        "hole_diameter": 6,
    },
}


@pytest.mark.parametrize("name", CASES)
def test_every_field_is_drawn_into_the_report(name, tmp_path):
    result = run(CASES[name], out=tmp_path)
    pictures = list(tmp_path.glob("*.png"))
    assert load_result(tmp_path) == result
    assert pictures and all(picture.stat().st_size > 10_000 for picture in pictures)
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count("<img") >= len(pictures)
