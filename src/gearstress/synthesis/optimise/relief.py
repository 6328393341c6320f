"""Tip relief and crowning, for the least transmission error or contact pressure over a range."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from gearstress.analysis.gear_pair.solid_pair import solid_pair
from gearstress.errors import InputError
from gearstress.fem.lapack import one_thread
from gearstress.fem.solid.gaps import edges_of
from gearstress.fem.solid.influence import Influence, influence_of
from gearstress.fem.solid.lines import reach_of
from gearstress.fem.solid.meshing import SLIGHT, Meshing
from gearstress.fem.solid.pair import Relief, SolidPair
from gearstress.geometry.curves import Array
from gearstress.machine import side_by_side
from gearstress.model.pair import LoadedPair
from gearstress.progress import announce
from gearstress.report.optimisation import Axis, Panel
from gearstress.synthesis.optimise import pairs, study
from gearstress.synthesis.optimise.pairs import ROLES
from gearstress.synthesis.optimise.search import Point, Trial, least_peak
from gearstress.synthesis.optimise.study import Changes, Figures, Keys, Options, Solved, Study
from gearstress.units import MICRONS, NUMBER, STRESS, UnitSystem

MISALIGNMENT = 0.01
"""The default misalignment, in mm to either side."""
_LEAST_GAIN = 0.03
"""A smaller gain is within the error of the trials, which have few positions and slices."""


def study_of(keys: Keys, options: Options, units: UnitSystem) -> Study:
    in_3d: Changes = {} if keys.get("model") == "3d" else {"model": "3d"}
    design: LoadedPair = study.design_of(keys, in_3d)
    pair, module = solid_pair(design), design.pair.pinion.module
    loads = _loads(design, options.loads)
    either_way = MISALIGNMENT if options.misalignment is None else options.misalignment
    skews = sorted({way * either_way / design.helices / module for way in (-1, 0, 1)})
    is_for_pressure = options.least == "pressure"
    aim = "peak pressure" if is_for_pressure else "transmission error"
    with one_thread():
        announce("3D: both gears, once")
        influences = side_by_side(lambda g: influence_of(g, g.sweep(), 3, False), pair.gears)
        point = _search(pair, influences, loads, skews, is_for_pressure)
    if not point:
        raise study.NoGainError(f"No tip relief or crowning that was tried lowers the {aim}.")
    amount, length, crowning = (study.short(size * module) for size in point)
    changes = in_3d | {"pinion.crowning": crowning or None}
    for role in ROLES:
        changes[f"{role}.tip_relief"] = amount or None
        changes[f"{role}.tip_relief_length"] = length if amount else None
    shown = sorted({*loads, *np.linspace(0.2, 1.2, 6) * loads[-1]})

    @cache
    def curves(reliefs: tuple[Relief, Relief]) -> Array:
        """(load, error or pressure): the worst of the misalignments."""
        announce("The whole range of loads")
        meshing = _meshing(replace(pair, reliefs=reliefs), influences, shown[-1], skews[-1])
        with one_thread():
            worst = _over_range(meshing, shown, skews).max(axis=1)
        return np.asarray(worst[:, :2] * (1e3 * module, 1))

    def figures(solved: Solved) -> Figures:
        within = [loads[0] <= load <= loads[-1] for load in shown]
        error, pressure = curves(solid_pair(solved.design).reliefs)[within].max(axis=0)
        contact = solved.result.contact
        return {
            "worst_transmission_error": error,
            "worst_peak_pressure": pressure,
            "transmission_error": contact.transmission_error,
            "peak_pressure": contact.peak_pressure,
            "corner_load": max(getattr(solved.result, role).solid.corner_load for role in ROLES),
        } | pairs.root_stresses(solved, with_2d=False)

    def panels(variants: Mapping[str, Solved]) -> list[Panel]:
        found = {name: curves(solid_pair(v.design).reliefs) for name, v in variants.items()}
        errors, pressures = ({name: (shown, c[:, n]) for name, c in found.items()} for n in (0, 1))
        load, worst = Axis("Share of the case's load", NUMBER), "at the worst misalignment"
        return [
            Panel(f"Transmission error, {worst}", load, Axis("Peak to peak", MICRONS), errors),
            Panel(f"Peak pressure, {worst}", load, Axis("Pressure", STRESS), pressures),
        ]

    def cost(found: Figures) -> float:
        return found["worst_peak_pressure" if is_for_pressure else "worst_transmission_error"] or 0

    span = f"from {loads[0]:.0%} to {loads[-1]:.0%}" if loads[1:] else f"at {loads[0]:.0%}"
    skew = study.worded(1e3 * either_way, units, 6 if units == "si" else 4, MICRONS)
    summary = (
        f"Tip relief and crowning for the least {aim}, {span} of the load, with up to {skew} of "
        "misalignment either way about the case's."
    )
    notes = ['The case now has model = "3d", in which relief counts.'] if in_3d else []
    if not is_for_pressure:
        notes.append(
            "The least error may leave a tip's corner loaded. The least pressure does not."
        )
    variants = {"optimised": changes}
    return Study(summary, variants, figures, cost, panels, pairs.outlines, notes, in_3d)


def _loads(design: LoadedPair, shares: Sequence[float] | None) -> list[float]:
    """The shares of the load to try: by default the duty's range, or else half to all of it.

    A range of two also gets its middle.
    """
    if shares is not None and not 1 <= len(shares) <= 6:
        raise InputError(f"has {len(shares)} shares of the load. Give one to six.", "loads")
    duty = [] if design.is_steady else [abs(size) for size in design.spectrum.mean.tolist() if size]
    loads = sorted(set(shares or ((min(duty), max(duty)) if duty else (0.5, 1.0))))
    return [loads[0], sum(loads) / 2, loads[1]] if len(loads) == 2 else loads


def _meshing(pair: SolidPair, influences: Sequence[Influence], load: float, skew: float) -> Meshing:
    """A meshing whose lines are long enough for this share of the load and this added skew."""
    hardest = replace(pair, force=pair.force * load, misalignment=abs(pair.misalignment) + skew)
    return Meshing(pair, influences, reach_of(hardest, influences))


def _over_range(meshing: Meshing, loads: Sequence[float], skews: Sequence[float]) -> Array:
    """(load, misalignment, figure): error, pressure, and each tip's share of the line load."""
    pair, phases = meshing.pair, meshing.phases().tolist()

    def through_cycle(load: float, skew: float) -> list[float]:
        under = meshing.under(pair.force * load, pair.misalignment + skew)
        contacts = [under.contact(roll, keep=True) for roll in phases]
        corners = np.max([under.corner_loads(contact) for contact in contacts], axis=0)
        return [
            float(np.ptp([contact.lag for contact in contacts])),
            max(contact.pressure.max() for contact in contacts),
            *corners * pair.width / under.pair.force,
        ]

    return np.array([[through_cycle(load, skew) for skew in skews] for load in loads])


def _search(
    pair: SolidPair,
    influences: Sequence[Influence],
    loads: Sequence[float],
    skews: Sequence[float],
    is_for_pressure: bool,
) -> Point | None:
    """The amount and length of both tips' relief, and the pinion's crowning, in modules."""
    path, skew = pair.gears[0].path, abs(pair.misalignment) + skews[-1]
    # A steel tooth pair has about 14 N/(mm um), which is an eighth of one over the compliances.
    yielding = 8 * sum(pair.compliances) * pair.force * loads[-1] / pair.width
    bounds = [
        (0, 2.5 * yielding + skew),
        (0.05 * path.pitch, (path.end - path.start) / 2),
        (0, yielding + skew),
    ]

    def relieved(point: Point) -> SolidPair:
        first, second = (r._replace(tip=point[0], tip_length=point[1]) for r in pair.reliefs)
        return replace(pair, reliefs=(first._replace(crowning=point[2]), second), density=0.5)

    # Relief opens the gaps beyond the path at least as much as those on it.
    meshing = _meshing(relieved((0, 1, bounds[2][1])), influences, loads[-1], skews[-1])
    is_tip = [edge.is_tip for edge in reversed(edges_of(pair))]

    def trial_of(varied: SolidPair) -> Trial:
        trying = replace(meshing, pair=varied)
        if not is_for_pressure:
            return Trial(_over_range(trying, loads, skews)[..., 0].ravel(), np.ones(1))
        found = _over_range(trying, loads[-1:], skews)
        # Hertz flatters a sharp corner, so none may bear a load.
        return Trial(found[..., 1].ravel(), SLIGHT - (found[..., 2:] * is_tip).ravel())

    starts = [
        (amount * bounds[0][1], length * bounds[1][1], crowning * bounds[2][1])
        for amount, crowning in ((0.15, 0.1), (0.3, 0.2), (0.6, 0.3))
        for length in (0.35, 0.8)
    ]
    best = least_peak("Relief", lambda point: trial_of(relieved(point)), bounds, starts, steps=8)
    now = trial_of(replace(pair, density=0.5)).values.max()
    return best.point if best and best.peak < (1 - _LEAST_GAIN) * now else None
