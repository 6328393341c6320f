"""The profile shifts, at the same centre distance, that raise the weakest safety factor."""

from collections.abc import Mapping
from functools import cache

import numpy as np
from scipy.optimize import minimize_scalar

from gearstress.cases.gear_pair.drawing import STANDS_FOR
from gearstress.errors import InputError
from gearstress.model.pair import LoadedPair
from gearstress.progress import announce
from gearstress.rating.gears import running
from gearstress.rating.gears.advice import LOW_CONTACT_RATIO, SLIGHT_STRIKE, THIN_TIP
from gearstress.report.optimisation import Axis, Panel
from gearstress.synthesis.optimise import pairs, study
from gearstress.synthesis.optimise.pairs import IN_2D, ROLES
from gearstress.synthesis.optimise.study import Changes, Figures, Keys, Options, Solved, Study
from gearstress.units import NUMBER, STRESS, UnitSystem

_REACH, _STEP = 1.5, 0.005
_LIMITS = (
    f"no undercut or interference, tips of at least {THIN_TIP} modules, and a contact ratio of at "
    f"least {LOW_CONTACT_RATIO}"
)


def study_of(keys: Keys, _options: Options, _units: UnitSystem) -> Study:
    original: LoadedPair = study.design_of(keys, IN_2D)
    _check(original)
    now = original.pinion.gear.shift
    allowed = _allowed(keys, original)
    before = study.solve(keys, IN_2D).result
    is_rated = bool(original.rules) and study.least_margin(before) is not None
    tried: dict[float, Solved] = {}

    def cost(figures: Figures) -> float:
        if is_rated:
            return 1 / max(figures["margin"] or 0.0, 1e-9)
        return max(figures[f"{role}_root_stress"] or 0.0 for role in ROLES)

    def cost_of(solved: Solved) -> float:
        return cost(pairs.root_stresses(solved) | {"margin": study.least_margin(solved.result)})

    @cache
    def cost_at(shift: float) -> float:
        announce(f"Shifts: trial {len(tried) + 1}")
        tried[shift] = study.solve(keys, IN_2D | _changes(keys, original, shift))
        return cost_of(tried[shift]) * (1 + len(study.newly_failed(before, tried[shift].result)))

    def nearest(shift: float) -> float:
        return min(allowed, key=lambda other: abs(other - shift))

    coarse = [nearest(shift) for shift in np.linspace(allowed[0], allowed[-1], 7)]
    best = coarse.index(min(coarse, key=cost_at))
    bounds = coarse[max(best - 1, 0)], coarse[min(best + 1, 6)]
    minimize_scalar(lambda x: cost_at(nearest(x)), bounds=bounds, options={"xatol": _STEP})
    shift = min(tried, key=lambda other: (round(cost_at(other), 9), abs(other - now)))
    aim = "raise the weakest safety factor" if is_rated else "lower the greater root stress"
    if cost_at(shift) > (1 - study.LEAST_GAIN) * cost_of(Solved(original, before)):
        raise study.NoGainError(f"No other shifts {aim} and fail no new check, with {_LIMITS}.")

    def panels(variants: Mapping[str, Solved]) -> list[Panel]:
        return [*(pairs.gap_panel(variants, n, 4.0) for n in (0, 1)), *_sweep(tried, is_rated)]

    summary = f"Shifts that {aim}, at the same centre distance, with {_LIMITS}."
    notes = []
    if not is_rated:
        notes.append("The pair is not rated, so pitting had no say. Give its speed and material.")
    if not (original.rules and original.rules.fzg_stage):
        notes.append("Shifts change the sliding, and scuffing had no say. Give rating.fzg_stage.")
    variants = {"optimised": _changes(keys, original, shift)}
    return Study(summary, variants, _figures, cost, panels, pairs.outlines, notes)


def _check(design: LoadedPair) -> None:
    if design.gear.gear.is_rack:
        raise study.NoGainError("A rack takes no shift, so the centre distance fixes the pinion's.")
    for role, member in zip(ROLES, design.members, strict=True):
        if member.load_diameter or member.gear.free_root:
            key = "load_diameter" if member.load_diameter else "free_root"
            raise InputError("holds for these shifts alone. Remove it first.", f"{role}.{key}")


def _changes(keys: Keys, design: LoadedPair, shift: float) -> Changes:
    """What one gear gains, the other gives up. Measured sizes give way to what they stood for."""
    changes: Changes = {}
    more = shift - design.pinion.gear.shift
    for role, member, gain in zip(ROLES, design.members, (more, -more), strict=True):
        gear, stated = member.gear, keys[role]
        table: Changes = {"shift": round(gear.shift + gain, 8) + 0.0}
        for size, key in STANDS_FOR.items():
            if stated.get(size):
                table |= {size: None, key: round(getattr(gear, key), 8)}
        table |= {key: None for key in ("span_teeth", "pin_diameter") if stated.get(key)}
        if stated.get("tip_diameter"):
            table["tip_diameter"] = round(abs(gear.tip_diameter + 2 * gain * gear.module), 6)
        changes |= {f"{role}.{key}": value for key, value in table.items()}
    return changes


def _allowed(keys: Keys, original: LoadedPair) -> list[float]:
    """The pinion's shifts that keep to the limits."""

    def is_sound(step: int) -> bool:
        try:
            design = study.design_of(keys, IN_2D | _changes(keys, original, round(step * _STEP, 3)))
        except InputError:
            return False
        teeth = [member.gear.tooth for member in design.members]
        strikes = zip(design.members, original.members, strict=True)
        return (
            all(not tooth.is_undercut and tooth.tip_thickness >= THIN_TIP for tooth in teeth)
            and design.pair.contact_ratio + design.overlap_ratio >= LOW_CONTACT_RATIO
            and design.pair.contact_ratio >= min(original.pair.contact_ratio, LOW_CONTACT_RATIO)
            and all(
                new.strike_depth <= max(old.strike_depth, SLIGHT_STRIKE * old.gear.module)
                for new, old in strikes
            )
            and running.can_run(design)
        )

    middle, reach = round(original.pinion.gear.shift / _STEP), round(_REACH / _STEP)
    steps = range(middle - reach, middle + reach + 1)
    if not (allowed := [round(step * _STEP, 3) for step in steps if is_sound(step)]):
        raise study.NoGainError(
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
    stresses = {
        role: (shifts, [getattr(result, role).root_stress.fe for result in results])
        for role in ROLES
    }
    panels = [Panel("Root stress, within the limits", across, Axis("Stress", STRESS), stresses)]
    if is_rated:
        margins = {"weakest check": (shifts, [study.least_margin(r) or 0.0 for r in results])}
        panels.append(Panel("Safety", across, Axis("Achieved over required", NUMBER), margins))
    return panels
