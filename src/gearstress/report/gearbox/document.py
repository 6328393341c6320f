"""The tables and words of a gearbox's report."""

from collections.abc import Iterator
from functools import partial

from gearstress.records.gear_pair import GearResult
from gearstress.report.document import (
    Comparison,
    Document,
    Fact,
    Facts,
    Listing,
    Plot,
    quantity,
    titled,
)
from gearstress.report.gear_pair.document import root_stress_table
from gearstress.report.gear_pair.rating_tables import safety_table
from gearstress.report.gearbox import plots
from gearstress.report.shaft import document as shafts
from gearstress.report.shaft.advice import advice as shaft_advice
from gearstress.results.common import nested_results
from gearstress.results.gear_pair import GearPairResult
from gearstress.results.gearbox import GearboxResult
from gearstress.units import MOMENT, NUMBER, POWER, SPEED, UnitSystem

_ASSUMPTIONS = (
    "Forces and torques are without losses. The housing and the bearings are rigid.",
    "The efficiency is an estimate: tooth friction by Ohlendorf's factor, "
    "constant bearing friction, "
    "and churning if the oil's viscosity is given. It leaves out seals and planet bearings.",
    "Each speed takes its share of the life, and their damage adds by Miner's rule.",
    "Shock (Ko) reaches the shafts and bearings too, unless they have their own factor. "
    "The slopes of the shafts misalign the meshes. Only ISO's KHβ gives credit for running-in.",
)


def describe(result: GearboxResult, units: UnitSystem) -> Document:
    first, inputs = result.speeds[0], result.inputs
    ratios = " and ".join(dict.fromkeys(f"{speed.ratio:.4g}" for speed in result.speeds))
    drive = (
        f"{quantity(first.power, POWER, units)} at {abs(first.ratio * first.output_speed):.5g} rpm"
    )
    rows = {
        "ratio": ("Ratio", NUMBER),
        "input_torque": ("Input torque", MOMENT),
        "output_speed": ("Output speed", SPEED),
        "output_torque": ("Load's torque on the output", MOMENT),
        "mesh_loss": ("Mesh loss", POWER),
        "bearing_loss": ("Bearing loss", POWER),
        "churning_loss": ("Churning loss", POWER),
    }
    flow = [
        Fact(label, tuple(getattr(s, key) for s in result.speeds), unit)
        for key, (label, unit) in rows.items()
    ]
    flow.append(
        Fact(
            "Efficiency, an estimate",
            tuple(f"{100 * s.efficiency_estimate:.0f} %" for s in result.speeds),
        )
    )
    turning = [(one.name, s.name, one.speed, one.torque) for s in result.speeds for one in s.shafts]
    return Document(
        summary=f"Gearbox, {drive}, ratio {ratios}, for {inputs.life:g} h",
        comparisons=tuple(_comparisons(result)),
        facts=(
            Facts(
                "Power flow",
                tuple(flow),
                tuple(s.name for s in result.speeds),
                True,
                {"": "oil.viscosity is not given."},
            ),
        ),
        captions={
            "assembly": "The assembly. A shaft shows its von Mises field, without keyseats; "
            "a gear has one colour, "
            "that of the von Mises peak in its roots."
        },
        plots=(
            Plot(
                "The layout to scale: along the axis, and from the side with the shafts unfolded.",
                partial(plots.layout, result),
                leads=True,
            ),
        ),
        assumptions=_ASSUMPTIONS,
        listings=(
            Listing(
                "Shafts", {"Shaft": NUMBER, "In": NUMBER, "Speed": SPEED, "Torque": MOMENT}, turning
            ),
        ),
        advice=tuple(
            f"{titled(shaft.name)}. {line}"
            for shaft in result.shafts
            if shaft.passed is False
            for line in shaft_advice(shaft, units, only_needs=True)
        ),
    )


def pairs_of(result: GearboxResult) -> list[GearPairResult]:
    sets = (mesh for one in result.planetaries for mesh in nested_results(one))
    return [pair for pair in (*result.meshes, *sets) if isinstance(pair, GearPairResult)]


def worst_gears(result: GearboxResult) -> dict[str, GearResult]:
    """Each gear in the mesh and speed that stress it most."""
    worst: dict[str, GearResult] = {}
    for gear in (gear for pair in pairs_of(result) for gear in (pair.pinion, pair.gear)):
        worst[gear.name] = max(worst.get(gear.name, gear), gear, key=lambda one: one.root_stress.fe)
    return worst


def _comparisons(result: GearboxResult) -> Iterator[Comparison]:
    pairs = pairs_of(result)
    if worst := worst_gears(result):
        stresses = {name: gear.root_stress for name, gear in worst.items()}
        is_helical = any(pair.inputs.helix_angle for pair in pairs)
        yield root_stress_table(stresses, is_helical, result.findings)
        standards = {pair.inputs.rating.standard for pair in pairs if pair.inputs.rating}
        yield safety_table(worst, standards.pop() if len(standards) == 1 else "both")
    peaks = {
        f"{shaft.name}: {place.name}": place.peak
        for shaft in result.shafts
        for place in sorted(shaft.notches, key=lambda place: place.peak.fe or 0.0)[-1:]
        if place.peak.fe is not None
    }
    if peaks:
        yield shafts.peak_table(peaks)
