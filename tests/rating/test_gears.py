"""Gears that must not pass, and ordinary ones that must."""

import math

import pytest
from helpers import failed_criteria, pair, rated

from gearstress import InputError, load_case, run
from gearstress.drivetrain.face_load import face_load_factor, skew_for

LIGHT = {"load__torque": 5}
PLASTIC = {"name": "PLA", "E": 3500, "nu": 0.36, "yield_strength": 50, "hardness": 100}
ALUMINIUM = {"name": "7075-T6", "E": 71_700, "yield_strength": 503, "hardness": 150}


def ring(teeth, **more):
    return {"teeth": teeth, "internal": True, **more}


@pytest.mark.parametrize(
    ("changes", "criterion"),
    [
        ({"centre_distance": 92.6, "pinion__shift": 0, "gear__shift": 0}, "contact ratio"),
        ({"addendum": 0.5, "material": "steel"}, "contact ratio"),
        ({"pinion__teeth": 25, "gear": ring(30)}, "tips clear the pinion's"),
        ({"gear": ring(60, addendum=1.2)}, "fillet clears the mate's tip"),
        ({"dedendum": 1.02}, "fillet clears the mate's tip"),
        ({"dedendum": 0.95}, "root clears the mate's tip"),
        ({"centre_distance": 89.985, "pinion__shift": 0, "gear__shift": 0}, "backlash to assemble"),
        ({"load": {"torque": 1000}}, "root yield"),
    ],
)
def test_what_cannot_work_fails(changes, criterion):
    result = run(rated(**LIGHT | changes))
    assert result.passed is False and criterion in failed_criteria(result)


@pytest.mark.parametrize(
    "changes",
    [
        {"addendum": 0.8, "dedendum": 1.0, "pinion__teeth": 50, "gear__teeth": 100},
        {"addendum": 0.8, "dedendum": 1.0, "gear__teeth": 2000},
        {"dedendum": 1.157},
        {"gear": ring(60)},
        {"pinion__teeth": 18, "gear": ring(48)},
        {"pinion__teeth": 14},
        {"addendum": 0.5, "helix_angle": 25},
    ],
)
def test_ordinary_teeth_pass(changes):
    assert run(rated(**LIGHT | changes)).passed


def test_stub_teeth_get_no_word_of_interference():
    result = run(pair(addendum=0.8, dedendum=1.0, pinion__teeth=50, gear__teeth=100))
    assert not any("interference" in line for line in result.warnings)


def test_what_is_not_checked_is_said_and_fails_nothing():
    result = run(rated(**LIGHT))
    assert result.passed and any("scuffing" in line for line in result.not_checked)
    assert "bending and pitting" in run(pair()).not_checked[0]


@pytest.mark.parametrize(
    "material",
    [
        PLASTIC,
        ALUMINIUM,
        ALUMINIUM | {"family": "alloy steel"},
        PLASTIC | {"family": "grey iron"},
        {"name": "EN24", "E": 110_000},
        {"hardness": 200, "density": 2700},
        {"name": "Inconel 718", "E": 200_000, "hardness": 350},
        {"E": 71_700, "yield_strength": 503},
    ],
)
def test_no_material_borrows_steels_strength(material):
    result = run(rated(**LIGHT, gear__material=material))
    rating = result.gear.rating
    assert (rating.bending_strength, rating.contact_strength, rating.fe_strength) == (None,) * 3
    assert result.passed is None and result.unrated == ("gear",)
    assert result.buckingham.wear_load is None
    assert any("bending_strength and contact_strength" in line for line in result.warnings)


def test_a_plastic_is_rated_on_its_own_strengths_with_no_gain_from_a_short_life():
    own = PLASTIC | {"bending_strength": 25, "contact_strength": 60}
    table = {"kind": "planetary", "module": 1.5, "face_width": 10, "material": own}
    table |= {"sun": {"teeth": 12}, "planet": {"teeth": 18}, "ring": {"teeth": 48}}
    result = run(table | {"load": {"torque": 3.2, "speed": 3000}, "rating": {"life": 0.1}})
    planet = result.sun_mesh.gear.rating
    assert planet.bending_safety == pytest.approx(25 * 0.7 / planet.bending_stress)
    assert result.passed is False and not result.unrated


def test_a_nitrided_tooth_bends_on_its_core():
    def strength(**keys):
        return run(
            rated(material={"family": "nitrided steel", **keys})
        ).pinion.rating.bending_strength

    # AGMA 2101, grade 1: 0.568 HB + 83.8.
    assert (
        strength(hardness=600, core_hardness=300) == strength(hardness=300) == pytest.approx(254.2)
    )
    result = run(rated(**LIGHT, material={"family": "nitrided steel", "hardness": 600}))
    assert result.passed is None and any("core_hardness" in line for line in result.warnings)


def test_a_soft_case_or_core_loses_the_carburised_strength():
    def strength(**keys):
        return run(
            rated(material={"name": "carburised", "grade": 2, **keys})
        ).pinion.rating.bending_strength

    assert (strength(), strength(core_hardness=230)) == (450, 380)  # AGMA's grades 2 and 1
    assert strength(hardness=300) == pytest.approx(0.703 * 300 + 113)  # through-hardened


@pytest.mark.slow
def test_thin_spokes_fail_under_sound_teeth():
    spokes = {"count": 4, "width": 5, "hub_diameter": 50, "thickness": 5}
    wheel = {"teeth": 60, "rim_thickness": 25, "spokes": spokes}
    assert failed_criteria(run(rated(load__torque=20, gear=wheel))) == {"spokes, FE"}


def test_a_load_placed_low_on_the_tooth_gives_no_pass():
    assert run(rated(**LIGHT, pinion__load_diameter=59)).passed is None
    assert run(rated(**LIGHT, pinion__load_diameter=66)).passed


@pytest.mark.parametrize("skew", [0.5, 2, 9, 60])
def test_the_face_load_of_uncrowned_teeth_is_iso_6336s(skew):
    by_iso = 1 + skew / 2 if skew <= 2 else math.sqrt(2 * skew)  # for an approach of 1
    assert face_load_factor(1, skew) == pytest.approx(by_iso, rel=3e-3)  # of 2000 slices
    assert skew_for(1, by_iso) == pytest.approx(skew)


def test_crowning_helps_a_skewed_mesh_alone():
    def kh(**changes):
        return run(rated(**changes)).rating.kh

    crowned = {"pinion__crowning": 0.015}
    assert kh() < kh(**crowned) < kh(**crowned, misalignment=0.05) < kh(misalignment=0.05)


def test_a_circular_or_a_split_pitch_is_read_as_meant():
    assert run(pair(module=None, circular_pitch=3 * math.pi)).inputs.module == pytest.approx(3)
    stub = run(pair(module=None, diametral_pitch="6/8")).pinion
    # Fellows: the size from 6 DP, the addendum 1/8 in and the dedendum 1.25/8 in.
    inches = [d / 25.4 for d in (stub.reference_diameter, stub.tip_diameter, stub.root_diameter)]
    assert inches == pytest.approx([20 / 6, 20 / 6 + 2 / 8, 20 / 6 - 2.5 / 8])
    assert load_case(pair(module=None, diametral_pitch="1/2")).diametral_pitch == 0.5
    with pytest.raises(InputError, match="fraction or a stub"):
        load_case(pair(module=None, diametral_pitch="3/4"))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"module": None, "diametral_pitch": 20, "face_width": 0.375}, 'write "0.375 in"'),
        ({"module": None, "diametral_pitch": 8, "gear__bore": 1.25}, 'write "1.25 in"'),
        ({"rating": {"ko": 1, "driven_machine": "heavy shock"}}, "driven_machine has no effect"),
        ({"rating__kv": 0.7}, "give its inverse"),
        ({"mesh_density": 2}, "mesh_density has no effect"),
    ],
)
def test_an_input_that_may_not_be_meant_is_asked_about(changes, words):
    assert any(words in line for line in run(rated(**changes)).warnings)


@pytest.mark.parametrize(
    ("usual", "weaker"),
    [
        ("EN24", {"ultimate_strength": 400, "yield_strength": 250}),
        ("carburised", {"core_hardness": 110}),
        ("carburised", {"ultimate_strength": 400, "yield_strength": 250}),
        ("grey iron", {"ultimate_strength": 100}),
    ],
)
def test_a_listed_material_that_is_given_a_low_strength_is_rated_by_it(usual, weaker):
    strong, weak = (run(rated(material={"name": usual, **keys})) for keys in ({}, weaker))
    assert weak.pinion.rating.bending_strength < 0.8 * strong.pinion.rating.bending_strength


def test_no_fatigue_strength_passes_a_root_over_its_ultimate():
    own = {"E": 70e3, "ultimate_strength": 80, "bending_strength": 400, "contact_strength": 1500}
    assert failed_criteria(run(rated(material=own))) == {"root fracture"}
