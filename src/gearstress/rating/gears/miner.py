"""Damage adds up on each flank of a gear, from every load and mesh that bears on that flank."""

from collections.abc import Iterable, Iterator, Sequence

from gearstress.model.findings import Figure, Found, Said, of_part
from gearstress.model.parts import PartId
from gearstress.rating.gears.one_load import PairRating
from gearstress.rating.gears.tiring import FlankLoad, Tiring
from gearstress.validation.iso6336.spectrum import miner_safety

_MOST_LISTED = 8


def by_flank(loads: Iterable[FlankLoad]) -> list[list[FlankLoad]]:
    """The loads in groups, each of which tires one flank of one gear in one way."""
    flanks: dict[tuple[PartId, Tiring, bool], list[FlankLoad]] = {}
    for load in loads:
        flanks.setdefault((load.gear, load.use.tiring, load.is_forward), []).append(load)
    return [*flanks.values()]


def combined(loads: Sequence[FlankLoad], heading: str) -> Found[float]:
    """The safety factor of one flank in one way of tiring, under all these loads."""
    gear, uses = loads[0].gear, [load.use for load in loads]
    value, (mode, method, *_) = miner_safety([load.band for load in loads]), uses[0].tiring
    each = [f"{use.safety:.3f} at {use.cycles:.3g} cycles" for use in uses[:_MOST_LISTED]]
    more = f", and {len(uses) - len(each)} more" if len(uses) > len(each) else ""
    origin = f"Miner's rule over {', '.join(each)}{more}"
    figure = Figure(f"{gear.name}: {mode}, {method}", value, origin)
    strictest = max(uses, key=lambda use: (use.counts, use.required))
    return Found(value, of_part(heading, figure, *strictest.checks(gear, value)))


def along_train(meshes: Sequence[PairRating], is_forward: bool = True) -> Iterator[FlankLoad]:
    """The loads of meshes in a row. A gear between two has a different flank in each."""
    for index, mesh in enumerate(meshes):
        is_turned = is_forward == bool(index % 2)
        for load in mesh.flank_loads:
            yield load._replace(is_forward=load.is_forward != is_turned)


def added_up(loads: Iterable[FlankLoad], heading: str) -> Iterator[Said]:
    """The checks of the flanks that bear more than one load."""
    for flank in by_flank(loads):
        if len(flank) > 1:
            yield from combined(flank, heading).findings
