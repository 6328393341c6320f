"""The tables and words of a planetary set's report."""

import cmath
from collections.abc import Iterator
from functools import partial
from typing import Any

from gearstress.cases.planetary.design import resolve
from gearstress.drivetrain.planetary import MEMBERS
from gearstress.report.document import Document, Fact, Facts, Figure, Plot, each
from gearstress.report.gear_pair.document import root_stress_table, tooth_size
from gearstress.report.plots import COLOURS
from gearstress.results.planetary import PlanetaryResult
from gearstress.units import FORCE, LENGTH, MOMENT, SPEED, STRESS, TIME, UnitSystem

_ASSUMPTIONS = (
    "Every mesh carries the same force: the sun's, shared among the planets, times load_sharing.",
    "Speeds and torques are without losses. Life is counted in turns relative to the carrier.",
    "A planet is held rigidly at its bore, and the ring at its outside.",
)


def describe(result: PlanetaryResult, units: UnitSystem) -> Document:
    inputs = result.inputs
    names = [name for name in ("sun", "planet", "outer_planet", "ring") if getattr(result, name)]
    gears = {name.replace("_", " "): getattr(result, name) for name in names}
    stresses = {name: gear.root_stress for name, gear in gears.items()}
    teeth = "/".join(str(getattr(inputs, name).teeth) for name in names)
    caption = "The set to scale: reference circles, with tips dotted."
    return Document(
        summary=f"Planetary set, {teeth} teeth, {tooth_size(inputs.module or 0, units)}; "
        f"{inputs.driving} driving, {inputs.held} held, {result.driven} driven",
        comparisons=(root_stress_table(stresses, bool(inputs.helix_angle), result.findings),),
        facts=tuple(_facts(result)),
        captions={},
        plots=(Plot(caption, partial(_layout, result)),),
        assumptions=_ASSUMPTIONS,
    )


def _facts(result: PlanetaryResult) -> Iterator[Facts]:
    rows = [
        Fact("Ratio, driving over driven speed", (result.ratio,)),
        Fact("Total tangential force", (result.total_tangential_force,), FORCE),
        Fact("Load sharing factor", (result.inputs.load_sharing,)),
        Fact("Tangential force in each mesh", (result.tangential_force,), FORCE),
        Fact("Gap between neighbouring planets", (result.neighbour_clearance,), LENGTH),
    ]
    yield Facts("The set", rows, in_terminal=True)
    central = partial(each, [getattr(result, name) for name in MEMBERS])
    rows = [Fact("Speed", central("speed"), SPEED), Fact("Torque", central("torque"), MOMENT)]
    why = "load.speed is not given."
    yield Facts("Speeds and torques", rows, MEMBERS, in_terminal=True, why=why)
    planets = [planet for planet in (result.planet, result.outer_planet) if planet]
    of_pins = (
        Fact("Force on the pin", each(planets, "pin.force"), FORCE),
        Fact("Stress in the pin", each(planets, "pin.stress"), STRESS),
        Fact("Rating that each bearing needs", each(planets, "pin.required_rating"), FORCE),
        Fact("Bearing life", each(planets, "pin.bearing_life"), TIME),
    )
    rows = [
        Fact("Speed on the carrier", each(planets, "speed"), SPEED),
        Fact("Root stress range", each(planets, "stress_range"), STRESS),
        *(fact for fact in of_pins if any(fact.values)),
    ]
    names = ("planet", "outer planet")[: len(planets)]
    why = "load.speed, or this planet's pin or bearing, is not given."
    yield Facts("Planets", rows, names, in_terminal=True, why=why)


def _layout(result: PlanetaryResult, figure: Figure, units: UnitSystem) -> None:
    from matplotlib.patches import Circle

    gears = resolve(result.inputs).model.gears
    scale, axes = LENGTH.shown(1, units), figure.subplots()

    def circle(centre: complex, diameter: float, **style: Any) -> None:
        at = centre.real * scale, centre.imag * scale
        axes.add_patch(Circle(at, abs(diameter) * scale / 2, **style))

    turns = [cmath.rect(1, angle) for angle in gears.train.angles(gears.planets)]
    placed = [(gears.meshes[0].pinion, [0j]), (gears.meshes[-1].gear, [0j])]
    for mesh, centre in zip(gears.meshes, gears.centres, strict=False):
        placed.append((mesh.gear, [centre * turn for turn in turns]))
    for (member, centres), colour in zip(placed, COLOURS, strict=False):
        gear, fill = member.gear, "none" if member.gear.is_ring else colour + "30"
        for index, centre in enumerate(centres):
            name = None if index else f"{member.name.replace('_', ' ')}, {abs(gear.teeth)} teeth"
            circle(centre, gear.reference_diameter, fc=fill, ec=colour, label=name)
            circle(centre, gear.tip_diameter, fc="none", ec=colour, ls=":", lw=0.7)
            circle(centre, member.held_diameter, fc="none", ec=colour, lw=0.6)
    axes.autoscale()
    axes.set(aspect="equal", xlabel=LENGTH.label(units))
    axes.legend(loc="center left", bbox_to_anchor=(1.05, 0.5))
