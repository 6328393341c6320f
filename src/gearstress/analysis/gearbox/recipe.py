"""A gearbox: every mesh, planetary set and shaft by its own recipe, and one verdict."""

import re
from collections.abc import Iterator
from typing import cast

from gearstress.analysis.gear_pair import recipe as pairs
from gearstress.analysis.gear_pair.root_fe import RootFe, solve_root
from gearstress.analysis.gearbox.alignment import aligned_by_shafts
from gearstress.analysis.gearbox.efficiency import speed_result
from gearstress.analysis.outcome import Analysis, Files, common_keys
from gearstress.analysis.planetary import recipe as planetary
from gearstress.analysis.shaft import recipe as shafts
from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.cases.gearbox.stages import Stage
from gearstress.progress import announce
from gearstress.rating.gearbox.verdict import rate_gearbox
from gearstress.records.gearbox import ShaftPlace
from gearstress.results.gearbox import GearboxResult

_SINGULAR = {"meshes": "mesh", "planetaries": "set", "shafts": "shaft"}


def analyse(design: GearboxDesign) -> Analysis:
    parts = list(_parts(design))
    results = [part.result for part in parts]
    gears, on_shafts = results[: len(design.stages)], results[len(design.stages) :]

    findings = rate_gearbox(design, gears, on_shafts)

    files = sum((part.files for part in parts), Files(views=("assembly",)))
    centres, offsets = design.layout.centres, design.layout.offsets
    result = GearboxResult(
        **common_keys(design, "Gearbox", findings, files),
        speeds=[speed_result(design, one) for one in design.load_cases],
        layout=[
            ShaftPlace(name=n, x=offsets[n], y=centres[n].real, z=centres[n].imag)
            for n in design.parts.shafts
        ],
        meshes=[one for one in gears if one.kind == "gear_pair"],
        planetaries=[one for one in gears if one.kind == "planetary"],
        shafts=on_shafts,
    )
    return Analysis(result, files)


def _parts(design: GearboxDesign) -> Iterator[Analysis]:
    count = len(design.stages) + len(design.shafts)
    for number, stage in enumerate(design.stages, 1):
        announce(f"Part {number} of {count}: {stage.design.given.name}")
        yield _stage(design, stage)
    for number, (name, shaft) in enumerate(design.shafts.items(), len(design.stages) + 1):
        announce(f"Part {number} of {count}: {name}")
        field = _file_name(design.parts.keys["shafts", name], name)
        yield shafts.analyse(shaft, field, size_sound_fillet=False)


def _stage(design: GearboxDesign, stage: Stage) -> Analysis:
    """A part has files for the speed that loads it most."""
    key, part = design.parts.keys["links", stage.link], aligned_by_shafts(design, stage).design
    rivals = (other for other in design.stages if other.link == stage.link)
    has_files = stage is max(rivals, key=lambda other: abs(other.load))
    if not isinstance(part, PairDesign):
        return planetary.analyse(part, _file_name(key, "") + "-" if has_files else None)
    pinion, gear = part.pinion.name, part.gear.name
    names = _file_name(key, f"1 {pinion}"), _file_name(key, f"2 {gear}")
    others = _other_flank(design, stage, pinion), _other_flank(design, stage, gear)
    return pairs.analyse(part, names if has_files else None, others)


def _file_name(key: str, name: str) -> str:
    """The key keeps it unique, whatever the user's names."""
    words = re.findall("[A-Za-z0-9]+", name[:40])
    table, _, number = key.partition(".")
    return "-".join([_SINGULAR[table] + number, *words])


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
