"""Every part answers for every way in which it can fail, and every limit speaks."""

import ast
import re

import pytest
from helpers import LARGE, ROOT, SMALL, box, gear, notch, pair, rated, shaft

from gearstress import load_result, run
from gearstress.model.findings import Checked, not_checked
from gearstress.model.modes import FAILURE_MODES, Mode, PartKind
from gearstress.model.parts import PartId
from gearstress.rating.gears import iso, scuffing
from gearstress.rating.verdict import Verdict, judge
from gearstress.report.shaft.advice import advice
from gearstress.report.wording import catalogue, shown_in
from gearstress.results.common import nested_results

SOURCE = ROOT / "src" / "gearstress"
KEY = PartId(PartKind.KEY, "key")


@pytest.mark.parametrize(
    "name",
    ["spur_pair", "plastic_pair", "rack", "planetary_set", "shoulder", "pressed_gear", "reducer"],
)
def test_each_part_has_an_answer_for_each_mode(name):
    whole = run(ROOT / "cases" / f"{name}.toml")
    for result in (whole, *nested_results(whole)):
        said = {finding.code: finding.text for finding in result.findings}
        assert set(said.values()) <= {*result.warnings, *result.not_checked}
        assert "verdict.no_value" not in said
        assert {check.part for check in result.checks} <= {part.name for part in result.parts}
        for part in result.parts:
            assert [answer.mode for answer in part.modes] == [*FAILURE_MODES[part.kind]]
            for answer in part.modes:
                known = dict.fromkeys(("checked", "advice"), answer.margin)
                known["cannot happen"] = answer.reason
                assert known.get(answer.outcome) or answer.code in said


def test_a_verdict_with_a_gap_cannot_be_built():
    with pytest.raises(ValueError, match="key does not answer for pressure"):
        Verdict((KEY,), (), (), (), {})


@pytest.mark.parametrize(
    "said",
    [
        None,
        Checked("key_pressure", KEY, Mode.PRESSURE, 2.0, advisory=True),
        not_checked("key.hub_unknown", KEY),
    ],
)
def test_neither_advice_nor_a_remark_stands_for_a_check(said):
    assert judge([KEY], [said]).governing(KEY, Mode.PRESSURE).code == "verdict.no_value"


def test_a_check_that_drops_out_makes_the_verdict_incomplete(monkeypatch):
    table = rated(load__torque=20)
    assert run(table).passed
    monkeypatch.setattr(scuffing, "rate", lambda *_: iso.Found(None))
    result = run(table)
    assert (result.passed, result.unrated) == (None, ("pinion and gear: scuffing",))


def test_of_two_warnings_the_worse_is_kept():
    """At 60 mm, 25,000 rpm is 78.5 m/s."""
    duty = [{"share": 0.5, "speed": 10_000}, {"share": 0.5, "scale": 0.5, "speed": 25_000}]
    (fast,) = (found for found in run(rated(duty=duty)).findings if found.code == "mesh.too_fast")
    assert fast.figures["velocity"] == pytest.approx(78.54, abs=0.01)
    assert (fast.method, fast.remedy) == ("AGMA", "Use more accurate gears.")
    assert "78.5 m/s" in fast.text


def plastic(**rating):
    return rated(gear__material="PA66", load__torque=1, rating={"temperature": 40} | rating)


def keyed(**keyseat):
    return shaft(keyseats=[{"position": 150, "length": 30, **keyseat}])


HUGE = [{"length": 900, "diameter": 300}]
BEARING = {"position": 190}
SPAN = {"teeth": 40, "span_teeth": 5}
SPOKED = {"teeth": 60, "rim_thickness": 12, "spokes": {"count": 5, "width": 9, "hub_diameter": 50}}
THICK = {"sections": [{"length": 200, "diameter": 53}], "bearings": [{"position": 0}, BEARING]}
LIMITS = {
    "gear.root_too_rough": rated(rating__root_roughness="41 um"),
    "mesh.oil_out_of_range": rated(rating__viscosity_40=680),
    "mesh.hot_oil": rated(rating__oil_temperature=130),
    "mesh.too_fast": rated(load__speed=20_000),
    "mesh.resonance": rated(load__speed=25_000),
    "mesh.outside_kh": rated(face_width=130),
    "mesh.outside_agma": rated(pressure_angle=14.5, pinion__teeth=60, gear__teeth=90),
    "gear.beyond_curves": rated(rating__life=1e6),
    "gear.rim_beyond_agma": rated(gear__bore=107),
    "gear.rim_beyond_iso": rated(gear__rim_thickness=3, rating__standard="iso"),
    "material.outside_agma": rated(material={"E": 206e3, "hardness": 120}),
    "material.under_iso": rated(material={"E": 206e3, "family": "alloy steel", "hardness": 160}),
    "plastic.too_hot": plastic(temperature=190),
    "plastic.cold": plastic(temperature=0),
    "plastic.few_cycles": plastic(life=1),
    "plastic.beyond_curves": plastic(life=1e4),
    "handbook.no_value_for_gear": pair(pinion__teeth=10),
    "handbook.no_value": notch(bore=10),
    "handbook.no_value_for_blend": notch(blend={"height": 3}),
    "shaft.beyond_size_factor": shaft(sections=HUGE),
    "shaft.not_wrought": shaft(material="cast steel", fatigue__standard="din743"),
    "shaft.banded": shaft(duty=[{"share": 0.005, "scale": n / 100} for n in range(101)]),
    "place.keyseat_beyond_fit": keyed(depth=15),
    "place.keyseat_radius_capped": keyed(radius=2),
    # Other codes with figures, which no other test has worded.
    "input.gear_factor_under_one": rated(rating__ks=0.9),
    "input.thin_blank": shaft(fatigue__blank_diameter=10),
    "mesh.overlap": pair(pinion__shift=0, gear__shift=0, centre_distance=89.985),
    "mesh.kh_too_low": rated(misalignment=0.1, rating__kh=1.1),
    "mesh.kh_beta_too_low": rated(misalignment=0.1, rating__iso={"kh_beta": 1.1}),
    "gear.too_narrow_for_span": pair(helix_angle=25, face_width=12, gear=SPAN | {"span_teeth": 6}),
    "ring.thin_rim": pair(gear={"teeth": 80, "internal": True, "outer_diameter": 260}),
    "place.radius_assumed": shaft(
        sections=[SMALL | {"fillet": None}, LARGE | {"diameter": 30, "end_diameter": 40}]
    ),
    "bearing.wrong_bore": shaft(bearings=[{"position": 10, "designation": "6205"}, BEARING]),
    "bearing.off_its_seat": shaft(bearings=[{"position": 2, "designation": "6206"}, BEARING]),
    "seat.no_metal": box(
        body=THICK, gears=[gear("p", "a", 20, integral=False), gear("w", "b", 50)]
    ),
}


@pytest.mark.parametrize("code", LIMITS)
def test_each_limit_is_reached_and_speaks_in_either_units(code):
    result = run(LIMITS[code])
    for units in ("si", "us"):
        shown = shown_in(result, units)
        assert next(found.text for found in shown.findings if found.code == code) in shown.warnings


def test_every_limit_that_a_formula_declares_is_read():
    texts = [path.read_text(encoding="utf-8") for path in SOURCE.rglob("*.py")]
    words = re.findall(r"\b[A-Z_]{3,}\b", "\n".join(texts))
    declared = {
        name.id
        for path in (*SOURCE.glob("validation/**/*.py"), *SOURCE.glob("drivetrain/*.py"))
        for statement in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(statement, ast.Assign)
        for name in ast.walk(statement.targets[0])
        if isinstance(name, ast.Name) and name.id.isupper() and len(name.id) > 2
    }
    assert "ROUGHEST_ROOT" in declared
    assert [name for name in declared if words.count(name) < 2] == []


def test_the_source_and_the_catalogue_have_the_same_codes():
    groups = catalogue().keys() - {"check", "phrase"}
    codes = {f"{group}.{name}" for group in groups for name in catalogue()[group]}
    stages = ("cases", "analysis", "rating", "assembly", "model")
    text = "".join(
        p.read_text("utf-8") for stage in stages for p in SOURCE.glob(f"{stage}/**/*.py")
    )
    used = set(re.findall(r'"((?:{})\.\w+)"'.format("|".join(groups)), text))
    keys = {"ring.teeth", "ring.shift", "input.speed"}  # of input errors
    assert used - keys == codes


def test_the_manual_lists_every_code():
    import codes

    assert (ROOT / "docs" / "codes.md").read_text(encoding="utf-8") == codes.page()


def test_sentences_are_in_the_users_units_and_numbers_in_ours(tmp_path):
    table = shaft(keyseats=[{"position": 127, "length": 30, "depth": 15}])
    result = run(table, units="us", out=tmp_path, pictures=False)
    assert result.unrated == ("keyseat at 5 in",)
    assert not re.search(r"\d mm", " ".join([*result.warnings, *result.not_checked]))
    assert not re.search(r"at [\d.]+ mm", (tmp_path / "report.html").read_text(encoding="utf-8"))
    assert "keyseat at 127 mm" in {check.part for check in result.checks}
    assert load_result(tmp_path) == result
    assert shown_in(result, "si").warnings == run(table).warnings


def test_page_one_says_why_a_verdict_is_incomplete(tmp_path):
    result = run(
        shaft(material="cast steel", fatigue={"standard": "din743"}), out=tmp_path, pictures=False
    )
    page_one = (tmp_path / "report.html").read_text().partition("Prepared by")[0]
    assert "does not cover cast steel" in page_one
    assert not list(advice(result, "si"))


def answers(result, mode):
    found = (answer for part in result.parts for answer in part.modes if answer.mode == mode)
    return [(answer.outcome, answer.code) for answer in found]


def test_advice_is_not_taken_for_a_check():
    result = run(ROOT / "cases" / "planetary_set.toml")
    assert any(check.advisory and check.margin < 1 for check in result.checks)
    assert result.passed
    for answer in (answer for part in result.parts for answer in part.modes):
        assert answer.outcome != "checked" or answer.margin >= 1


def test_what_can_happen_is_not_ruled_out():
    loads = [
        {"position": 130, "torque": 50, "axial_force": 5000},
        {"position": 0, "balances_torque": True},
    ]
    seat = {"position": 130, "length": 30}
    result = run(
        shaft(
            loads=loads,
            keyseats=[seat],
            press_fits=[seat | {"fit": "H7/k6", "hub_diameter": 70}],
            bearings=[{"position": 2, "designation": "6206"}, BEARING],
            fatigue={"torque_ripple": 2},
        )
    )
    assert answers(result, "slip") == [("not checked", "fit.thrust")]
    assert answers(result, "loosening") == [("not checked", "key.reverses")]
    assert ("not checked", "bearing.seat") in answers(result, "fit")


@pytest.mark.parametrize(
    ("wheel", "code"),
    [
        ({"position": 50, "module": 1, "teeth": 33}, "seat.no_metal_by_keyway"),
        ({"position": 22, "module": 3, "teeth": 30}, "gearbox.gear_on_bearing"),
    ],
)
def test_a_gear_must_go_on_a_lone_shaft_as_in_a_gearbox(wheel, code):
    table = shaft(
        sections=[{"length": 200, "diameter": 30}],
        bearings=[{"position": x, "designation": "6206"} for x in (20, 180)],
        gears=[wheel | {"torque": 20, "joint": "key"}],
        loads=[{"position": 0, "balances_torque": True}],
    )
    result = run(table)
    assert ("fault", code) in answers(result, "fit")
    assert result.passed is False


def test_two_parts_of_one_name_each_answer():
    twins = [{"position": 10, "static_rating": 9000}, {"position": 190}]
    twins = [bearing | {"name": "mine", "dynamic_rating": 30_000} for bearing in twins]
    outcomes = [outcome for outcome, _ in answers(run(shaft(bearings=twins)), "denting")]
    assert outcomes == ["checked", "not checked"]


def test_an_unloaded_fit_is_not_said_to_have_a_key():
    fit = {"position": 40, "length": 20, "fit": "H7/s6", "hub_diameter": 60}
    result = run(shaft(press_fits=[fit], keyseats=[{"position": 130, "length": 30}]))
    assert answers(result, "slip") == [("cannot happen", "joint.no_load")]
