"""What must hold of any design."""

import html
import io
import re

import pytest
from helpers import LARGE, SMALL, box, changed, gear, log_uniform, notch, rated, shaft, valid
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.console import Console

from gearstress import run
from gearstress.report.html import report_page
from gearstress.report.terminal import print_result

pytestmark = pytest.mark.slow

more = log_uniform(1.02, 5)
choose = st.sampled_from


def gear_safeties(result):
    ratings = result.pinion.rating, result.gear.rating
    return [
        getattr(one, f"{mode}_safety") for one in ratings for mode in ("bending", "pitting", "fe")
    ]


def shaft_safeties(result):
    rated = [place.fatigue for place in result.notches]
    lives = [bearing.adjusted_life for bearing in result.bearings]
    return [*(one.safety for one in rated), *(one.yield_safety for one in rated), *lives]


def assert_no_safer(worse, better, noise=1e-9):
    raised = [
        (a, b) for a, b in zip(worse, better, strict=True) if a != b and not a <= b * (1 + noise)
    ]
    assert raised == []


any_rated_pair = st.builds(
    rated,
    helix_angle=choose([0, 20]),
    misalignment=choose([None, 0.02]),
    pinion__crowning=choose([None, 0.01]),
    pinion__rating=choose([None, {"reversed_bending": True}]),
    load__torque=log_uniform(1, 1000),
    rating__life=log_uniform(0.01, 1e5),
    rating__critical_service=st.booleans(),
    material=st.fixed_dictionaries(
        {
            "family": choose(["carbon steel", "alloy steel", "cast steel", "grey iron"]),
            "hardness": st.floats(160, 440),
            "grade": choose([2, 3]),
        }
    )
    | st.fixed_dictionaries(
        {
            "family": choose(["carburised steel", "nitrided steel"]),
            "hardness": st.just(650),
            "core_hardness": st.floats(200, 400),
            "grade": choose([2, 3]),
        }
    ),
)


@settings(max_examples=25)
@given(any_rated_pair, more)
def test_a_harder_duty_or_a_weaker_gear_is_never_safer(table, factor):
    material, result = table["material"], run(table)
    # By ISO, a softer flank runs in better. That apart, it is no safer.
    factors = {key: getattr(result.iso_rating, key) for key in ("kv", "kh_beta", "kf_alpha")}
    own, run_in = gear_safeties(result), {"rating__iso": factors}
    key = "core_hardness" if "core_hardness" in material else "hardness"
    for change in (
        {"load__torque": table["load"]["torque"] * factor},
        {"load__speed": 1000 * factor},
        {"rating__life": table["rating"]["life"] * factor},
        {"rating__driven_machine": "light shock"},
        {"rating__reliability": 0.999},
        {"misalignment": 0.02 * factor},
        {f"material__{key}": max(material[key] / factor, 100), **run_in},
        {"material__grade": material["grade"] - 1, **run_in},
        {"pinion__bore": 45},
    ):
        assert_no_safer(
            gear_safeties(run(changed(table, change))),
            own,
            1e-3 if "pinion__bore" in change else 1e-9,
        )


@pytest.mark.parametrize("teeth", [14, 40])
def test_a_sharper_root_is_never_safer(teeth):
    results = [run(rated(pinion__teeth=teeth, tool_tip_radius=r)) for r in (0.05, 0.2, 0.38)]
    for key in ("bending_safety", "fe_safety"):
        values = [getattr(result.pinion.rating, key) for result in results]
        assert values == sorted(values)


any_duty = st.lists(
    st.fixed_dictionaries(
        {
            "share": log_uniform(1e-6, 0.33),
            "scale": choose([-1, -0.3, 0.5, 1, 1.6]),
            "speed": choose([0, 600, 600]),
        }
    ),
    max_size=2,
).map(lambda others: [{"share": 0.3, "scale": 1, "speed": 600}, *others])
any_shaft = st.builds(
    shaft,
    duty=any_duty,
    life=log_uniform(1, 1e5),
    tolerance=st.just(0.02),
    sections=st.just([{"length": 200, "diameter": 35}]),
    keyseats=st.just([{"position": 130, "length": 30}]),
    cross_holes=st.just([{"position": 60, "diameter": 5}]),
    bearings=st.just([{"position": x, "designation": "6207"} for x in (10, 190)]),
    material=st.floats(500, 1300).map(
        lambda s: {"ultimate_strength": s, "yield_strength": 0.7 * s}
    ),
    fatigue__criterion=choose(["goodman", "gerber", "soderberg", "asme ellipse"]),
    fatigue__torque_ripple=choose([0, 0.3]),
    fatigue__starts=choose([None, 1e4]),
)


@settings(max_examples=15)
@given(any_shaft, more)
def test_a_harder_duty_or_a_weaker_shaft_is_never_safer(table, factor):
    own = run(table)
    for change in (
        {"duty": [duty | {"scale": duty["scale"] * factor} for duty in table["duty"]]},
        {"life": table["life"] * factor},
        {"fatigue__application_factor": factor},
        {"fatigue__starts": 1e4 * factor} if "starts" in table["fatigue"] else {},
        {"fatigue__finish": "hot rolled"},
        {"material": {key: value / min(factor, 1.4) for key, value in table["material"].items()}},
    ):
        assert_no_safer(shaft_safeties(run(changed(table, change))), shaft_safeties(own), 1e-7)


@pytest.mark.parametrize("load", [{"force_y": 3000}, {"torque": 100}])
def test_a_sharper_shoulder_is_never_safer_even_in_soft_steel(load):
    def safety(radius):
        table = shaft(sections=[SMALL | {"fillet": radius}, LARGE], tolerance=0.02)
        table["loads"] = [{"position": 150, **load}, {"position": 0, "balances_torque": True}]
        table["material"] = {"yield_strength": 200, "ultimate_strength": 340}
        return (
            run(table | {"fatigue": {"required_safety": 0.1, "required_yield_safety": 0.1}})
            .notches[0]
            .fatigue.safety
        )

    values = [safety(radius) for radius in (0.008, 0.03, 0.15, 1)]
    assert values == sorted(values)


def body(diameter, span, is_keyed, place):
    return {
        "sections": [{"length": 300, "diameter": diameter}],
        "bearings": [{"position": x, "dynamic_rating": 30e3} for x in (10, span)],
        "keyseats": [{"position": place, "length": 15}] * is_keyed,
    }


@settings(max_examples=10)
@given(
    choose([20, 30, 40]),
    choose([170, 290]),
    choose([60, 150, 250]),
    st.booleans(),
    choose([0, 18]),
    choose([1, 1.75]),
    log_uniform(5, 300),
)
def test_a_part_in_a_gearbox_is_never_safer_than_alone(
    diameter, span, place, is_keyed, helix, ko, torque
):
    gears = [gear("p", "a", 20, place, helix_angle=helix), gear("w", "b", 50, helix_angle=helix)]
    table = box(gears=gears, input__torque=torque, rating__ko=ko, tolerance=0.02)
    table["shafts"][0] |= body(diameter, span, is_keyed, place)
    whole = run(valid(table))
    alone = rated(
        face_width=20, helix_angle=helix, gear__teeth=50, pinion__bore=diameter, rating__ko=ko
    )
    alone = run(alone | {"load": {"torque": torque, "speed": 900}, "tolerance": 0.02})
    assert_no_safer(gear_safeties(whole.meshes[0]), gear_safeties(alone))
    lone = shaft(material="EN24", speed=900, life=10_000, **body(diameter, span, is_keyed, place))
    lone["gears"] = [{"position": place, "module": 3, "teeth": 20, "helix_angle": helix}]
    alone = run(lone | {"loads": [{"position": 0, "torque": torque}]})
    ours, theirs = (
        [*shaft_safeties(one), one.plain.fatigue.safety] for one in (whole.shafts[0], alone)
    )
    assert_no_safer(ours, theirs, 1e-6)


OVERHANG = [SMALL | {"length": 20, "diameter": 20}, SMALL | {"length": 80}, LARGE | {"length": 200}]
any_idle_case = st.one_of(
    st.builds(
        lambda force, place: shaft(
            life=5000,
            sections=OVERHANG,
            bearings=[{"position": 140}, {"position": 290}],
            loads=[{"position": place, "force_y": force}],
        ),
        choose([0, 20, 3000]),
        choose([140, 215]),
    ),
    st.builds(rated, load__torque=log_uniform(0.1, 3000), load__speed=choose([1, 3000])),
    st.builds(notch, material=st.just("EN24"), load__torque=log_uniform(0.1, 3000)),
    st.builds(
        box, st.just("ab"), st.just(body(25, 290, True, 100)), input__torque=choose([0.5, 40])
    ),
)


@settings(max_examples=20)
@given(any_idle_case)
def test_no_number_that_is_shown_is_absurd(tmp_path_factory, table):
    result, screen = run(table), io.StringIO()
    print_result(Console(file=screen, width=200), result, "si")
    page = report_page(result, "si", tmp_path_factory.getbasetemp(), with_plots=False)
    text = screen.getvalue() + html.unescape(
        re.sub(r"<style.*?</style>|<[^>]*>", " ", page, flags=re.S)
    )
    assert (
        re.findall(
            r"\b(?:nan|inf|None)\b|\de[+-]1\d|\de\+0[6-9]\s+h\b|\d{7,}\s+h\b|-0\.?0*\s", text
        )
        == []
    )
    assert all(float(error) < 50 for error in re.findall(r"±([\d.]+) %", text))
    assert re.findall(r"\s0\s+±", text) == []
