"""The one table of the kinds of case, and of the code that serves each."""

from dataclasses import dataclass
from functools import cache
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from gearstress.cases.schema import Case
    from gearstress.results.common import Result


@dataclass(frozen=True)
class Kind:
    """Its code is named by its place, and imported on first use: a notch needs none of a gear's."""

    name: str
    stem: str
    """Of the names of its case and its result."""
    title: str
    """Of a case with no name. In braces, it may take a field of the model."""

    @property
    def case(self) -> "type[Case]":
        """Its keys."""
        return _code(f"cases.{self.name}.schema:{self.stem}Case")  # type: ignore[no-any-return]

    @property
    def build(self) -> Any:
        """From a case to its checked design."""
        return _code(f"cases.{self.name}.design:resolve")

    @property
    def analyse(self) -> Any:
        """From a design's model to its stresses and its verdict."""
        return _code(f"analysis.{self.name}.recipe:analyse")

    @property
    def result(self) -> "type[Result]":
        """What is stored."""
        return _code(f"results.{self.name}:{self.stem}Result")  # type: ignore[no-any-return]

    @property
    def describe(self) -> Any:
        """From a result to the tables that the terminal and the report show."""
        return _code(f"report.{self.name}.document:describe")

    @property
    def draw(self) -> Any:
        """Draws one of its pictures. A planetary set has only those of its meshes."""
        return _code(f"report.{self.name}.scene:draw")


KINDS = {
    kind.name: kind
    for kind in (
        Kind("gear_pair", "GearPair", "Gear pair"),
        Kind("shaft_notch", "ShaftNotch", "Shaft {model.bar.feature}"),
        Kind("planetary", "Planetary", "Planetary set"),
        Kind("shaft", "Shaft", "Shaft"),
        Kind("gearbox", "Gearbox", "Gearbox"),
    )
}


@cache
def _code(place: str) -> Any:
    return resolve_name(f"gearstress.{place}")
