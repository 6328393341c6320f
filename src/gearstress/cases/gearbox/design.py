"""From the keys of a gearbox to the checked cases of all its parts."""

from collections.abc import Hashable
from dataclasses import dataclass

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gearbox.joints import with_joints
from gearstress.cases.gearbox.layout import Layout, lay_out
from gearstress.cases.gearbox.load_cases import LoadCase, load_cases_of
from gearstress.cases.gearbox.meshes import hands_of, meshes_of
from gearstress.cases.gearbox.parts import Parts, parts_of
from gearstress.cases.gearbox.schema import GearboxCase, Lubrication
from gearstress.cases.gearbox.seats import GearSeat, seat_of
from gearstress.cases.gearbox.shafts import ShaftLoader
from gearstress.cases.gearbox.stages import Stage, planetary_design, stages_of
from gearstress.cases.material import default_material
from gearstress.cases.planetary.design import PlanetaryDesign
from gearstress.cases.shaft.design import ShaftDesign


@dataclass(frozen=True)
class GearboxDesign:
    given: GearboxCase
    parts: Parts
    hands: dict[str, str]
    pairs: dict[str, PairDesign]
    sets: dict[str, PlanetaryDesign]
    """These two are for their geometry, whether they carry load or not."""
    seats: dict[str, GearSeat]
    """Of each gear by its name, and of each sun."""
    layout: Layout
    load_cases: tuple[LoadCase, ...]
    stages: tuple[Stage, ...]
    shafts: dict[str, ShaftDesign]

    @property
    def members(self) -> dict[str, Member]:
        return {member.name: member for pair in self.pairs.values() for member in pair.members}

    @property
    def shape(self) -> Hashable:
        return tuple(stage.design.shape for stage in self.stages)

    def inputs(self) -> GearboxCase:
        """Each part's own result lists the rest of its defaults."""
        case = self.given
        gears = tuple(
            gear.model_copy(update={"hand": self.hands[gear.name]}) for gear in case.gears
        )
        return case.model_copy(
            update={
                "material": case.material or default_material(),
                "oil": case.oil or Lubrication(),
                "gears": gears,
            }
        )


def resolve(case: GearboxCase) -> GearboxDesign:
    case = with_joints(parts_of(case))
    parts = parts_of(case)
    hands = hands_of(parts)
    meshes = meshes_of(parts, hands)
    pairs = {name: mesh.resolve() for name, mesh in meshes.items()}
    load_cases, layout = load_cases_of(parts), lay_out(parts, pairs)
    sets = {
        one.name: planetary_design(parts, one, load_cases[0], one.name) for one in case.planetaries
    }
    seats = {}
    for member in (member for pair in pairs.values() for member in pair.members):
        gear = parts.gears[member.name]
        seats[gear.name] = seat_of(member, parts, gear.shaft, gear.position or 0.0, gear.integral)
    for one in case.planetaries:
        if on := one.sun_shaft:
            sun = sets[one.name].meshes[0].pinion
            seats[sun.name] = seat_of(sun, parts, on.shaft, parts.position(on), on.integral)
    meshes = {name: mesh.seated(seats) for name, mesh in meshes.items()}
    pairs = {name: mesh.resolve() for name, mesh in meshes.items()}
    stages = tuple(stages_of(parts, meshes, load_cases, seats))
    loader = ShaftLoader(parts, layout, hands, load_cases, stages, seats)
    shafts = loader.designs()
    return GearboxDesign(case, parts, hands, pairs, sets, seats, layout, load_cases, stages, shafts)
