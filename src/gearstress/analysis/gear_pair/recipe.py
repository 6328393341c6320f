"""A gear pair by finite elements and by the handbooks, side by side."""

import math
from typing import Any

from gearstress.analysis.gear_pair import exports, handbooks
from gearstress.analysis.gear_pair.root_fe import RootFe
from gearstress.analysis.gear_pair.solid_loads import solve_solid
from gearstress.analysis.gear_pair.stresses import stresses_of
from gearstress.analysis.outcome import Analysis, Files
from gearstress.model.pair import LoadedPair
from gearstress.rating.gears.verdict import rate_pair
from gearstress.records import gear_pair as records
from gearstress.validation import agma908


def analyse(
    design: LoadedPair,
    names: tuple[str, str] | None = ("pinion", "gear"),
    other_flanks: tuple[RootFe | None, RootFe | None] = (None, None),
) -> Analysis:
    """Analyse a pair. `names` are those of the two gears' files, if they are to have any."""
    solid = solve_solid(design) if design.in_3d else None
    pinion, gear = (stresses_of(design, index, other_flanks[index], solid) for index in (0, 1))
    in_3d = solid.contact_record() if solid else {}
    contact = records.Contact(hertz_pitch=handbooks.pitch_point_pressure(design), **in_3d)

    numbers = pinion.numbers(), gear.numbers()
    rating, verdict = rate_pair(design, numbers, solid.numbers() if solid else None)

    files = Files()
    if names:
        files = exports.files(names[0], pinion.fe) + exports.files(names[1], gear.fe)
        files += solid.shown.files(names) if solid else Files()
    figures: dict[str, Any] = {
        **_mesh_keys(design),
        "pinion": pinion.record(rating.gears[0] if rating.gears else None),
        "gear": gear.record(rating.gears[1] if rating.gears else None),
        "contact": contact,
        "rating": rating.mesh,
        "iso_rating": rating.iso_mesh,
        "scuffing": rating.scuffing,
        "buckingham": rating.buckingham,
    }
    return Analysis(design, figures, verdict, files, [rating])


def _mesh_keys(design: LoadedPair) -> dict[str, Any]:
    pair, pinion, force = design.pair, design.pair.pinion, design.tangential_force
    return {
        "tangential_force": force,
        "radial_force": design.operating_force * math.tan(pair.operating_pressure_angle),
        "axial_force": 0.0 if design.double_helical else force * math.tan(pinion.helix_angle),
        "normal_force": force / math.cos(pinion.pressure_angle) / math.cos(pinion.helix_angle),
        "torque": force * pinion.reference_diameter / 2e3,
        "contact_ratio": pair.contact_ratio,
        "overlap_ratio": design.overlap_ratio,
        "centre_distance": pair.mounting_distance,
        "backlash": round(pair.backlash, 8) + 0.0,
        "operating_pressure_angle": math.degrees(pair.operating_pressure_angle),
        "agma": records.AgmaPairFactors(i=agma908.pitting_geometry(pair, design.helix_width)),
    }
