"""A pair of 3D gears in mesh.

Lengths are in modules, stress is in MPa, and so forces are in MPa times modules squared. Forces,
gaps and approaches are along the transverse line of action.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearstress.fem.solid.gear import SolidGear
from gearstress.geometry.curves import Array

_SLICES = 48
_SHEAR_COEFFICIENT = 0.886
"""The shear coefficient of a round bar (Cowper, 1966)."""


class Relief(NamedTuple):
    """What is taken off one gear's flank."""

    tip: float = 0.0
    tip_length: float = 1.0
    """The roll length over which the tip relief runs out."""
    tip_power: int = 1
    profile_crowning: float = 0.0
    crowning: float = 0.0
    end: float = 0.0
    end_length: float = 1.0

    def up_the_profile(self, gear: SolidGear, rolls: Array) -> Array:
        start, tip = gear.path.start, gear.tooth.roll_at(gear.tooth.tip_radius)
        at_tip = self.tip * np.maximum(1 - (tip - rolls) / self.tip_length, 0) ** self.tip_power
        off_middle = (2 * rolls - start - tip) / (tip - start)
        return np.asarray(at_tip + self.profile_crowning * off_middle**2)

    def across_the_face(self, gear: SolidGear, z: Array) -> Array:
        at_ends = self.end * np.maximum(1 - (gear.face_width / 2 - abs(z)) / self.end_length, 0)
        return np.asarray(at_ends + self.crowning * (2 * z / gear.face_width) ** 2)


class WindUp(NamedTuple):
    """A slender gear, as a round bar of its root diameter."""

    gear: int
    side: int
    """The sign of z at the end where its torque enters."""
    meshes: int
    """Several, spaced all round, add their torques and cancel their forces."""
    overhang: float
    """The distance from each end of the face to its bearing."""
    helices: int


@dataclass(frozen=True)
class SolidPair:
    gears: tuple[SolidGear, SolidGear]
    moduli: tuple[float, float]
    reliefs: tuple[Relief, Relief]
    line_of_action: float
    force: float
    misalignment: float
    """By how much the flanks are closer at +z than at -z, across the contact."""
    wind_up: WindUp | None = None
    density: float = 1.0
    """A factor on the number of points of contact, and of positions in the cycle."""

    @property
    def width(self) -> float:
        return self.gears[0].contact_width

    @property
    def slices(self) -> Array:
        """The ends of the slices into which each line of contact is cut."""
        count = 2 * math.ceil(max(_SLICES, 2 * self.width) * self.density / 2)
        return np.linspace(-0.5, 0.5, count + 1) * self.width

    @property
    def compliances(self) -> list[float]:
        """Each gear's (1 - nu^2) / E."""
        return [(1 - g.poisson_ratio**2) / e for g, e in zip(self.gears, self.moduli, strict=True)]

    @property
    def secant(self) -> float:
        """The secant of the base helix angle."""
        return math.hypot(1, self.gears[0].lead)

    def rolls_of(self, index: int, pinion_rolls: Array) -> Array:
        return self.line_of_action - pinion_rolls if index else pinion_rolls

    def curvature_radius(self, rolls: Array) -> Array:
        """Relative, in the transverse section, at the pinion's roll lengths."""
        return np.maximum(rolls * (self.line_of_action - rolls) / self.line_of_action, 1e-3)

    def hertz_half_width(self, radius: Array, share: float = 1.0) -> Array:
        """Hertz's half-width, with this share of the load on one line across the face."""
        line_load = share * self.force / self.width
        return np.sqrt(4 * line_load * radius * self.secant * sum(self.compliances) / math.pi)

    def gaps_across(self, z: Array) -> Array:
        """All that opens the flanks unevenly along the face, but for `body_flexibility`."""
        gaps = self.force * self._by_outer_loads(z) - self.misalignment * z / self.width
        for gear, relief in zip(self.gears, self.reliefs, strict=True):
            gaps = gaps + relief.across_the_face(gear, z)
        return gaps

    def body_flexibility(self, z: Array) -> Array:
        """The bar's twist from its driven end, and its bending between the ends of its face."""
        if not (bar := self.wind_up):
            return np.zeros((len(z), len(z)))
        along, length = self.width / 2 - bar.side * z, bar.helices * self.width
        twist, bending, shear = self._bar_compliances(bar)
        flexibility = twist * np.minimum.outer(along, along)
        for loaded in (along, length - along)[: bar.helices]:  # the other helix is its image
            near, far = np.minimum.outer(along, loaded), length - np.maximum.outer(along, loaded)
            by_bending = bending * (length**2 - near**2 - far**2) / 6
            flexibility += near * far / length * (by_bending + shear)
        return np.asarray(flexibility)

    def _by_outer_loads(self, z: Array) -> Array:
        """The gap that the other helix's torque and the bearings' moment open, per unit force."""
        if not (bar := self.wind_up):
            return 0 * z
        along, length = self.width / 2 - bar.side * z, bar.helices * self.width
        twist, bending, _ = self._bar_compliances(bar)
        sag = bending * bar.helices * bar.overhang / 4 * along * (length - along)
        return np.asarray((bar.helices - 1) * twist * along + sag)

    def _bar_compliances(self, bar: WindUp) -> tuple[float, float, float]:
        gear, modulus = self.gears[bar.gear], self.moduli[bar.gear]
        radius, shear_modulus = gear.tooth.root_radius, modulus / (2 + 2 * gear.poisson_ratio)
        area, bends = math.pi * radius**2, bar.meshes == 1
        return (
            bar.meshes * gear.tooth.base_radius**2 / (shear_modulus * area * radius**2 / 2),
            bends / (modulus * area * radius**2 / 4),
            bends / (_SHEAR_COEFFICIENT * shear_modulus * area),
        )
