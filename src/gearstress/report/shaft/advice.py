"""What to change on a shaft. Every size is rounded to the safe side."""

from collections.abc import Iterator

from gearstress.cases.shaft.outline import shaft_of
from gearstress.model.findings import FAR_FROM_MATTERING, GREATEST_SAFETY
from gearstress.rating.shafts.stiffness import CRITICAL_SPEED_MARGIN
from gearstress.records.shaft import Fatigue, Place
from gearstress.report.document import UNLIMITED_HOURS, number, titled
from gearstress.results.shaft import ShaftResult
from gearstress.rounding import up
from gearstress.units import LENGTH, UnitSystem

_SPARE_KEY = 8
"""A key with this safety factor still holds on a shaft of half the size."""


def advice(result: ShaftResult, units: UnitSystem, only_needs: bool = False) -> Iterator[str]:
    """A line for each place that is too thin, and unless `only_needs` for the weakest."""
    for place in (*result.notches, result.plain):
        if not (rated := place.fatigue) or (_standard(result) != "shigley" and not place.din743):
            continue
        needed, diameter = size_needed(result, place, units), _least_diameter(result, place)
        if not (needed or (place == result.weakest and not only_needs)):
            continue
        static = min(rated.yield_safety, place.buckling_safety or rated.yield_safety)
        said = f"{titled(place.name)}: it {_life(rated, static)}."
        if place.din743 and _standard(result) == "din743":
            safety = number(place.din743.fatigue_safety, 3)
            said = f"{titled(place.name)}: its fatigue safety by DIN 743 is {safety}."
        if not needed and _may_shrink(result):
            diameter = max(diameter, _stiff_enough(result, place))
            if diameter <= 0.99 * place.diameter:
                needed = f"It could do with {_size(result, place, diameter, units)}."
        yield f"{said} {needed}".rstrip()


def size_needed(result: ShaftResult, place: Place, units: UnitSystem) -> str:
    """A sentence with the size at which this place would pass; empty if it does."""
    diameter = _least_diameter(result, place)
    return f"It needs {_size(result, place, diameter, units)}." if diameter > place.diameter else ""


def _standard(result: ShaftResult) -> str:
    return result.inputs.fatigue.standard if result.inputs.fatigue else "shigley"


def _by_code(result: ShaftResult, place: Place) -> float:
    return (result.inputs.asme and place.asme.least_diameter) or 0.0


def _least_diameter(result: ShaftResult, place: Place) -> float:
    """The least diameter that passes by every method that counts."""
    if not place.fatigue:
        return 0.0
    din = place.din743 if _standard(result) != "shigley" else None
    usual = 0.0 if din and _standard(result) == "din743" else place.fatigue.least_diameter
    return max(usual, (din and din.least_diameter) or 0.0, _by_code(result, place))


def _size(result: ShaftResult, place: Place, diameter: float, units: UnitSystem) -> str:
    def length(value: float) -> str:
        return f"{up(LENGTH.shown(value, units), 4):g} {LENGTH.label(units)}"

    where = " at its bottom" if place.form in ("groove", "undercut") else ""
    shape = f", with the {place.form} scaled in proportion" if place.radius else ""
    if diameter < place.diameter and len(result.inputs.sections) > 1:
        shape = ", with the whole shaft's diameters and notches scaled in proportion"
    radius = place.fatigue.least_radius if place.fatigue else None
    size = f"a diameter of {length(diameter)}{where}{shape}"
    if radius and _by_code(result, place) <= place.diameter:
        return f"{size}; or a radius of {length(radius)}"
    return size


def _may_shrink(result: ShaftResult) -> bool:
    """False where bearings, a bore or a joint that is not given might govern a thinner shaft."""
    inputs = result.inputs
    is_stepped_tube = len(inputs.sections) > 1 and any(section.bore for section in inputs.sections)
    has_bearings = any(bearing.designation for bearing in result.bearings)
    has_bare_hub = any(f.code == "shaft.bare_hubs" for f in result.findings) and inputs.gears
    has_hubs = result.press_fits or any(key.safety < _SPARE_KEY for key in result.keys)
    return bool(result.passed) and not (is_stepped_tube or has_bearings or has_bare_hub or has_hubs)


def _life(rated: Fatigue, static: float) -> str:
    if static < 1:
        return "yields at once" if rated.yield_safety < 1 else "buckles at once"
    if rated.cycles is None:
        if (spare := min(rated.safety, static)) >= GREATEST_SAFETY:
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
        if not check.advisory and check.code in ("slope", "whirl", "buckling", "twist")
    ]
    unlisted = FAR_FROM_MATTERING / CRITICAL_SPEED_MARGIN  # the least margin of a check left out
    bore = shaft_of(result.inputs)[0].section_at(place.position).bore
    bore = bore if bore < place.diameter else 0.0
    return float((bore**4 + (place.diameter**4 - bore**4) / min([*margins, unlisted])) ** 0.25)
