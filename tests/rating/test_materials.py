"""The listed materials, plastics and light metals, and loads at rest."""

import json
import math

import pytest
from helpers import failed_criteria, gearstress, model_of, notch, rated, shaft

from gearstress import InputError, load_case, run
from gearstress.cases.material import MaterialInputs, listed_material, material_keys, material_of
from gearstress.cases.material_list import MATERIALS, find_material
from gearstress.rating.gears.strengths import Strengths

ROWS = [(name, treatment) for name, rows in MATERIALS.items() for treatment in rows]


def test_every_row_loads_has_a_source_and_survives_a_dump():
    for name, treatment in ROWS:
        material = listed_material(name, treatment)
        assert MATERIALS[name][treatment].source
        for one in (material, material_keys(material_of(material).at_size(250))):
            assert MaterialInputs.model_validate(one.model_dump()) == one
            assert material_of(one).at_size(250) == material_of(material).at_size(250)


def test_no_alias_names_two_materials():
    for name, treatment in ROWS:
        for alias in (name, *MATERIALS[name][treatment].aliases):
            assert find_material(alias).keys["name"] == name


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        ("42CrMo4+QT", "42CrMo4, quenched and tempered"),
        ("42 crmo 4, nitrided", "42CrMo4, nitrided"),
        ({"name": "C45", "treatment": "Normalized"}, "C45, normalised"),
        (4140, "AISI 4140, quenched and tempered"),
        ("16MnCr5 case-hardened", "16MnCr5, carburised"),
        ("7075-T6", "7075, T6"),
        ("Delrin", "POM, unfilled"),
    ],
)
def test_names_as_people_write_them(typed, title):
    assert load_case(rated(material=typed)).material.title == title


@pytest.mark.parametrize(
    "typed", ["PA66 GF30", "7075-O", {"name": "C45", "treatment": "carburised"}]
)
def test_what_is_not_listed_is_not_taken_for_what_is(typed):
    with pytest.raises(InputError, match="listed"):
        load_case(rated(material=typed))


def test_a_users_own_material_keeps_a_name_that_is_listed():
    own = {"name": "C45", "E": 210e3, "yield_strength": 750}
    assert load_case(rated(material=own)).material.ultimate_strength is None


def test_hardness_in_other_scales():
    """ASTM E140: 60 HRC is 697 HV. ISO 18265: HB is 0.95 HV."""
    read = [
        MaterialInputs(hardness=text).hardness
        for text in ("60 HRC", "HRC 60-62", "697 HV", "662 HB")
    ]
    assert read == pytest.approx([0.95 * 697] * 4, abs=0.2)


def test_a_thick_part_is_weaker_than_the_listed_thin_section():
    """DIN 743-2: K1 = 1 - 0.26 lg(d / 16) for the ultimate strength of tempered steel."""
    for table, diameter in ((shaft, 40), (notch, 30)):
        ultimate = model_of(table(material="42CrMo4")).material.ultimate_strength
        assert ultimate == pytest.approx(1100 * (1 - 0.26 * math.log10(diameter / 16)), abs=0.1)
    own = {"name": "42CrMo4", "ultimate_strength": 1050}
    assert model_of(shaft(material=own)).material.ultimate_strength == 1050


def test_the_three_lines_of_carburised_mq():
    def limit(**keys):
        return Strengths(material_of(MaterialInputs(name="16MnCr5", grade="MQ", **keys))).iso_limit(
            "root"
        )[0]

    assert [limit(), limit(deep_hardening=True), limit(core_hardness="30 HRC")] == [425, 461, 500]


@pytest.mark.slow
def test_the_command_lists_every_row():
    listed = json.loads(gearstress("materials", "--json").stdout)
    assert len(listed) == len(ROWS)
    assert "34CrNiMo6" in gearstress("materials").stdout
    assert "nitrided" in gearstress("materials", "4140").stdout


def plastic(**changes):
    return rated(**{"gear__material": "POM", "load__torque": 5, "rating__life": 100, **changes})


def test_pom_by_vdi_2736():
    """26 - 0.0025 T² + 400 N^-0.2, times YSt = 2, at 3e6 cycles. YFa YSa of 40 teeth is 4.0."""
    result = run(plastic(rating__temperature=60))
    by_vdi = result.gear.plastic_rating
    assert by_vdi.bending_strength == pytest.approx(2 * (26 - 9 + 400 * 3e6**-0.2))
    expected = 5e3 / 30 / 90 * 2.40 * 1.67 * (0.25 + 0.75 / result.contact_ratio)
    assert by_vdi.bending_stress == pytest.approx(expected, rel=0.01)
    assert {c.required for c in result.checks if c.part == "gear" and not c.advisory} == {1, 2}
    assert result.passed


def test_a_hot_plastic_fails_where_a_cool_one_passes():
    assert run(plastic(rating__temperature=20, load__torque=35)).passed
    hot = run(plastic(rating__temperature=100, load__torque=35))
    assert "bending, VDI 2736" in failed_criteria(hot)


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({}, "rating.temperature"),
        ({"rating__temperature": 130}, "end at 100"),
        ({"gear__material": "6061"}, "bending_strength"),
        ({"gear__material": "304"}, "bending_strength"),
    ],
)
def test_without_a_fatigue_strength_there_is_no_pass(changes, remedy):
    result = run(plastic(**changes))
    assert (result.passed, result.unrated) == (None, ("gear",))
    assert result.gear.rating.static_safety > 1
    assert any(remedy in warning for warning in result.warnings)


def test_at_rest_the_teeth_meet_their_yield_strength():
    result = run(rated(material="7075", load__speed=0))
    stress = result.pinion.root_stress.fe_von_mises * result.rating.kh
    assert result.pinion.rating.static_safety == pytest.approx(480 / stress)
    assert result.passed
    assert result.pinion.rating.fe_safety is None
    assert "root yield" in failed_criteria(
        run(rated(material="6061", load={"torque": 300, "speed": 0}))
    )
    assert run(rated(material={"hardness": 200}, load__speed=0)).passed is None


def test_a_peak_load_is_checked_when_it_is_given():
    light = rated(load__torque=30)
    assert run(light).passed
    assert "root yield" in failed_criteria(run(light | {"rating": {"peak_factor": 20}}))


def test_a_grade_may_follow_the_name():
    material = run(rated(material="42CrMo4, nitrided, MQ")).inputs.material
    assert (material.name, material.treatment, material.grade) == ("42CrMo4", "nitrided", 2)


def test_a_softer_core_is_weaker():
    """Annealed 4140 has 197 HB, 417 and 655 MPa: Shigley, table A-21. The rule is rough."""
    soft = MaterialInputs.model_validate({"name": "42CrMo4", "hardness": 197})
    assert (soft.yield_strength, soft.ultimate_strength) == pytest.approx((417, 655), rel=0.05)
