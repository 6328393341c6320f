"""The free-form root with the least stress, and the best that a tool generates."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from gearstress.analysis.gear_pair.root_fe import solve_root
from gearstress.cases.gear_pair.cutting import TOOL_KEYS
from gearstress.errors import InputError
from gearstress.geometry.curves import Array
from gearstress.geometry.free_tooth import FreeRoot
from gearstress.geometry.rolling import fillet_clearances
from gearstress.geometry.roots import root_between
from gearstress.model.gear import Member
from gearstress.model.pair import LoadedPair
from gearstress.report.optimisation import Axis, Panel
from gearstress.rounding import down
from gearstress.synthesis.optimise import pairs, study
from gearstress.synthesis.optimise.pairs import IN_2D, ROLES
from gearstress.synthesis.optimise.search import Point, Trial, crest, least_peak
from gearstress.synthesis.optimise.study import Changes, Figures, Keys, Options, Solved, Study
from gearstress.units import LENGTH, STRESS, UnitSystem

CLEARANCE = 0.005
"""In modules: about what the standard rack leaves at the top of its fillet."""
_BOUNDS = {"land": (0.0, 0.8), "foot": (0.05, 1.0), "head": (0.05, 1.0), "undercut": (0.0, 40.0)}
_STARTS = [(0, 0.5, 0.5, 0), (0.05, 0.65, 0.25, 0), (0.03, 0.3, 0.22, 35), (0.2, 0.9, 0.9, 25)]
_OPENING = 0.05
"""Below an involute that ends too near the mate's tip, the clearance grows at this slope."""


def study_of(keys: Keys, options: Options, units: UnitSystem) -> Study:
    design: LoadedPair = study.design_of(keys, IN_2D)
    module = design.pair.pinion.module
    clearance = CLEARANCE if options.clearance is None else options.clearance / module
    room = min(member.pair.root_clearance for member in design.members) / module
    if room <= 0:
        raise study.NoGainError("A tip runs into its mate's root circle. Shorten it first.")
    if options.clearance and clearance > 0.9 * room:
        raise InputError(
            f"is more than the root circles leave. Give at most {down(0.9 * room * module, 2):g} "
            'mm, or write as in "50 um".',
            "clearance",
        )
    clearance = min(clearance, 0.9 * room)
    free: Changes = {}
    hobbed: Changes = {}
    notes = []
    for index, role in enumerate(ROLES):
        free |= (found := _free_root(keys, design, index, clearance))
        hobbed |= _best_tool(keys, design, index, options.clearance or 0.0)
        if not found:
            notes.append(
                f"{role}: it keeps its root, since no free form with that clearance is better."
            )
            continue
        least = _least_clearance(study.design_of(keys, IN_2D | found).members[index])
        if least < 0.99 * clearance * module:
            notes.append(
                f"{role}: where its root meets the involute, the clearance is only "
                f"{study.worded(least, units, 2)}: the mate's tip works down to there, whatever "
                "the root."
            )
    gap = study.worded(clearance * module, units)
    if not free:
        raise study.NoGainError(
            f"No free-form root that clears the mate's tip by {gap} has less stress than these."
        )
    if all(f"{role}.free_root" in free for role in ROLES):
        free["tool_tip_radius"] = None
    summary = (
        "Free-form roots with the same flanks and root circles, that clear the mate's tip by "
        f"{gap}. Mould, print, wire-cut or form-grind them: no hob cuts them, and Lewis, AGMA and "
        "ISO do not apply to them. Hobbed has the best tip radius of the tool instead."
    )
    variants = {"optimised": free, "hobbed": hobbed}
    return Study(summary, variants, _figures, _cost, _panels, pairs.outlines, notes)


def _stress(design: LoadedPair, member: Member) -> Array:
    """The stress along the root. A web stands in for spokes, which are slow to solve."""
    webbed = replace(member, body=replace(member.body, spokes=None))
    loaded = solve_root(design, webbed).stress.loaded
    return crest(loaded.max_principal, loaded.points)


def _free_root(keys: Keys, design: LoadedPair, index: int, clearance: float) -> Changes:
    role, old = ROLES[index], design.members[index]
    height = _height(old, clearance)

    def changes(point: Point) -> Changes:
        shape = {"height": height, **dict(zip(_BOUNDS, point, strict=True))}
        shape["land"] *= shape["land"] > 0.005  # too short to mesh well
        return {f"{role}.{key}": None for key in TOOL_KEYS} | {f"{role}.free_root": shape}

    def trial(point: Point) -> Trial:
        varied = study.design_of(keys, IN_2D | changes(point))
        member = varied.members[index]
        gaps = fillet_clearances(member.pair)
        points = member.gear.tooth.fillet().points(len(gaps))
        from_top = np.hypot(*(points - points[:, -1:]))
        needed = np.minimum(clearance, min(abs(gaps[-1]), clearance) + _OPENING * from_top)
        return Trial(_stress(varied, member), (gaps - needed)[:-1] / 0.05)

    best = least_peak(f"The {role}'s root", trial, [*_BOUNDS.values()], _STARTS)
    if not best:
        return {}
    is_too_close = old.gear.free_root and _least_clearance(old) < 0.99 * clearance * old.gear.module
    is_better = best.peak < (1 - study.LEAST_GAIN) * _stress(design, old).max()
    return changes(best.point) if is_better or is_too_close else {}


def _height(member: Member, clearance: float) -> float:
    """How high a free root may reach: while it clears the mate's tip, and below the contact."""
    pair, gear, tooth = member.pair, member.gear, member.gear.tooth
    top = tooth.radius_at(pair.start_of_contact / gear.module) - tooth.root_radius
    if pair.reach_of_mate < pair.start_of_contact - 1e-9:  # the involute itself ends the contact
        return math.ceil(top * 1e4 - 1e-3) / 1e4

    def spare(height: float) -> float:
        varied = replace(pair, pinion=replace(gear, free_root=FreeRoot(height)))
        return abs(float(fillet_clearances(varied)[-1])) - 1.03 * clearance

    lowest = max(0.05, top / 3, 0 if gear.is_ring else tooth.base_radius - tooth.root_radius + 2e-3)
    if lowest < top and spare(top) < 0:
        top = root_between(spare, lowest, top) if spare(lowest) > 0 else lowest
    return math.floor(top * 1e4) / 1e4


def _best_tool(keys: Keys, design: LoadedPair, index: int, clearance: float) -> Changes:
    """A rounder tip cuts a gentler root, until that rises into the contact."""
    role, old = ROLES[index], design.members[index]
    generated = dict.fromkeys((f"{role}.free_root", f"{role}.fillet_radius"))
    found, now = {}, _least_clearance(old)
    needed = min(clearance, now) if clearance else min(now / 4, 1e-3 * old.gear.module)
    try:
        gear = study.design_of(keys, IN_2D | generated).members[index].gear
        largest = gear.largest_tool_tip_radius
    except InputError:
        return {}

    def member_with(radius: float) -> Member | None:
        try:
            varied = study.design_of(keys, IN_2D | generated | {f"{role}.tool_tip_radius": radius})
        except InputError:
            return None
        member: Member = varied.members[index]
        keeps_contact = member.pair.start_of_contact <= old.pair.start_of_contact + 1e-9
        is_clear = member.strike_depth <= old.strike_depth and _least_clearance(member) >= needed
        return member if keeps_contact and is_clear else None

    radii = (math.floor(largest * 1e3) / 1e3 - step / 200 for step in range(int(200 * largest)))
    roundest = next(filter(member_with, (round(radius, 3) for radius in radii)), 0.0)
    for radius in (round(roundest * share, 3) for share in (1, 0.9, 0.8)):
        if member := member_with(radius):
            found[radius] = _stress(design, member).max()
    best = min(found, key=lambda radius: found[radius], default=None)
    if best is None or (not old.gear.free_root and found[best] >= _stress(design, old).max()):
        return {}
    return generated | {f"{role}.tool_tip_radius": best}


def _least_clearance(member: Member) -> float:
    """The root's least gap to the mate's tip, in mm; 0 where that tip works on the fillet."""
    return max(float(fillet_clearances(member.pair, 201).min()), 0.0) * member.gear.module


def _figures(solved: Solved) -> Figures:
    members = zip(ROLES, solved.design.members, strict=True)
    return pairs.root_stresses(solved) | {f"{r}_clearance": _least_clearance(m) for r, m in members}


def _cost(figures: Figures) -> float:
    return math.prod(figures[f"{role}_root_stress"] or 1 for role in ROLES)


def _panels(variants: Mapping[str, Solved]) -> list[Panel]:
    panels = []
    for index, role in enumerate(ROLES):
        fillets = {name: getattr(v.result, role).loaded_fillet for name, v in variants.items()}
        lines = {name: (fillet.distance, fillet.stress) for name, fillet in fillets.items()}
        axes = Axis("Along the surface, from the root", LENGTH), Axis("Stress", STRESS)
        panels += [pairs.gap_panel(variants, index, 1.0), Panel(f"The {role}'s root", *axes, lines)]
    return panels
