"""The profile shifts, at the same centre distance, that raise the weakest safety factor."""

from collections.abc import Mapping
from functools import cache

import numpy as np
from scipy.optimize import minimize_scalar

from gearstress.cases.gear_pair.drawing import STANDS_FOR
from gearstress.cases.parsing import parse_case, resolve
from gearstress.errors import InputError
from gearstress.model.pair import LoadedPair
from gearstress.pipeline import analyse
from gearstress.progress import announce
from gearstress.rating.gears import running
from gearstress.rating.gears.advice import LOW_CONTACT_RATIO, SLIGHT_STRIKE, THIN_TIP
from gearstress.report.optimisation import Axis, Panel
from gearstress.synthesis.optimise import pairs
from gearstress.synthesis.optimise.pairs import IN_2D, ROLES
from gearstress.synthesis.optimise.study import (
    LEAST_GAIN,
    Changes,
    Figures,
    Keys,
    NoGainError,
    Options,
    Solved,
    Study,
    changed,
    design_of,
    least_margin,
    newly_failed,
)
from gearstress.units import NUMBER, STRESS

_REACH, _STEP = 1.5, 0.005
_LIMITS = (
    f"no undercut or interference, tips of at least {THIN_TIP} modules, and a contact ratio of at "
    f"least {LOW_CONTACT_RATIO}"
)


def study(keys: Keys, _: Options) -> Study:
    given: LoadedPair = design_of(keys, IN_2D)
    _check(given)
    now = given.pinion.gear.shift
    allowed = _allowed(keys, given)
    before = analyse(parse_case(changed(keys, IN_2D))).result
    is_rated = bool(given.rules) and least_margin(before) is not None
    tried: dict[float, Solved] = {}

    def cost(figures: Figures) -> float:
        if is_rated:
            return 1 / max(figures["margin"] or 0.0, 1e-9)
        return max(figures[f"{role}_root_stress"] or 0.0 for role in ROLES)

    def cost_of(solved: Solved) -> float:
        return cost(pairs.root_stresses(solved) | {"margin": least_margin(solved.result)})

    @cache
    def cost_at(shift: float) -> float:
        announce(f"Shifts: trial {len(tried) + 1}")
        case = parse_case(changed(keys, IN_2D | _changes(keys, given, shift)))
        tried[shift] = Solved(resolve(case).model, analyse(case).result)
        return cost_of(tried[shift]) * (1 + len(newly_failed(before, tried[shift].result)))

    def nearest(shift: float) -> float:
        return min(allowed, key=lambda one: abs(one - shift))

    coarse = [nearest(shift) for shift in np.linspace(allowed[0], allowed[-1], 7)]
    best = coarse.index(min(coarse, key=cost_at))
    bounds = coarse[max(best - 1, 0)], coarse[min(best + 1, 6)]
    minimize_scalar(lambda x: cost_at(nearest(x)), bounds=bounds, options={"xatol": _STEP})
    shift = min(tried, key=lambda one: (round(cost_at(one), 9), abs(one - now)))
    aim = "raise the weakest safety factor" if is_rated else "lower the greater root stress"
    if cost_at(shift) > (1 - LEAST_GAIN) * cost_of(Solved(given, before)):
        raise NoGainError(f"No other shifts {aim} and fail no new check, with {_LIMITS}.")

    def panels(variants: Mapping[str, Solved]) -> list[Panel]:
        return [*(pairs.gap_panel(variants, n, 4.0) for n in (0, 1)), *_sweep(tried, is_rated)]

    summary = f"Shifts that {aim}, at the same centre distance, with {_LIMITS}."
    notes = (
        []
        if is_rated
        else ["The pair is not rated, so pitting had no say. Give its speed and material."]
    )
    if not (given.rules and given.rules.fzg_stage):
        notes.append("Shifts change the sliding, and scuffing had no say. Give rating.fzg_stage.")
    variants = {"optimised": _changes(keys, given, shift)}
    return Study(summary, variants, _figures, cost, panels, pairs.outlines, notes)


def _check(design: LoadedPair) -> None:
    if design.gear.gear.is_rack:
        raise NoGainError("A rack takes no shift, so the centre distance fixes the pinion's.")
    for role, member in zip(ROLES, design.members, strict=True):
        if member.load_diameter or member.gear.free_root:
            key = "load_diameter" if member.load_diameter else "free_root"
            raise InputError("holds for these shifts alone. Remove it first.", f"{role}.{key}")


def _changes(keys: Keys, design: LoadedPair, shift: float) -> Changes:
    """What one gear gains, the other gives up. Measured sizes give way to what they stood for."""
    changes: Changes = {}
    more = shift - design.pinion.gear.shift
    for role, member, own in zip(ROLES, design.members, (more, -more), strict=True):
        gear, given = member.gear, keys[role]
        table: Changes = {"shift": round(gear.shift + own, 8) + 0.0}
        for size, key in STANDS_FOR.items():
            if given.get(size):
                table |= {size: None, key: round(getattr(gear, key), 8)}
        table |= {key: None for key in ("span_teeth", "pin_diameter") if given.get(key)}
        if given.get("tip_diameter"):
            table["tip_diameter"] = round(abs(gear.tip_diameter + 2 * own * gear.module), 6)
        changes |= {f"{role}.{key}": value for key, value in table.items()}
    return changes


def _allowed(keys: Keys, given: LoadedPair) -> list[float]:
    """The pinion's shifts that keep to the limits."""

    def is_sound(step: int) -> bool:
        try:
            design = design_of(keys, IN_2D | _changes(keys, given, round(step * _STEP, 3)))
        except InputError:
            return False
        teeth = [member.gear.tooth for member in design.members]
        strikes = zip(design.members, given.members, strict=True)
        return (
            all(not one.is_undercut and one.tip_thickness >= THIN_TIP for one in teeth)
            and design.pair.contact_ratio + design.overlap_ratio >= LOW_CONTACT_RATIO
            and design.pair.contact_ratio >= min(given.pair.contact_ratio, LOW_CONTACT_RATIO)
            and all(
                new.strike_depth <= max(old.strike_depth, SLIGHT_STRIKE * old.gear.module)
                for new, old in strikes
            )
            and running.can_run(design)
        )

    middle, reach = round(given.pinion.gear.shift / _STEP), round(_REACH / _STEP)
    steps = range(middle - reach, middle + reach + 1)
    if not (allowed := [round(step * _STEP, 3) for step in steps if is_sound(step)]):
        raise NoGainError(
            f"At this centre distance no shifts give {_LIMITS}. Change it, or the teeth."
        )
    return allowed


def _figures(solved: Solved) -> Figures:
    result, figures = solved.result, pairs.root_stresses(solved)
    for role in ROLES:
        figures[f"{role}_tip_thickness"] = getattr(result, role).tip_thickness
    return figures | {
        "contact_ratio": result.contact_ratio,
        "centre_distance": result.centre_distance,
    }


def _sweep(tried: Mapping[float, Solved], is_rated: bool) -> list[Panel]:
    shifts, across = sorted(tried), Axis("The pinion's shift", NUMBER)
    results = [tried[shift].result for shift in shifts]
    stresses = {r: (shifts, [getattr(one, r).root_stress.fe for one in results]) for r in ROLES}
    panels = [Panel("Root stress, within the limits", across, Axis("Stress", STRESS), stresses)]
    if is_rated:
        margins = {"weakest check": (shifts, [least_margin(one) or 0.0 for one in results])}
        panels.append(Panel("Safety", across, Axis("Achieved over required", NUMBER), margins))
    return panels
