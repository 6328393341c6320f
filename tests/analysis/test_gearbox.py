import cmath
import math

import pytest
from helpers import box, changed, gear, model_of
from hypothesis import given
from hypothesis import strategies as st

from gearstress import InputError, load_case, load_result, run

PLAIN = {
    "sections": [{"length": 400, "diameter": 20}],
    "bearings": [{"position": 0}, {"position": 400}],
}


any_stage = st.tuples(
    st.integers(18, 60),
    st.integers(18, 60),
    st.sampled_from([0, 20]),
    st.booleans(),
    st.integers(0, 359),
)


@given(st.lists(any_stage, min_size=1, max_size=4), st.booleans())
def test_power_torque_and_forces_balance_in_any_train(stages, reverse):
    names, gears, meshes, ratio = "abcde"[: len(stages) + 1], [], [], 1.0
    for n, (driving, driven, helix, is_ring, angle) in enumerate(stages):
        driven += is_ring * (driving + 10)
        gears += [
            gear(f"p{n}", names[n], driving, 250, helix_angle=helix),
            gear(f"w{n}", names[n + 1], driven, helix_angle=helix, internal=is_ring),
        ]
        meshes.append({"gears": [f"p{n}", f"w{n}"], "angle": angle})
        ratio *= driven / driving * (1 if is_ring else -1)
    design = model_of(box(names, PLAIN, gears=gears, meshes=meshes, input__reverse=reverse))
    (case,) = design.flows
    output_torque = case.level.mean * case.flow.output_torque
    assert case.level.speed / case.speed(names[-1]) == pytest.approx(ratio)
    assert case.level.speed * case.level.mean == pytest.approx(
        -case.speed(names[-1]) * output_torque
    )
    # The housing's reactions must balance the two outside torques, in all six directions.
    force, couple, thrust, torque = 0j, 0j, 0.0, 1e3 * (case.level.mean + output_torque)
    for name, shaft in design.shafts.items():
        centre, offset = design.layout.centres[name], design.layout.offsets[name]
        for reaction in shaft.statics[0].reactions:
            force, thrust = force + reaction.force, thrust + reaction.thrust
            couple += reaction.force * (offset + reaction.position) - reaction.thrust * centre
            torque += (centre.conjugate() * reaction.force).imag
    assert [force, couple, thrust, torque] == pytest.approx([0] * 4, abs=1e-3)


def test_an_idler_bends_both_ways_and_takes_both_forces():
    gears = [gear("p", "a", 20), gear("i", "b", 30), gear("w", "c", 40)]
    result = run(
        box("abc", PLAIN, gears=gears, meshes=[{"gears": ["p", "i"]}, {"gears": ["i", "w"]}])
    )
    assert result.speeds[0].ratio == pytest.approx(2)
    assert (
        result.meshes[0].gear.rating.reversal_factor
        == 0.7
        != result.meshes[1].gear.rating.reversal_factor
    )
    assert sum(b.radial_force for b in result.shafts[1].bearings) == pytest.approx(2 * 40e3 / 30)
    assert result.speeds[0].shafts[1].torque == pytest.approx(0, abs=1e-9)
    assert result.shafts[1].plain.torque == pytest.approx(0, abs=1e-9)


def test_planetary_stages_with_brakes_and_a_clutch():
    teeth = {"sun": {"teeth": 30}, "planet": {"teeth": 24}, "ring": {"teeth": 78}}
    shafts = {
        f"{member}_shaft": {"shaft": name}
        for member, name in zip(("sun", "ring", "carrier"), "abc", strict=True)
    }
    table = box(
        "abc",
        gears=None,
        meshes=None,
        planetaries=[{"name": "set", "module": 2, "face_width": 20, **teeth, **shafts}],
        clutches=[
            {"name": "brake", "first": {"shaft": "b"}},
            {"name": "lock", "first": {"shaft": "a"}, "second": {"shaft": "b"}},
        ],
        speeds=[
            {"name": "low", "share": 0.4, "engaged": "brake"},
            {"name": "top", "share": 0.6, "engaged": ["lock"]},
        ],
    )
    result = run(table)
    assert [speed.ratio for speed in result.speeds] == pytest.approx([3.6, 1])
    assert [abs(one.sun.torque) for one in result.planetaries] == pytest.approx([40, 40 / 3.6])
    assert result.speeds[1].mesh_loss < 1e-6 < result.speeds[0].mesh_loss
    with pytest.raises(InputError, match="can turn without the input"):
        load_case(changed(table, {"clutches": None, "speeds": None}))


def test_two_like_speeds_do_the_damage_of_one():
    def pitting(**changes):
        return next(
            c.value
            for c in run(box(**changes)).checks
            if (c.part, c.criterion) == ("p", "pitting, AGMA")
        )

    halves = [{"name": name, "share": 0.5} for name in "xy"]
    assert pitting(speeds=halves) == pytest.approx(pitting())
    assert pitting(speeds=[halves[0], halves[1] | {"torque": 10}]) == pytest.approx(
        pitting(life=5000)
    )


def test_a_loop_of_meshes_places_its_shafts():
    gears = [
        gear("p", "a", 20),
        gear("i", "b", 30),
        gear("w", "c", 30),
        gear("q", "a", 20, 200),
        gear("r", "c", 60, 200),
    ]
    meshes = [
        {"name": "back", "gears": ["p", "i"]},
        {"gears": ["i", "w"]},
        {"name": "ahead", "gears": ["q", "r"], "angle": 90},
    ]
    speeds = [{"name": name, "share": 0.5, "engaged": [name]} for name in ("ahead", "back")]
    design = model_of(box("abc", gears=gears, meshes=meshes, speeds=speeds))
    _, b, c = (design.layout.centres[name] for name in "abc")
    assert (abs(b), abs(b - c), c) == pytest.approx((75, 90, cmath.rect(120, math.pi / 2)))
    assert [case.speed("c") for case in design.flows] == pytest.approx([-300, 600])


def test_it_is_saved_whole_whatever_the_names(tmp_path):
    gears = [gear("../<p>", "a", 20), gear("..", "b", 50)]
    result = run(
        box(body=PLAIN, gears=gears, meshes=[{"gears": ["../<p>", ".."]}]),
        out=tmp_path,
        pictures=False,
    )
    assert load_result(tmp_path).model_dump() == result.model_dump()
    assert len(list(tmp_path.glob("*.vtu"))) == 4
    assert "../<p>" not in (tmp_path / "report.html").read_text()


SECOND = {"meshes": [{"gears": ["p", "w"]}, {"name": "other", "gears": ["q", "r"]}]}


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        (
            {"gears": [gear("p", "a", 20), gear("w", "x", 50)]},
            "gears.2.shaft",
            "'w' names an unknown shaft, 'x'",
        ),
        (
            {"gears": [gear("p", "a", 20), gear("w", "b", 50, module=2)]},
            "gears.2.module",
            "'p' has 3 and 'w' has 2",
        ),
        (
            {"gears": [gear("p", "a", 20, bore=70), gear("w", "b", 50)]},
            "gears.1.bore",
            "Use a bore under",
        ),
        (
            {"gears": [gear(n, s, 20, helix_angle=9, hand="left") for n, s in ("pa", "wb")]},
            "gears.2.hand",
            "must be right",
        ),
        ({"meshes": [{"gears": ["p", "v"]}]}, "meshes.1.gears", "unknown gear, 'v'"),
        ({"output__shaft": "z"}, "output.shaft", "unknown shaft"),
        (
            {"gears": [*box()["gears"], gear("q", "a", 30), gear("r", "b", 40)], **SECOND},
            "meshes",
            "locked: p and w, other",
        ),
        (
            {"gears": [*box()["gears"], gear("q", "a", 22), gear("r", "b", 55)], **SECOND},
            "meshes.2",
            "cannot close: 'other' needs",
        ),
        ({"body": PLAIN | {"bearings": [{"position": 0}]}}, "shafts.1.bearings", "not held"),
    ],
)
def test_bad_input_names_the_parts(changes, key, words):
    with pytest.raises(InputError, match=words) as caught:
        load_case(box(**changes))
    assert caught.value.key == key
