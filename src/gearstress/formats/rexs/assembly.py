"""Which of a model's shafts turn as one, where they lie, and what couples them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from gearstress.errors import InputError
from gearstress.formats.rexs.model import Component, Model, Table, as_flag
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
    """A matrix whose columns are the directions u, v and w."""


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
        """The shafts that turn about a fixed axis, unlike planets and their pins."""
        stages, kinds = self.model.of_type("planetary_stage"), ("planet_shaft", "planet_pin")
        carried = (self.model.shafts_of(stage, kind) for stage in stages for kind in kinds)
        on_carriers = set(chain.from_iterable(carried))
        return [shaft for shaft in self.model.of_type("shaft") if shaft not in on_carriers]

    @cached_property
    def names(self) -> dict[Component, str]:
        """A name for each component, unique among those of its type."""
        names, taken = {}, set()
        for part in self.model.components.values():
            name, group = part.name or part.title, part.type.rpartition("_")[2]
            names[part] = f"{name} [{part.id}]" if (group, name) in taken else name
            taken.add((group, names[part]))
        return names

    def links(self, *types: str) -> Iterator[Link]:
        """The links of these types between two of `shafts`, or one of them and the casing."""
        for joint in self.model.of_type(*types):
            for roles in self.model.roles("side", "assembly", joint):
                sides = [
                    Side(part, joint.size(f"u_coordinate_on_shaft_{side}_side"))
                    for side in ("inner", "outer")
                    if (part := roles.get(f"{side}_part"))
                    and (part in self.shafts or part.type == "gear_casing")
                ]
                if len(sides) == 2 and any(side.part.type == "shaft" for side in sides):
                    yield Link(joint, *sorted(sides, key=lambda side: side.part.type != "shaft"))

    @cached_property
    def couplings(self) -> list[Link]:
        """The links that carry torque."""
        stiffness = "rotational_stiffness", "N mm / rad"
        return [link for link in self.links(*_COUPLINGS) if link.component.number(*stiffness) != 0]

    @cached_property
    def main(self) -> dict[Component, Component]:
        """The main shaft of each shaft: itself, or for a hub or a sleeve, the shaft it is on."""
        borne = [side.part for link in self.links(*BEARINGS) for side in link[1:]]
        main = {shaft: shaft for shaft in self.shafts}

        def join(a: Component, b: Component) -> None:
            kept, joined = sorted((main[a], main[b]), key=lambda s: (-borne.count(s), s.id))
            main.update({shaft: kept for shaft, other in main.items() if other == joined})

        for stage in self.model.of_type("planetary_stage"):
            halves = self.model.shafts_of(stage, "planet_carrier_shaft")
            for other in (half for half in halves[1:] if {half, halves[0]} <= main.keys()):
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
        relations = self.model.roles("assembly", "assembly", shaft)
        parts = (roles.get("part", shaft) for roles in relations)
        return [part for part in parts if part.type in types]

    def frame(self, shaft: Component) -> Frame:
        """A shaft's frame relative to the first shaft, whose u, v and w are x, y and z."""
        placed, first = self._placed(shaft), self._placed(self.shafts[0])
        axes = (first.axes.T @ placed.axes).round(9)
        if abs(axes[0, 0]) < 0.99999:
            raise InputError(
                "is not parallel to the other shafts, which is not covered.", shaft.title
            )
        return Frame(first.axes.T @ (placed.origin - first.origin), axes)

    def in_first_frame(self, direction: Sequence[float]) -> Array:
        return np.asarray(self._placed(self.shafts[0]).axes.T @ direction)

    def sense(self, shaft: Component) -> int:
        return 1 if self.frame(shaft).axes[0, 0] > 0 else -1

    def sections(self, shaft: Component) -> list[tuple[float, Component]]:
        """A shaft's sections in order, each with the u at which it starts."""
        found, end = [], 0.0
        for section in self.parts_on(shaft, "shaft_section"):
            start = section.number("u_coordinate_on_shaft", "mm")
            found.append((end if start is None else start, section))
            end = found[-1][0] + section.needed("length", "mm")
        return sorted(found, key=lambda placed: placed[0])

    def position(self, shaft: Component, u: float) -> float:
        """The distance of a place on a shaft from the left end of its main shaft."""
        return round(self._x(shaft, u) - self.left_end(self.main[shaft]), 6) + 0.0

    def middle(self, gear: Component) -> float:
        """The position of a gear's middle. Version 1.0 gives that of its left face."""
        u = gear.needed("u_coordinate_on_shaft", "mm")
        u += gear.needed("face_width", "mm") / 2 if self.model.version == "1.0" else 0.0
        return self.position(self.shaft_of(gear), u)

    def left_end(self, shaft: Component) -> float:
        spans = [(start, part.needed("length", "mm")) for start, part in self.sections(shaft)]
        ends = [u for start, length in spans for u in (start, start + length)]
        return min(self._x(shaft, u) for u in ends or [0.0])

    def coupling(self, shaft: Component, position: float) -> Table:
        """The nearest place that lies on a shaft, as the keys of a case."""
        if length := self.length(shaft):
            position = min(max(position, 0.0), length)
        return {"shaft": self.names[shaft], "position": round(position, 6)}

    def length(self, shaft: Component) -> float:
        return sum(section.needed("length", "mm") for _, section in self.sections(shaft))

    def widest(self, shaft: Component) -> float | None:
        """The greatest diameter at which one of a shaft's sections begins."""
        return max((s.size("outer_diameter_begin") for _, s in self.sections(shaft)), default=None)

    def main_of(self, part: Component) -> Component:
        """The main shaft that a gear or a load turns with."""
        return self.main[self.shaft_of(part)]

    def _x(self, shaft: Component, u: float) -> float:
        return float(self.frame(shaft).origin[0]) + self.sense(shaft) * u

    def _placed(self, part: Component, depth: int = 0) -> Frame:
        origin = np.array(part.numbers("support_vector") or (0, 0, 0), float)
        u = np.array(part.numbers("u_axis_vector") or (1, 0, 0), float)
        w = np.array(part.numbers("w_axis_vector") or (0, 0, 1), float)
        is_sound = len(origin) == len(u) == len(w) == 3 and np.cross(u, w).any()
        if not is_sound or depth > _DEEPEST_FRAME:
            raise InputError(
                "has no sound position. Check its vectors and their reference.", part.title
            )
        v = np.cross(w, u)
        axes = np.column_stack([axis / np.linalg.norm(axis) for axis in (u, v, np.cross(u, v))])
        reference = int(part.number("reference_component_for_position") or -1)
        parent = self.model.components.get(reference)
        if parent is None or parent.type == "gear_unit" or parent == part:
            return Frame(origin, axes)
        outer = self._placed(parent, depth + 1)
        return Frame(outer.origin + outer.axes @ origin, outer.axes @ axes)
