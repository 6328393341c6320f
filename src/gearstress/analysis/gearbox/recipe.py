"""A gearbox: every mesh, planetary set and shaft by its own recipe, and one verdict."""

import re

from gearstress.analysis.gear_pair import recipe as pairs
from gearstress.analysis.gear_pair.root_fe import RootFe, solve_root
from gearstress.analysis.gearbox.efficiency import speed_result
from gearstress.analysis.outcome import Analysis, Files
from gearstress.analysis.planetary import recipe as planetary
from gearstress.analysis.shaft import recipe as shaft_recipe
from gearstress.model.gearbox import LoadedGearbox, Stage
from gearstress.model.pair import LoadedPair
from gearstress.model.planetary import LoadedSet
from gearstress.progress import announce
from gearstress.rating.gearbox.verdict import rate_gearbox
from gearstress.records.gearbox import ShaftPlace

_SINGULAR = {"meshes": "mesh", "planetaries": "set", "shafts": "shaft"}


def analyse(loaded: LoadedGearbox) -> Analysis:
    count, stages, shafts = len(loaded.stages) + len(loaded.shafts), [], []
    for number, stage in enumerate(loaded.stages, 1):
        announce(f"Part {number} of {count}: {stage.name}")
        stages.append(_stage(loaded, stage))
    for number, (name, shaft) in enumerate(loaded.shafts.items(), len(stages) + 1):
        announce(f"Part {number} of {count}: {name}")
        field = _file_name(loaded.box.axes[name].key, name)
        shafts.append(shaft_recipe.analyse(shaft, field, size_sound_fillet=False))
    verdicts = ([part.verdict for part in parts] for parts in (stages, shafts))
    verdict = rate_gearbox(loaded, [stage.ratings for stage in stages], *verdicts)
    centres, offsets = loaded.layout.centres, loaded.layout.offsets
    figures = {
        "speeds": [speed_result(loaded, flow) for flow in loaded.flows],
        "layout": [
            ShaftPlace(name=name, x=offsets[name], y=centres[name].real, z=centres[name].imag)
            for name in loaded.box.axes
        ],
        "meshes": [stage for stage in stages if isinstance(stage.model, LoadedPair)],
        "planetaries": [stage for stage in stages if isinstance(stage.model, LoadedSet)],
        "shafts": shafts,
    }
    files = sum((part.files for part in (*stages, *shafts)), Files(views=("assembly",)))
    return Analysis(loaded, figures, verdict, files)


def _stage(loaded: LoadedGearbox, stage: Stage) -> Analysis:
    """A part has files for the speed that loads it most."""
    box, part = loaded.box, stage.part
    key = (box.meshes.get(stage.link) or box.sets[stage.link]).key
    rivals = (other for other in loaded.stages if other.link == stage.link)
    has_files = stage is max(rivals, key=lambda other: abs(other.load))
    if not isinstance(part, LoadedPair):
        return planetary.analyse(part, _file_name(key, "") + "-" if has_files else None)
    pinion, gear = part.pinion.name, part.gear.name
    names = _file_name(key, f"1 {pinion}"), _file_name(key, f"2 {gear}")
    others = _other_flank(loaded, stage, pinion), _other_flank(loaded, stage, gear)
    return pairs.analyse(part, names if has_files else None, others)


def _file_name(key: str, name: str) -> str:
    """The key keeps it unique, whatever the user's names."""
    words = re.findall("[A-Za-z0-9]+", name[:40])
    table, _, number = key.partition(".")
    return "-".join([_SINGULAR[table] + number, *words])


def _other_flank(loaded: LoadedGearbox, stage: Stage, gear: str) -> RootFe | None:
    """An idler's solution in its second mesh, which loads its other flanks.

    None takes a reversal as full, as it must where that comes in another speed.
    """
    opposed = [
        (other, member)
        for other in loaded.stages
        for member in other.pairs[0].members
        if member.name == gear and other.load * stage.load < 0
    ]
    if len(opposed) != 1 or opposed[0][0].flow is not stage.flow:
        return None
    return solve_root(opposed[0][0].pairs[0], opposed[0][1])
