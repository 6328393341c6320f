"""The tables and words of a gearbox's report."""

from collections.abc import Iterator
from functools import partial

from gearstress.records.gear_pair import GearResult
from gearstress.report import document
from gearstress.report.document import Comparison, Fact, Facts, Listing, Plot, each
from gearstress.report.gear_pair.document import root_stress_table
from gearstress.report.gear_pair.rating_tables import safety_table
from gearstress.report.gearbox import plots
from gearstress.report.shaft import document as shafts
from gearstress.report.shaft.advice import advice as shaft_advice
from gearstress.results.common import nested_results
from gearstress.results.gear_pair import GearPairResult
from gearstress.results.gearbox import GearboxResult
from gearstress.units import MOMENT, NUMBER, POWER, SPEED, UnitSystem

_ASSEMBLY = (
    "The assembly. A shaft shows its von Mises field, without keyseats; a gear has one colour, "
    "that of the von Mises peak in its roots."
)
_LAYOUT = "The layout to scale: along the axis, and from the side with the shafts unfolded."
_ASSUMPTIONS = (
    "Forces and torques are without losses. The housing and the bearings are rigid.",
    "The efficiency is an estimate: tooth friction by Ohlendorf's factor, constant bearing "
    "friction, and churning if the oil's viscosity is given. It leaves out seals and planet "
    "bearings.",
    "Each speed takes its share of the life, and their damage adds by Miner's rule.",
    "Shock (Ko) reaches the shafts and bearings too, unless they have their own factor. "
    "The slopes of the shafts misalign the meshes. Only ISO's KHβ gives credit for running-in.",
)


def describe(result: GearboxResult, units: UnitSystem) -> document.Document:
    speeds, first = result.speeds, result.speeds[0]
    ratios = " and ".join(dict.fromkeys(f"{speed.ratio:.4g}" for speed in speeds))
    power, rpm = document.quantity(first.power, POWER, units), abs(first.ratio * first.output_speed)
    efficiencies = tuple(f"{100 * speed.efficiency_estimate:.0f} %" for speed in speeds)
    flow = (
        Fact("Ratio", each(speeds, "ratio")),
        Fact("Input torque", each(speeds, "input_torque"), MOMENT),
        Fact("Output speed", each(speeds, "output_speed"), SPEED),
        Fact("Load's torque on the output", each(speeds, "output_torque"), MOMENT),
        Fact("Mesh loss", each(speeds, "mesh_loss"), POWER),
        Fact("Bearing loss", each(speeds, "bearing_loss"), POWER),
        Fact("Churning loss", each(speeds, "churning_loss"), POWER),
        Fact("Efficiency, an estimate", efficiencies),
    )
    why = "oil.viscosity is not given."
    columns = {"Shaft": NUMBER, "In": NUMBER, "Speed": SPEED, "Torque": MOMENT}
    turning = [(s.name, speed.name, s.speed, s.torque) for speed in speeds for s in speed.shafts]
    return document.Document(
        summary=f"Gearbox, {power} at {rpm:.5g} rpm, ratio {ratios}, for {result.inputs.life:g} h",
        comparisons=tuple(_comparisons(result)),
        facts=(Facts("Power flow", flow, each(speeds, "name"), in_terminal=True, why=why),),
        captions={"assembly": _ASSEMBLY},
        plots=(Plot(_LAYOUT, partial(plots.layout, result), leads=True),),
        assumptions=_ASSUMPTIONS,
        listings=(Listing("Shafts", columns, turning),),
        advice=tuple(
            f"{document.titled(shaft.name)}. {line}"
            for shaft in result.shafts
            if shaft.passed is False
            for line in shaft_advice(shaft, units, only_needs=True)
        ),
    )


def pairs_of(result: GearboxResult) -> list[GearPairResult]:
    sets = (mesh for planetary in result.planetaries for mesh in nested_results(planetary))
    return [pair for pair in (*result.meshes, *sets) if isinstance(pair, GearPairResult)]


def worst_gears(result: GearboxResult) -> dict[str, GearResult]:
    """Each gear in the mesh and speed that stress it most."""
    worst: dict[str, GearResult] = {}
    for gear in (gear for pair in pairs_of(result) for gear in (pair.pinion, pair.gear)):
        worst[gear.name] = max(worst.get(gear.name, gear), gear, key=lambda g: g.root_stress.fe)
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
