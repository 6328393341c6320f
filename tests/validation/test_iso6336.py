import math

import pytest
from helpers import assert_suite_passes, pair

from gearstress import run
from gearstress.selfcheck import gear_tables
from gearstress.validation import iso1328
from gearstress.validation.iso6336 import life, loads, materials


def test_tip_load_factors():
    assert_suite_passes(gear_tables.ISO_TIP_LOAD, 52)


def test_a_notch_too_sharp_for_the_method_gives_no_value_but_fe_answers():
    result = run(pair(tool_tip_radius=0, gear__teeth=300))
    assert result.gear.root_stress.iso is None
    assert result.gear.root_stress.fe > result.gear.root_stress.lewis
    assert any("qs" in warning for warning in result.warnings)


def test_a_rim_too_thin_for_the_standard_gets_no_factor():
    """ISO 6336-3 ends at half a tooth's height, and for a ring at 1.75 modules."""
    for gear in ({"rim_thickness": 3.3}, {"internal": True, "outer_diameter": 127.5 + 10.2}):
        assert run(pair(gear={"teeth": 40, **gear}, tolerance=0.05)).gear.root_stress.iso is None


def test_tolerances_of_both_editions():
    """As printed in KISSsoft's report on NREL stage 3, and in ISO/TR 6336-30:2022, example 1."""
    assert iso1328.tolerances_1995(6, 341.183, 14, 360) == (14, 18, 18)
    assert iso1328.tolerances_1995(6, 1350.517, 14, 360) == (17, 22, 19)
    assert iso1328.tolerances_2013(5, 141.34, 8, 100) == (8.5, 9.5, 8)
    assert iso1328.tolerances_2013(5, 856.35, 8, 100) == (9, 9.5, 9)


def test_each_limit_is_read_in_its_own_scale_and_range():
    """ISO 6336-5, table 1. 285 HB is 300 HV."""

    def limit(group, quality, brinell):
        return materials.line_for(group, "flank", quality, brinell).limit(brinell)

    assert limit("V alloy", "MQ", 285) == pytest.approx(1.313 * 300 + 373)
    assert limit("V alloy", "MQ", 450) == pytest.approx(1.313 * 360 + 373)
    assert limit("GGG", "ME", 250) == pytest.approx(1.5 * 250 + 250)
    assert (limit("Eh", "MQ", 662), limit("Eh", "MQ", 590)) == (1500, 1300)


@pytest.mark.parametrize(("group", "stress", "quality"), materials.lines())
def test_a_softer_material_is_never_stronger(group, stress, quality):
    limits = [materials.line_for(group, stress, quality, hb).limit(hb) for hb in range(100, 900, 5)]
    assert limits == sorted(limits)


def test_the_life_curves_have_the_slopes_that_the_standard_prints():
    """ISO 6336-2, clause 5.4.3.2: (5e7 / N) to the power 0.3705 lg(static / reference)."""
    curve = life.Woehler(life.flank_knees("case"), 2400, 1300)
    power = 0.3705 * math.log10(2400 / 1300)
    assert curve(1e6) == pytest.approx(1300 * 50**power, rel=1e-4)
    pitted = life.Woehler(life.flank_knees("case", limited_pitting=True), 2400, 1300)
    assert pitted(1e8) == pytest.approx(1300 * 10 ** (0.2791 * math.log10(2400 / 1300)), rel=1e-3)


def test_kv_in_and_above_resonance():
    """ISO 6336-1, equations 20 to 22, by hand for a spur pair with a contact ratio of 1.5."""
    by = loads.Excitation(0.4, 0.5, 1.0)
    resonant, above = 1 + 0.32 * 0.4 + 0.34 * 0.5 + 0.9, 0.47 * 0.9 + 0.75
    kv = [loads.dynamic_factor(ratio, 1.5, 200, by) for ratio in (1.0, 1.325, 2.0)]
    assert kv == pytest.approx([resonant, (resonant + above) / 2, above])
