"""Notches by DIN 743 and press fits by DIN 7190, against published examples."""

from collections.abc import Iterator
from functools import partial

from gearstress.drivetrain import din7190, iso286
from gearstress.drivetrain.din7190 import PressFit, Ring
from gearstress.geometry.notch import LOADINGS, Notch
from gearstress.selfcheck.checks import Check, Suite, worked_example
from gearstress.validation import din743

# FVA Workbench 8.1, at a yield strength of 900 MPa: d, D and r, and the three notch factors.
_SHOULDERS = (
    (80, 90, 5, (1.8878, 1.7312, 1.3537)),
    (70, 80, 2, (2.3873, 2.1968, 1.5766)),
    (59.4, 80, 0.8, (3.4496, 3.032, 2.0497)),
)
_PRESSED = ((60, (2.8494, 2.8494, 1.8419)), (80, (2.8759, 2.8759, 1.8516)))


def _notches() -> Iterator[Check]:
    for name in ("shoulder", "keyway", "ring_groove"):
        yield from worked_example(f"din743_{name}")
    for small, large, radius, printed in _SHOULDERS:
        notch = Notch("shoulder", large, small, radius)
        for loading, beta in zip(LOADINGS, printed, strict=True):
            support = din743.support_factor(din743.stress_gradient(notch, loading), 900, False)
            ours = din743.form_factor(notch, loading) / support
            yield Check(f"FVA shoulder of {small} mm: beta in {loading}", ours, beta, 0.005)
    for diameter, printed in _PRESSED:
        for loading, beta in zip(LOADINGS, printed, strict=True):
            ours = din743.press_fit(1100, loading).at_size(diameter)
            yield Check(f"FVA press fit of {diameter} mm: beta in {loading}", ours, beta, 0.005)


def _press_fits() -> Iterator[Check]:
    check = partial(Check, tolerance=0.005)
    steel = PressFit(Ring(0, 50, 215e3, 0.3), Ring(50, 100, 215e3, 0.3))
    effective = 0.06061 - din7190.smoothing(0.006)
    yield check("A.1: pressure", steel.pressure(effective), 90)
    yield check("A.1: allowed on the hub", steel.hub.elastic_pressure(300) / 1.1, 118.1)
    yield check("A.2: pressure", steel.pressure(0.075 - 0.0048), 113.2)
    tube = PressFit(Ring(10, 50, 215e3, 0.3), Ring(50, 125, 70e3, 0.3))
    yield check("A.3: pressure on a tube", tube.pressure(0.065 - 0.0048), 43.5)
    yield check("A.4: allowed on the tube", tube.shaft.elastic_pressure(300) / 1.2, 138.6)
    plastic = steel.plastic_diameter(0.19 - 0.0064, 400)
    yield check("A.6: plastic diameter", plastic, 1.3081)
    yield check("A.6: pressure", steel.plastic_pressure(plastic, 400), 256.2)
    yield check("A.6: plastic share", steel.plastic_share(plastic), 0.237)
    for speed, printed in ((10_000, 83.34), (20_000, 63.4)):
        yield check(f"A.7: pressure at {speed} rpm", steel.pressure(effective, speed), printed)
    iron = PressFit(Ring(0, 80, 210e3, 0.3), Ring(80, 190, 115e3, 0.25))
    for microns, printed in ((19.01, 9.73), (66.43, 42.75)):
        pressure = iron.pressure((microns - 5.04) / 1e3)
        yield check(f"Roloff/Matek 12.2: at {microns} µm", pressure, printed)
    thin = PressFit(Ring(0, 50, 210e3, 0.3), Ring(50, 70, 105e3, 0.25))
    for ours, printed in zip(iso286.interference("H7/s6", 50), (5.7, 29), strict=True):
        pressure = thin.pressure(ours - 0.008)
        yield check(f"Haberhauer, H7/s6: at {1e3 * ours:g} µm", pressure, printed)


NOTCHES = Suite(
    "Notches by DIN 743",
    "The three examples of the standard's first supplement, as transcribed in "
    "github.com/OttoElle/Shaft-Calculator, and notch factors from FVA Workbench 8.1. Allowed: "
    "0.5 %, or 0.6 of the last printed digit.",
    _notches,
)
PRESS_FITS = Suite(
    "Press fits by DIN 7190",
    "Annex A of DIN 7190-1:2017, Roloff/Matek (27th edition) and Haberhauer/Bodenstein (17th), as "
    "transcribed in github.com/yetu99/eng-core. Allowed: 0.5 %, for their rounding.",
    _press_fits,
)
