"""The meshes and planetary sets of a gearbox under each of its load cases."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gearbox.load_cases import LoadCase
from gearstress.cases.gearbox.meshes import BoxMesh
from gearstress.cases.gearbox.parts import Parts, couplings, stated, train_of
from gearstress.cases.gearbox.schema import BoxPlanetary
from gearstress.cases.gearbox.seats import GearSeat
from gearstress.cases.planetary import design as planetaries
from gearstress.cases.planetary.schema import PlanetaryCase, PlanetaryGears
from gearstress.drivetrain.planetary import MEMBERS
from gearstress.errors import InputError, under_key

_AT_REST = 1e-3
"""rpm: a loaded mesh that does not roll is rated for its fewest cycles."""


@dataclass(frozen=True)
class Stage:
    link: str
    load_case: LoadCase
    design: PairDesign | planetaries.PlanetaryDesign

    @property
    def load(self) -> float:
        return self.load_case.load(self.link)

    @property
    def pairs(self) -> tuple[PairDesign, ...]:
        return (self.design,) if isinstance(self.design, PairDesign) else self.design.meshes


def stages_of(
    parts: Parts,
    meshes: Mapping[str, BoxMesh],
    cases: tuple[LoadCase, ...],
    seats: Mapping[str, GearSeat],
) -> Iterator[Stage]:
    """Those that carry load."""
    for mesh in meshes.values():
        for case in (case for case in cases if case.load(mesh.name)):
            pinion = mesh.gears[0]
            changes = {
                role: mesh.table[role]
                | {"rating": _use_of(_meshes_with(gear.name, meshes), cases) | stated(gear.rating)}
                for role, gear in zip(("pinion", "gear"), mesh.gears, strict=True)
            }
            load = {
                "torque": abs(case.load(mesh.name)) * pinion.teeth,
                "speed": max(abs(case.speed(pinion.shaft)), _AT_REST),
            }
            rating = _with_life(mesh.table["rating"], parts, case)
            if "fzg_stage" in rating:
                rating.setdefault(
                    "gear_drives", case.load(mesh.name) * case.speed(pinion.shaft) > 0
                )
            yield Stage(
                mesh.name,
                case,
                mesh.resolve(
                    name=_title(mesh.name, case, cases), load=load, rating=rating, **changes
                ),
            )
    for one in parts.case.planetaries:
        gears = {}
        for name in ("sun", "ring"):
            given, seat = getattr(one, name), seats.get(f"{one.name}: {name}", GearSeat())
            rating = _use_of([one.name], cases) | stated(given.rating)
            gears[name] = stated(given) | seat.keys | {"rating": rating}
        for case in (case for case in cases if case.load(one.name)):
            title = _title(one.name, case, cases)
            yield Stage(one.name, case, planetary_design(parts, one, case, title, **gears))


def planetary_design(
    parts: Parts, one: BoxPlanetary, case: LoadCase, title: str, **gears: Any
) -> planetaries.PlanetaryDesign:
    """With no member at rest, the set is seen from its carrier."""
    shafts = couplings(one)
    speeds = {
        member: case.speed(shafts[member].shaft) if member in shafts else 0.0 for member in MEMBERS
    }
    torques = {
        member: case.load(one.name) * weight for member, weight in train_of(one).weights.items()
    }
    held = next((member for member in MEMBERS if not speeds[member]), "carrier")
    speeds = {member: speed - speeds[held] for member, speed in speeds.items()}
    driving = min(
        (member for member in MEMBERS if member != held), key=lambda m: speeds[m] * torques[m]
    )
    table = parts.case.model_dump(include={"material", "solver", "iso_edition"})
    # 3D has a default of its own.
    table |= parts.case.model_dump(include={"tolerance"}, exclude_unset=True)
    table |= one.model_dump(exclude_unset=True, include=set(PlanetaryGears.model_fields))
    table |= {"name": title, "held": held, "driving": driving, **gears}
    table["load"] = {
        "torque": abs(torques[driving]) or 1.0,
        "speed": max(abs(speeds[driving]), _AT_REST),
    }
    table["rating"] = _with_life(stated(parts.case.rating, one.rating), parts, case)
    with under_key(parts.keys["links", one.name]):
        return planetaries.resolve(PlanetaryCase(**table), f"{one.name}: ")


def _title(name: str, case: LoadCase, cases: tuple[LoadCase, ...]) -> str:
    return f"{name}, in {case.name}"[:500] if len(cases) > 1 else name


def _with_life(rating: Mapping[str, Any], parts: Parts, case: LoadCase) -> dict[str, Any]:
    if rating.keys() & {"life", "pinion_cycles"}:
        raise InputError(
            "a gearbox has one life for all its parts. Give life at the top.", "rating.life"
        )
    return {**rating, "life": max(parts.case.life * case.share, 1e-3)}


def _meshes_with(gear: str, meshes: Mapping[str, BoxMesh]) -> list[str]:
    return [name for name, mesh in meshes.items() if gear in (one.name for one in mesh.gears)]


def _use_of(links: list[str], cases: tuple[LoadCase, ...]) -> dict[str, bool]:
    """A gear that drives and is driven, as an idler or in different speeds, bends both ways."""
    loads = [case.load(name) for name in links for case in cases]
    return {"reversed_bending": min(loads) < 0 < max(loads)}
