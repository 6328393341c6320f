"""A gear pair's 3D solution as the records that its result stores."""

import cmath
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from gearstress.analysis.fe_records import shortened
from gearstress.analysis.outcome import Files
from gearstress.fem.convergence import Peak
from gearstress.fem.deck import Deck
from gearstress.fem.field import Field
from gearstress.fem.solid.cycle import PairCycle
from gearstress.fem.solid.export import swept_deck, swept_field
from gearstress.model.pair import LoadedPair, axial_sense
from gearstress.rating.gears.in_3d import SolidNumbers, face_load_in_3d
from gearstress.rating.gears.load_factors import aligned_face_load
from gearstress.records import gear_pair as records
from gearstress.rounding import up
from gearstress.validation.iso6336 import loads

_UNRESOLVED = 0.5
"""The error of a quick look at the peak beside a helical tooth's corner."""


@dataclass(frozen=True)
class SolidAnalysis:
    design: LoadedPair
    cycle: PairCycle

    def peak(self, index: int) -> Peak:
        solved, pair = self.cycle.gears[index], self.cycle.pair
        is_struck = pair.gears[0].lead and self.cycle.gears[1 - index].corner
        if is_struck and pair.density < 1 and solved.space.order == 3:
            return replace(solved.peak, error=max(solved.peak.error, _UNRESOLVED))
        return solved.peak

    def numbers(self) -> SolidNumbers:
        path, contact = self.cycle.pair.gears[0].path, self.contact_record()
        ends = path.start + path.pitch, path.end - path.pitch
        low, high = min(*ends, np.mean(ends) - 0.1), max(*ends, np.mean(ends) + 0.1)
        inner = max(
            step.pressure[(low <= step.points.place) & (step.points.place <= high)].max(initial=0)
            for step in self.cycle.contacts
        )
        factor, pressure = contact["face_load_factor"], contact["peak_pressure"]
        face_load = face_load_in_3d(self.design, factor, pressure)
        return SolidNumbers(self.peak(0).value, self.peak(1).value, face_load, float(inner))

    def gear_record(self, index: int) -> records.RootStressMap:
        solved, gear = self.cycle.gears[index], self.cycle.pair.gears[index]
        turning = 0 if gear.tooth.is_rack else index
        rolls = self.cycle.pair.rolls_of(turning, self.cycle.rolls)
        angles = np.degrees(rolls / self.cycle.pair.gears[turning].tooth.base_radius)
        turn = cmath.rect(self._module, gear.twist * solved.peak_z)
        turned = complex(*gear.tooth.fillet().point(solved.peak_place)) * turn
        relief = solved.corner.relief_to_clear if solved.corner else None
        return records.RootStressMap(
            position=self._positions(np.array(solved.peak_z)),
            roll_angle=angles[solved.row],
            corner_load=solved.corner.line_load * self._module if solved.corner else 0.0,
            relief_to_clear=relief and up(relief * self._module, 2),
            grid=records.StressGrid(
                peak=(turned.real, turned.imag - self._origin(index), solved.peak_z * self._module),
                positions=self._positions(solved.z),
                roll_angles=shortened(angles, 8),
                stress=shortened(solved.stress, 4),
            ),
        )

    def contact_record(self) -> dict[str, Any]:
        cycle, pair, module = self.cycle, self.cycle.pair, self._module
        slices, width = pair.slices, pair.gears[0].contact_width
        forces, pressures = np.zeros((2, len(cycle.rows), len(slices) - 1))
        for row, (at, number) in enumerate(cycle.rows):
            contact = cycle.contacts[at]
            on = contact.points.pair == number
            np.add.at(forces[row], contact.points.slice[on], contact.force[on])
            np.maximum.at(pressures[row], contact.points.slice[on], contact.pressure[on])
        mean_forces = cycle.weights[[at for at, _ in cycle.rows]] @ forces
        approach, lag = np.array([(contact.approach, contact.lag) for contact in cycle.contacts]).T
        mesh = self.design.pair
        by_iso = loads.mesh_stiffness(loads.single_stiffness(mesh), mesh.contact_ratio)
        return {
            "mesh_stiffness": cycle.weights @ (pair.force / width / approach) / 1e3,
            "iso_mesh_stiffness": by_iso,
            "transmission_error": np.ptp(lag) * module * 1e3,
            "peak_pressure": pressures.max(),
            "face_load_factor": mean_forces.max() / mean_forces.mean(),
            "agma_face_load_factor": aligned_face_load(self.design, self.design.settings).value,
            "grid": records.ContactGrid(
                positions=self._positions((slices[:-1] + slices[1:]) / 2),
                rolls=shortened(cycle.rolls * module, 9),
                steps=[at for at, _ in cycle.rows],
                teeth=[number for _, number in cycle.rows],
                line_load=shortened(forces / np.diff(slices) * module, 6),
                pressure=shortened(pressures, 4),
                phases=shortened(np.degrees(cycle.phases / pair.gears[0].tooth.base_radius), 8),
                lag=shortened(lag * module * 1e3, 6),
            ),
        }

    def files(self, names: tuple[str, str]) -> Files:
        return Files(
            {f"{name}_3d": partial(self._field, index) for index, name in enumerate(names)},
            {f"{name}_3d.inp": partial(self.deck, index) for index, name in enumerate(names)},
            views=(f"{names[0]}_cycle",),
        )

    def deck(self, index: int, rows: list[int] | None = None, parts: int = 2) -> Deck:
        """One gear's FE model for export, by default at the worst position."""
        cycle, solved = self.cycle, self.cycle.gears[index]
        chosen = (cycle.rows[row] for row in rows or [solved.row])
        positions = [(cycle.contacts[at], number) for at, number in chosen]
        deck = swept_deck(cycle.pair, index, solved.space.sweep, positions, self._module, parts)
        return deck.lowered(self._origin(index))

    def _origin(self, index: int) -> float:
        """Where y is counted from: a rack's reference line, or else the gear's centre."""
        gear = self.design.members[index].gear
        return gear.is_rack * gear.reference_diameter / 2

    @property
    def _module(self) -> float:
        return self.design.pair.pinion.module

    def _positions(self, z: np.ndarray) -> Any:
        return (np.round(z * self._module * axial_sense(self.design.reverse), 9) + 0.0).tolist()

    def _field(self, index: int) -> Field:
        solved, pair = self.cycle.gears[index], self.cycle.pair
        field = swept_field(solved.space, solved.displacement, pair.gears[index].poisson_ratio)
        return field.scaled(self._module, 1.0, pair.moduli[index]).lowered(self._origin(index))
