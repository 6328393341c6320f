"""From the keys of a planetary set to its checked meshes, speeds and torques."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from itertools import pairwise

from gearstress.cases.gear_pair import design as pairs
from gearstress.cases.gear_pair.cutting import MODULE_KEYS, normal_module
from gearstress.cases.gear_pair.rating_schema import GearFactors
from gearstress.cases.gear_pair.schema import GearingCase, GearInputs, GearPairCase
from gearstress.cases.material import default_material
from gearstress.cases.planetary.assembly import check_assembly, check_ring_fit
from gearstress.cases.planetary.schema import PlanetaryCase
from gearstress.cases.shaft.supports import FIT, bearing_of
from gearstress.drivetrain.planetary import MEMBERS, Epicyclic, usual_load_sharing
from gearstress.errors import InputError, renaming

_OWN_KEYS = GearInputs.model_fields.keys() - {"rating"}


@dataclass(frozen=True)
class PlanetaryDesign:
    given: PlanetaryCase
    held: str
    driving: str
    load_sharing: float
    speeds: dict[str, float]
    """In rpm; for a driving member at 1 rpm if no speed is given."""
    torques: dict[str, float]
    meshes: tuple[pairs.PairDesign, ...]
    """From the sun outwards."""

    @property
    def driven(self) -> str:
        return next(name for name in MEMBERS if name not in (self.held, self.driving))

    @property
    def shape(self) -> Hashable:
        return tuple(mesh.shape for mesh in self.meshes)

    def inputs(self) -> PlanetaryCase:
        first = self.meshes[0]
        gears = {
            name: getattr(self.given, name).model_copy(
                update={key: value for key, value in mesh.inputs_of(member) if key in _OWN_KEYS}
            )
            for mesh, names in zip(self.meshes, pairwise(_gear_names(self.given)), strict=True)
            for member, name in zip(mesh.members, names, strict=True)
        }
        filled = dict.fromkeys(MODULE_KEYS) | {
            "module": first.pinion.gear.module,
            "material": self.given.material or default_material(),
            "rating": first.rating,
            "held": self.held,
            "driving": self.driving,
            "load_sharing": self.load_sharing,
        }
        return self.given.model_copy(update=filled | gears | pairs.solid_defaults(self.given))


def resolve(case: PlanetaryCase, prefix: str = "") -> PlanetaryDesign:
    driving = case.driving or ("carrier" if case.held == "sun" else "sun")
    held = case.held or ("sun" if driving == "ring" else "ring")
    if held == driving:
        raise InputError(f"the {held} is held, so it cannot drive. Name another member.", "driving")
    if case.ring.teeth <= case.sun.teeth:
        raise InputError("the ring needs more teeth than the sun. Check both.", "ring.teeth")
    if case.rating and case.rating.pinion_cycles:
        raise InputError("is for a gear pair. Give the life in hours.", "rating.pinion_cycles")
    train = Epicyclic(case.sun.teeth, case.ring.teeth, case.outer_planet is not None)
    sun_diameter = case.sun.teeth * normal_module(case) / math.cos(math.radians(case.helix_angle))
    torque = pairs.torque_of(case.load, sun_diameter)
    torques = train.torques("sun" if case.load.tangential_force else driving, torque)
    torques = {name: t * math.copysign(1, torques[driving]) for name, t in torques.items()}
    speeds = train.speeds({held: 0.0, driving: case.load.speed or 1.0})
    sharing = case.load_sharing or usual_load_sharing(case.planets)
    force = 2e3 * abs(torques["sun"]) / sun_diameter * sharing / case.planets
    rolling = (
        (speeds["sun"] - speeds["carrier"]) / speeds[driving] * math.copysign(1, torques["sun"])
    )
    meshes = _meshes(case, force, rolling * case.sun.teeth, prefix)
    meshes = tuple(
        replace(
            mesh,
            ring_is_held=mesh.gear.gear.is_ring and held == "ring",
            torque_meshes=(0 if index else case.planets, 0),
        )
        for index, mesh in enumerate(meshes)
    )
    check_assembly(case, train, meshes)
    _check_pin(case, meshes)
    return PlanetaryDesign(case, held, driving, sharing, speeds, torques, meshes)


def _meshes(
    case: PlanetaryCase, force: float, teeth_per_turn: float, prefix: str
) -> tuple[pairs.PairDesign, ...]:
    """Every mesh carries the same force, and passes the same number of teeth.

    That number is for one turn of the driving member, and negative where the planets drive the sun.
    """
    names = _gear_names(case)
    shared = case.model_dump(exclude_unset=True, include=set(GearingCase.model_fields) - {"kind"})
    is_rated = case.rating or case.duty or any(getattr(case, name).rating for name in names)
    gears = {}
    for name in names:
        given = getattr(case, name)
        if given.internal and name != "ring":
            raise InputError("only the ring is internal. Remove it.", f"{name}.internal")
        gears[name] = given.model_dump(exclude_unset=True) | {"internal": name == "ring"}
        if case.pin and "planet" in name and not given.bore:
            gears[name]["bore"] = _planet_bore(case, case.pin.diameter)
    meshes: list[pairs.PairDesign] = []
    for index, (inner, outer) in enumerate(pairwise(names)):
        load = {"tangential_force": force}
        turns = abs(teeth_per_turn) / gears[inner]["teeth"]
        load |= {} if case.load.speed is None else {"speed": turns * case.load.speed}
        table = shared | {"pinion": gears[inner], "gear": gears[outer], "load": load}
        table["duty"] = [
            level.model_copy(update={"speed": level.speed and turns * level.speed})
            for level in case.duty
        ]
        if case.rating and case.rating.fzg_stage:
            table["rating"] = {"gear_drives": teeth_per_turn < 0} | table["rating"]
        table |= {
            "name": prefix + f"{inner} and {outer}".replace("_", " "),
            "centre_distance": None,
        }
        table["hand"] = case.hand if index % 2 == 0 else "left" if case.hand == "right" else "right"
        if index % 2:  # the mate's torque changes its sense from each mesh to the next
            table["reverse"] = not case.reverse if case.model == "3d" else None
        if meshes:  # only the sun is on a shaft
            table["driven_from"] = None
        if not meshes:
            table["centre_distance"] = case.centre_distance
        elif not case.outer_planet:
            table["centre_distance"] = meshes[0].pair.centre_distance
            check_ring_fit(case, meshes[0])
        with renaming({"pinion": inner, "gear": outer}):
            mesh = pairs.resolve(GearPairCase(**table), (prefix + inner, prefix + outer))
            if mesh.rating or is_rated:
                for role, name in (("pinion", inner), ("gear", outer)):
                    table[role] = gears[name] | {"rating": _duty(case, name)}
                mesh = pairs.resolve(GearPairCase(**table), (prefix + inner, prefix + outer))
        gears[outer]["shift"] = mesh.gear.gear.shift
        meshes.append(mesh)
    return tuple(meshes)


def _check_pin(case: PlanetaryCase, meshes: tuple[pairs.PairDesign, ...]) -> None:
    bearing = case.planet_bearing and bearing_of(case.planet_bearing, "planet_bearing")
    if bearing and bearing.bore and case.pin and abs(bearing.bore - case.pin.diameter) > FIT:
        raise InputError(
            f"is not the bearing's bore of {bearing.bore:g} mm. Change one.", "pin.diameter"
        )
    if not (pin := case.pin):
        return
    planets = [mesh.gear for mesh in meshes[:-1]]
    room = min(planet.given.bore or planet.gear.root_diameter for planet in planets)
    if pin.diameter > room:
        raise InputError(f"does not fit in the planet. Give at most {room:.5g} mm.", "pin.diameter")
    if pin.bore > 0.9 * pin.diameter:
        raise InputError("leaves no wall. Give at most 0.9 of the diameter.", "pin.bore")
    if pin.span and pin.span < (face := max(planet.face_width for planet in planets)):
        raise InputError(f"is under the planet's face width. Give {face:g} mm or more.", "pin.span")


def _duty(case: PlanetaryCase, name: str) -> dict[str, object]:
    """Planets bend both ways; the sun and the ring meet each planet once per turn."""
    own = (getattr(case, name).rating or GearFactors()).model_dump(exclude_unset=True)
    if name in ("sun", "ring"):
        return {"contacts_per_turn": case.planets, **own}
    return {"reversed_bending": True, **own}


def _planet_bore(case: PlanetaryCase, pin: float) -> float:
    """It is at least as large as what turns in it."""
    bearing = case.planet_bearing and bearing_of(case.planet_bearing, "planet_bearing")
    return max(pin, bearing.outer_diameter if bearing else 0.0)


def _gear_names(case: PlanetaryCase) -> list[str]:
    return [name for name in ("sun", "planet", "outer_planet", "ring") if getattr(case, name)]
