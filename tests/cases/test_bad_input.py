import math

import pytest
from helpers import notch, pair

from gearstress import GearPairCase, InputError, ShaftNotchCase, load_case, run


@pytest.mark.parametrize(
    ("table", "key", "remedy"),
    [
        (pair(pinion__teeth=8, pinion__shift=1), "pinion.shift", "pointed"),
        (pair(pinion__teeth=6, pinion__shift=-1.2), "pinion.shift", "Raise the shift"),
        (pair(tool_tip_radius=0.6), "tool_tip_radius", "at most 0.4719"),
        (pair(gear__tool_tip_radius=0.6), "gear.tool_tip_radius", "at most 0.4719"),
        (pair(pressure_angle=40), "dedendum", "at most"),
        (pair(pinion__bore=53), "pinion.bore", "Use a bore under"),
        (pair(pinion__teeth=20.5), "pinion.teeth", "whole number"),
        (pair(pinion__load_diameter=70), "pinion.load_diameter", "to 66 mm"),
        (pair(pinion__thinning=4), "pinion.thinning", "share of the module"),
        (pair(module=math.nan), "module", "finite"),
        (pair(module="3 kg"), "module", "not a unit of length"),
        (pair(module=None), "module", "exactly one"),
        (pair(diametral_pitch=10), "diametral_pitch", "exactly one"),
        (pair(face_width=None, face_widht=30), "face_widht", "'face_width'"),
        (pair(pinion__module=3), "pinion.module", "at the top"),
        (pair(load={"power": 1}), "load.speed", "speed"),
        (pair(load__power=1), "load", "both"),
        (pair(material="AISI 1041"), "material", "gearstress materials"),
        (pair(material={"E": 206}), "material.E", "GPa"),
        (pair(kind="gear_par"), "kind", "'gear_pair'"),
        (pair(tolerance=0.5), "tolerance", "fraction"),
        (notch(radius=0), "radius", "sharp corner"),
        (notch(large_diameter=20), "large_diameter", "swap"),
        (notch(bore=20), "bore", "to 19.8 mm"),
        (notch(feature="thread"), "feature", "'groove'"),
    ],
)
def test_the_error_names_the_key_and_the_remedy(table, key, remedy):
    with pytest.raises(InputError) as caught:
        load_case(table)
    assert caught.value.key == key
    assert remedy in caught.value.message


def test_case_classes_raise_the_same_errors():
    with pytest.raises(InputError, match=r"modul: .*'module'"):
        GearPairCase(**pair(module=None, modul=3))


def test_a_copy_is_checked_before_it_is_solved():
    with pytest.raises(InputError, match="radius"):
        run(ShaftNotchCase(**notch()).model_copy(update={"radius": -1}))
