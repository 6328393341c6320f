"""Contact beyond the theoretical path, flank corrections and wind-up."""

import math

import numpy as np
import pytest
from scipy.spatial import KDTree

from gearstress import run
from gearstress.analysis.gear_pair.solid_pair import solid_pair
from gearstress.cases.gear_pair.design import resolve
from gearstress.fem.solid.gaps import nearest_points
from gearstress.geometry.rolling import outlines_in_mesh, point_of_contact
from gearstress.selfcheck.checks import misses, reference_rows
from gearstress.selfcheck.contact import against_reference
from gearstress.selfcheck.solid import small_pair

RING = {"teeth": 60, "internal": True, "addendum": 0.8}


@pytest.mark.parametrize("changes", [{}, {"helix_angle": 25}, {"gear": RING, "helix_angle": 10}])
def test_the_gap_beyond_the_path_is_that_between_the_drawn_teeth(changes):
    design = resolve(small_pair(pinion={"teeth": 24, "thinning": 0.3}, **changes)).model
    mesh = design.pair
    for roll in (mesh.start_of_contact - 0.9, mesh.end_of_contact + 0.9):
        centre = point_of_contact(mesh, roll)
        pinion, gear = (
            one.T[np.hypot(*(one.T - centre).T) < 2] for one in outlines_in_mesh(mesh, roll, 6000)
        )
        gap = 3 * nearest_points(solid_pair(design), np.array([roll / 3]))[0][0]
        # The outlines have a point every micron.
        assert gap == pytest.approx(KDTree(pinion).query(gear)[0].min(), abs=2e-4) and gap > 3e-3


@pytest.mark.slow
def test_a_relieved_and_a_plastic_pair_against_the_other_solver():
    rows = reference_rows("fe_contact")
    checks = [*against_reference([rows[3], rows[-1]])]
    assert len(checks) == 6 and not misses(checks)


@pytest.mark.slow
def test_the_relief_that_a_warning_names_just_clears_the_corners():
    def solved(pinion, gear):
        own = [{"tip_relief": one, "tip_relief_shape": "parabolic"} for one in (pinion, gear)]
        return run(
            small_pair(face_width=6, pinion={"teeth": 20, **own[0]}, gear={"teeth": 30, **own[1]})
        )

    plain = solved(0, 0)
    needed = np.array([gear.solid.relief_to_clear for gear in (plain.pinion, plain.gear)])
    assert f"A tip_relief of {1e3 * needed[0]:g} µm" in " ".join(plain.warnings)
    assert "corner contact" not in " ".join(solved(*needed).warnings)
    assert "corner contact" in " ".join(solved(*0.85 * needed).warnings)


def test_each_correction_takes_off_what_its_key_says():
    given = {"tip_relief": 0.02, "tip_relief_shape": "parabolic", "profile_crowning": 0.004}
    given |= {"tip_relief_length": 3, "end_relief": 0.01, "end_relief_length": 3}
    case = small_pair(pinion={"teeth": 20, "helix_correction": 0.006, **given}, misalignment=0.01)
    pair = solid_pair(resolve(case).model)
    gear, relief = pair.gears[0], pair.reliefs[0]
    start, tip = gear.path.start, gear.path.end
    rolls = np.array([start, (start + tip) / 2, tip - 0.5, tip])
    crown = 4 * (1 - 1 / (tip - start)) ** 2
    assert 3e3 * relief.up_the_profile(gear, rolls) == pytest.approx([4, 0, 5 + crown, 24])
    # z is along -x, and the flanks are still 4 um closer at +x.
    assert 3e3 * pair.gaps_across(np.array([-2.5, 0, 2, 2.5])) == pytest.approx([8, 0, 6.6, 12])


def test_an_even_load_twists_and_bends_a_pinion_as_a_round_bar():
    design = resolve(small_pair(face_width=90, driven_from="left")).model
    pair, gear, steel = solid_pair(design), design.pair.pinion, design.pinion.material
    z = np.linspace(-15, 15, 601)
    force, radius = 60e3 / (gear.base_diameter / 2), gear.root_diameter / 2
    gaps = 3 * np.trapezoid(pair.body_flexibility(z), z) * pair.force / pair.width
    shear_modulus = steel.elastic_modulus / (2 + 2 * steel.poisson_ratio)
    twist = 60e3 * 90 / (shear_modulus * math.pi * radius**4) * gear.base_diameter / 2
    sag = 5 * force * 90**3 / (96 * steel.elastic_modulus * math.pi * radius**4)
    sag += force * 90 / (8 * 0.886 * shear_modulus * math.pi * radius**2)
    assert gaps[[0, 300, 600]] == pytest.approx([twist, 0.75 * twist + sag, 0], rel=1e-4, abs=1e-12)


@pytest.mark.slow
def test_a_slender_pinion_is_loaded_most_where_it_is_driven():
    pinion = {"teeth": 12, "shift": 0.4}
    result = run(small_pair(pinion=pinion, face_width=45, driven_from="right", mesh_density=0.5))
    assert result.pinion.solid.position > 0 and result.contact.face_load_factor > 1.15


RATED = {"material": "16MnCr5", "face_width": 9, "mesh_density": 0.5}


@pytest.mark.slow
def test_a_duty_level_is_rated_as_that_load_alone():
    def solved(torque, **more):
        load = {"torque": torque, "speed": 900}
        return run(small_pair(**RATED, misalignment=0.02, load=load, **more)).pinion.rating

    alone, level = solved(30), solved(150, duty=[{"share": 1, "scale": 0.2}])
    assert (level.pitting_safety, level.fe_safety) == pytest.approx(
        (alone.pitting_safety, alone.fe_safety), rel=1e-3
    )


@pytest.mark.slow
def test_too_much_profile_crowning_costs_pitting_safety():
    load, crowned = {"torque": 20, "speed": 900}, {"profile_crowning": 0.04}
    gears = {"pinion": {"teeth": 20, **crowned}, "gear": {"teeth": 30, **crowned}}
    solid, flat = (
        run(small_pair(**RATED, helix_angle=30, load=load, model=model, **gears))
        for model in ("3d", "2d")
    )
    assert solid.pinion.rating.contact_stress > solid.contact.peak_pressure
    assert solid.pinion.rating.pitting_safety < 0.9 * flat.pinion.rating.pitting_safety


@pytest.mark.slow
def test_a_herringbone_does_not_care_which_way_it_is_misaligned():
    left, right = (
        run(small_pair(**RATED, helix_angle=25, double_helical=True, misalignment=skew))
        for skew in (-0.02, 0.02)
    )
    for role in ("pinion", "gear"):
        stresses = (getattr(one, role).root_stress.fe_3d for one in (left, right))
        assert next(stresses) == pytest.approx(next(stresses), rel=1e-4)
