"""The least module and face width for each train, by the same rating that checks a design."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache

import numpy as np

from gearstress.analysis.gear_pair.handbooks import agma_geometry, iso_factors, lewis_factors
from gearstress.cases.gear_pair import design as pairs
from gearstress.cases.gear_pair.schema import GearPairCase
from gearstress.cases.material import MaterialInputs
from gearstress.errors import InputError
from gearstress.model.findings import Checked, Note, Weight
from gearstress.model.gear import Member
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import LoadedPair
from gearstress.rating.gears import buckingham
from gearstress.rating.gears.by_fe import RootStresses
from gearstress.rating.gears.load_factors import rate_mesh
from gearstress.rating.gears.one_load import GearNumbers, rate_load
from gearstress.records.common import Check
from gearstress.records.sizing import SizedStage
from gearstress.synthesis.duty import Duty
from gearstress.synthesis.trains import Train, ratio_of, trains_for

_NARROWEST_FACE = 0.6
"""The narrowest face that is tried, as a share of the widest."""
_SMALLEST_SHOWN, _ALIKE_SHOWN = 8, 2
Stages = list[SizedStage]
"""A train's stages, from the input to the output."""


def stage_safety(
    duty: Duty, teeth: tuple[int, int], module: float, width: float, speed: float
) -> float:
    """A stage's least safety factor, with its pinion at `speed`; 0 where it cannot be rated."""
    case = GearPairCase(
        module=module,
        face_width=width,
        helix_angle=duty.helix_angle,
        material=duty.material,
        pinion={"teeth": teeth[0]},
        gear={"teeth": teeth[1]},
        load={"power": duty.power, "speed": speed},
        rating=duty.rating_keys | {"life": duty.life},
    )
    design = pairs.resolve(case).model
    assert design.rules
    if duty.method == "buckingham":
        mesh = rate_mesh(design, design.rules).value
        factors = [lewis_factors(member)[0].y for member in design.members]
        found = buckingham.rate(design, design.rules, mesh, factors).findings
        safeties = (c.value for c in found if isinstance(c, Checked) and c.mode is Mode.BENDING)
        return min(safeties, default=0.0)
    numbers = [_by_handbook(design, member) for member in design.members]
    found = rate_load(design, numbers, None).findings
    if any(isinstance(note, Note) and note.weight is Weight.UNRATED for note in found):
        return 0.0
    checks = (c for c in found if isinstance(c, Checked) and c.is_listed and not c.advisory)
    return duty.safety * min((c.margin for c in checks if not is_by_fe(c)), default=0.0)


def _by_handbook(design: LoadedPair, member: Member) -> GearNumbers:
    """ISO's root stress stands in for FE's."""
    form = iso_factors(design, member)
    unit = design.tangential_force / (member.face_width * member.gear.module)
    stress = unit * math.prod(factor or 1.0 for factor in (form.yf, form.ys, form.ybeta))
    root = RootStresses(stress, stress, stress, np.array([stress]), np.zeros(1))
    return GearNumbers(root, agma_geometry(design, member).j, None, form)


def pinion_speeds(duty: Duty, train: Train) -> Iterator[float]:
    speed = duty.speed / min(ratio_of(train, duty), 1.0)
    for pinion, wheel in train:
        yield round(speed, 9)
        speed *= pinion / wheel


def candidates_for(duty: Duty) -> list[Stages]:
    """The smallest trains, and the smallest with the same teeth in each stage, to be coaxial."""
    modules = sorted(duty.modules)

    @cache
    def sized(teeth: tuple[int, int], speed: float) -> SizedStage | None:
        def passes(module: float, width: float) -> bool:
            return stage_safety(duty, teeth, module, width, speed) >= duty.safety

        def widest(module: float) -> int:
            return max(math.floor(duty.widest_face * module), 1)

        first = bisect_left(modules, True, key=lambda m: passes(m, widest(m)))
        if first == len(modules):
            return None
        module = modules[first]
        widths = range(math.ceil(_NARROWEST_FACE * widest(module)), widest(module) + 1)
        width = widths[bisect_left(widths[:-1], True, key=lambda b: passes(module, b))]
        diameters = [count * module / math.cos(math.radians(duty.helix_angle)) for count in teeth]
        driving, driven = teeth if duty.ratio >= 1 else teeth[::-1]
        return SizedStage(
            driving_teeth=driving,
            driven_teeth=driven,
            module=module,
            face_width=width,
            centre_distance=sum(diameters) / 2,
            volume=math.pi / 4e3 * width * sum(d**2 for d in diameters),
            safety=stage_safety(duty, teeth, module, width, speed),
        )

    found: dict[Train, Stages] = {}
    for train in trains_for(duty):
        stages = list(filter(None, map(sized, train, pinion_speeds(duty, train))))
        if len(stages) == len(train):
            found[train] = stages
    if not found:
        raise InputError(
            f"no module up to {modules[-1]:g} mm gives a safety factor of {duty.safety:g}. Use a "
            "stronger material (with its hardness and strengths), "
            "wider faces or more accurate gears.",
            "material",
        )

    def size(train: Train) -> tuple[float, float]:
        volume = sum(stage.volume for stage in found[train])
        return volume, abs(ratio_of(train, duty) / duty.ratio - 1)

    trains = sorted(found, key=size)
    alike = [train for train in trains if len(set(train)) == 1]
    alike.sort(key=lambda train: found[train][0].driving_teeth)
    shown = {*trains[:_SMALLEST_SHOWN], *alike[:_ALIKE_SHOWN]}
    return [found[train][:: 1 if duty.ratio >= 1 else -1] for train in trains if train in shown]


def safety_in(duty: Duty, candidate: Stages, material: MaterialInputs) -> float:
    stages = candidate if duty.ratio >= 1 else candidate[::-1]
    train = tuple(
        (min(s.driving_teeth, s.driven_teeth), max(s.driving_teeth, s.driven_teeth)) for s in stages
    )
    other = duty.model_copy(update={"material": material})
    return min(
        stage_safety(other, teeth, stage.module, stage.face_width, speed)
        for teeth, stage, speed in zip(train, stages, pinion_speeds(duty, train), strict=True)
    )


def is_by_fe(check: Check | Checked) -> bool:
    """Whether it is a check of fatigue that rests on FE's stress."""
    return check.method == Method.FE and check.code in ("bending", "spokes")
