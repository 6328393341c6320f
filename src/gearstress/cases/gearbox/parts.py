"""The parts of a gearbox by name, with every reference between them checked."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from gearstress.cases.gearbox.schema import (
    BoxGear,
    BoxPlanetary,
    BoxShaft,
    Coupling,
    GearboxCase,
    MeshInputs,
)
from gearstress.cases.spelling import misspelt
from gearstress.cases.values import Table
from gearstress.drivetrain.planetary import MEMBERS, Epicyclic
from gearstress.errors import InputError

_ACCURACIES = {"accuracy_grade", "quality_number"}


@dataclass(frozen=True)
class Parts:
    case: GearboxCase
    shafts: dict[str, BoxShaft]
    gears: dict[str, BoxGear]
    meshes: dict[str, MeshInputs]
    keys: dict[tuple[str, str], str]
    """Such as gears.2, by table and name."""

    def gears_of(self, mesh: str) -> tuple[BoxGear, BoxGear]:
        """The pinion first."""
        pinion, gear = sorted(
            (self.gears[n] for n in self.meshes[mesh].gears), key=lambda g: (g.internal, g.teeth)
        )
        return pinion, gear

    def length(self, shaft: str) -> float:
        return sum(section.length for section in self.shafts[shaft].sections)

    def position(self, coupling: Coupling, at_right: bool = False) -> float:
        """By default, an end of its shaft."""
        return (
            self.length(coupling.shaft) * at_right
            if coupling.position is None
            else coupling.position
        )

    def links(self) -> dict[str, dict[str, float]]:
        links: dict[str, dict[str, float]] = {}
        for name in self.meshes:
            links[name] = {
                g.shaft: -g.teeth if g.internal else g.teeth for g in self.gears_of(name)
            }
        for one in self.case.planetaries:
            links[one.name] = {}
            for member, coupling in couplings(one).items():
                weight = links[one.name].get(coupling.shaft, 0) + train_of(one).weights[member]
                links[one.name][coupling.shaft] = weight
        for clutch in self.case.clutches:
            links[clutch.name] = {clutch.first.shaft: 1} | (
                {clutch.second.shaft: -1} if clutch.second else {}
            )
        return links


def train_of(one: BoxPlanetary) -> Epicyclic:
    return Epicyclic(one.sun.teeth, one.ring.teeth, one.outer_planet is not None)


def couplings(one: BoxPlanetary) -> dict[str, Coupling]:
    return {member: coupling for member in MEMBERS if (coupling := getattr(one, f"{member}_shaft"))}


def stated(*tables: Table | None) -> dict[str, Any]:
    """The keys that the user gave, with the later tables' over the earlier ones'."""
    keys: dict[str, Any] = {}
    for table in filter(None, tables):
        own = table.model_dump(exclude_unset=True)
        if own.keys() & _ACCURACIES:
            keys = {key: value for key, value in keys.items() if key not in _ACCURACIES}
        for key, value in own.items():
            keys[key] = keys.get(key, {}) | value if isinstance(value, dict) else value
    return keys


def parts_of(case: GearboxCase) -> Parts:
    mesh_names = [mesh.name or " and ".join(mesh.gears) for mesh in case.meshes]
    keys: dict[tuple[str, str], str] = {}
    for table in ("shafts", "gears", "meshes", "planetaries", "clutches", "speeds"):
        names = mesh_names if table == "meshes" else [item.name for item in getattr(case, table)]
        group = "links" if table in ("meshes", "planetaries", "clutches") else table
        for number, name in enumerate(names, 1):
            if (
                first := keys.setdefault((group, name), f"{table}.{number}")
            ) != f"{table}.{number}":
                raise InputError(
                    f"{name!r} is also the name of {first}. Rename one.", f"{table}.{number}.name"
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
    for one in case.planetaries:
        key = parts.keys["links", one.name]
        placed += [
            (repr(one.name), f"{key}.{m}_shaft", c.shaft, c.position)
            for m, c in couplings(one).items()
        ]
        if len(couplings(one)) < 2:
            raise InputError(
                f"{one.name!r} needs two or three of sun_shaft, ring_shaft and carrier_shaft.", key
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
    for speed in case.speeds:
        for name in speed.engaged:
            find(
                name,
                parts.links(),
                "mesh, set or clutch",
                f"speed {speed.name!r}",
                f"{parts.keys['speeds', speed.name]}.engaged",
            )
