import pytest
from helpers import assert_suite_passes, pair

from gearstress import run
from gearstress.selfcheck import gear_tables
from gearstress.validation import OutOfRange, iso6336


def test_tip_load_factors():
    assert_suite_passes(gear_tables.ISO_TIP_LOAD, 52)


def test_a_notch_too_sharp_for_the_method_gives_no_value_but_fe_answers():
    result = run(pair(tool_tip_radius=0, gear__teeth=300))
    assert result.gear.root_stress.iso is None
    assert result.gear.root_stress.fe > result.gear.root_stress.lewis
    assert any("qs" in warning for warning in result.warnings)


def test_a_rim_too_thin_for_the_standard_gets_no_factor():
    """ISO 6336-3 ends at half a tooth's height, and for a ring at 1.75 modules."""
    for rim, is_ring in ((1.1, False), (1.7, True)):
        with pytest.raises(OutOfRange):
            iso6336.rim_factor(rim, 2.25, is_ring)
