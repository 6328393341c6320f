"""From the keys of a planetary set to its model under load, and back."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from gearstress.assembly.planetary import load_set
from gearstress.cases.design import Design
from gearstress.cases.duty import idle_time
from gearstress.cases.gear_pair.building import gear_spectrum, torque_of, wants_rating
from gearstress.cases.gear_pair.design import (
    PairDesign,
    filled_gear,
    filled_gearing,
    seated_keys,
    written_back,
)
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.cases.gear_pair.schema import GearInputs, GearLoad, PairKeys
from gearstress.cases.planetary.building import SetKeys, build_set, gear_names
from gearstress.cases.planetary.schema import PlanetaryCase
from gearstress.cases.values import merged
from gearstress.errors import InputError
from gearstress.model.planetary import LoadedSet


@dataclass(frozen=True)
class PlanetaryDesign(Design[PlanetaryCase, LoadedSet]):
    mesh_keys: tuple[PairKeys, ...]
    prefix: str = ""
    """What the names of its meshes start with."""

    @property
    def shape(self) -> Hashable:
        return tuple(mesh.shape for mesh in self.model.meshes)

    def inputs(self) -> PlanetaryCase:
        case, loaded = self.given, self.model
        filled = filled_gearing(case, case, loaded.meshes[0])
        filled |= {"held": loaded.held, "driving": loaded.driving}
        filled["load_sharing"] = loaded.gears.load_sharing
        members = [loaded.meshes[0].pinion, *(mesh.gear for mesh in loaded.meshes)]
        for name, member in zip(gear_names(case), members, strict=True):
            inputs = getattr(case, name)
            kept = {"rating": inputs.rating, "internal": name == "ring"}
            filled[name] = filled_gear(inputs, member, is_rated=False).model_copy(update=kept)
        return case.model_copy(update=filled)

    def parts(self) -> Iterator[PairDesign]:
        names = (f"{a} and {b}".replace("_", " ") for a, b in pairwise(gear_names(self.given)))
        for keys, mesh, name in zip(self.mesh_keys, self.model.meshes, names, strict=True):
            speed = None if self.model.speed is None else mesh.speed
            load = {"tangential_force": mesh.tangential_force, "speed": speed}
            yield written_back(keys, mesh, self.prefix + name, **load)


def resolve(case: PlanetaryCase) -> PlanetaryDesign:
    driving = case.driving or ("carrier" if case.held == "sun" else "sun")
    held = case.held or ("sun" if driving == "ring" else "ring")
    if held == driving:
        raise InputError(f"the {held} is held, so it cannot drive. Name another member.", "driving")
    is_asked = bool(case.duty) or any(getattr(case, name).rating for name in gear_names(case))
    gears, mesh_keys = build_set(
        SetKeys(case, case), "", lambda keys: wants_rating(keys, case.load, is_asked)
    )
    torque = torque_of(case.load, gears.meshes[0].pinion.gear.reference_diameter)
    if case.load.tangential_force:  # which is on the sun
        torque = abs(gears.train.torques("sun", torque)[driving])
    spectrum = gear_spectrum(case.duty, case.load.speed, case.rating)
    gears = replace(gears, notes=tuple(idle_time("mesh.idle_time", spectrum)))
    loaded = load_set(gears, held, driving, torque, case.load.speed, spectrum)
    return PlanetaryDesign(case, loaded, mesh_keys)


def set_written_back(
    keys: SetKeys, mesh_keys: tuple[PairKeys, ...], loaded: LoadedSet, name: str
) -> PlanetaryDesign:
    """A set of a gearbox, with what the gearbox decides for it as the keys of a lone set."""
    case = merged(
        PlanetaryCase,
        keys.case,
        keys.gears,
        kind="planetary",
        name=name,
        held=loaded.held,
        driving=loaded.driving,
        load=merged(GearLoad, torque=loaded.torques[loaded.driving], speed=loaded.speed),
        rating=merged(RatingInputs, keys.gears.rating, life=loaded.spectrum.life),
        sun=seated_keys(GearInputs, keys.gears.sun, loaded.meshes[0].pinion),
        ring=seated_keys(GearInputs, keys.gears.ring, loaded.meshes[-1].gear),
    )
    return PlanetaryDesign(case, loaded, mesh_keys, f"{loaded.gears.id.name}: ")
