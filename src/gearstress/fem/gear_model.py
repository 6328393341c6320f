"""The plane model of a gear: its mesh, thickness and loads.

Lengths are in modules and forces in units of Ft, so one model serves any size and load.
Forces act on the right flanks.
"""

import math
from collections.abc import Container, Sequence
from dataclasses import dataclass

import numpy as np

from gearstress.fem.mesh import Mesh, build_mesh
from gearstress.fem.rim import stiffening
from gearstress.fem.sizing import Resolution, Sizing
from gearstress.fem.space import Space
from gearstress.geometry.body import SPOKE_FILLET, Body, windows
from gearstress.geometry.curves import Array, Point, Region
from gearstress.geometry.cycle import Path, ToothLoads
from gearstress.geometry.gear_outline import circle, gear_outline, rack_outline
from gearstress.geometry.profile import Profile

LOADED_SIDE = ("root -1", "right_fillet 0")
OPPOSITE_SIDE = ("left_fillet 0", "root 0")
THIN_RIM = 4.0
LOWEST_IN_CYCLE = 0.25
"""A height above the fillet. A lower contact is moved up to it, to keep its peak out of there."""


@dataclass(frozen=True)
class ToothModel:
    tooth: Profile
    body: Body
    load_radius: float
    poisson_ratio: float
    path: Path | None = None
    """If this is set, the whole mesh cycle is solved too."""
    shared_at: float | None = None
    """If this is set, the load is that of the mesh cycle at this roll length of tooth 0."""

    @property
    def load_point(self) -> Point:
        return self.tooth.flank().point(self.tooth.flank_parameter(self.load_radius))

    @property
    def loads(self) -> ToothLoads:
        if self.path and self.shared_at is not None:
            return self.loads_in_cycle(self.path, self.shared_at)
        return ((0, self.tooth.roll_at(self.load_radius), 1.0),)

    def loads_in_cycle(self, path: Path, roll: float) -> ToothLoads:
        lowest = self.tooth.roll_at(min(self.tooth.form_radius + LOWEST_IN_CYCLE, self.load_radius))
        return tuple((number, max(at, lowest), share) for number, at, share in path.loads(roll))


def mesh_gear(
    model: ToothModel, scale: float, neighbours: int | None, in_spokes: bool = False
) -> Mesh:
    """Fine in the fillets of tooth 0, or else in the spokes."""
    tooth, body = model.tooth, model.body

    def resolution(name: str) -> Resolution:
        if name in LOADED_SIDE + OPPOSITE_SIDE and not in_spokes:
            return Resolution(length=0.22, turn=0.16)
        if body.spokes and name.startswith("spoke"):
            return Resolution(body.spokes.width, 0.25 if in_spokes else 0.9)
        return body_resolution(name, tooth, body) or Resolution(turn=1.5)

    clearance = math.dist(model.load_point, tooth.fillet().point(1.0))
    spot = model.load_point, float(np.clip(clearance / 2.5, 0.005, 0.5))
    region, seams = gear_region(tooth, body, neighbours, _teeth_over_spokes(tooth, body))
    return build_mesh(region, Sizing(resolution, (spot,), growth=0.85, mirror=True), scale, seams)


def _teeth_over_spokes(tooth: Profile, body: Body) -> set[int]:
    """The teeth over the spokes by the load: a thin rim bends most there, and each gap counts."""
    spokes = body.spokes
    if not (spokes and body.rim_radius and tooth.root_radius - body.rim_radius < THIN_RIM):
        return set()
    reach = (0.5 + SPOKE_FILLET) * spokes.width / math.pi + 1.5
    middles = {0.0, 1.0} if spokes.turn == 0 else {spokes.turn}
    return {
        side * number
        for middle in (tooth.teeth / spokes.count * turn for turn in middles)
        for number in range(math.ceil(middle - reach), math.floor(middle + reach) + 1)
        for side in (1, -1)
    }


def body_resolution(name: str, tooth: Profile, body: Body) -> Resolution | None:
    """The resolution under the teeth. In a thin rim, each chord clears the other circle."""
    if not name.startswith(("bore", "body", "rim", "hub")):
        return None
    rim = tooth.root_radius - (body.rim_radius or body.held_radius)
    chord = max(rim, 1.0) if tooth.is_rack else max(rim, math.sqrt(rim * abs(tooth.root_radius)))
    is_inside_rim = body.rim_radius and name.startswith(("bore", "hub"))
    return Resolution(math.inf if is_inside_rim else chord, 0.8)


def gear_region(
    tooth: Profile, body: Body, neighbours: int | None, others: Container[int] = ()
) -> tuple[Region, Region]:
    """The loops that bound the gear, and the seam between its rim and its web."""
    if tooth.is_rack:
        return (rack_outline(tooth, neighbours or 1, tooth.root_radius - body.held_radius),), ()
    raised = 0.0
    if body.rim_radius and body.spokes and neighbours is not None:
        raised = stiffening(tooth, tooth.root_radius - body.rim_radius)
    region = gear_outline(tooth, neighbours, others, raised), circle("bore", body.held_radius)
    if tooth.teeth < 0:
        return region[::-1], ()
    if body.rim_radius and body.spokes:
        return region + windows(body.spokes, body.rim_radius), ()
    return region, (circle("rim", body.rim_radius),) if body.rim_radius else ()


def thickness_at(points: Array, body: Body) -> Array:
    """The thickness at each point, as a share of the face width."""
    return np.where(np.hypot(*points) < (body.rim_radius or 0.0), body.thickness, 1.0)


def element_thickness(mesh: Mesh, body: Body) -> Array:
    return thickness_at(mesh.nodes[:, mesh.skfem.dofs.interior_dofs].mean(axis=1), body)


def nodal_loads(space: Space, tooth: Profile, cases: Sequence[ToothLoads]) -> Array:
    """Shape (node, 2, case). Each force is normal to its flank."""
    forces = np.zeros((space.dofs.N, 2, len(cases)))
    listed = np.array([(case, *load) for case, loads in enumerate(cases) for load in loads])
    for number in set(listed[:, 1].astype(int).tolist()):
        if (name := f"right_flank {number}") not in space.mesh.boundaries:
            continue  # too far off to be in the model, or to matter
        case, _, roll, share = listed[listed[:, 1] == number].T
        parameters = tooth.flank_parameter(np.hypot(roll, tooth.base_radius))
        nodes, shapes = space.point_shapes(name, np.clip(parameters, 0, 1))
        turn = 2 * math.pi * number / tooth.teeth
        angle = roll / tooth.base_radius - tooth.base_half_angle + turn
        force = -share / math.cos(tooth.transverse_angle) * np.array([np.cos(angle), np.sin(angle)])
        for axis in (0, 1):
            forces[nodes, axis, case.astype(int)[:, None]] += shapes * force[axis][:, None]
    return forces
