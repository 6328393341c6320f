"""A whole shaft: statics, FE at every notch, fatigue and bearings."""

import math
from functools import partial
from typing import Any

import numpy as np

from gearstress.analysis.fe_records import shortened
from gearstress.analysis.outcome import Analysis, Files, error_warning
from gearstress.analysis.shaft.fillet_sizing import least_radii
from gearstress.analysis.shaft.sites import sites_of
from gearstress.analysis.shaft.whole import solve_whole
from gearstress.drivetrain.beam import Statics
from gearstress.model.shaft import LoadedShaft
from gearstress.rating.shafts.verdict import rate_shaft
from gearstress.records import shaft as records


def analyse(design: LoadedShaft, name: str = "shaft", size_sound_fillet: bool = True) -> Analysis:
    """Analyse a shaft. `name` is that of its saved field."""
    whole = solve_whole(design)
    sites = sites_of(whole)
    error = error_warning(design.id, "kt", whole.fe.error, design.solving)
    radii = least_radii(design, sites, size_sound_fillet)
    rating, verdict = rate_shaft(design, sites, radii, error)
    duty = [*design.spectrum.name].index(rating.weakest.duty)
    files, deflection = Files({name: partial(whole.field, duty)}), whole.deflection(duty)
    figures: dict[str, Any] = {
        "weakest": rating.weakest,
        "greatest_deflection": max(np.abs(statics.deflection).max() for statics in design.statics),
        "fe_deflection": deflection.max(),
        "critical_speed": rating.critical_speed,
        "twist": math.degrees(max(statics.twist for statics in design.statics)),
        "notches": rating.places[:-1],
        "plain": rating.places[-1],
        "bearings": rating.bearings,
        "loads": [_load_result(design, index) for index in range(len(design.attachments))],
        "press_fits": rating.hubs.press_fits,
        "keys": rating.hubs.keys,
        "diagrams": _diagrams(rating.weakest.duty, design.statics[duty], deflection),
    }
    return Analysis(design, figures, verdict, files)


def _load_result(design: LoadedShaft, index: int) -> records.LoadResult:
    item, statics = design.attachments[index], design.statics
    present = [loads[index] for loads in design.loads if index in loads]
    load = max(present, key=lambda load: (abs(load.force), abs(load.torque)))
    node = statics[0].index(item.position)
    return records.LoadResult(
        name=item.id.name,
        force_y=load.force.real,
        force_z=load.force.imag,
        radial_force=abs(load.force),
        axial_force=load.thrust,
        torque=load.torque / 1e3,
        deflection=max(abs(solved.deflection[node]) for solved in statics),
        slope=max(abs(solved.slope[node]) for solved in statics),
    )


def _diagrams(duty: str, statics: Statics, by_fe: np.ndarray) -> records.Diagrams:
    def doubled(nodal: np.ndarray) -> np.ndarray:
        return np.repeat(nodal, 2)[1:-1]

    def short(values: np.ndarray) -> Any:
        return shortened(values.ravel(), 6)

    def planes(values: np.ndarray) -> Any:
        return short(values.real), short(values.imag)

    return records.Diagrams(
        duty=duty,
        x=short(doubled(statics.x)),
        shear=planes(statics.shear),
        moment=planes(statics.moment / 1e3),
        torque=short(statics.torque / 1e3),
        deflection=planes(doubled(statics.deflection)),
        slope=planes(doubled(statics.slope)),
        fe_deflection=short(doubled(by_fe)),
    )
