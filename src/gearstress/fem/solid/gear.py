"""The 3D model of one gear. Lengths are in normal modules; z is along the axis, 0 at mid-face."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from gearstress.fem.gear_model import body_resolution, element_thickness, gear_region
from gearstress.fem.mesh import build_mesh
from gearstress.fem.sizing import Resolution, Sizing
from gearstress.fem.solid.swept import Sweep
from gearstress.geometry.body import Body
from gearstress.geometry.curves import Array
from gearstress.geometry.cycle import Path
from gearstress.geometry.profile import Profile

NEIGHBOURS = 2
CLEARANCE = 0.3
"""Nearer to a contact than this, the stress is the contact's own."""
_END_LAYER = 1.0
_LAYER = 3.0
_SMALL_BORE = 8
# Fitted to measured factorisations: bytes for each z node squared, at a density of 1.
_BYTES = 0.9e6


@dataclass(frozen=True)
class SolidGear:
    tooth: Profile
    body: Body
    path: Path
    face_width: float
    contact_width: float
    twist: float
    poisson_ratio: float
    density: float = 1.0
    end_layers: tuple[float, ...] = ()
    """The shares of the layer at each end of the contact at which it is split further."""

    @cached_property
    def fillet_places(self) -> Array:
        """Where root stress is read: all of the fillet that is clear of the lowest contact."""
        tooth, places = self.tooth, np.linspace(0, 1, 201)
        lowest = tooth.flank().point(tooth.flank_parameter(tooth.radius_at(self.path.start)))
        distances = np.hypot(*(tooth.fillet().at(places).T - lowest).T)
        return np.linspace(0, max(np.interp(-CLEARANCE, -distances, places), 0.6), 35)

    @property
    def lead(self) -> float:
        """How far the contact's roll length falls for each unit of z."""
        return self.twist * self.tooth.base_radius

    @property
    def precision(self) -> type:
        """Single, unless the body's own turning could swamp the strain in its teeth."""
        body, tooth = self.body, self.tooth
        is_soft = body.rim_radius or abs(tooth.root_radius / body.held_radius) > _SMALL_BORE
        return np.float64 if is_soft else np.float32

    def layers(self) -> Array:
        """Thin at the ends of the contact, where stress changes fastest."""
        contact, face = self.contact_width / 2, self.face_width / 2
        end = min(_END_LAYER / self.density, contact / 2)
        stops = [0.0, contact - end, *(contact - end * share for share in self.end_layers), contact]
        for stop in (face, face * self.body.thickness) if self.body.rim_radius else (face,):
            is_apart = min(abs(stop - other) for other in stops) > 0.1 * end
            if stop == face or (stop < face and is_apart):
                stops.append(stop)
        if 0 < face - contact < 0.1 * end:
            stops.remove(contact)
        half = sorted(set(stops))[1:]
        # A steep helix moves the load quickly along the face.
        longest = _LAYER / self.density / max(1.0, 2.5 * abs(self.lead))
        parts = []
        for a, b in pairwise([*(-stop for stop in reversed(half)), *half]):
            is_overhang = a * b > 0 and min(abs(a), abs(b)) >= contact
            count = math.ceil((b - a) / (longest * (3 if is_overhang else 1)) - 1e-9)
            parts.append(np.linspace(a, b, count + 1)[:-1])
        return np.concatenate([*parts, [face]])

    def memory(self, order: int = 3) -> float:
        """A rough need in bytes. A long sweep is cut across, and grows in line with its length."""
        z_nodes = order * (len(self.layers()) - 1) + 1
        of_body = (2.0 if self.body.spokes else 1.0) * (2 if self.precision is np.float64 else 1)
        plane = (max(self.density, 0.8) * order / 3) ** 2 * of_body
        return float(_BYTES * plane * z_nodes * min(z_nodes, 7.3 * order * self.density))

    def sweep(self) -> Sweep:
        tooth, body = self.tooth, self.body

        def resolution(name: str) -> Resolution:
            if name in ("right_fillet 0", "root -1"):
                return Resolution(0.16, 0.24)
            if name == "right_flank 0":
                return Resolution(0.45)
            turn = 2.0 if name.endswith("2") else 1.3
            return body_resolution(name, tooth, body) or Resolution(turn=turn)

        region, seams = gear_region(tooth, body, NEIGHBOURS)
        sizing = Sizing(resolution, growth=1.0, mirror=True)
        mesh = build_mesh(region, sizing, 1 / self.density, seams)
        breaks = self.layers()
        middles = np.abs(breaks[:-1] + breaks[1:]) / self.face_width
        present = middles <= np.maximum(element_thickness(mesh, body), middles.min())[:, None]
        return Sweep(mesh, breaks, self.twist, present)
