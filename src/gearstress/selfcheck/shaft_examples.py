"""Shafts and bearings, against closed forms and published examples."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from gearstress.api import ShaftCase, ShaftNotchCase, run
from gearstress.drivetrain import bearings, fatigue
from gearstress.drivetrain.beam import Beam
from gearstress.drivetrain.bearings import Bearing, Forces
from gearstress.geometry.point_load import PointLoad
from gearstress.geometry.shaft import Section, Shaft
from gearstress.selfcheck.checks import Check, Suite, worked_example

# The catalogue examples: C and C0 in kN, radial and axial load in kN, rpm, and L10 in hours.
_LIVES = (
    (55.3, 0, 10, 0, 3000, 940),
    (29.1, 0, 2.5, 0, 900, 29_000),
    (29.1, 17.9, 2.5, 1.0, 900, 15_800),
    (29.1, 0, 3.2, 0, 650, 19_000),
    (29.1, 0, 4.46, 0, 650, 7000),
)
# Shigley's problems 11-1 to 11-3 in two editions: rating lives, load, exponent, and C10 in kN.
_RATINGS = (
    (540, 2.278, 3, 18.59),
    (1440, 3.80, 3, 43.0),
    (1440, 10.279, 10 / 3, 91.1),
    (525, 3.0, 3, 24.3),
    (1248, 4.52, 3, 48.6),
    (1248, 13.92, 10 / 3, 118),
)


def _fatigue() -> Iterator[Check]:
    yield from worked_example("shigley_7_1")
    strength = fatigue.Strength(30e3, 80e3, 100e3)  # in psi, inches and pounds

    def margin(criterion: str, diameter: float) -> float:
        unit = 32 / (math.pi * diameter**3)
        normal, shear = (2.2 * 600 * unit, 2.2 * 500 * unit), (0.9 * 400 * unit, 0.9 * 300 * unit)
        return strength.safety(criterion, fatigue.cycling(normal, shear)) / 2

    for criterion, printed in zip(fatigue.CRITERIA, (1.073, 1.016, 1.090, 1.012), strict=True):
        ours = fatigue.least_diameter(partial(margin, criterion), 1.0, 0.0)
        yield Check(f"Shigley problem 7-1: diameter, {criterion}", ours, printed, 0.005)


def _equivalent_load(static_rating: float, radial: float, axial: float) -> float:
    forces = Forces(np.array(radial), np.array(axial))
    return float(Bearing(static_rating=static_rating).equivalent_load(forces))


def _bearings() -> Iterator[Check]:
    for rating, static, radial, axial, speed, hours in _LIVES:
        load = _equivalent_load(static, radial, axial)
        label = f"L10 at {radial} and {axial} kN"
        yield Check(label, (rating / load) ** 3 * 1e6 / (60 * speed), hours, 0.02)
    yield Check("P at 3.2 and 1.8 kN", _equivalent_load(17.8, 3.2, 1.8), 4.46, 0.02)
    life = bearings.weibull_life(0.9, 0.02, 4.459, 1.483, approximate=False)
    for lives, load, exponent, printed in _RATINGS:
        yield Check(f"C10 for {load} kN", load * (lives / life) ** (1 / exponent), printed, 0.005)
    for percent, a1 in ((95, 0.64), (96, 0.55), (97, 0.47), (98, 0.37), (99, 0.25)):
        yield Check(f"a1 at {percent} %", bearings.reliability_factor(percent / 100), a1, 0.005)


def _beams() -> Iterator[Check]:
    length, diameter, modulus, force = 600.0, 40.0, 206e3, 1000.0
    shaft, area = Shaft((Section(0, length, diameter, 0),), ()), math.pi * diameter**2 / 4
    bending, shearing = modulus * area * diameter**2 / 16, 7.8 / 8.8 * area * modulus / 2.6

    def sag(span: float, at: float, load_at: float) -> float:
        near, far = min(at, load_at), span - max(at, load_at)
        return near * far / span * ((span**2 - near**2 - far**2) / (6 * bending) + 1 / shearing)

    beam = Beam(shaft, (0, length), (150,), modulus, 0.3)
    simple = beam.solve([PointLoad(150, 1j * force)], 0)
    yield Check("two bearings: reaction", simple.reactions[0].force.imag, -0.75 * force, 1e-9)
    under_load = abs(simple.deflection[simple.index(150)])
    yield Check("two bearings: deflection", under_load, force * sag(length, 150, 150), 1e-9)
    slope = force * 450 * (length**2 - 450**2) / (6 * bending * length)
    yield Check("two bearings: slope", abs(simple.slope[0]), slope, 1e-9)
    overhung = Beam(shaft, (0, 400), (), modulus, 0.3).solve([PointLoad(length, force)], 0)
    tip = force * (200**2 * length / (3 * bending) + 200 * 1.5 / shearing)
    yield Check("overhang: deflection", overhung.deflection[-1].real, tip, 1e-9)
    three = Beam(shaft, (0, 300, length), (150,), modulus, 0.3).solve([PointLoad(150, force)], 0)
    middle = -force * sag(length, 300, 150) / sag(length, 300, 300)
    yield Check("three bearings: middle reaction", three.reactions[1].force.real, middle, 1e-9)

    wave, rpm = math.pi / length, 30 / math.pi
    flexibility = 1 / (bending * wave**4) + 1 / (shearing * wave**2)
    bare = rpm / math.sqrt(7850e-12 * area * flexibility)
    yield Check("critical speed: bare", beam.critical_speed(7850, ()), bare, 1e-4)
    loaded = rpm / math.sqrt(0.02 * sag(length, 150, 150))
    yield Check("critical speed: one mass", beam.critical_speed(1e-9, [(150, 20)]), loaded, 1e-6)


def _whole_shaft() -> Iterator[Check]:
    case = ShaftCase(
        sections=[{"length": 300, "diameter": 30}, {"length": 300, "diameter": 20, "fillet": 2}],
        bearings=[{"position": 0}, {"position": 600}],
        loads=[{"position": 200, "force_y": 300, "moment_y": 40}],
    )
    result = run(case)
    lone = run(ShaftNotchCase(large_diameter=30, small_diameter=20, radius=2)).kt
    (shoulder,) = result.notches
    for loading, kt in shoulder.kt:
        yield Check(f"lone shoulder: Kt in {loading}", kt.fe, getattr(lone, loading).fe, 0.01)
    by_hand = lone.bending.fe_von_mises * shoulder.peak.nominal
    yield Check("lone shoulder: peak under real loads", shoulder.peak.fe or 0.0, by_hand, 0.01)
    by_beam, by_fe = result.greatest_deflection, result.fe_deflection
    yield Check("deflection, beam against FE", by_beam, by_fe, 0.03)


FATIGUE = Suite(
    "Shaft fatigue",
    "Shigley's example 7-1 (9th edition) and problem 7-1 (8th). Allowed: 0.5 %, "
    "for the rounding in their working.",
    _fatigue,
)
BEARINGS = Suite(
    "Bearing life",
    "Examples from the SKF, NSK and NTN catalogues, some read off nomograms (2 %); Shigley's "
    "Weibull problems; and the table of ISO 281. The last catalogue example has Y = 1.48 "
    "where our table gives 1.44, so its load and its life are checked apart: end to end, "
    "our life is 7 % longer.",
    _bearings,
)
BEAMS = Suite(
    "Shaft statics",
    "Closed forms for a Timoshenko beam, which ours integrates exactly. "
    "The critical speed lumps its mass.",
    _beams,
)
WHOLE_SHAFT = Suite(
    "Whole shaft by FE",
    "Against the lone notch's model, and against beam theory. A beam misses the dead metal beside "
    "a step, which softens the shaft by a few percent.",
    _whole_shaft,
)
