"""From the keys of a planetary set to its gears, pins and bearings, with no load yet."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from gearstress.cases.fatigue import FatigueInputs
from gearstress.cases.gear_pair.building import build_pair, rules_of
from gearstress.cases.gear_pair.rating_schema import GearFactors, RatingInputs
from gearstress.cases.gear_pair.schema import Gearing, GearInputs, PairKeys
from gearstress.cases.material import material_of
from gearstress.cases.planetary import assembly
from gearstress.cases.planetary.schema import PinInputs, PlanetaryGears
from gearstress.cases.schema import Case
from gearstress.cases.shaft.schema import BearingLifeInputs
from gearstress.cases.shaft.supports import bearing_of, bearing_rules, with_shocks
from gearstress.cases.values import as_model, merged, stated
from gearstress.drivetrain.planetary import MEMBERS, usual_load_sharing
from gearstress.errors import InputError, renaming
from gearstress.model.bearing import FIT, Support
from gearstress.model.modes import PartKind
from gearstress.model.pair import OTHER_HAND, GearPair
from gearstress.model.parts import PartId
from gearstress.model.planetary import Pin, PlanetarySet, PlanetBearings
from gearstress.model.shaft import FatigueRules


class SetKeys(NamedTuple):
    """The keys that bear on one set, from whichever tables they stand in."""

    case: Case
    """For the material, the tolerance and the solver."""
    gears: PlanetaryGears
    fatigue: FatigueInputs | None = None
    bearing_life: BearingLifeInputs | None = None


def build_set(
    keys: SetKeys, name: str, is_rated: Callable[[PairKeys], bool]
) -> tuple[PlanetarySet, tuple[PairKeys, ...]]:
    """Build a planetary set, and return it with the keys of each mesh.

    In a gearbox, the set's `name` starts the names of its gears.
    """
    case = keys.gears
    if case.ring.teeth <= case.sun.teeth:
        raise InputError("the ring needs more teeth than the sun. Check both.", "ring.teeth")
    if case.rating and case.rating.pinion_cycles:
        raise InputError("is for a gear pair. Give the life in hours.", "rating.pinion_cycles")
    rules = rules_of(case.rating or RatingInputs())
    fatigue, bearing_life = with_shocks(keys.fatigue, keys.bearing_life, [rules])
    bearings, room = None, 0.0
    if table := case.planet_bearing:
        bearing, life = bearing_of(table, "planet_bearing"), bearing_rules(fatigue, bearing_life)
        support = Support(PartId(PartKind.BEARING, name), bearing, life)
        bearings, room = PlanetBearings(support, table.count, table.spacing), bearing.outer_diameter
    meshes, mesh_keys = _meshes(keys, f"{name}: " if name else "", room, is_rated)
    assembly.check_assembly(case, meshes)
    _check_pin(case, meshes, bearings)
    planetary = PlanetarySet(
        PartId(PartKind.PLANETARY_SET, name or "planetary set"),
        assembly.train_of(case),
        case.planets,
        case.load_sharing or usual_load_sharing(case.planets),
        meshes,
        tuple(assembly.planet_centres(meshes)),
        assembly.neighbour_clearance(assembly.train_of(case), case.planets, meshes),
        _pin(keys, case.pin, fatigue) if case.pin else None,
        bearings,
        fatigue.application_factor,
        fatigue.peak_factor or 0.0,
    )
    return planetary, mesh_keys


def gear_names(case: PlanetaryGears) -> list[str]:
    return [name for name in ("sun", "planet", "outer_planet", "ring") if getattr(case, name)]


def _meshes(
    keys: SetKeys, prefix: str, bearing_diameter: float, is_rated: Callable[[PairKeys], bool]
) -> tuple[tuple[GearPair, ...], tuple[PairKeys, ...]]:
    case = keys.gears
    gears = {name: _gear(case, name, bearing_diameter) for name in gear_names(case)}
    meshes, mesh_keys = list[GearPair](), []
    for index, (inner, outer) in enumerate(pairwise(gears)):
        changes: dict[str, Any] = {"hand": case.hand}
        if index % 2:  # the mate's torque changes its sense from each mesh to the next
            changes["hand"] = OTHER_HAND[case.hand]
            changes["reverse"] = not case.reverse if case.model == "3d" else None
        if meshes:  # only the sun is on a shaft
            changes |= {"driven_from": None, "centre_distance": None}
        if meshes and not case.outer_planet:
            changes["centre_distance"] = meshes[0].pair.centre_distance
            assembly.check_ring_fit(case, meshes[0])
        gearing, names = merged(Gearing, case, **changes), (prefix + inner, prefix + outer)
        mesh = PairKeys(keys.case, gearing, gears[inner], gears[outer], names)
        with renaming({"pinion": inner, "gear": outer}):
            meshes.append(build_pair(mesh, is_rated(mesh), (0 if index else case.planets, 0)))
        gears[outer] = merged(GearInputs, gears[outer], shift=meshes[-1].gear.gear.shift)
        mesh_keys.append(mesh)
    return tuple(meshes), tuple(mesh_keys)


def _gear(case: PlanetaryGears, name: str, bearing_diameter: float) -> GearInputs:
    """Planets bend both ways; the sun and the ring meet each planet once per turn."""
    inputs: GearInputs = getattr(case, name)
    if inputs.internal and name != "ring":
        raise InputError("only the ring is internal. Remove it.", f"{name}.internal")
    use, bore = GearFactors(contacts_per_turn=case.planets), inputs.bore
    if name not in MEMBERS:
        use = GearFactors(reversed_bending=True)
        bore = bore or (max(case.pin.diameter, bearing_diameter) if case.pin else None)
    rating = merged(GearFactors, use, inputs.rating)
    return merged(GearInputs, inputs, internal=name == "ring", rating=rating, bore=bore)


def _pin(keys: SetKeys, pin: PinInputs, fatigue: FatigueInputs) -> Pin:
    """A planet's pin. It is ground, and rated by DIN 743, unless its gearbox says otherwise."""
    rated = merged(FatigueInputs, FatigueInputs(standard="din743", finish="ground"), fatigue)
    required = {
        key: max(stated(pin).get("required_safety", 0), stated(fatigue).get(key, 0))
        or pin.required_safety
        for key in ("required_safety", "required_yield_safety")
    }
    material = material_of(pin.material or keys.case.material).at_size(pin.diameter)
    rules = as_model(FatigueRules, rated, **required, blank_diameter=None)
    return Pin(pin.diameter, pin.bore, pin.span, pin.overhung, material, rules)


def _check_pin(
    case: PlanetaryGears, meshes: Sequence[GearPair], bearings: PlanetBearings | None
) -> None:
    if not (pin := case.pin):
        return
    if bearings and (bore := bearings.support.bearing.bore) and abs(bore - pin.diameter) > FIT:
        raise InputError(f"is not the bearing's bore of {bore:g} mm. Change one.", "pin.diameter")
    planets = [mesh.gear for mesh in meshes[:-1]]
    if pin.diameter > (room := min(planet.held_diameter for planet in planets)) + 1e-6:
        raise InputError(f"does not fit in the planet. Give at most {room:.5g} mm.", "pin.diameter")
    if pin.bore > 0.9 * pin.diameter:
        raise InputError("leaves no wall. Give at most 0.9 of the diameter.", "pin.bore")
    if pin.span and pin.span < (face := max(planet.face_width for planet in planets)):
        raise InputError(f"is under the planet's face width. Give {face:g} mm or more.", "pin.span")
