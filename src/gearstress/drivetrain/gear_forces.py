"""What a gear in mesh puts on its shaft."""

import cmath
import math

from gearstress.geometry.point_load import PointLoad


def gear_load(
    position: float,
    torque: float,
    radius: float,
    mesh_angle: float,
    separating: float,
    lead: float = 0.0,
    cone_angle: float = 0.0,
) -> PointLoad:
    """`torque` is what the mate applies, about +x, at `mesh_angle` from +y towards +z.

    `separating` and `lead` are the radial and axial force per tangential: the first is negative for
    a ring, and the second for a left hand. `cone_angle` is positive with the apex on the left.
    """
    tangential, outward = torque / radius, cmath.rect(1, mesh_angle)
    apart = abs(tangential) * separating
    # The force is normal to the tooth, and a right-hand tooth runs along x and the turn together.
    thrust = apart * math.sin(cone_angle) - tangential * lead
    force = (1j * tangential - apart * math.cos(cone_angle)) * outward
    noise = 1e-12 * abs(force)
    force = complex(*(part if abs(part) > noise else 0 for part in (force.real, force.imag)))
    return PointLoad(position, force, -thrust * radius * outward, thrust, torque)
