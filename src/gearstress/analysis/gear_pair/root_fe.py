"""The finite-element solutions of one gear of a pair."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gearstress.analysis import fe_records
from gearstress.fem.cycle import Cycle
from gearstress.fem.gear_model import ToothModel
from gearstress.fem.tooth import ToothStress, solve_spokes, solve_tooth
from gearstress.geometry.curves import Array
from gearstress.model.gear import Member
from gearstress.model.pair import LoadedPair
from gearstress.model.parts import Solving
from gearstress.records import gear_pair as records
from gearstress.validation.iso6336 import bending


@dataclass(frozen=True)
class RootFe:
    member: Member
    stress: ToothStress
    unit_stress: float
    """MPa for each unit of the model's stress."""
    cycle: Cycle
    """In MPa."""
    width: float

    @property
    def peak(self) -> float:
        return self.stress.tension.value * self.unit_stress

    @property
    def von_mises(self) -> float:
        return float(self.stress.loaded.von_mises.max()) * self.unit_stress

    def extremes(self, other_flank: "RootFe | None") -> tuple[Array, Array]:
        if other_flank is None and self.member.factors.reversed_bending:
            other_flank = self
        return self.cycle.extremes(other_flank.cycle if other_flank else None)


def helical_factors(design: LoadedPair) -> tuple[float, float]:
    """ISO's f_epsilon and Y beta."""
    overlap, edition = design.overlap_ratio, design.iso_edition
    return (
        bending.load_sharing_factor(design.pair.virtual_contact_ratio, overlap, edition),
        bending.helix_factor(design.pair.pinion.helix_angle, overlap, edition),
    )


def solve_root(design: LoadedPair, member: Member) -> RootFe:
    gear = member.gear
    model = ToothModel(
        gear.virtual_tooth,
        member.virtual_body,
        member.load_radius,
        member.material.poisson_ratio,
        member.path,
    )
    solved = [_solve(placed, member, design.solving) for placed in _spoke_places(model)]
    stress = max(solved, key=lambda placed: placed.tension.value)
    cycles = [placed.cycle for placed in (stress, *solved) if placed.cycle]
    width = design.effective_face_width(member)
    unit_stress = design.tangential_force / (width * gear.module)
    scale = unit_stress
    if gear.helix_angle:  # the virtual gear's cycle gives the shape, and ISO's factors the size
        unit_stress *= math.prod(helical_factors(design))
        scale = unit_stress * stress.tension.value / cycles[0].loaded.max()
    kept = cycles[:1] + [cycle for cycle in cycles if cycle is not cycles[0]]
    loaded = scale * np.vstack([cycle.loaded for cycle in kept])
    opposite = scale * np.vstack([cycle.opposite for cycle in kept])
    return RootFe(member, stress, unit_stress, Cycle(cycles[0].rolls, loaded, opposite), width)


def _spoke_places(model: ToothModel) -> list[ToothModel]:
    """Every tooth takes its turn: one over a spoke, and one between two."""
    if not (spokes := model.body.spokes):
        return [model]
    bodies = (replace(model.body, spokes=replace(spokes, turn=turn)) for turn in (0, 0.5))
    return [replace(model, body=body) for body in bodies]


def _solve(model: ToothModel, member: Member, solving: Solving) -> ToothStress:
    stress = solve_tooth(model, solving.tolerance, solving.solver)
    is_never_alone = member.pair.contact_ratio >= 2 and not member.gear.helix_angle
    if not is_never_alone or member.load_diameter or not stress.cycle:
        return stress
    roll = float(stress.cycle.rolls[stress.cycle.worst[0]])
    touched = min(max(roll, member.path.start + member.path.pitch / 2), member.path.end)
    shared = replace(model, load_radius=model.tooth.radius_at(touched), shared_at=roll)
    return solve_tooth(shared, solving.tolerance, solving.solver)


def spoke_solving(design: LoadedPair) -> Solving:
    return design.solving._replace(tolerance=max(design.solving.tolerance, 0.01))


def spoke_stress(design: LoadedPair, member: Member) -> records.SpokeStress | None:
    """The peak on the real transverse section, beside spokes taken as equal cantilevers."""
    gear, body = member.gear, member.body
    if not body.spokes:
        return None
    radius = min(member.load_radius - member.virtual_growth, gear.tooth.tip_radius)
    model = ToothModel(gear.tooth, body, radius, member.material.poisson_ratio)
    tolerance, solver, _ = spoke_solving(design)
    peaks = (solve_spokes(placed, tolerance, solver) for placed in _spoke_places(model))
    peak = max(peaks, key=lambda peak: peak.value)
    unit_stress = design.tangential_force / (member.face_width * gear.module)
    lever = gear.tooth.reference_radius - body.spokes.hub_radius
    modulus = body.spokes.count * body.thickness * body.spokes.width**2 / 6
    error = max(peak.error, 0.01 * (body.thickness < 1))  # no mesh settles at a step in thickness
    return records.SpokeStress(
        fe=peak.value * unit_stress, fe_error=error, beam=lever / modulus * unit_stress
    )


def roll_angles(design: LoadedPair, member: Member, rolls: Array) -> Array:
    """The virtual gear's roll angles in degrees. A rack does not turn, and takes its pinion's."""
    if member.gear.is_rack:
        member, rolls = design.pinion, design.pinion.path.end - (rolls - member.path.start)
    return np.degrees(rolls / member.gear.virtual_tooth.base_radius)


def cycle_record(design: LoadedPair, fe: RootFe, other_flank: RootFe | None) -> records.MeshCycle:
    rolls = fe.cycle.rolls
    first = Cycle(rolls, fe.cycle.loaded[: len(rolls)], fe.cycle.opposite[: len(rolls)])
    angles = roll_angles(design, fe.member, rolls)
    worst, place = first.worst
    greatest, least = fe.extremes(other_flank)
    widest = int((greatest - least).argmax())
    return records.MeshCycle(
        peak=first.loaded[worst, place],
        peak_roll_angle=angles[worst],
        maximum=greatest[widest],
        minimum=least[widest],
        stress_range=greatest[widest] - least[widest],
        curve=records.CycleCurve(
            roll_angle=angles.tolist(),
            loaded=first.loaded[:, place].tolist(),
            opposite=first.opposite[:, first.opposite.min(axis=0).argmin()].tolist(),
        ),
    )


def field_records(fe: RootFe) -> dict[str, object]:
    """The parts of a gear's result that say where the stress lies."""
    stress, module, unit = fe.stress, fe.member.gear.module, fe.unit_stress
    model, growth, origin = stress.model, fe.member.virtual_growth, fe.member.origin
    from_root = fe_records.path_length(stress.loaded.points) * module
    to_root = fe_records.path_length(stress.opposite.points) * module
    x, y = stress.loaded.points[:, stress.tension.index]
    along_x, along_y = stress.loaded.tangents[:, stress.tension.index]
    share = next((share for number, _, share in model.loads if number == 0), 0.0)
    force = share * unit * module * fe.width / math.cos(model.tooth.pressure_angle)
    return {
        "peak": records.RootPeak(
            diameter=None if origin else 2 * module * (math.hypot(x, y) - abs(growth)),
            tangent_angle=math.degrees(math.atan2(-along_x, along_y)),
            x=x * module,
            y=y * module - origin,
        ),
        "load_diameter": None if origin else 2 * module * abs(model.load_radius - growth),
        "load_point": records.LoadPoint(
            x=model.load_point[0] * module,
            y=model.load_point[1] * module - origin,
            angle=math.degrees(model.tooth.load_line(model.load_radius).angle),
            force=force,
            root_y=model.tooth.root_radius * module - origin,
        ),
        "loaded_fillet": fe_records.profile(from_root, stress.loaded.along * unit),
        "opposite_fillet": fe_records.profile(to_root[-1] - to_root, stress.opposite.along * unit),
        "convergence": fe_records.convergence(stress.steps, unit),
    }
