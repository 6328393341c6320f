"""Candidates as gearbox cases, with the best few confirmed by FE."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from gearstress.cases.gearbox.parts import stated
from gearstress.cases.kinds import analyse, parse_case
from gearstress.cases.material import Material
from gearstress.cases.messages import input_error
from gearstress.cases.sizing.schema import Candidate, Duty, Sizing
from gearstress.cases.sizing.search import candidates_for, safety_in
from gearstress.drivetrain.materials import MATERIALS, find_material
from gearstress.errors import InputError
from gearstress.progress import announce

CONFIRMED = 3


def propose(keys: Mapping[str, Any]) -> tuple[Sizing, dict[str, dict[str, Any]]]:
    """The outcome, and the confirmed cases by file name."""
    try:
        duty = Duty.model_validate(keys)
    except ValidationError as error:
        raise input_error(error, Duty) from None
    if not duty.modules:
        raise InputError("is empty. List at least one.", "modules")
    announce("Searching tooth counts, modules and face widths")
    candidates, cases = candidates_for(duty), {}
    for rank, candidate in enumerate(candidates[:CONFIRMED], 1):
        announce(f"Confirming candidate {rank} by FE")
        cases[name := f"candidate_{rank}.toml"] = case_of(duty, candidate, rank)
        checks = analyse(parse_case(cases[name])).result.checks
        failures = (check.criterion for check in checks if not check.passed and not check.advisory)
        candidates[rank - 1] = candidate.model_copy(
            update={
                "fe_safety": min(
                    (c.value for c in checks if c.criterion.endswith("FE")), default=None
                ),
                "other_failures": tuple(dict.fromkeys(failures)),
                "file": name,
            }
        )
    listed = (Material.model_validate(material.name) for material in MATERIALS if material.hardness)
    materials = {material.name: safety_in(duty, candidates[0], material) for material in listed}
    return Sizing(candidates=candidates, materials=materials, required_safety=duty.safety), cases


def case_of(duty: Duty, candidate: Candidate, rank: int) -> dict[str, Any]:
    """Its shafts have no sections yet: the user adds them."""
    shafts = ["input", *(f"layshaft {n}" for n in range(1, len(candidate.stages))), "output"]
    gears, meshes = [], []
    for number, stage in enumerate(candidate.stages, 1):
        shared = {
            "module": stage.module,
            "face_width": stage.face_width,
            "helix_angle": duty.helix_angle,
        }
        names = [f"driving gear {number}", f"driven gear {number}"]
        teeth = stage.driving_teeth, stage.driven_teeth
        for name, shaft, count in zip(names, shafts[number - 1 :], teeth, strict=False):
            gears.append(
                {
                    "name": name,
                    "shaft": shaft,
                    "teeth": count,
                    "position": 2 * sum(s.face_width for s in candidate.stages[: number - 1])
                    + stage.face_width,
                    **shared,
                }
            )
        meshes.append({"name": f"stage {number}", "gears": names})
    material = duty.material
    is_listed = find_material(material.name) and material == Material.model_validate(material.name)
    required = dict.fromkeys(("required_bending_safety", "required_pitting_safety"), duty.safety)
    return {
        "kind": "gearbox",
        "name": f"Candidate {rank}: {duty.power:g} kW, ratio {candidate.ratio:.4g}",
        "material": material.name if is_listed else stated(material),
        "life": duty.life,
        "input": {"shaft": "input", "power": duty.power, "speed": duty.speed},
        "output": {"shaft": "output"},
        "rating": stated(duty.rating) | required | {"buckingham": duty.method == "buckingham"},
        "shafts": [{"name": name} for name in shafts],
        "gears": gears,
        "meshes": meshes,
    }
