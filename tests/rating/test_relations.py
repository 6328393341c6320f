"""Two ways of saying one design must agree, and a harder life must never help."""

import numpy as np
import pytest
from helpers import box, changed, gear, notch, rated, shaft
from hypothesis import given, settings
from hypothesis import strategies as st

from gearstress import run
from gearstress.assembly import shaft as shaft_assembly
from gearstress.cases.gear_pair import building
from gearstress.rating.gears import duty as gear_duty
from gearstress.results.common import nested_results

FEW = settings(max_examples=8)
BODY = {
    "sections": [{"length": 60, "diameter": 30, "fillet": 1.5}, {"length": 140, "diameter": 35}],
    "bearings": [{"position": 20, "designation": "6206"}, {"position": 180, "designation": "6207"}],
}
GEARS = {
    "module": 2,
    "face_width": 25,
    "sun": {"teeth": 24},
    "planet": {"teeth": 24},
    "ring": {"teeth": 72, "addendum": 0.8},
    "pin": {"diameter": 12, "span": 30},
    "planet_bearing": {"designation": "6201", "count": 2},
}
KEYED = [gear("p", "a", 25, joint="key"), gear("w", "b", 50, joint="key")]
HARD = {"material": "16MnCr5, MQ", "rating": {"accuracy_grade": 6}}


def lone_set(**changes):
    table = {"kind": "planetary", **GEARS, **HARD, "load": {"torque": 60, "speed": 900}}
    return changed(table, changes)


def boxed_set(**changes):
    on_shafts = {"name": "set", "sun_shaft": {"shaft": "a"}, "carrier_shaft": {"shaft": "b"}}
    table = box(gears=None, meshes=None, planetaries=[GEARS | on_shafts], input__torque=60, **HARD)
    return changed(table, changes)


def figures(result):
    """Each check, by the last words of its part's name, which a gearbox leaves alone."""
    return {
        (check.part.replace("set: ", ""), check.criterion): (check.value, check.required)
        for check in result.checks
    }


def assert_agree(first, second):
    """Both take the same path from the same loads, so only rounding may differ."""
    assert figures(first).keys() == figures(second).keys()
    for key, values in figures(first).items():
        assert values == pytest.approx(figures(second)[key], rel=1e-6), key
    assert (first.passed, len(first.unrated)) == (second.passed, len(second.unrated))


ratings = st.fixed_dictionaries(
    {"standard": st.sampled_from(["agma", "iso", "both"])},
    optional={"driven_machine": st.just("heavy shock"), "peak_factor": st.floats(1.5, 4)},
)


@FEW
@given(st.floats(5, 300), st.floats(10, 4000), ratings)
def test_a_pair_alone_and_in_a_gearbox(torque, speed, rating):
    gears = [gear("pinion", "a", 20), gear("gear", "b", 50)]
    load = {"torque": torque, "speed": speed}
    meshes = [{"gears": ["pinion", "gear"]}]
    whole = run(box(gears=gears, meshes=meshes, input={"shaft": "a", **load}, rating=rating))
    alone = run(rated(material="EN24", face_width=20, gear__teeth=50, load=load, rating=rating))
    assert_agree(whole.meshes[0], alone)
    assert_agree(whole, alone)


@FEW
@given(st.floats(5, 300), st.floats(10, 4000), ratings, st.booleans())
def test_a_set_with_its_pins_and_bearings_alone_and_in_a_gearbox(torque, speed, rating, reverses):
    """With a load that reverses, each sense has half the life."""
    load, rating = {"torque": torque, "speed": speed}, rating | HARD["rating"]
    duty = [{"share": 0.5}, {"share": 0.5, "scale": -1}] if reverses else None
    speeds = [{"name": str(n), "share": 0.5, "reverse": bool(n)} for n in (0, 1)]
    alone = run(lone_set(load=load, rating=rating, duty=duty))
    table = boxed_set(input={"shaft": "a", **load}, rating=rating)
    whole = run(table | {"speeds": speeds} if reverses else table)
    assert_agree(whole, alone)


@FEW
@given(st.floats(5, 300), st.sampled_from([0, 20]), st.sampled_from(["key", "H7/s6"]), ratings)
def test_each_part_of_a_gearbox_agrees_with_its_own_inputs_run_alone(torque, helix, joint, rating):
    more = {"helix_angle": helix, "joint": joint}
    gears = [gear("p", "a", 25, **more), gear("w", "b", 50, **more)]
    whole = run(box(body=BODY, gears=gears, input__torque=torque, rating=rating))
    assert len(whole.shafts) == 2
    for part in whole.shafts:
        assert_agree(part, run(part.inputs))
    # Alone, the misalignment of its shafts no longer grows with ISO's dynamic load.
    alone = run(whole.meshes[0].inputs)
    assert whole.meshes[0].rating == alone.rating
    assert whole.meshes[0].pinion.root_stress == alone.pinion.root_stress


def test_a_bearing_wears_by_the_speed_of_one_ring_against_the_other():
    """A held axle in a turning drum, beside a turning shaft in a housing."""
    axle = {
        "sections": [{"length": 200, "diameter": 30}],
        "loads": [{"position": 60, "force_y": 6000}],
    }
    bearings = [{"position": x, "designation": "6006"} for x in (20, 100)]
    carried = [bearing | {"carried_by": "drum"} for bearing in bearings]
    shafts = {"sun_shaft": "axle", "ring_shaft": "drum", "carrier_shaft": "out"}
    on_shafts = {key: {"shaft": name, "position": 150} for key, name in shafts.items()}
    gears = {key: GEARS[key] for key in ("module", "face_width", "sun", "planet", "ring")}
    whole = run(
        boxed_set(
            input={"shaft": "drum", "torque": 30, "speed": 3000},
            output={"shaft": "out"},
            clutches=[{"name": "brake", "first": {"shaft": "axle", "position": 0}}],
            planetaries=[{"name": "set", **gears, **on_shafts}],
            shafts=[
                {"name": "drum"},
                {"name": "out"},
                {"name": "axle", "bearings": carried} | axle,
            ],
        )
    )
    alone = run(shaft(speed=3000, life=10_000, bearings=bearings, **axle))
    by_hand = (13_200 / 3000) ** 3 * 1e6 / (60 * 3000)
    for result in (whole.shafts[0], alone):
        assert result.bearings[0].l10 == pytest.approx(by_hand) == pytest.approx(473, abs=0.5)
    assert whole.passed is alone.passed is False


PLASTIC = {"name": "POM", "bending_strength": 35, "contact_strength": 90}


def harder(kind, load=1.0, speed=1.0, life=1.0, heat=1.0):
    """Each passes as it is, and fails within a few times its load."""
    drive = {"torque": 30 * load, "speed": 600 * speed}
    rating = {"life": 2000 * life}
    match kind:
        case "pair":
            oil = {"fzg_stage": 8, "viscosity_40": 100, "oil_temperature": 30 * heat}
            return rated(load=drive, rating=rating | oil)
        case "plastic":
            drive["torque"] /= 15
            keys = {"load": drive, "rating": rating | {"temperature": 30 * heat}}
            return rated(module=1.5, face_width=15, gear__material=PLASTIC, **keys)
        case "set":
            return lone_set(load=drive, rating=rating | HARD["rating"])
        case "notch":
            return notch(material="C45", load={"bending_moment": 40 * load}, fatigue={})
        case "shaft":
            loads = [{"position": 130, "force_y": 3000 * load}]
            bearings = [{"position": 10, "designation": "6006"}, {"position": 190}]
            return shaft(speed=drive["speed"], loads=loads, bearings=bearings, **rating)
    return box(body=BODY, input={"shaft": "a", **drive}, gears=KEYED, **rating)


KINDS = ("pair", "plastic", "set", "notch", "shaft", "gearbox")
RANK = {True: 2, None: 1, False: 0}


def least_margin(result):
    return min(check.margin for check in result.checks if not check.advisory)


@pytest.mark.parametrize("what", ["load", "speed", "life", "heat"])
@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=3)
@given(st.floats(1, 2.5), st.floats(1.05, 2.6), st.floats(0.5, 3))
def test_more_never_turns_a_fail_into_a_pass(kind, what, start, factor, load):
    """The speeds are below the meshes' resonance, above which ISO's Kv does fall."""
    before, after = (run(harder(kind, **{"load": load, what: n})) for n in (start, start * factor))
    assert not after.passed or before.passed
    if after.passed is not None and before.passed is not None:
        assert least_margin(after) <= least_margin(before) * (1 + 1e-9)


def with_levels(kind, levels):
    table = harder(kind)
    if kind == "shaft":
        return table | {"duty": levels, "fatigue": {"peak_factor": 3}}
    if kind != "gearbox":
        return changed(table, {"duty": levels, "rating__peak_factor": 3})
    torque = table["input"]["torque"]
    return table | {
        "speeds": [
            {"name": str(n), "share": level["share"], "torque": torque * level["scale"]}
            for n, level in enumerate(levels)
        ]
    }


@pytest.mark.parametrize("kind", ["pair", "plastic", "set", "shaft", "gearbox"])
@settings(max_examples=3)
@given(st.floats(0.2, 1.5), st.floats(0.1, 1))
def test_a_lighter_level_of_no_share_changes_nothing(kind, scale, lighter):
    """A level of 1e-9 of the life has under a cycle, which does no damage to six digits."""
    levels = [{"share": 0.6, "scale": scale}, {"share": 0.3, "scale": scale / 2}]
    without, with_it = (
        run(with_levels(kind, levels + more))
        for more in ([], [{"share": 1e-9, "scale": scale * lighter}])
    )
    assert least_margin(with_it) == pytest.approx(least_margin(without), rel=1e-3)
    assert with_it.passed is without.passed


def test_the_peak_is_on_the_nominal_load_however_light_the_duty():
    light = [{"share": 0.6, "scale": 0.3}, {"share": 0.39, "scale": 0.4}]
    results = [run(with_levels("shaft", levels)) for levels in ([], light)]
    first, second = (
        (result.notches[0].yield_safety, result.bearings[0].static_load) for result in results
    )
    assert first == pytest.approx(second)


def random_levels(count):
    scales, speeds = np.random.default_rng(1).uniform((-1, 200), (2, 1500), (count, 2)).T
    return [
        {"share": 1 / count, "scale": a, "speed": b} for a, b in zip(scales, speeds, strict=True)
    ]


@pytest.mark.parametrize(
    ("kind", "module", "limit", "tolerance"),
    [("pair", gear_duty, "MOST_RATED", 0.02), ("shaft", shaft_assembly, "MOST_SOLVED", 0.04)],
)
def test_bands_agree_with_rating_every_level(monkeypatch, kind, module, limit, tolerance):
    """A gear's band spans a factor of 1.5 in speed, and takes the worst. A shaft's spans 3 %."""
    table = with_levels(kind, random_levels(100))
    exact = figures(run(table))
    monkeypatch.setattr(module, limit, 99)
    for key, (value, _) in figures(run(table)).items():
        power = 1 / 3 if "life" in key[1] else 1
        assert 1 - tolerance < (value / exact[key][0]) ** power < 1.003, key


def test_a_long_spectrum_is_rated_in_few_steps(monkeypatch):
    """Cutting each level into 200 equal ones changes neither the result nor the work."""
    calls, rate_load = [], gear_duty.rate_load
    monkeypatch.setattr(gear_duty, "rate_load", lambda *of: calls.append(1) or rate_load(*of))
    levels = random_levels(5)
    few = run(with_levels("pair", levels))
    many = run(with_levels("pair", [level | {"share": 1e-3} for level in levels] * 200))
    assert len(calls) == 2 * (5 + 5)  # each run rates five levels, and the peak at five speeds
    for key, values in figures(few).items():  # many stresses meet a table of the life curve
        assert figures(many)[key] == pytest.approx(values, rel=2e-3)


def test_each_pair_of_a_gearbox_is_cut_once(monkeypatch):
    cuts, cut_pair = [], building.cut_pair
    monkeypatch.setattr(building, "cut_pair", lambda keys: cuts.append(1) or cut_pair(keys))
    speeds = [{"name": name, "share": 0.5} for name in "xy"]
    result = run(box(body=BODY, speeds=speeds))
    assert (len(cuts), len([*nested_results(result)])) == (1, 4)


def test_a_gearboxs_rules_for_bearings_reach_its_planets():
    """ISO 281: a1 is 0.25 at 99 %, and a ball bearing's life goes with the cube of the load."""
    rules = {"reliability": 0.99, "application_factor": 2}
    usual, strict = (
        run(boxed_set(**more)).planetaries[0].planet.pin for more in ({}, {"bearing_life": rules})
    )
    assert strict.bearing_life / usual.bearing_life == pytest.approx(0.25 / 2**3, rel=0.01)


def test_planets_have_their_inertia_in_direct_drive():
    """By hand: a steel disc of 48 mm, less its bore, on a radius of 48 mm at 20,000 rpm.

    With the sun locked to the carrier in the place of the ring, no torque passes the teeth.
    """
    table = boxed_set(input={"shaft": "a", "torque": 1, "speed": 20_000})
    table["shafts"].append({"name": "drum"})
    table["planetaries"][0]["ring_shaft"] = {"shaft": "drum"}
    table["clutches"] = [{"name": "lock", "first": {"shaft": "a"}, "second": {"shaft": "drum"}}]
    whole = run(table)
    mass = np.pi / 4 * (48**2 - 32**2) * 25 * 7.85e-6
    force = mass * 0.048 * (20_000 * np.pi / 30) ** 2
    assert whole.planetaries[0].planet.pin.force == pytest.approx(force, rel=0.01)
    table["clutches"][0]["second"] = {"shaft": "b"}
    key = "planet: bearing", "static rating"
    assert figures(run(table))[key] == pytest.approx(figures(whole)[key], rel=1e-3)
    assert figures(whole)[key][0] < 1


def test_a_planets_bearing_must_fit_it_with_or_without_a_pin():
    result = run(lone_set(pin=None, planet_bearing={"designation": "6208"}))
    assert "bearing.larger_than_planet" in {finding.code for finding in result.findings}
    assert result.passed is False


def test_a_ball_bearing_has_its_thrust_limit_by_name_or_by_rating():
    """The makers' limit is half the static rating, which for a 6208 is 17.9 kN."""
    ratings = {"dynamic_rating": 29_100, "static_rating": 17_900}
    for bearing in ({"designation": "6208"}, ratings):
        table = shaft(
            sections=[{"length": 200, "diameter": 40}],
            bearings=[bearing | {"position": x} for x in (20, 180)],
            loads=[{"position": 100, "axial_force": 20_000}],
        )
        (check,) = (check for check in run(table).checks if check.mode == "thrust")
        assert check.value == pytest.approx(17_900 / 2 / 20_000)


def test_two_gears_on_one_fit_slip_as_on_two():
    """Each hub has half the length, and must pass the whole torque."""
    wheel = {"module": 4, "teeth": 60}
    gears = [wheel | {"position": 80, "torque": 500}, wheel | {"position": 120}]
    table = shaft(sections=[{"length": 200, "diameter": 40}], loads=None, gears=gears)
    long, short = (
        run(table | {"press_fits": [{"position": x, "length": n, "fit": "H7/r6"} for x in at]})
        for at, n in (([100], 80), ([80, 120], 40))
    )
    assert long.press_fits[0].slip_safety == pytest.approx(short.press_fits[0].slip_safety)
    assert long.passed is False


def test_a_plastic_flank_takes_the_flanks_factors():
    """Hertz's pressure goes with the root of the load."""
    usual, uneven = (
        run(changed(harder("plastic"), {"gear__material": "PA66", "rating__iso": factors}))
        for factors in ({}, {"kh_alpha": 1.5, "kh_beta": 2, "kf_beta": 1})
    )
    ratio = usual.gear.plastic_rating.pitting_safety / uneven.gear.plastic_rating.pitting_safety
    assert ratio == pytest.approx(3**0.5)


@pytest.mark.parametrize("kind", ["pair", "set"])
def test_the_peak_is_on_a_gearboxs_nominal_torque(kind):
    table = boxed_set() if kind == "set" else box(body=BODY, gears=KEYED)
    table = changed(table, {"rating": table.get("rating", {}) | {"peak_factor": 4}})
    speeds = [{"name": "light", "share": 1, "torque": 0.3 * table["input"]["torque"]}]
    full, light = run(table), run(table | {"speeds": speeds})
    assert not any("no effect" in line for line in light.warnings)

    def overloads(result):
        modes = ("yield", "denting", "pressure", "root_overload")
        return [a.margin for part in result.parts for a in part.modes if a.mode in modes]

    # Under the lighter load, a gear has a greater KH by a few per cent.
    assert overloads(light) == pytest.approx(overloads(full), rel=0.02)


@pytest.mark.parametrize("parts", [2, 7])
def test_cutting_up_levels_leaves_the_reversals_as_they_are(parts):
    levels = [{"share": 0.9}, {"share": 1e-4, "scale": -1}, {"share": 1e-5, "scale": -1.2}]
    pieces = [level | {"share": level["share"] / parts} for level in levels] * parts
    loads = [{"position": 130, "torque": 300}, {"position": 0, "balances_torque": True}]
    whole, cut = (run(shaft(life=5000, loads=loads, duty=duty)) for duty in (levels, pieces))
    assert whole.weakest.fatigue.cycle == "reversals"
    assert cut.weakest.fatigue.safety == pytest.approx(whole.weakest.fatigue.safety)


def test_a_reversal_of_under_one_turn_changes_nothing():
    usual, with_it = (
        run(changed(harder("pair"), {"duty": [{"share": 0.9}, *more]}))
        for more in ([], [{"share": 1e-9, "scale": -1e-3}])
    )
    assert_agree(with_it, usual)


def test_a_band_of_speeds_hides_no_resonance(monkeypatch):
    table = rated(rating={"standard": "iso"})
    resonance = 1000 / run(table).iso_rating.resonance_ratio
    table["duty"] = [{"share": 0.5, "speed": resonance * ratio} for ratio in (1.1, 1.6)]
    exact = run(table)
    monkeypatch.setattr(gear_duty, "MOST_RATED", 1)
    banded = run(table)
    assert "mesh.resonance" in {finding.code for finding in banded.findings}
    assert least_margin(banded) <= least_margin(exact)


@pytest.mark.parametrize("torque", [40, 150])
def test_a_second_opinion_is_never_that_of_a_light_speed(torque):
    def opinions(result):
        return [f.figures["safety"] for f in result.findings if f.code == "gear.second_opinion"]

    speeds = [{"name": "light", "share": 0.5, "torque": 15}, {"name": "heavy", "share": 0.5}]
    whole = run(box(input__torque=torque, speeds=speeds))
    light, heavy = whole.meshes
    assert opinions(light)
    assert opinions(whole) == opinions(heavy)


@pytest.mark.parametrize("scale", [0.2, 2.5])
def test_a_pairs_peak_is_the_same_under_any_duty(scale):
    def at_the_peak(duty):
        table = changed(with_levels("pair", duty), {"rating__standard": "both"})
        modes = ("root_overload", "flank_overload", "scuffing")
        return sorted(check.value for check in run(table).checks if check.mode in modes)

    assert at_the_peak([{"share": 1, "scale": scale}]) == pytest.approx(at_the_peak([]))


def test_a_light_reversed_level_takes_no_reversals_from_a_heavy_one():
    """The heavy reversed level uses up all the forward turns, so the light one adds nothing."""
    loads = [{"position": 130, "force_y": 200, "torque": 300}]
    loads += [{"position": 0, "balances_torque": True}]
    levels = [{"share": 0.3}, {"share": 1e-8, "scale": -1.02}, {"share": 0.3, "scale": -1}]
    without, with_it = (
        run(shaft(life=5000, loads=loads, duty=levels + more)).weakest.fatigue.safety
        for more in ([], [{"share": 0.3, "scale": -0.01}])
    )
    assert with_it == pytest.approx(without)
