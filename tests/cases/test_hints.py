"""Messages are in the user's terms, and a hint never points at another quantity."""

import pickle
import re

import pytest
from helpers import box, notch, pair, shaft
from hypothesis import given
from hypothesis import strategies as st

from gearstress import InputError, load_case
from gearstress.cases.keys import flatten, keys_of, nest
from gearstress.errors import from_source, under_key
from gearstress.kinds import KINDS


def message(table):
    with pytest.raises(InputError) as caught:
        load_case(table)
    return caught.value.message


@pytest.mark.parametrize(
    "table",
    [
        pair(pinion__pitch_diameter=50),
        pair(pinion__shaft=20),
        pair(pinion__thickness=20),
        pair(modulus=200),
        pair(material={"shear_strength": 300}),
        pair(material={"fatigue_strength": 300}),
        pair(material="AISI 4130"),
        notch(fatigue={}),
        notch(load__shear_force=100),
        shaft(loads=[{"position": 9, "force_x": 100}]),
        shaft(loads=[{"position": 9, "moment_x": 100}]),
        shaft(sections=[{"length": 200, "diameter": 30, "kt_tension": 2}]),
        shaft(fatigue__kc=0.85),
        shaft(bearings=[{"position": 10, "designation": "6406"}, {"position": 190}]),
    ],
)
def test_no_hint_points_at_another_quantity(table):
    assert not re.search("Did you mean|It belongs", message(table))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("center_distance", "centre_distance"),
        ("facewidth", "face_width"),
        ("presure_angel", "pressure_angle"),
        ("Module", "module"),
        ("width", "face_width"),
        ("angle_helix", "helix_angle"),
    ],
)
def test_a_slip_gets_its_hint(typed, meant):
    assert f"Did you mean {meant!r}" in message(pair(**{typed: 1}))


junk = st.sampled_from(
    [
        [],
        [[1]],
        {"a": 1},
        [{"a": 1}],
        "",
        "x" * 600,
        "\ud800",
        True,
        1e400,
        -1,
        b"x",
        [1] * 200,
    ]
)


@given(st.sampled_from([pair(), notch(), shaft(), box()]), st.data(), junk)
def test_no_message_is_pydantics(table, data, value):
    key = data.draw(st.sampled_from(sorted(keys_of(KINDS[table["kind"]].case))))
    flat = {name: own for name, own in flatten(table).items() if not name.startswith(f"{key}.")}
    try:
        load_case(nest(flat | {key: value}))
    except InputError as error:
        assert not re.search("should|Field required|valid|after validation|pydantic", error.message)
        assert len(error.message) < 2000


@pytest.mark.parametrize(
    "text",
    [
        "a" + ".a" * 400_000 + " = 1",
        "[" + '"a".' * 100_000 + "a]",
        "a = " + "{a=" * 200 + "1" + "}" * 200,
        "a = {" + "b." * 5000 + "c = 1}",
    ],
    ids=["dotted", "table", "nested", "inline"],
)
def test_a_key_without_end_is_refused(tmp_path, text):
    (tmp_path / "a.toml").write_text(f'kind = "shaft"\n{text}')
    assert re.search("dotted parts|nested", message(tmp_path / "a.toml"))


def test_an_error_keeps_its_problems_on_the_way_to_the_user():
    table = {key: value for key, value in pair(module=-1).items() if key != "pinion"}
    with pytest.raises(InputError) as caught, from_source("a.toml"), under_key("stage"):
        load_case(table)
    error = pickle.loads(pickle.dumps(caught.value))
    module, pinion = error.problems
    assert (module.key, module.is_missing) == ("stage.module", False)
    assert (pinion.is_missing, pinion.inner_key) == (True, "teeth")
    assert str(error) == f"a.toml: stage.module: {module.message}\n  {pinion}"
