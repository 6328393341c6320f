"""The loads on the meshes of a planetary set, and on its planets' pins and bearings."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearstress.drivetrain.bearings import Forces
from gearstress.geometry.curves import Array
from gearstress.model.bearing import LoadedBearing
from gearstress.model.modes import PartKind
from gearstress.model.parts import PartId
from gearstress.model.planetary import LoadedSet, PlanetarySet, PlanetBearings
from gearstress.model.spectrum import Spectrum


class PinLoads(NamedTuple):
    """The loads on the pin of the most loaded planet, at each level."""

    force: Array
    tilt: Array
    """The moment from the thrusts of helical teeth, in N mm."""


def load_set(
    gears: PlanetarySet,
    held: str,
    driving: str,
    torque: float,
    speed: float | None,
    spectrum: Spectrum,
) -> LoadedSet:
    """Under a nominal torque in N m, and a speed, of the driving member.

    Every mesh carries the same force, and passes the same number of teeth.
    """
    train, sun = gears.train, gears.meshes[0].pinion.gear
    torques = train.torques(driving, torque)
    speeds = train.speeds({held: 0.0, driving: speed or 1.0})
    force = 2e3 * abs(torques["sun"]) / sun.reference_diameter * gears.load_sharing / gears.planets
    rolling = (speeds["sun"] - speeds["carrier"]) / speeds[driving]
    meshes = []
    for mesh in gears.meshes:
        turns = abs(rolling * sun.teeth) / mesh.pinion.gear.teeth
        settings = mesh.driven_by(is_gear=rolling * torques["sun"] < 0)
        is_held = mesh.gear.gear.is_ring and held == "ring"
        duty = force, speed and turns * speed, spectrum.geared(turns)
        meshes.append(mesh.under(*duty, settings=settings, ring_is_held=is_held))
    loaded = speed, speeds, torques, spectrum, tuple(meshes), spectrum.reverses
    return LoadedSet(gears, held, driving, *loaded)


def pin_loads(loaded: LoadedSet, index: int, shock: float) -> tuple[PinLoads, PinLoads]:
    """The running and the greatest loads on a pin. Index 1 is the outer planet of a pair."""
    spectrum, nominal = loaded.spectrum, loaded.speed or 0.0
    speeds = np.nan_to_num(spectrum.speed)
    running = _pin_loads(loaded, index, shock * np.abs(spectrum.mean), speeds)
    peak = _pin_loads(loaded, index, np.array([loaded.gears.peak_factor]), np.array([nominal]))
    return running, PinLoads(*np.hstack([running, peak]))


def load_planet_bearing(loaded: LoadedSet, index: int, bearings: PlanetBearings) -> LoadedBearing:
    """The load on a planet's bearing, at its speed relative to the carrier.

    One bearing alone takes the tilt as two halves would.
    """
    mesh, support = loaded.meshes[index], bearings.support
    spacing, bearing = bearings.spacing_in(mesh.gear.face_width), support.bearing

    def forces(loads: PinLoads) -> Forces:
        radial = np.hypot(loads.force / 2, loads.tilt / spacing) * 2 / bearings.count_each
        return Forces(radial, 0.5 * radial / bearing.y * (bearing.type == "taper"))

    running, greatest = map(forces, pin_loads(loaded, index, support.rules.application_factor))
    part = PartId(PartKind.BEARING, f"{mesh.gear.name}: bearing")
    spectrum = mesh.spectrum.geared(mesh.pinion.gear.teeth / mesh.gear.gear.teeth)
    return LoadedBearing(replace(support, id=part), spectrum, running, greatest)


def _pin_loads(loaded: LoadedSet, index: int, factors: Array, speeds: Array) -> PinLoads:
    """A single planet's radial forces cancel. Those of a double one are added as if in line."""
    mesh, is_double = loaded.meshes[index], loaded.gears.train.is_double
    planet, angle = mesh.gear, mesh.pair.operating_pressure_angle
    force = 2 * factors * mesh.operating_force / (math.cos(angle) if is_double else 1.0)
    area = math.pi / 4 * (planet.gear.reference_diameter**2 - planet.held_diameter**2)
    mass = area * planet.face_width * planet.material.density / 1e12
    carrier = loaded.frame_speed + speeds / (loaded.speed or 1.0) * loaded.speeds["carrier"]
    inertia = mass * abs(loaded.gears.centres[index]) * (carrier * math.pi / 30) ** 2
    lead = 0.0 if mesh.double_helical else math.tan(planet.gear.helix_angle)
    tilt = factors * mesh.tangential_force * lead * planet.gear.reference_diameter
    return PinLoads(force + inertia if is_double else np.hypot(force, inertia), tilt)
