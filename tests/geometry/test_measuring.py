"""Sizes from and to the drawing."""

import math

import numpy as np
import pytest
from helpers import any_pair, changed, model_of, pair, rated
from hypothesis import given

from gearstress import InputError, run
from gearstress.geometry import measuring


def test_the_spans_of_iso_example_1():
    """ISO/TR 6336-30, to its printed digits, from the generating shifts that it prints."""
    table = pair(module=8, helix_angle=15.8, face_width=100, pinion__span_teeth=2)
    teeth = {"pinion__teeth": 17, "pinion__shift": 0.1178, "gear": {"teeth": 103, "shift": -0.0275}}
    result = run(changed(table, teeth))
    assert (result.pinion.drawing.span, result.gear.drawing.span) == pytest.approx(
        (38.196, 307.943), abs=1e-3
    )
    assert result.gear.drawing.span_teeth == 13


@pytest.mark.parametrize(
    "mate", [{"teeth": 40, "shift": 0.3}, {"teeth": 41}, {"teeth": 61, "internal": True}]
)
def test_the_pin_touches_the_outline(mate):
    """Against the drawn flank itself, whose sampling is good to 1e-6 mm."""
    gear = model_of(pair(gear=mate)).gear.gear
    size = math.copysign(measuring.over_pins(gear, 4.8), gear.teeth)
    radius = (size - 4.8) / 2 / (math.cos(math.pi / 2 / gear.teeth) if gear.teeth % 2 else 1)
    centre = radius * np.array([[math.sin(math.pi / gear.teeth)], [math.cos(math.pi / gear.teeth)]])
    flank = gear.tooth.flank().points(4000) * gear.module
    assert np.hypot(*(flank - centre)).min() == pytest.approx(2.4, abs=1e-5)


def test_a_pin_in_a_rack():
    """It lies in a vee of twice the pressure angle, half a pitch wide at the reference line."""
    angle, rack = math.radians(20), model_of(pair(gear={"rack": True})).gear.gear
    expected = 2.5 / math.sin(angle) - 3 * math.pi / 4 / math.tan(angle) + 2.5
    assert measuring.over_pins(rack, 5) == pytest.approx(expected, abs=1e-4)


@given(any_pair)
def test_each_size_gives_back_the_gear_that_it_came_from(table):
    gear = model_of(table).pinion.gear
    teeth, pin = measuring.best_span_teeth(gear), measuring.usual_pin(gear)
    sizes = [{"tooth_thickness": measuring.tooth_thickness(gear)}]
    if measuring.can_measure_span(gear, teeth, 30):
        sizes.append({"span": measuring.span(gear, teeth), "span_teeth": teeth})
    if pin:
        sizes.append({"over_pins": measuring.over_pins(gear, pin), "pin_diameter": pin})
    for size in sizes:
        keys = table["pinion"] | {"thinning": 0, "root_diameter": gear.root_diameter, **size}
        again = model_of(table | {"pinion": keys}).pinion.gear
        assert (again.thinning, again.dedendum) == pytest.approx((gear.thinning, 1.25), abs=1e-6)


def test_with_no_shift_a_slightly_thin_tooth_is_thinned_and_any_other_is_shifted():
    def cut(excess):
        gear = model_of(pair(pinion__tooth_thickness=1.5 * math.pi + excess)).pinion.gear
        return gear.shift, gear.thinning

    assert cut(-0.1) == pytest.approx((0, 0.1))
    assert cut(0.6) == pytest.approx((0.1 / math.tan(math.radians(20)), 0), abs=1e-8)


def test_a_fillet_radius_chooses_the_tool():
    result = run(pair(pinion__fillet_radius=1.0))
    assert result.pinion.drawing.fillet_radius == pytest.approx(1.0)
    assert run(result.inputs).pinion == result.pinion


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"span": 23}, "span_teeth"),
        ({"span": 23, "span_teeth": 3, "thinning": 0.1}, "span"),
        ({"span": 24, "span_teeth": 3, "shift": 0}, "span"),
        ({"span_teeth": 9}, "span_teeth"),
        ({"over_pins": 30, "pin_diameter": 5}, "over_pins"),
        ({"pin_diameter": 1}, "pin_diameter"),
        ({"root_diameter": 2.1}, "root_diameter"),
        ({"root_diameter": 52, "dedendum": 1.3}, "root_diameter"),
        ({"fillet_radius": 0.05}, "fillet_radius"),
    ],
)
def test_a_size_that_cannot_be_is_named(keys, key):
    with pytest.raises(InputError) as caught:
        model_of(pair(pinion={"teeth": 20, **keys}))
    assert caught.value.key == f"pinion.{key}"


def test_allowances_on_a_span_count():
    def thinning(span):
        return run(rated(gear={"teeth": 60, "span": span, "span_teeth": 7})).inputs.gear.thinning

    assert thinning("60.088 -0.15/-0.25") == pytest.approx(thinning(59.888))
