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
    """Such as gears.2, by table and name."""

    def gears_of(self, mesh: str) -> tuple[BoxGear, BoxGear]:
        """The two gears of a mesh, the pinion first."""
        pinion, gear = sorted(
            (self.gears[n] for n in self.meshes[mesh].gears), key=lambda g: (g.internal, g.teeth)
        )
        return pinion, gear

    def length(self, shaft: str) -> float:
        return sum(section.length for section in self.shafts[shaft].sections)

    def mount(self, keys: Coupling | BoxGear, at_right: bool = False) -> Mount:
        """By default, at an end of its shaft."""
        length = round(self.length(keys.shaft), 9)
        x = first(keys.position, length * at_right)
        x = min(max(x, 0.0), length) if length else x
        return Mount(keys.shaft, x, keys.position is not None, keys.joint)

    def mounts(self) -> Iterator[tuple[str, Mount]]:
        """Where each thing sits on its shaft, with the key of its table."""
        for key, keys in self.users():
            yield key, self.mount(keys, at_right=key == "output" or key.endswith(".first"))

    def users(self) -> Iterator[tuple[str, Coupling | BoxGear]]:
        """The tables of all that sits on a shaft, each with its key."""
        case = self.case
        yield from (("input", case.input), ("output", case.output))
        yield from ((self.keys["gears", gear.name], gear) for gear in case.gears)
        yield from ((f"take_offs.{n}", keys) for n, keys in enumerate(case.take_offs, 1))
        for planetary in case.planetaries:
            key = self.keys["links", planetary.name]
            yield from ((f"{key}.{m}_shaft", keys) for m, keys in couplings(planetary).items())
        for clutch in case.clutches:
            key, sides = (
                self.keys["links", clutch.name],
                {"first": clutch.first, "second": clutch.second},
            )
            yield from ((f"{key}.{side}", keys) for side, keys in sides.items() if keys)

    def links(self) -> dict[str, dict[str, float]]:
        """The weight of each shaft in each mesh, set and clutch."""
        links: dict[str, dict[str, float]] = {
            name: {g.shaft: -g.teeth if g.internal else g.teeth for g in self.gears_of(name)}
            for name in self.meshes
        }
        for planetary in self.case.planetaries:
            weights = links[planetary.name] = {}
            for member, on in couplings(planetary).items():
                weights[on.shaft] = weights.get(on.shaft, 0) + planetary.train.weights[member]
        for clutch in self.case.clutches:
            second = {clutch.second.shaft: -1} if clutch.second else {}
            links[clutch.name] = {clutch.first.shaft: 1, **second}
        return links


def couplings(planetary: BoxPlanetary) -> dict[str, Coupling]:
    return {
        member: coupling
        for member in MEMBERS
        if (coupling := getattr(planetary, f"{member}_shaft"))
    }


def parts_of(case: GearboxCase) -> Parts:
    mesh_names = [mesh.name or " and ".join(mesh.gears) for mesh in case.meshes]
    keys: dict[tuple[str, str], str] = {}
    for table in ("shafts", "gears", "meshes", "planetaries", "clutches", "speeds"):
        names = mesh_names if table == "meshes" else [item.name for item in getattr(case, table)]
        group = "links" if table in ("meshes", "planetaries", "clutches") else table
        for number, name in enumerate(names, 1):
            if (
                earlier := keys.setdefault((group, name), f"{table}.{number}")
            ) != f"{table}.{number}":
                raise InputError(
                    f"{name!r} is also the name of {earlier}. Rename one.",
                    f"{table}.{number}.name",
                )
    shafts, gears = {s.name: s for s in case.shafts}, {g.name: g for g in case.gears}
    parts = Parts(case, shafts, gears, dict(zip(mesh_names, case.meshes, strict=True)), keys)
    _check_references(parts)
    return parts


def find(name: str, known: Collection[str], what: str, user: str, key: str) -> None:
    if name not in known:
        guess = (
            f"Did you mean {close!r}?"
            if (close := misspelt(name, known))
            else f"There are: {', '.join(known) or 'none'}."
        )
        raise InputError(f"{user} names an unknown {what}, {name!r}. {guess}", key)


def _check_references(parts: Parts) -> None:
    case, placed = parts.case, list[tuple[str, str, str, float | None]]()
    placed += [
        (f"the {end}", end, c.shaft, c.position)
        for end, c in (("input", case.input), ("output", case.output))
    ]
    for gear in case.gears:
        key = parts.keys["gears", gear.name]
        placed.append((f"gear {gear.name!r}", key, gear.shaft, gear.position))
        if gear.position is None and gear.shaft in parts.shafts and parts.length(gear.shaft):
            raise InputError(
                f"is missing. Give the middle of {gear.name!r} on its shaft.", f"{key}.position"
            )
    for planetary in case.planetaries:
        key = parts.keys["links", planetary.name]
        placed += [
            (repr(planetary.name), f"{key}.{m}_shaft", c.shaft, c.position)
            for m, c in couplings(planetary).items()
        ]
        if len(couplings(planetary)) < 2:
            raise InputError(
                f"{planetary.name!r} needs two or three of sun_shaft, ring_shaft and "
                "carrier_shaft.",
                key,
            )
    for clutch in case.clutches:
        key = parts.keys["links", clutch.name]
        sides = (("first", clutch.first), ("second", clutch.second))
        placed += [
            (repr(clutch.name), f"{key}.{side}", c.shaft, c.position) for side, c in sides if c
        ]
    for number, taken in enumerate(case.take_offs, 1):
        placed.append(("this take-off", f"take_offs.{number}", taken.shaft, taken.position))
        for name in taken.duty:
            speeds = [speed.name for speed in case.speeds]
            find(name, speeds, "speed", "this take-off", f"take_offs.{number}.duty")
    for user, key, shaft, position in placed:
        find(shaft, parts.shafts, "shaft", user, f"{key}.shaft")
        if (length := parts.length(shaft)) and not -1e-6 <= (position or 0) <= length + 1e-6:
            raise InputError(
                f"{user} is off the shaft {shaft!r}. Give 0 to {length:g} mm.", f"{key}.position"
            )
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
            raise InputError(
                f"{gear.name!r} is in no mesh. Add a [[meshes]] table for it.",
                parts.keys["gears", gear.name],
            )
    for name, keys in parts.shafts.items():
        key, others = parts.keys["shafts", name], parts.shafts.keys() - {name}
        for number, bearing in enumerate(keys.bearings, 1):
            if carrier := bearing.carried_by:
                find(
                    carrier, others, "shaft", "this bearing", f"{key}.bearings.{number}.carried_by"
                )
    for speed in case.speeds:
        for name in speed.engaged:
            find(
                name,
                parts.links(),
                "mesh, set or clutch",
                f"speed {speed.name!r}",
                f"{parts.keys['speeds', speed.name]}.engaged",
            )
