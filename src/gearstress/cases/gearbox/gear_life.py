"""The safety factors of each gear over all the speeds of a gearbox, by Miner's rule."""

from collections.abc import Iterator, Sequence

from gearstress.cases.gear_pair.rating import CRITERIA, required_safety
from gearstress.cases.gear_pair.result import GearPairResult
from gearstress.cases.gear_pair.strengths import Strengths
from gearstress.cases.gearbox.stages import Stage
from gearstress.cases.result import Check, Result, nested_results
from gearstress.cases.working import Working
from gearstress.validation.agma2001 import LifeCurve, miner_safety


def gear_checks(
    stages: Sequence[Stage], results: Sequence[Result], work: Working
) -> Iterator[Check]:
    """Damage adds up on each flank of a gear, from every mesh and speed that loads that flank."""
    uses: dict[tuple[str, str, bool], list[tuple[float, float, float, LifeCurve]]] = {}
    for stage, result in zip(stages, results, strict=True):
        yield from result.checks
        pairs = [
            one for one in (result, *nested_results(result)) if isinstance(one, GearPairResult)
        ]
        for index, (design, pair) in enumerate(zip(stage.pairs, pairs, strict=True)):
            flank = (stage.load > 0) == (index % 2 == 0)
            for member, gear in zip(design.members, (pair.pinion, pair.gear), strict=True):
                if not (design.rating and gear.rating):
                    continue
                for mode, curve in Strengths(
                    member.material, design.rating.critical_service
                ).curves.items():
                    if safety := getattr(gear.rating, f"{mode}_safety"):
                        use = (
                            safety,
                            gear.rating.cycles,
                            required_safety(design.rating, mode),
                            curve,
                        )
                        uses.setdefault((member.name, mode, flank), []).append(use)
    for (name, mode, _), listed in uses.items():
        if len(listed) > 1:
            value = miner_safety(listed[0][3], [use[:2] for use in listed])
            origin = "Miner's rule over " + ", ".join(
                f"{own:.3f} at {n:.3g} cycles" for own, n, *_ in listed
            )
            work.of("gears over all speeds").add(f"{name}: {CRITERIA[mode]}", value, origin)
            yield Check(
                part=name,
                criterion=CRITERIA[mode],
                value=value,
                required=max(use[2] for use in listed),
            )
