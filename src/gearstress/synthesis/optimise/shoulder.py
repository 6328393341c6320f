"""One shoulder under its loads, as a small model that is quick to solve with any blend."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from gearstress.analysis.shaft.sites import sites_of
from gearstress.analysis.shaft.whole import solve_whole
from gearstress.cases.shaft.outline import blend_key
from gearstress.errors import InputError
from gearstress.fem.notch import solve_notch
from gearstress.fem.shaft import solve_shaft
from gearstress.geometry.blend import Blend
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import LOADINGS, Notch
from gearstress.geometry.point_load import PointLoad
from gearstress.geometry.shaft import Section, Shaft
from gearstress.model.notch import LoneNotch
from gearstress.model.parts import PartId
from gearstress.model.shaft import LoadedShaft
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.shigley import is_rated
from gearstress.rating.shafts.site import ByLoading, Site, von_mises
from gearstress.rating.shafts.strength import margin
from gearstress.synthesis.optimise.study import NoGainError, worded
from gearstress.units import UnitSystem

_TOLERANCE = 0.05
"""Even the first mesh is good to about 0.1 %."""


class FilletStress(NamedTuple):
    points: Array
    """Each point's distance from the shoulder's face, and its height over the shaft."""
    von_mises: Array
    """As a multiple of the nominal stress."""
    kt: Array
    """One factor for each load that acts."""


class Shoulder(NamedTuple):
    id: PartId
    key: str
    """The key of the case that sets its blend."""
    notch: Notch
    stress: Callable[[Blend | None], FilletStress]
    notes: tuple[str, ...] = ()

    @property
    def room(self) -> float:
        return _room(self.notch)


def _room(notch: Notch) -> float:
    return notch.radius * math.sin(notch.sweep)


def name_of(place: PartId, units: UnitSystem) -> str:
    """The name that a report in these units has for a place."""
    if place.position is None:
        return place.name
    return f"{place.form} at {worded(place.position, units, 6 if units == 'si' else 4)}"


def of_notch(design: LoneNotch) -> Shoulder:
    if not (notch := design.bar.notch) or notch.feature != "shoulder":
        raise InputError(f"is a {design.bar.feature}. Only a shoulder is optimised.", "feature")
    loads = design.nominal_stress()
    nominal: ByLoading = loads or {name: float(name == "bending") for name in LOADINGS}

    def stress(blend: Blend | None) -> FilletStress:
        unit = replace(notch, blend=blend).normalised()
        fe = solve_notch(unit, design.material.poisson_ratio, _TOLERANCE)
        surface = fe.combined(nominal)[-1]
        x, y = surface.points * notch.small_diameter
        points = np.array([x + _room(notch), y - notch.small_diameter / 2])
        on = (abs(points[0] / _room(notch) - 0.6) <= 0.6001) & (points[1] > -1e-6)
        kt = np.array([fe.loadings[name].peak.value for name in LOADINGS if nominal[name]])
        over_nominal = surface.von_mises.max(axis=0) / von_mises(nominal)
        return FilletStress(points[:, on], over_nominal[on], kt)

    notes = () if loads else ("The case has no load, so the curve is the best for bending.",)
    return Shoulder(design.id, "blend", notch, stress, notes)


def of_shaft(design: LoadedShaft, units: UnitSystem) -> Shoulder:
    """The shaft's weakest shoulder, under its hardest duty."""
    whole, service = solve_whole(design), Service.of(design)

    def strength(site: Site) -> float:
        stress = von_mises(site.nominal(_hardest(site))) * site.kt["bending"].used
        return margin(service, site) if is_rated(service) else -stress

    sites = sorted(sites_of(whole), key=strength)
    site = next((site for site in sites if _can_blend(design, site)), None)
    if not (site and (feature := site.feature)):
        raise NoGainError(
            "The shaft has no loaded shoulder with a fillet, other than on a cone or with a Kt "
            "of its own."
        )
    cut = feature.cut
    sizes = feature.large_diameter, feature.diameter, cut.radius, feature.bore
    notch = Notch("shoulder", *sizes, blend=cut.blend)
    other = f"The weakest place is not this shoulder, but the {name_of(sites[0].id, units)}."
    notes = () if site is sites[0] else (other,)
    return Shoulder(site.id, blend_key(cut.key), notch, partial(_on_shaft, design, site), notes)


def _hardest(site: Site) -> int:
    return max(range(len(site.loads)), key=lambda duty: von_mises(site.nominal(duty)))


def _can_blend(design: LoadedShaft, site: Site) -> bool:
    if site.form != "shoulder" or not site.feature or not any(map(any, site.loads)):
        return False
    section = design.shaft.sections[int(site.feature.cut.key.split(".")[1]) - 1]
    return not (section.growth or any(site.own_kt))


def _on_shaft(design: LoadedShaft, site: Site, blend: Blend | None) -> FilletStress:
    """Solve the shoulder between two plain lengths, with the shear and the loads near it."""
    assert site.feature
    cut, duty, large = site.feature.cut, _hardest(site), site.feature.large_diameter
    x, reach = cut.position, 1.5 * large + cut.radius
    left, right = (large, site.diameter) if "left" in cut.key else (site.diameter, large)
    sections = Section(x - reach, x, left, site.bore), Section(x, x + reach, right, site.bore)

    def brought_near(load: PointLoad) -> PointLoad:
        place = min(max(load.position, x - reach), x + reach)
        couple = load.couple + load.force * (load.position - place)
        return load._replace(position=place, couple=couple)

    statics, nominal = design.statics[duty], site.nominal(duty)
    loads = tuple(map(brought_near, (*statics.loads, *statics.reactions)))
    shaft = Shaft(sections, (replace(cut, blend=blend),))
    solved = solve_shaft(shaft, (loads,), design.material.poisson_ratio, _TOLERANCE, "tuned")
    (fe,) = solved.features
    surface = fe.under(0)[-1]
    points = np.array([abs(surface.points[0] - x), surface.points[1] - site.diameter / 2])
    kt = np.array([fe.kt[name].value for name in LOADINGS if abs(nominal[name]) > 1e-9])
    return FilletStress(points, surface.von_mises.max(axis=0) / von_mises(nominal), kt)
