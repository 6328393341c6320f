"""What to change on a shaft. Every size is rounded to the safe side."""

from collections.abc import Iterator

from gearstress.cases.shaft.outline import shaft_of
from gearstress.records.shaft import Fatigue, Place
from gearstress.report.document import UNLIMITED_HOURS, UNLIMITED_SAFETY, number, titled
from gearstress.results.shaft import ShaftResult
from gearstress.rounding import up
from gearstress.units import LENGTH, UnitSystem

_SPARE_KEY = 8
"""A key with this safety factor still holds on a shaft of half the size."""
_UNLISTED_MARGIN = 8
"""Every check of stiffness that a result leaves out has at least this."""


def advice(result: ShaftResult, units: UnitSystem, only_needs: bool = False) -> Iterator[str]:
    def size(value: float) -> str:
        return f"{up(LENGTH.shown(value, units), 4):g} {LENGTH.label(units)}"

    given = result.inputs.fatigue
    for place in (*result.notches, result.plain):
        if not (given and (rated := place.fatigue)):
            continue
        din = place.din743 if given.standard != "shigley" else None
        static = min(rated.yield_safety, place.buckling_safety or rated.yield_safety)
        leasts = [] if din and given.standard == "din743" else [rated.least_diameter]
        leasts += [din.least_diameter] if din and din.least_diameter else []
        fails = max(leasts) > place.diameter
        by_code = (result.inputs.asme and place.asme.least_diameter) or 0.0
        diameter = max(*leasts, by_code)
        if not (fails or by_code > place.diameter or (place == result.weakest and not only_needs)):
            continue
        said = f"{titled(place.name)}: it {_life(rated, static)}."
        if din and given.standard == "din743":
            said = (
                f"{titled(place.name)}: its fatigue safety by DIN 743 is "
                f"{number(din.fatigue_safety, 3)}."
            )
        if diameter <= place.diameter:
            diameter = max(diameter, _stiff_enough(result, place))
            if not _may_shrink(result) or diameter > 0.99 * place.diameter:
                yield said
                continue
        where = " at its bottom" if place.form in ("groove", "undercut") else ""
        shape = f", with the {place.form} scaled in proportion" if place.radius else ""
        if diameter < place.diameter and len(result.inputs.sections) > 1:
            shape = ", with the whole shaft's diameters and notches scaled in proportion"
        has_radius = rated.least_radius and by_code <= place.diameter
        radius = f"; or a radius of {size(rated.least_radius or 0)}" if has_radius else ""
        verb = "It needs" if diameter > place.diameter else "It could do with"
        yield f"{said} {verb} a diameter of {size(diameter)}{where}{shape}{radius}."


def _may_shrink(result: ShaftResult) -> bool:
    """Not where bearings, a bore or a joint that is not given might then govern."""
    inputs = result.inputs
    is_stepped_tube = len(inputs.sections) > 1 and any(one.bore for one in inputs.sections)
    has_bearings = any(bearing.designation for bearing in result.bearings)
    has_bare_hub = any("hub joint" in line for line in result.not_checked) and inputs.gears
    has_hubs = result.press_fits or any(key.safety < _SPARE_KEY for key in result.keys)
    return bool(result.passed) and not (is_stepped_tube or has_bearings or has_bare_hub or has_hubs)


def _life(rated: Fatigue, static: float) -> str:
    if static < 1:
        return "yields at once" if rated.yield_safety < 1 else "buckles at once"
    if rated.cycles is None:
        if (spare := min(rated.safety, static)) >= UNLIMITED_SAFETY:
            return "carries next to no load"
        return f"lasts for ever, unless all loads rise {number(spare, 3)}-fold"
    counted = "cycles" if rated.cycle == "turns" else rated.cycle
    if not rated.cycles:
        return f"lasts under 1000 {counted}"
    if rated.life and rated.cycle == "turns" and rated.life <= UNLIMITED_HOURS:
        return f"lasts {number(float(f'{rated.life:.3g}'), 3)} h"
    return f"lasts {number(float(f'{rated.cycles:.3g}'), 3)} {counted}"


def _stiff_enough(result: ShaftResult, place: Place) -> float:
    """The least diameter that keeps slopes, critical speed and buckling within their limits."""
    margins = [
        check.margin
        for check in result.checks
        if not check.advisory
        and check.criterion.startswith(("slope", "critical", "buckling", "twist"))
    ]
    bore = shaft_of(result.inputs)[0].section_at(place.position).bore
    bore = bore if bore < place.diameter else 0.0
    return float(
        (bore**4 + (place.diameter**4 - bore**4) / min([*margins, _UNLISTED_MARGIN])) ** 0.25
    )
