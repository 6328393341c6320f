import ezdxf
import numpy as np
import pytest
from helpers import calculix_root_stress, needs, pair

from gearstress import run


def test_the_outline_as_dxf(tmp_path):
    spokes = {"count": 5, "width": 12, "hub_diameter": 50}
    table = pair(
        helix_angle=20, gear={"teeth": 60, "rim_thickness": 16, "spokes": spokes, "bore": 20}
    )
    gear = run(table, out=tmp_path, pictures=False, export=True).gear
    drawing = ezdxf.readfile(tmp_path / "gear.dxf").modelspace()
    outline, *windows = drawing.query("LWPOLYLINE")
    radius = np.hypot(*np.array(outline.get_points("xy")).T)
    assert (2 * radius.min(), 2 * radius.max()) == pytest.approx(
        (gear.root_diameter, gear.tip_diameter)
    )
    is_outside = radius > gear.reference_diameter / 2
    assert np.sum(is_outside != np.roll(is_outside, 1)) == 2 * 60
    assert outline.closed and len(windows) == 5 and drawing.query("CIRCLE")[0].dxf.radius == 10


@needs("ccx")
@pytest.mark.parametrize(
    "gear", [{"teeth": 40}, {"teeth": 70, "internal": True}, {"teeth": 50, "rim_thickness": 8}]
)
def test_calculix_agrees_on_the_exported_deck(tmp_path, gear):
    result = run(pair(gear=gear), out=tmp_path, pictures=False, export=True)
    theirs = calculix_root_stress(tmp_path / "gear.inp")
    assert theirs == pytest.approx(result.gear.root_stress.fe, rel=0.01)
