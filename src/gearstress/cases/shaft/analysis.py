"""A whole shaft: statics, FE at every notch, fatigue and bearings."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from gearstress.cases.defaults import defaulted_keys
from gearstress.cases.result import Analysis, Warnings
from gearstress.cases.shaft import result as records
from gearstress.cases.shaft import sites, verdict
from gearstress.cases.shaft.advice import warnings_of
from gearstress.cases.shaft.bearing_life import rate_bearing
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.fillet_sizing import least_radius
from gearstress.cases.shaft.loading import applied
from gearstress.cases.shaft.outline import label
from gearstress.cases.shaft.sites import Site
from gearstress.cases.shaft.strength import Assessor
from gearstress.cases.working import Working
from gearstress.drivetrain.beam import Statics
from gearstress.fem.elasticity import Solution
from gearstress.fem.field import Field, revolved_field
from gearstress.fem.kinematics import FIRST_HARMONIC
from gearstress.fem.shaft import LoadCases, centreline, seated, solve_shaft
from gearstress.geometry.point_load import PointLoad

_MOST_FILLETS_SIZED = 3


def analyse(design: ShaftDesign, field: str = "shaft", size_sound_fillet: bool = True) -> Analysis:
    case, warnings, work = design.given, Warnings(), Working()
    beam, statics = design.beam, design.statics
    cases, scale = _unit_cases(statics)
    fe = solve_shaft(design.shaft, cases, design.material.poisson_ratio, case.tolerance)
    warnings.check_error("Kt", fe.error, case.tolerance)

    def margin(site: Site) -> float:
        return Assessor(design, site).margin()

    notches = [sites.notch_site(design, one, scale) for one in fe.features]
    notches += [min(sites.seat_sites(design, seat), key=margin) for seat in design.seats]
    notches.sort(key=lambda site: site.position)
    every = [*notches, min(sites.plain_sites(design), key=margin)]
    places = [Assessor(design, site).place(work.of(site.name)) for site in every]
    ranked = sorted(range(len(every)), key=lambda index: margin(every[index]))
    failing = [index for index in ranked if margin(every[index]) < 1]
    for index in failing[:_MOST_FILLETS_SIZED] or ranked[: int(size_sound_fillet)]:
        if rated := places[index].fatigue:
            sized = rated.model_copy(update={"least_radius": least_radius(design, every[index])})
            places[index] = places[index].model_copy(update={"fatigue": sized})
    faults = list(verdict.faults(design))
    warnings.add(*(fault.warning for fault in faults), *warnings_of(design, places))

    weakest = places[ranked[0]]
    duty = [duty.name for duty in design.duties].index(weakest.duty)
    spread = min(s.position for s in design.supports), max(s.position for s in design.supports)
    parts = [
        (seated(one, spread) if one.kinematics is FIRST_HARMONIC else one, plane)
        for one, plane in fe.parts(duty)
    ]
    bent = (
        np.hypot(*(centreline(one, beam.x) for one, _ in parts[-2:]))
        * scale
        / design.material.elastic_modulus
    )
    bearings = [
        rate_bearing(design, i, work.of(s.name), warnings) for i, s in enumerate(design.supports)
    ]
    loads = tuple(_load_result(design, key, statics) for key in applied(case))
    critical = beam.critical_speed(
        design.material.density, ((i.position, i.mass) for i in applied(case).values())
    )
    supports = [bearing for bearing, _ in bearings]
    checks = (
        *(fault.check for fault in faults),
        *verdict.strength_checks(design, places),
        *(check for _, own in bearings for check in own),
        *verdict.stiffness_checks(design, supports, loads, critical),
    )
    unrated = dict(verdict.unrated(design, supports))
    warnings.add(*unrated.values())
    result = records.ShaftResult(
        name=case.name or "Shaft",
        inputs=design.inputs(),
        defaults=defaulted_keys(case, design.inputs()),
        warnings=warnings.all(),
        fields=(field,),
        checks=checks,
        unrated=tuple(unrated),
        not_checked=tuple(verdict.not_checked(design, supports, checks)),
        working=work.all(),
        weakest=weakest,
        greatest_deflection=max(float(np.abs(one.deflection).max()) for one in statics),
        fe_deflection=float(bent.max()),
        critical_speed=critical,
        twist=math.degrees(max(one.twist for one in statics)),
        notches=tuple(places[:-1]),
        plain=places[-1],
        bearings=tuple(supports),
        loads=loads,
        diagrams=_diagrams(weakest.duty, statics[duty], bent),
    )
    return Analysis(result, {field: partial(_field, parts, scale, design.material.elastic_modulus)})


def _unit_cases(statics: Sequence[Statics]) -> tuple[LoadCases, float]:
    """Scaled and rounded, so that cases which differ only in the size of the load are equal."""
    cases = [(*one.loads, *one.reactions) for one in statics]
    scale = max(abs(value) for loads in cases for load in loads for value in load[1:]) or 1.0

    def unit(load: PointLoad) -> PointLoad:
        return PointLoad(load.position, *(np.round(value / scale, 13).item() for value in load[1:]))

    return tuple(tuple(map(unit, loads)) for loads in cases), scale


def _field(parts: Sequence[tuple[Solution, float]], scale: float, modulus: float) -> Field:
    return revolved_field(((one, scale, plane) for one, plane in parts), coarse=True).scaled(
        1, 1, modulus
    )


def _load_result(design: ShaftDesign, key: str, statics: Sequence[Statics]) -> records.LoadResult:
    item = applied(design.given)[key]
    present = [duty.loads[key] for duty in design.duties if key in duty.loads]
    load, node = (
        max(present, key=lambda one: (abs(one.force), abs(one.torque))),
        statics[0].index(item.position),
    )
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
