"""What a 3D model adds to a gear pair's report."""

from collections.abc import Iterator, Mapping
from functools import partial

from gearstress.records.gear_pair import RootStress
from gearstress.report.document import Comparison, Fact, Facts, Method, Plot
from gearstress.results.gear_pair import GearPairResult
from gearstress.units import LENGTH, LINE_LOAD, MICRONS, STIFFNESS, STRESS

ASSUMPTIONS = (
    "In 3D, teeth touch wherever the true gap closes, without friction, pitch errors or "
    "running-in. Each gear is held along its bore. Unless driven_from is bore, the smaller also "
    "twists and bends as a round bar.",
)


def comparisons(stresses: Mapping[str, RootStress]) -> Iterator[Comparison]:
    methods = (
        Method("fe_3d", "FE 3D", "the peak over face and cycle, with the load found by contact."),
        Method("fe", "FE 2D", short="FE"),
        Method("agma", "AGMA 908", short="AGMA"),
        Method("iso", "ISO 6336", short="ISO"),
    )
    if all(stress.fe_3d for stress in stresses.values()):
        title, why = "Root stress in 3D", "as under Root stress."
        yield Comparison.of("root_stress_3d", title, STRESS, stresses, methods, why, "fe_3d_error")


def facts(result: GearPairResult) -> Iterator[Facts]:
    contact = result.contact
    if contact.grid:
        rows = (
            Fact("Misalignment across the face", (result.inputs.misalignment,), LENGTH),
            Fact("Face load factor", (contact.face_load_factor,)),
            Fact("AGMA's KH, with usual errors", (contact.agma_face_load_factor,)),
            Fact("Mean mesh stiffness", (contact.mesh_stiffness,), STIFFNESS),
            Fact("ISO's, for solid steel gears", (contact.iso_mesh_stiffness,), STIFFNESS),
            Fact("Transmission error, peak to peak", (contact.transmission_error,), MICRONS),
            Fact("Peak contact pressure", (contact.peak_pressure,), STRESS),
        )
        why = "the standard does not cover this mesh."
        yield Facts("Contact in 3D", rows, in_terminal=True, why=why)
    maps = [gear.solid for gear in (result.pinion, result.gear) if gear.solid]
    if any(solid.corner_load for solid in maps):
        reliefs = (solid.relief_to_clear if solid.corner_load else "none needed" for solid in maps)
        corners = (
            Fact("Line load on the tip", tuple(solid.corner_load for solid in maps), LINE_LOAD, 3),
            Fact("Tip relief that clears it", tuple(reliefs), LENGTH, 2),
        )
        names = result.pinion.name, result.gear.name
        yield Facts("Corner contact", corners, names, why="no tip relief of this length does.")


def captions(result: GearPairResult) -> dict[str, str]:
    gears = zip(result.fields[2:], (result.pinion, result.gear), strict=False)
    fields = {f: f"Von Mises stress in 3D at the worst position: {gear.name}." for f, gear in gears}
    cycle = "The mesh cycle: each line of contact with its load."
    return fields | dict.fromkeys(result.views, cycle)


def plots(result: GearPairResult) -> Iterator[Plot]:
    if grid := result.contact.grid:
        from gearstress.report.gear_pair.solid_plots import pattern, root_stress, sharing

        yield Plot("Root stress in 3D, over the face and the cycle.", partial(root_stress, result))
        yield Plot("The contact pattern on the pinion's flank.", partial(pattern, result, grid))
        yield Plot("Load sharing and transmission error.", partial(sharing, result, grid))
