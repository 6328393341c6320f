"""Which of a model's shafts turn as one, where they lie, and what couples them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gearstress.errors import InputError
from gearstress.formats.rexs.model import Component, Model, as_flag
from gearstress.geometry.curves import Array

BEARINGS = (
    "concept_bearing",
    "rolling_bearing_with_catalog_geometry",
    "rolling_bearing_with_detailed_geometry",
    "hydrodynamic_radial_plain_bearing",
)
JOINTS = {
    "feather_key_connection": "key",
    "cylindrical_interference_fit": "press fit",
    "tapered_interference_fit": "press fit",
}
_COUPLINGS = ("coupling", "switchable_coupling", *JOINTS)
_DEEPEST_FRAME = 20


class Frame(NamedTuple):
    origin: Array
    axes: Array
    """Its columns are u, v and w."""


class Side(NamedTuple):
    """One end of a bearing or a coupling."""

    part: Component
    u: float


class Link(NamedTuple):
    component: Component
    inner: Side
    outer: Side

    @property
    def is_switched(self) -> bool:
        return not all(map(as_flag, self.component.items("is_engaged")))


@dataclass(frozen=True)
class Assembly:
    model: Model

    @cached_property
    def shafts(self) -> list[Component]:
        """Those that turn on their own bearings, about a fixed axis."""
        on_carriers = self._in_planetaries("planet_shaft", "planet_pin")
        return [one for one in self.model.of_type("shaft") if one not in on_carriers]

    @cached_property
    def names(self) -> dict[Component, str]:
        """No two alike, within a type."""
        names, taken = {}, set()
        for one in self.model.components.values():
            name, group = one.name or one.title, one.type.rpartition("_")[2]
            names[one] = f"{name} [{one.id}]" if (group, name) in taken else name
            taken.add((group, names[one]))
        return names

    def links(self, *types: str) -> Iterator[Link]:
        """Those between two such shafts, or one of them and the casing."""
        for one in self.model.of_type(*types):
            for roles in self.model.roles("side", "assembly", one):
                sides = [
                    Side(part, one.number(f"u_coordinate_on_shaft_{side}_side", "mm") or 0.0)
                    for side in ("inner", "outer")
                    if (part := roles.get(f"{side}_part"))
                    and (part in self.shafts or part.type == "gear_casing")
                ]
                if len(sides) == 2 and any(side.part.type == "shaft" for side in sides):
                    yield Link(one, *sorted(sides, key=lambda side: side.part.type != "shaft"))

    @cached_property
    def couplings(self) -> list[Link]:
        """Those that carry torque."""
        links = self.links(*_COUPLINGS)
        return [
            one for one in links if one.component.number("rotational_stiffness", "N mm / rad") != 0
        ]

    @cached_property
    def main(self) -> dict[Component, Component]:
        """For each shaft, that which stands for it. A hub or a sleeve is part of its shaft."""
        borne = [side.part for link in self.links(*BEARINGS) for side in link[1:]]
        main = {one: one for one in self.shafts}

        def join(a: Component, b: Component) -> None:
            kept, joined = sorted((main[a], main[b]), key=lambda one: (-borne.count(one), one.id))
            main.update({one: kept for one, other in main.items() if other == joined})

        for stage in self.model.of_type("planetary_stage"):
            halves = [
                roles["shaft"]
                for roles in self.model.roles("planet_carrier_shaft", "planetary_stage", stage)
            ]
            for other in (one for one in halves[1:] if {one, halves[0]} <= main.keys()):
                join(halves[0], other)
        for link in self.couplings:
            a, b = link.inner.part, link.outer.part
            is_fixed = b in main and link.component.type != "switchable_coupling"
            if is_fixed and not (main[a] in borne and main[b] in borne):
                join(a, b)
        return main

    def shaft_of(self, part: Component) -> Component:
        for roles in self.model.roles("assembly", "part", part):
            if roles.get("assembly", part).type == "shaft":
                return roles["assembly"]
        raise InputError("is on no shaft. Add its assembly relation.", part.title)

    def parts_on(self, shaft: Component, *types: str) -> list[Component]:
        parts = (
            roles.get("part", shaft) for roles in self.model.roles("assembly", "assembly", shaft)
        )
        return [one for one in parts if one.type in types]

    def frame(self, shaft: Component) -> Frame:
        """Seen from the first shaft, whose u, v and w are x, y and z."""
        own, first = self._placed(shaft), self._placed(self.shafts[0])
        frame = Frame(
            first.axes.T @ (own.origin - first.origin), (first.axes.T @ own.axes).round(9)
        )
        if abs(frame.axes[0, 0]) < 0.99999:
            raise InputError(
                "is not parallel to the other shafts, which is not covered.", shaft.title
            )
        return frame

    def in_first_frame(self, direction: Sequence[float]) -> Array:
        return np.asarray(self._placed(self.shafts[0]).axes.T @ direction)

    def sense(self, shaft: Component) -> int:
        return 1 if self.frame(shaft).axes[0, 0] > 0 else -1

    def sections(self, shaft: Component) -> list[tuple[float, Component]]:
        """Each with the u at which it starts, in order."""
        found, end = [], 0.0
        for one in self.parts_on(shaft, "shaft_section"):
            start = one.number("u_coordinate_on_shaft", "mm")
            found.append((end if start is None else start, one))
            end = found[-1][0] + one.needed("length", "mm")
        return sorted(found, key=lambda one: one[0])

    def position(self, shaft: Component, u: float) -> float:
        """From the left end of the shaft that stands for this one."""
        x = float(self.frame(shaft).origin[0]) + self.sense(shaft) * u
        return round(x - self.left_end(self.main[shaft]), 6) + 0.0

    def middle(self, gear: Component) -> float:
        """Version 1.0 gives a gear's left face."""
        u = gear.needed("u_coordinate_on_shaft", "mm")
        u += gear.needed("face_width", "mm") / 2 if self.model.version == "1.0" else 0.0
        return self.position(self.shaft_of(gear), u)

    def left_end(self, shaft: Component) -> float:
        ends = [
            start + n * one.needed("length", "mm")
            for start, one in self.sections(shaft)
            for n in (0, 1)
        ]
        return float(self.frame(shaft).origin[0]) + min(
            self.sense(shaft) * u for u in ends or [0.0]
        )

    def onto(self, shaft: Component, position: float) -> float:
        """The nearest place on it."""
        length = sum(one.needed("length", "mm") for _, one in self.sections(shaft))
        return round(min(max(position, 0.0), length) if length else position, 6)

    def coupling(self, shaft: Component, position: float) -> dict[str, Any]:
        """A place on a shaft, as the keys of a case."""
        return {"shaft": self.names[shaft], "position": self.onto(shaft, position)}

    def _in_planetaries(self, *kinds: str) -> set[Component]:
        stages = self.model.of_type("planetary_stage")
        return {
            r["shaft"]
            for k in kinds
            for one in stages
            for r in self.model.roles(k, "planetary_stage", one)
            if "shaft" in r
        }

    def _placed(self, one: Component, depth: int = 0) -> Frame:
        defaults = {
            "support_vector": (0, 0, 0),
            "u_axis_vector": (1, 0, 0),
            "w_axis_vector": (0, 0, 1),
        }
        vectors = [
            np.array(one.numbers(key) or default, float) for key, default in defaults.items()
        ]
        if (
            any(len(vector) != 3 for vector in vectors)
            or not np.cross(vectors[1], vectors[2]).any()
            or depth > _DEEPEST_FRAME
        ):
            raise InputError(
                "has no sound position. Check its vectors and their reference.", one.title
            )
        origin, u, w = vectors
        v = np.cross(w, u)
        axes = np.column_stack([axis / np.linalg.norm(axis) for axis in (u, v, np.cross(u, v))])
        parent = self.model.components.get(
            int(one.number("reference_component_for_position") or -1)
        )
        if parent is None or parent.type == "gear_unit" or parent == one:
            return Frame(origin, axes)
        outer = self._placed(parent, depth + 1)
        return Frame(outer.origin + outer.axes @ origin, outer.axes @ axes)
