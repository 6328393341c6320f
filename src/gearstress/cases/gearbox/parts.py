"""The parts of a gearbox by name, with every reference between them checked."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from gearstress.cases.gearbox.schema import (
    BoxGear,
    BoxPlanetary,
    BoxShaft,
    Coupling,
    GearboxCase,
    MeshInputs,
)
from gearstress.cases.planetary.assembly import train_of
from gearstress.cases.spelling import misspelt
from gearstress.cases.values import first
from gearstress.drivetrain.planetary import MEMBERS
from gearstress.errors import InputError
from gearstress.model.gearbox import Mount


@dataclass(frozen=True)
class Parts:
    case: GearboxCase
    shafts: dict[str, BoxShaft]
    gears: dict[str, BoxGear]
    meshes: dict[str, MeshInputs]
    keys: dict[tuple[str, str], str]
    """Each part's dotted key, such as gears.2, by its table and its name."""

    def gears_of(self, mesh: str) -> tuple[BoxGear, BoxGear]:
        """The two gears of a mesh, the pinion first."""
        pinion, gear = sorted(
            (self.gears[n] for n in self.meshes[mesh].gears), key=lambda g: (g.internal, g.teeth)
        )
        return pinion, gear

    def length(self, shaft: str) -> float:
        return sum(section.length for section in self.shafts[shaft].sections)

    def mount(self, keys: Coupling | BoxGear, at_right: bool = False) -> Mount:
        """Where a part sits on its shaft. With no position, it is at the left or right end."""
        length = round(self.length(keys.shaft), 9)
        x = first(keys.position, length * at_right)
        x = min(max(x, 0.0), length) if length else x
        return Mount(keys.shaft, x, keys.position is not None, keys.joint)

    def users(self) -> Iterator[tuple[str, str, Coupling | BoxGear]]:
        """All that sits on a shaft: its key, what a message calls it, and its table."""
        case = self.case
        yield from (("input", "the input", case.input), ("output", "the output", case.output))
        for gear in case.gears:
            yield self.keys["gears", gear.name], f"gear {gear.name!r}", gear
        for planetary in case.planetaries:
            key, name = self.keys["links", planetary.name], repr(planetary.name)
            yield from ((f"{key}.{m}_shaft", name, on) for m, on in couplings(planetary).items())
        for clutch in case.clutches:
            for side in ("first", "second") if clutch.second else ("first",):
                key = f"{self.keys['links', clutch.name]}.{side}"
                yield key, repr(clutch.name), getattr(clutch, side)
        for number, take_off in enumerate(case.take_offs, 1):
            yield f"take_offs.{number}", "this take-off", take_off

    def links(self) -> dict[str, dict[str, float]]:
        """The weight of each shaft in each mesh, set and clutch."""
        links: dict[str, dict[str, float]] = {
            name: {g.shaft: -g.teeth if g.internal else g.teeth for g in self.gears_of(name)}
            for name in self.meshes
        }
        for planetary in self.case.planetaries:
            weights = links[planetary.name] = {}
            for member, on in couplings(planetary).items():
                weights[on.shaft] = weights.get(on.shaft, 0) + train_of(planetary).weights[member]
        for clutch in self.case.clutches:
            second = {clutch.second.shaft: -1} if clutch.second else {}
            links[clutch.name] = {clutch.first.shaft: 1, **second}
        return links


def is_at_right(key: str) -> bool:
    """Whether the table with this key sits at the right end of its shaft by default."""
    return key == "output" or key.endswith(".first")


def couplings(planetary: BoxPlanetary) -> dict[str, Coupling]:
    return {member: on for member in MEMBERS if (on := getattr(planetary, f"{member}_shaft"))}


def parts_of(case: GearboxCase) -> Parts:
    mesh_names = [mesh.name or " and ".join(mesh.gears) for mesh in case.meshes]
    keys: dict[tuple[str, str], str] = {}
    for table in ("shafts", "gears", "meshes", "planetaries", "clutches", "speeds"):
        names = mesh_names if table == "meshes" else [item.name for item in getattr(case, table)]
        group = "links" if table in ("meshes", "planetaries", "clutches") else table
        for number, name in enumerate(names, 1):
            key = f"{table}.{number}"
            if (earlier := keys.setdefault((group, name), key)) != key:
                message = f"{name!r} is also the name of {earlier}. Rename one."
                raise InputError(message, f"{key}.name")
    shafts, gears = {s.name: s for s in case.shafts}, {g.name: g for g in case.gears}
    parts = Parts(case, shafts, gears, dict(zip(mesh_names, case.meshes, strict=True)), keys)
    _check_references(parts)
    return parts


def find(name: str, known: Collection[str], what: str, user: str, key: str) -> None:
    if name not in known:
        close, listed = misspelt(name, known), ", ".join(known) or "none"
        guess = f"Did you mean {close!r}?" if close else f"There are: {listed}."
        raise InputError(f"{user} names an unknown {what}, {name!r}. {guess}", key)


def _check_references(parts: Parts) -> None:
    case = parts.case
    for gear in case.gears:
        if gear.position is None and gear.shaft in parts.shafts and parts.length(gear.shaft):
            message = f"is missing. Give the middle of {gear.name!r} on its shaft."
            raise InputError(message, f"{parts.keys['gears', gear.name]}.position")
    for planetary in case.planetaries:
        if len(couplings(planetary)) < 2:
            message = "needs two or three of sun_shaft, ring_shaft and carrier_shaft."
            raise InputError(f"{planetary.name!r} {message}", parts.keys["links", planetary.name])
    speeds = [speed.name for speed in case.speeds]
    for number, take_off in enumerate(case.take_offs, 1):
        for name in take_off.duty:
            find(name, speeds, "speed", "this take-off", f"take_offs.{number}.duty")
    for key, user, on in parts.users():
        find(on.shaft, parts.shafts, "shaft", user, f"{key}.shaft")
        if (length := parts.length(on.shaft)) and not -1e-6 <= (on.position or 0) <= length + 1e-6:
            message = f"{user} is off the shaft {on.shaft!r}. Give 0 to {length:g} mm."
            raise InputError(message, f"{key}.position")
    for name, mesh in parts.meshes.items():
        key = f"{parts.keys['links', name]}.gears"
        if len(mesh.gears) != 2:
            raise InputError('needs two names, as in ["pinion", "wheel"].', key)
        for gear_name in mesh.gears:
            find(gear_name, parts.gears, "gear", "this mesh", key)
        a, b = parts.gears_of(name)
        if a.shaft == b.shaft:
            raise InputError(
                f"{a.name!r} and {b.name!r} are on one shaft, so they cannot mesh.", key
            )
    for gear in case.gears:
        if not any(gear.name in mesh.gears for mesh in case.meshes):
            message = f"{gear.name!r} is in no mesh. Add a [[meshes]] table for it."
            raise InputError(message, parts.keys["gears", gear.name])
    for name, shaft in parts.shafts.items():
        for number, bearing in enumerate(shaft.bearings, 1):
            if carrier := bearing.carried_by:
                key = f"{parts.keys['shafts', name]}.bearings.{number}.carried_by"
                find(carrier, parts.shafts.keys() - {name}, "shaft", "this bearing", key)
    for speed in case.speeds:
        key = f"{parts.keys['speeds', speed.name]}.engaged"
        for name in speed.engaged:
            find(name, parts.links(), "mesh, set or clutch", f"speed {speed.name!r}", key)
