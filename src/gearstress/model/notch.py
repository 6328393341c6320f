"""One notch in a long bar, under its loads."""

from collections.abc import Mapping
from dataclasses import dataclass

from gearstress.geometry.bar import Bar
from gearstress.geometry.notch import Loading, section_modulus
from gearstress.model.findings import Note
from gearstress.model.material import Material
from gearstress.model.modes import PartKind
from gearstress.model.parts import PartId, Solving
from gearstress.model.shaft import FatigueRules
from gearstress.model.spectrum import Spectrum


@dataclass(frozen=True)
class LoneNotch:
    bar: Bar
    material: Material
    rules: FatigueRules
    spectrum: Spectrum
    loads: Mapping[Loading, float]
    """The greatest of a cycle, in N and N mm."""
    swings: Mapping[Loading, float]
    """Where an amplitude is given: its share of that load."""
    asks_for_fatigue: bool
    solving: Solving
    notes: tuple[Note, ...]
    """Notes on its inputs."""

    @property
    def id(self) -> PartId:
        return PartId(PartKind.PLACE, self.bar.feature)

    def nominal_stress(self) -> dict[Loading, float] | None:
        """None where there is no load."""
        section, loads = (self.bar.diameter, self.bar.bore), self.loads
        nominal = {name: size / section_modulus(name, *section) for name, size in loads.items()}
        return nominal if any(loads.values()) else None
