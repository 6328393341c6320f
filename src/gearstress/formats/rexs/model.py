"""A REXS model as components and relations, under the names of version 1.6."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from gearstress.errors import InputError

Table = dict[str, Any]
"""Keys of a case."""
VERSIONS = ("1.0", "1.1", "1.2", "1.3", "1.4", "1.5", "1.6")
RENAMED = {
    "radial_dynamic_load_rating": ("1.1", "dynamic_capacity"),
    "radial_static_load_rating": ("1.1", "static_capacity"),
    "catalogue_designation": ("1.1", "name"),
    "cylindrical_gear_flank": ("1.3", "flank_geometry"),
    "cylindrical_stage_gear_data": ("1.3", "stage_gear_data"),
    "operating_time_fraction": ("1.3", "load_duration_fraction"),
}
"""For each name, the version that brought it, and the name before."""
_SAME_UNIT = {"\u00b0": "deg", "MPa": "N/mm^2", "\u00b5m": "mum", "rpm": "1/min"}


class Value(NamedTuple):
    content: Any
    """Text, a number, a flag, or a list of those."""
    unit: str = "none"


@dataclass(frozen=True)
class Component:
    id: int
    type: str
    name: str = ""
    values: Mapping[str, Value] = field(default_factory=dict, compare=False)

    @property
    def title(self) -> str:
        if self.name:
            return f"{self.type.replace('_', ' ')} {self.name[:80]!r}"
        return f"{self.type} {self.id}"

    def text(self, key: str) -> str:
        return str(self.values[key].content).strip() if key in self.values else ""

    def flag(self, key: str) -> bool | None:
        return as_flag(self.text(key)) if self.text(key) else None

    def items(self, key: str) -> list[Any]:
        content = self.values[key].content if key in self.values else []
        return content if isinstance(content, list) else [content]

    def numbers(self, key: str) -> list[float]:
        try:
            numbers = [float(item) for item in self.items(key) if item not in ("", None)]
        except (TypeError, ValueError, OverflowError):
            numbers = [math.nan]
        if not all(abs(number) < 1e100 for number in numbers):
            raise self.error(key, f"{self.text(key)[:40]!r} is not a number. Correct it.")
        return numbers

    def number(self, key: str, unit: str = "none") -> float | None:
        if not (numbers := self.numbers(key)):
            return None
        stated, wanted = (text.replace(" ", "") for text in (self.values[key].unit, unit))
        if _SAME_UNIT.get(stated, stated) not in ("", "none", _SAME_UNIT.get(wanted, wanted)):
            raise self.error(key, f"is in {stated[:20]!r}. REXS has it in {unit!r}.")
        return round(numbers[0], 9)

    def needed(self, key: str, unit: str = "none") -> float:
        if (number := self.number(key, unit)) is None:
            raise self.error(key, "is missing. Add it to the model.")
        return number

    def size(self, key: str, unit: str = "mm") -> float:
        """A number that is 0 where the model leaves it out."""
        return self.number(key, unit) or 0.0

    def error(self, key: str, message: str) -> InputError:
        return InputError(message, f"{self.title}: {key}")


class Relation(NamedTuple):
    type: str
    roles: Mapping[str, int]


LoadCase = Mapping[int, Component]
"""By their ids, the components with only those values that the load case changes."""


@dataclass(frozen=True)
class Model:
    version: str
    components: Mapping[int, Component]
    relations: Sequence[Relation]
    load_cases: Sequence[LoadCase] = ()

    def of_type(self, *types: str) -> list[Component]:
        return [part for part in self.components.values() if part.type in types]

    @property
    def unit(self) -> Component:
        return next(iter(self.of_type("gear_unit")), Component(-1, "gear_unit"))

    def roles(self, kind: str, role: str, part: Component) -> Iterator[dict[str, Component]]:
        """The members, by role, of each relation of this kind in which `part` has this role."""
        for relation in self._by_member.get(part.id, ()):
            if relation.type == kind and relation.roles.get(role) == part.id:
                yield {name: self.components[other] for name, other in relation.roles.items()}

    def shafts_of(self, stage: Component, kind: str) -> list[Component]:
        """The shafts that relations of this kind give to a planetary stage."""
        relations = self.roles(kind, "planetary_stage", stage)
        return [roles["shaft"] for roles in relations if "shaft" in roles]

    def linked(self, part: Component, *types: str) -> list[Component]:
        """The components of these types that share any relation with `part`."""
        ids = (other for each in self._by_member.get(part.id, ()) for other in each.roles.values())
        found = (self.components[other] for other in dict.fromkeys(ids) if other != part.id)
        return [other for other in found if other.type in types]

    @cached_property
    def _by_member(self) -> dict[int, list[Relation]]:
        relations: dict[int, list[Relation]] = {}
        for relation in self.relations:
            for member in set(relation.roles.values()):
                relations.setdefault(member, []).append(relation)
        return relations


def in_case(part: Component, case: LoadCase) -> Component:
    changed = case.get(part.id)
    return replace(part, values={**part.values, **changed.values}) if changed else part


def as_flag(value: object) -> bool:
    return str(value).strip().lower() in ("true", "1")


def present(**keys: Any) -> Table:
    return {key: value for key, value in keys.items() if value not in (None, [], {}, "")}
