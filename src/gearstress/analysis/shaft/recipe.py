"""A whole shaft: statics, FE at every notch, fatigue and bearings."""

import math
from functools import partial
from typing import Any

import numpy as np

from gearstress.analysis.outcome import Analysis, Files, common_keys, error_warning
from gearstress.analysis.shaft.fillet_sizing import least_radii
from gearstress.analysis.shaft.sites import sites_of
from gearstress.analysis.shaft.whole import solve_whole
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.loading import applied
from gearstress.cases.shaft.outline import label
from gearstress.drivetrain.beam import Statics
from gearstress.rating.shafts.verdict import rate_shaft
from gearstress.records import shaft as records
from gearstress.results.shaft import ShaftResult


def analyse(design: ShaftDesign, name: str = "shaft", size_sound_fillet: bool = True) -> Analysis:
    """`name` is that of its field."""
    whole = solve_whole(design)
    sites = sites_of(design, whole.fe, whole.scale)
    loads = [_load_result(design, key) for key in applied(design.given)]

    rating, findings = rate_shaft(
        design, sites, loads, least_radii(design, sites, size_sound_fillet)
    )

    duty = [duty.name for duty in design.duties].index(rating.weakest.duty)
    files, deflection = Files({name: partial(whole.field, duty)}), whole.deflection(duty)
    error = error_warning("Kt", whole.fe.error, design.given.tolerance)
    result = ShaftResult(
        **common_keys(design, "Shaft", (error, *findings), files),
        weakest=rating.weakest,
        greatest_deflection=max(np.abs(one.deflection).max() for one in design.statics),
        fe_deflection=deflection.max(),
        critical_speed=rating.critical_speed,
        twist=math.degrees(max(one.twist for one in design.statics)),
        notches=rating.places[:-1],
        plain=rating.places[-1],
        bearings=rating.bearings,
        loads=loads,
        press_fits=rating.hubs.press_fits,
        keys=rating.hubs.keys,
        diagrams=_diagrams(rating.weakest.duty, design.statics[duty], deflection),
    )
    return Analysis(result, files)


def _load_result(design: ShaftDesign, key: str) -> records.LoadResult:
    item, statics = applied(design.given)[key], design.statics
    present = [duty.loads[key] for duty in design.duties if key in duty.loads]
    load = max(present, key=lambda one: (abs(one.force), abs(one.torque)))
    node = statics[0].index(item.position)
    return records.LoadResult(
        name=label(key.partition("s.")[0], item.name, item.position),
        force_y=load.force.real,
        force_z=load.force.imag,
        radial_force=abs(load.force),
        axial_force=load.thrust,
        torque=load.torque / 1e3,
        deflection=max(abs(one.deflection[node]) for one in statics),
        slope=max(abs(one.slope[node]) for one in statics),
    )


def _diagrams(duty: str, statics: Statics, by_fe: np.ndarray) -> records.Diagrams:
    def doubled(nodal: np.ndarray) -> np.ndarray:
        return np.repeat(nodal, 2)[1:-1]

    def short(values: np.ndarray) -> Any:
        return [float(f"{value:.6g}") for value in values.ravel()]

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
