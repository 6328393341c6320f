"""Candidates as gearbox cases, with the best few confirmed by FE."""

import math
from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path
from typing import Any

import tomli_w
from pydantic import ValidationError

from gearstress.cases.material import MaterialInputs, listed_material, material_of
from gearstress.cases.material_list import MATERIALS, find_material
from gearstress.cases.messages import input_error
from gearstress.cases.parsing import parse_case
from gearstress.errors import InputError
from gearstress.formats.atomic import write_text
from gearstress.pipeline import analyse
from gearstress.progress import announce
from gearstress.records.sizing import Candidate, Sizing
from gearstress.synthesis.duty import Duty
from gearstress.synthesis.search import Stages, candidates_for, is_by_fe, safety_in

CONFIRMED = 3
_HEADING = (
    "# Proposed by gearstress size. Give each shaft its sections and bearings to analyse it too.\n"
)


def propose(keys: Mapping[str, Any], folder: Path | None) -> Sizing:
    """With a folder, the confirmed candidates are written into it as cases."""
    try:
        duty = Duty.model_validate(keys)
    except ValidationError as error:
        raise input_error(error, Duty) from None
    if not duty.modules:
        raise InputError("is empty. List at least one.", "modules")
    announce("Searching tooth counts, modules and face widths")
    found = candidates_for(duty)
    candidates = [_candidate(duty, stages, rank, folder) for rank, stages in enumerate(found, 1)]
    safeties = {name: safety_in(duty, found[0], listed_material(name)) for name in MATERIALS}
    materials = {name: safety for name, safety in safeties.items() if safety}
    return Sizing(
        candidates=candidates,
        materials=materials,
        required_safety=duty.safety,
        warnings=tuple(_assumed(duty)),
    )


def _assumed(duty: Duty) -> Iterator[str]:
    if lines := [f"{key} = {value}" for key, value in duty.specified.items()]:
        yield f"These gears need {' and '.join(lines)}. For others, use --rating."
    if duty.standard != "agma" and material_of(duty.material).is_steel and not duty.material.grade:
        yield 'They are of the lowest grade, ML. For a certified one, write as in "C45, MQ".'


def _candidate(duty: Duty, stages: Stages, rank: int, folder: Path | None) -> Candidate:
    ratio = math.prod(stage.driven_teeth / stage.driving_teeth for stage in stages)
    checks, file = [], None
    if rank <= CONFIRMED:
        announce(f"Confirming candidate {rank} by FE")
        case = case_of(duty, stages, f"Candidate {rank}: {duty.power:g} kW, ratio {ratio:.4g}")
        checks = [check for check in analyse(parse_case(case)).result.checks if not check.advisory]
        file = _save(case, folder, f"candidate_{rank}") if folder else None
    return Candidate(
        stages=stages,
        ratio=ratio,
        ratio_error=ratio / duty.ratio - 1,
        volume=sum(stage.volume for stage in stages),
        safety=min(stage.safety for stage in stages),
        fe_safety=min((c.value for c in checks if is_by_fe(c)), default=None),
        other_failures=tuple(dict.fromkeys(c.criterion for c in checks if not c.passed)),
        file=file,
    )


def _save(case: Mapping[str, Any], folder: Path, stem: str) -> str:
    """Write a case. A different file of that name may hold the user's edits, so it is kept."""
    text = _HEADING + tomli_w.dumps(case)
    paths = (folder / (f"{stem}.toml" if n == 1 else f"{stem}-{n}.toml") for n in count(1))
    path = next(p for p in paths if not p.exists() or p.read_bytes() == text.encode())
    write_text(path, text)
    return path.name


def case_of(duty: Duty, stages: Stages, name: str) -> dict[str, Any]:
    """A candidate as a gearbox case. Its shafts have no sections yet: the user adds them."""
    shafts = ["input", *(f"layshaft {n}" for n in range(1, len(stages))), "output"]
    gears, meshes, start = [], [], 0.0
    for number, stage in enumerate(stages, 1):
        shared = {
            "position": start + stage.face_width,
            "module": stage.module,
            "face_width": stage.face_width,
            "helix_angle": duty.helix_angle,
        }
        start += 2 * stage.face_width
        names = [f"driving gear {number}", f"driven gear {number}"]
        counts = stage.driving_teeth, stage.driven_teeth
        for gear, shaft, teeth in zip(names, shafts[number - 1 :], counts, strict=False):
            gears.append({"name": gear, "shaft": shaft, "teeth": teeth, **shared})
        meshes.append({"name": f"stage {number}", "gears": names})
    material = duty.material
    is_listed = find_material(material.name) and material == MaterialInputs.model_validate(
        material.name
    )
    return {
        "kind": "gearbox",
        "name": name,
        "material": material.name if is_listed else material.model_dump(exclude_unset=True),
        "life": duty.life,
        "input": {"shaft": "input", "power": duty.power, "speed": duty.speed},
        "output": {"shaft": "output"},
        "rating": duty.rating_keys,
        "shafts": [{"name": name} for name in shafts],
        "gears": gears,
        "meshes": meshes,
    }
