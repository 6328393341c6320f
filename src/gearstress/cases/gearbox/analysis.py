"""A gearbox: every mesh, planetary set and shaft by its own analysis, and one verdict."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from gearstress.cases.composition import merged, worst_checks
from gearstress.cases.defaults import defaulted_keys
from gearstress.cases.gear_pair import analysis as pairs
from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.result import GearPairResult
from gearstress.cases.gear_pair.root_fe import RootFe, solve_root
from gearstress.cases.gearbox import advice
from gearstress.cases.gearbox.alignment import aligned_by_shafts
from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.cases.gearbox.efficiency import speed_result
from gearstress.cases.gearbox.gear_life import gear_checks
from gearstress.cases.gearbox.result import GearboxResult, ShaftPlace
from gearstress.cases.gearbox.stages import Stage
from gearstress.cases.planetary import analysis as planetaries
from gearstress.cases.planetary.result import PlanetaryResult
from gearstress.cases.result import Analysis, Check, Result
from gearstress.cases.shaft import analysis as shafts
from gearstress.cases.working import Working
from gearstress.progress import announce

_SINGULAR = {"meshes": "mesh", "planetaries": "set", "shafts": "shaft"}


def analyse(design: GearboxDesign) -> Analysis:
    case, work = design.given, Working()
    count = len(design.stages) + len(design.shafts)
    stages, on_shafts = [], []
    for number, stage in enumerate(design.stages, 1):
        announce(f"Part {number} of {count}: {stage.design.given.name}")
        stages.append(_analyse_stage(design, stage))
    for number, (name, shaft) in enumerate(design.shafts.items(), len(stages) + 1):
        announce(f"Part {number} of {count}: {name}")
        field = _file_name(design.parts.keys["shafts", name], name)
        on_shafts.append(shafts.analyse(shaft, field, size_sound_fillet=False))

    results = [stage.result for stage in stages]
    faults = list(advice.faults(design))
    checks = [*(fault.check for fault in faults), *gear_checks(design.stages, results, work)]
    checks += [check for one in on_shafts for check in _shaft_checks(one.result)]
    warnings = [*(fault.warning for fault in faults), *advice.design_warnings(design)]
    warnings += [line for result in results for line in result.warnings]
    warnings += [f"{one.result.name}: {line}" for one in on_shafts for line in one.result.warnings]
    unrated = [name for result in results for name in result.unrated]
    unrated += [f"{one.result.name}: {name}" for one in on_shafts for name in one.result.unrated]
    fields, exports = merged([*stages, *on_shafts])
    centres, offsets = design.layout.centres, design.layout.offsets
    result = GearboxResult(
        name=case.name or "Gearbox",
        inputs=design.inputs(),
        defaults=defaulted_keys(case, design.inputs()),
        warnings=tuple(dict.fromkeys(warnings)),
        views=("assembly", *(view for result in results for view in result.views)),
        fields=tuple(fields),
        checks=worst_checks(checks),
        unrated=tuple(dict.fromkeys(unrated)),
        not_checked=tuple(
            dict.fromkeys(advice.not_checked(design, results, [one.result for one in on_shafts]))
        ),
        working=work.all(),
        speeds=tuple(speed_result(design, one) for one in design.load_cases),
        layout=tuple(
            ShaftPlace(name=n, x=offsets[n], y=centres[n].real, z=centres[n].imag)
            for n in design.parts.shafts
        ),
        meshes=tuple(one for one in results if isinstance(one, GearPairResult)),
        planetaries=tuple(one for one in results if isinstance(one, PlanetaryResult)),
        shafts=tuple(one.result for one in on_shafts),
    )
    return Analysis(result, fields, exports)


def _file_name(key: str, name: str) -> str:
    """The key keeps it unique, whatever the user's names."""
    words = re.findall("[A-Za-z0-9]+", name[:40])
    table, _, number = key.partition(".")
    return "-".join([_SINGULAR[table] + number, *words])


def _analyse_stage(design: GearboxDesign, stage: Stage) -> Analysis:
    """A part's fields are kept for the speed that loads it most."""
    key = design.parts.keys["links", stage.link]
    if isinstance(pair := aligned_by_shafts(design, stage).design, PairDesign):
        names = _file_name(key, f"1 {pair.pinion.name}"), _file_name(key, f"2 {pair.gear.name}")
        others = (
            _other_flank(design, stage, pair.pinion.name),
            _other_flank(design, stage, pair.gear.name),
        )
        analysis = pairs.analyse(pair, names, others)
    else:
        analysis = planetaries.analyse(pair, _file_name(key, "") + "-")
    rivals = (other for other in design.stages if other.link == stage.link)
    if stage is max(rivals, key=lambda other: abs(other.load)):
        return analysis
    return replace(analysis, result=_without_fields(analysis.result), fields={}, exports={})


def _without_fields(result: Result) -> Result:
    inner = {key: _without_fields(value) for key, value in result if isinstance(value, Result)}
    return result.model_copy(update={"fields": (), "views": (), **inner})


def _other_flank(design: GearboxDesign, stage: Stage, gear: str) -> RootFe | None:
    """An idler's. None takes a reversal as full, as it must where that comes in another speed."""
    opposed = [
        (other, member)
        for other in design.stages
        for member in other.pairs[0].members
        if member.name == gear and other.load * stage.load < 0
    ]
    if len(opposed) != 1 or opposed[0][0].load_case is not stage.load_case:
        return None
    return solve_root(cast(PairDesign, opposed[0][0].design), opposed[0][1])


def _shaft_checks(shaft: Result) -> Iterator[Check]:
    """Each bearing, the worst of each other criterion, and all that fail."""
    seen = set()
    for check in sorted(shaft.checks, key=lambda check: check.margin):
        is_noteworthy = check.criterion not in seen and not check.advisory
        if is_noteworthy or check.criterion == "bearing life" or not check.passed:
            yield check.model_copy(update={"part": f"{shaft.name}: {check.part}"})
        seen.add(check.criterion)
