"""A pair's whole verdict: can it run, is it strong enough, and what is left out."""

from collections.abc import Iterator, Sequence

from gearstress.model.findings import Note, Said, as_warning, not_checked, ruled_out, warning
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import GearPair, LoadedPair, MeshRules
from gearstress.model.parts import PartId
from gearstress.rating.gears import advice, by_fe, static
from gearstress.rating.gears.duty import rate_duty
from gearstress.rating.gears.in_3d import BySize
from gearstress.rating.gears.one_load import FATIGUES, GearNumbers, PairRating, rate_load
from gearstress.rating.gears.running import running
from gearstress.rating.gears.strengths import Strengths
from gearstress.rating.gears.tiring import uses_of
from gearstress.rating.verdict import Verdict, judge


def rate_pair(
    design: LoadedPair, gears: Sequence[GearNumbers], in_3d: BySize | None = None
) -> tuple[PairRating, Verdict]:
    """Rate a pair from the stresses in its two gears, and any results of the 3D contact."""
    findings: list[Said] = [*_left_out(design), *running(design), *advice.geometry_warnings(design)]
    findings += [*design.notes, *(note for gear in gears for note in gear.warnings)]
    parts, rules, solid = parts_of_pair(design), design.rules, in_3d or {}
    if not rules:
        for member, gear in zip(design.members, gears, strict=True):
            findings += map(as_warning, by_fe.beyond_the_model(member, gear.root))
            findings += static.overload(member, gear.root, ko=1.0, is_rated=False)
        return PairRating(), judge(parts, findings)
    if design.is_steady:
        rating, of_rating = rate_load(design, gears, solid.get(1))
    else:
        rating, of_rating = rate_duty(design, gears, solid)
    if solid:
        findings.append(not_checked("mesh.pitting_near_tips", design.id))
    return rating, judge(parts, (*findings, *of_rating, *_second_opinion(design, rules, rating)))


def parts_of_pair(design: GearPair) -> tuple[PartId, ...]:
    return design.id, design.pinion.id, design.gear.id


def _second_opinion(design: LoadedPair, rules: MeshRules, rating: PairRating) -> Iterator[Note]:
    """Why ISO may fail what AGMA passes; and any failure by the standard that does not count."""
    failures = [
        (use, member.id)
        for member, gear in zip(design.members, rating.gears, strict=True)
        for use in uses_of(member, rules, gear)
        if use.safety < use.required
    ]
    if not (failures and (iso := rating.iso_mesh)):
        return
    use, gear = min(failures, key=lambda failure: failure[0].safety / failure[0].required)
    mode, method, safety = use.tiring.mode, use.tiring.method, float(use.safety)
    if not any(use.counts for use, _ in failures):
        figures = {"safety": safety, "mode": mode.value}
        yield warning("gear.second_opinion", gear, method=method, severity=-safety, **figures)
    if method is not Method.AGMA and (factor := iso.kv * iso.kh_beta * iso.kh_alpha) > 3:
        code = "mesh.uneven_by_iso"
        yield warning(code, design.id, method=Method.ISO, severity=factor, factor=factor)


def _left_out(design: LoadedPair) -> Iterator[Note]:
    mesh = design.id
    if not design.rules:
        yield not_checked("mesh.not_rated", mesh, *FATIGUES)
        flank_modes = Mode.SCUFFING, Mode.MICROPITTING, Mode.WEAR
        yield not_checked("mesh.flanks_not_rated", mesh, *flank_modes)
    elif not design.spectrum.top_speed:
        yield not_checked("mesh.at_rest", mesh, *FATIGUES, Mode.MICROPITTING, Mode.WEAR)
    if not (design.rules and design.rules.peak_factor):
        yield not_checked("mesh.peak_loads", mesh, *static.OVERLOADS)
    code = "mesh.drawn_apart" if design.is_in_gearbox else "mesh.surroundings"
    yield not_checked(code, mesh, Mode.ALIGNMENT)
    if design.double_helical:
        yield not_checked("mesh.helices", mesh, Mode.ALIGNMENT)
    for member in design.members:
        strengths = Strengths(member.material)
        if not strengths.family:
            yield not_checked("material.wear", mesh, Mode.WEAR, material=member.material.name)
        if member.gear.is_ring or member.gear.is_rack:
            code = "ring.rim" if member.gear.is_ring else "gear.rack"
            yield not_checked(code, member.id, Mode.BODY)
        elif not member.body.rim_radius:
            yield ruled_out("gear.solid", member.id, Mode.BODY)
        elif not member.body.spokes:
            yield not_checked("gear.web", member.id, Mode.BODY)
        elif not (design.rules and design.spectrum.top_speed and strengths.under_the_case):
            yield not_checked("gear.spokes", member.id, Mode.BODY)
