"""A planetary set: each of its meshes is analysed as a gear pair."""

from collections.abc import Sequence

from gearstress.analysis.gear_pair import recipe as pairs
from gearstress.analysis.gear_pair.root_fe import solve_root
from gearstress.analysis.outcome import Analysis, Files
from gearstress.model.planetary import LoadedSet
from gearstress.rating.planets import rate_set
from gearstress.records.gear_pair import RootStress
from gearstress.records.planetary import CentralMember, Planet, PlanetPin

_FIELDS = {
    2: (("sun", "planet_on_sun"), ("planet_on_ring", "ring")),
    3: (
        ("sun", "planet_on_sun"),
        ("planet_on_outer_planet", "outer_planet_on_planet"),
        ("outer_planet_on_ring", "ring"),
    ),
}


def analyse(loaded: LoadedSet, prefix: str | None = "") -> Analysis:
    """Analyse a set. `prefix` starts the names of its files, if it is to have any."""
    gears, force = loaded.gears, loaded.meshes[0].tangential_force
    meshes = [_mesh(loaded, index, prefix) for index in range(len(loaded.meshes))]
    ratings = [mesh.ratings[0] for mesh in meshes]
    pins, verdict = rate_set(loaded, ratings, [mesh.verdict for mesh in meshes])
    figures = {
        "driven": loaded.driven,
        "ratio": loaded.speeds[loaded.driving] / loaded.speeds[loaded.driven],
        "total_tangential_force": force * gears.planets / gears.load_sharing,
        "tangential_force": force,
        "neighbour_clearance": gears.neighbour_clearance if gears.planets > 1 else None,
        "sun": _central(loaded, "sun", meshes[0].figures["pinion"].root_stress),
        "planet": _planet(loaded, meshes, 0, pins[0]),
        "outer_planet": _planet(loaded, meshes, 1, pins[1]) if gears.train.is_double else None,
        "ring": _central(loaded, "ring", meshes[-1].figures["gear"].root_stress),
        "carrier": _central(loaded, "carrier", None),
        "sun_mesh": meshes[0],
        "planet_mesh": meshes[1] if gears.train.is_double else None,
        "ring_mesh": meshes[-1],
    }
    files = sum((mesh.files for mesh in meshes), Files())
    return Analysis(loaded, figures, verdict, files, ratings)


def _mesh(loaded: LoadedSet, index: int, prefix: str | None) -> Analysis:
    """A planet's other flanks are loaded by the mesh before, or the mesh after."""
    meshes, (inner, outer) = loaded.meshes, _FIELDS[len(loaded.meshes)][index]
    before = solve_root(meshes[index - 1], meshes[index - 1].gear) if index else None
    after = solve_root(meshes[index + 1], meshes[index + 1].pinion) if outer != "ring" else None
    names = None if prefix is None else (prefix + inner, prefix + outer)
    return pairs.analyse(meshes[index], names, (before, after))


def _central(loaded: LoadedSet, name: str, stress: RootStress | None) -> CentralMember:
    speed = loaded.speed and loaded.speeds[name]
    return CentralMember(speed=speed, torque=loaded.torques[name], root_stress=stress)


def _planet(loaded: LoadedSet, meshes: Sequence[Analysis], index: int, pin: PlanetPin) -> Planet:
    sides = meshes[index].figures["gear"], meshes[index + 1].figures["pinion"]
    relative = (loaded.speeds["sun"] - loaded.speeds["carrier"]) * (-1) ** (index + 1)
    speed = relative * loaded.gears.train.sun_teeth / loaded.meshes[index].gear.gear.teeth
    return Planet(
        speed=loaded.speed and speed,
        root_stress=max((side.root_stress for side in sides), key=lambda stress: stress.fe),
        stress_range=max(side.cycle.stress_range for side in sides),
        pin=pin,
    )
