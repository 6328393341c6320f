"""A gearbox's whole verdict: those of its parts, and what its layout and duty add."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearstress.model.findings import Checked, Note, Said, not_checked, ruled_out, warning
from gearstress.model.gearbox import LoadedGearbox
from gearstress.model.modes import FAILURE_MODES, Mode, PartKind
from gearstress.model.pair import GearPair
from gearstress.model.parts import PartId
from gearstress.rating.gearbox.clearance import collisions
from gearstress.rating.gears.miner import added_up, along_train
from gearstress.rating.gears.one_load import FATIGUES, PairRating
from gearstress.rating.gears.running import running
from gearstress.rating.gears.verdict import parts_of_pair
from gearstress.rating.planets import rate_whirling
from gearstress.rating.verdict import Verdict, judge

_GEARBOX = PartId(PartKind.GEARBOX, "gearbox")


def rate_gearbox(
    loaded: LoadedGearbox,
    ratings: Sequence[Sequence[PairRating]],
    stages: Sequence[Verdict],
    shafts: Sequence[Verdict],
) -> Verdict:
    """From the ratings of each stage's meshes, and the verdicts on its stages and its shafts."""
    box = loaded.box
    whirling = (part for idle in loaded.whirling for part in rate_whirling(idle))
    stages = [*_with_one_opinion(loaded, stages), *whirling]
    findings: list[Said] = [*box.notes, *collisions(loaded)]
    trains = zip(loaded.stages, ratings, strict=True)
    loads = (load for stage, meshes in trains for load in along_train(meshes, stage.load > 0))
    findings += [*_planet_bearings(stages), *added_up(loads, "gears over all speeds")]
    findings += [ruled_out("gearbox.clears", _GEARBOX, Mode.CLEARANCE)]
    findings += [ruled_out("gearbox.gears_fit", _GEARBOX, Mode.FIT), *_left_out(loaded)]
    bare = [name for name in box.axes if name not in loaded.shafts]
    parts = [_GEARBOX, *(PartId(PartKind.CLUTCH, name) for name in box.clutches)]
    parts += [PartId(PartKind.SHAFT, "shaft", owner=name) for name in bare]
    if bare:
        findings.append(warning("gearbox.shafts_skipped", names=tuple(bare)))
        modes = FAILURE_MODES[PartKind.SHAFT]
        findings.append(not_checked("gearbox.bare_shafts", _GEARBOX, *modes, names=tuple(bare)))
    named = (_noteworthy(v).within(name) for name, v in zip(loaded.shafts, shafts, strict=True))
    return judge(parts, findings, [*stages, *_idle(loaded), *named])


def _with_one_opinion(loaded: LoadedGearbox, stages: Sequence[Verdict]) -> Iterator[Verdict]:
    """Teeth that fail in one speed get no second opinion, or it would be a lighter speed's."""
    links = [*zip((stage.link for stage in loaded.stages), stages, strict=True)]
    failing = {
        link
        for link, verdict in links
        if any(c.mode in FATIGUES and c.margin < 1 and not c.advisory for c in verdict.checks)
    }
    for link, verdict in links:
        kept = (n for n in verdict.notes if link not in failing or n.code != "gear.second_opinion")
        yield replace(verdict, notes=tuple(kept))


def _planet_bearings(verdicts: Sequence[Verdict]) -> Iterator[Checked]:
    """Each planet bearing's life over all speeds, by Miner's rule.

    Each speed's own check is for its share of the life.
    """
    lives: dict[PartId, list[Checked]] = {}
    for check in (check for verdict in verdicts for check in verdict.checks):
        if check.mode is Mode.BEARING_LIFE:
            lives.setdefault(check.part, []).append(check)
    for checks in lives.values():
        hours = sum(check.required for check in checks)
        harm = sum(check.required / check.value for check in checks)
        yield replace(checks[0], value=hours / harm, required=hours)


def _noteworthy(shaft: Verdict) -> Verdict:
    """The verdict with fewer checks: bearing lives, the worst of each kind, and all that fail."""
    seen, checks = set(), []
    for check in sorted((c for c in shaft.checks if c.is_listed), key=lambda check: check.margin):
        kind = check.code, check.method, check.figures.get("limit")
        is_worst = kind not in seen and not check.advisory
        if is_worst or check.mode is Mode.BEARING_LIFE or check.margin < 1:
            checks.append(check)
        seen.add(kind)
    return replace(shaft, checks=tuple(checks))


def _idle_links(loaded: LoadedGearbox) -> dict[str, Sequence[GearPair]]:
    """The meshes of each link that carries no load in any speed."""
    links: dict[str, Sequence[GearPair]] = {n: [mesh.pair] for n, mesh in loaded.box.meshes.items()}
    links |= {name: mounted.gears.meshes for name, mounted in loaded.box.sets.items()}
    working = {stage.link for stage in loaded.stages}
    return {name: pairs for name, pairs in links.items() if name not in working}


def _idle(loaded: LoadedGearbox) -> Iterator[Verdict]:
    """A mesh that carries no load must run all the same."""
    geometric = {Mode.CONTACT_RATIO, Mode.BACKLASH, Mode.INTERFERENCE}
    for pair in (pair for pairs in _idle_links(loaded).values() for pair in pairs):
        parts = parts_of_pair(pair)
        modes = {part: FAILURE_MODES[part.kind].keys() - geometric for part in parts}
        unloaded = (ruled_out("mesh.no_load", part, *modes[part]) for part in parts)
        yield judge(parts, (*running(pair), *unloaded))


def _left_out(loaded: LoadedGearbox) -> Iterator[Note]:
    if any(not s.bearing.width for shaft in loaded.shafts.values() for s in shaft.supports):
        yield not_checked("gearbox.bearing_room", _GEARBOX, Mode.CLEARANCE)
    if idle := _idle_links(loaded):
        yield warning("gearbox.idle_links", names=tuple(idle))
    if any(flow.flow.is_split for flow in loaded.flows):
        yield warning("gearbox.split_power")
