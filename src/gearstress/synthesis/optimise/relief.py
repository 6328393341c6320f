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
from gearstress.synthesis.optimise import pairs
from gearstress.synthesis.optimise.pairs import ROLES
from gearstress.synthesis.optimise.search import Point, Trial, least_peak
from gearstress.synthesis.optimise.study import (
    Changes,
    Figures,
    Keys,
    NoGainError,
    Options,
    Solved,
    Study,
    design_of,
    short,
)
from gearstress.units import MICRONS, NUMBER, STRESS

MISALIGNMENT = 0.01
"""In mm, either way."""
_LEAST_GAIN = 0.03
"""The trials have few positions and slices."""


def study(keys: Keys, options: Options) -> Study:
    in_3d: Changes = {} if keys.get("model") == "3d" else {"model": "3d"}
    design: LoadedPair = design_of(keys, in_3d)
    pair, module = solid_pair(design), design.pair.pinion.module
    loads = _loads(design, options.loads)
    either_way = MISALIGNMENT if options.misalignment is None else options.misalignment
    skews = sorted({way * either_way / design.helices / module for way in (-1, 0, 1)})
    is_for_pressure = options.least == "pressure"
    aim = "peak pressure" if is_for_pressure else "transmission error"
    with one_thread():
        announce("3D: both gears, once")
        influences = side_by_side(lambda one: influence_of(one, one.sweep(), 3, False), pair.gears)
        point = _search(pair, influences, loads, skews, is_for_pressure)
    if not point:
        raise NoGainError(f"No tip relief or crowning that was tried lowers the {aim}.")
    amount, length, crowning = (short(size * module) for size in point)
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
        } | {
            key: one
            for key, one in pairs.root_stresses(solved).items()
            if "root_stress" not in key or "3d" in key
        }

    def panels(variants: Mapping[str, Solved]) -> list[Panel]:
        found = {name: curves(solid_pair(one.design).reliefs) for name, one in variants.items()}
        axes = Axis("Peak to peak", MICRONS), Axis("Pressure", STRESS)
        titles = "Transmission error", "Peak pressure"
        return [
            Panel(
                f"{titles[n]}, at the worst misalignment",
                Axis("Share of the case's load", NUMBER),
                axes[n],
                {name: (shown, one[:, n]) for name, one in found.items()},
            )
            for n in (0, 1)
        ]

    def cost(found: Figures) -> float:
        return found["worst_" + aim.replace(" ", "_")] or 0.0

    span = f"from {loads[0]:.0%} to {loads[-1]:.0%}" if loads[1:] else f"at {loads[0]:.0%}"
    summary = (
        f"Tip relief and crowning for the least {aim}, {span} of "
        f"the load, with up to {1e3 * either_way:g} µm of misalignment either way about the case's."
    )
    notes = ['The case now has model = "3d", in which relief counts.'] if in_3d else []
    if not is_for_pressure:
        notes.append(
            "The least error may leave a tip's corner loaded. The least pressure does not."
        )
    return Study(
        summary, {"optimised": changes}, figures, cost, panels, pairs.outlines, notes, in_3d
    )


def _loads(design: LoadedPair, given: Sequence[float] | None) -> list[float]:
    """By default the duty's, or from half to all of the load. A range gets its middle."""
    if given is not None and not 1 <= len(given) <= 6:
        raise InputError(f"has {len(given)} shares of the load. Give one to six.", "loads")
    duty = [] if design.is_steady else [abs(size) for size in design.spectrum.mean.tolist() if size]
    loads = sorted(set(given or ((min(duty), max(duty)) if duty else (0.5, 1.0))))
    return [loads[0], sum(loads) / 2, loads[1]] if len(loads) == 2 else loads


def _meshing(pair: SolidPair, influences: Sequence[Influence], load: float, skew: float) -> Meshing:
    """With lines that are long enough for this share of the load, and this much more skew."""
    hardest = replace(pair, force=pair.force * load, misalignment=abs(pair.misalignment) + skew)
    return Meshing(pair, influences, reach_of(hardest, influences))


def _over_range(meshing: Meshing, loads: Sequence[float], skews: Sequence[float]) -> Array:
    """(load, misalignment, figure): error, pressure, and each tip's share of the line load."""
    pair, phases = meshing.pair, meshing.phases().tolist()

    def through_cycle(load: float, skew: float) -> list[float]:
        under = meshing.under(pair.force * load, pair.misalignment + skew)
        contacts = [under.contact(roll, keep=True) for roll in phases]
        corners = np.max([under.corner_loads(one) for one in contacts], axis=0)
        return [
            float(np.ptp([one.lag for one in contacts])),
            max(one.pressure.max() for one in contacts),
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
        found = _over_range(
            replace(meshing, pair=varied), loads[-1:] if is_for_pressure else loads, skews
        )
        if not is_for_pressure:
            return Trial(found[..., 0].ravel(), np.ones(1))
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
