"""The keys of a gear pair."""

from typing import Annotated, Literal, NamedTuple

from pydantic import BeforeValidator, model_validator

from gearstress import units
from gearstress.cases.duty import Duty
from gearstress.cases.gear_pair.rating_schema import GearFactors, RatingInputs
from gearstress.cases.material import MaterialInputs
from gearstress.cases.notation import split_hand
from gearstress.cases.quantities import STANDARD_DEDENDUM, split_pitch
from gearstress.cases.schema import Case
from gearstress.cases.values import (
    USUAL_HANDLE,
    AnyCase,
    Handle,
    Length,
    LengthOrZero,
    MeshDensity,
    Model,
    SpeedOrZero,
    Table,
    Within,
)


def _as_hand(value: object) -> object:
    rest, hand = split_hand(value) if isinstance(value, str) else ("", "")
    return hand if hand and not rest else value


_IN_MODULES = "It is in modules, not mm."
_SIGNLESS = "For a left hand, set hand."
_IN_MM = 'It is in mm; or write as in "15 um".'
Modification = Annotated[float, Within(units.LENGTH, 0, 2, _IN_MM)]
Addendum = Annotated[float, Within(units.NUMBER, 0.1, 2.5, _IN_MODULES)]
Dedendum = Annotated[float, Within(units.NUMBER, 0.1, 3, _IN_MODULES)]
ToolTipRadius = Annotated[float, Within(units.NUMBER, 0, 2, _IN_MODULES)]
Module = Annotated[float, Within(units.LENGTH, 0.01, 200)]
DiametralPitch = Annotated[float, Within(units.PITCH, 0.2, 2000)]
CircularPitch = Annotated[float, Within(units.LENGTH, 0.04, 600)]
PressureAngle = Annotated[float, Within(units.ANGLE, 5, 45)]
HelixAngle = Annotated[float, Within(units.ANGLE, 0, 50, _SIGNLESS)]
Hand = Annotated[Literal["right", "left"], BeforeValidator(_as_hand)]
ToothCount = Annotated[int, Within(units.NUMBER, 6, 10_000, whole=True)]
Bore = Annotated[float, Within(units.LENGTH, 1e-4, 1e6, "For a solid gear, leave the key out.")]
IsoEdition = Annotated[int, Within(units.NUMBER, 2006, 2019, whole=True)]
USUAL_PRESSURE_ANGLE, LATEST_ISO_EDITION = 20.0, 2019


class SpokeInputs(Table):
    count: Annotated[int, Within(units.NUMBER, 3, 24, whole=True)]
    width: Length
    """In the plane of the gear."""
    hub_diameter: Length
    thickness: Length | None = None


class FreeRootInputs(Table):
    height: Annotated[float, Within(units.NUMBER, 0.05, 3, _IN_MODULES)]
    land: Annotated[float, Within(units.NUMBER, 0, 0.9)] = 0.0
    foot: Handle = USUAL_HANDLE
    head: Handle = USUAL_HANDLE
    undercut: Annotated[float, Within(units.ANGLE, 0, 45)] = 0.0


class GearInputs(Table):
    teeth: ToothCount
    shift: Annotated[float, Within(units.NUMBER, -5, 5, _IN_MODULES)] | None = None
    thinning: LengthOrZero = 0.0
    tooth_thickness: Length | None = None
    span: Length | None = None
    span_teeth: Annotated[int, Within(units.NUMBER, 1, 5000, whole=True)] | None = None
    over_pins: Length | None = None
    pin_diameter: Length | None = None
    root_diameter: Length | None = None
    fillet_radius: Length | None = None
    free_root: FreeRootInputs | None = None
    bore: Bore | None = None
    keyway_depth: LengthOrZero | None = None
    """Into the hub, from the bore."""
    tip_diameter: Length | None = None
    load_diameter: Length | None = None
    face_width: Length | None = None
    addendum: Addendum | None = None
    dedendum: Dedendum | None = None
    tool_tip_radius: ToolTipRadius | None = None
    protuberance: Annotated[float, Within(units.NUMBER, 0, 0.2, _IN_MODULES)] | None = None
    crowning: Modification | None = None
    tip_relief: Modification | None = None
    tip_relief_length: Length | None = None
    tip_relief_shape: Annotated[Literal["linear", "parabolic"], AnyCase] | None = None
    profile_crowning: Modification | None = None
    end_relief: Modification | None = None
    end_relief_length: Length | None = None
    helix_correction: Annotated[float, Within(units.LENGTH, -2, 2, _IN_MM)] | None = None
    material: MaterialInputs | None = None
    internal: bool = False
    outer_diameter: Length | None = None
    cutter_teeth: ToothCount | None = None
    rim_thickness: Length | None = None
    web_thickness: Length | None = None
    spokes: SpokeInputs | None = None
    rating: GearFactors | None = None


class MateInputs(GearInputs):
    """The gear of a pair, which may be a rack."""

    teeth: ToothCount | None = None  # type: ignore[assignment]
    rack: bool = False
    stroke: Length | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_any_gear(cls, keys: object) -> object:
        return keys.model_dump(exclude_unset=True) if isinstance(keys, GearInputs) else keys


class GearLoad(Table):
    torque: Annotated[float, Within(units.MOMENT, 1e-9, 1e10)] | None = None
    power: Annotated[float, Within(units.POWER, 1e-9, 1e7)] | None = None
    speed: SpeedOrZero | None = None
    """0 for teeth that are loaded at rest."""
    tangential_force: Annotated[float, Within(units.FORCE, 1e-6, 1e10)] | None = None


class MeshModel(Table):
    model: Model = "2d"
    mesh_density: MeshDensity | None = None
    misalignment: Annotated[float, Within(units.LENGTH, -2, 2, _IN_MM)] | None = None
    reverse: bool | None = None
    driven_from: Annotated[Literal["left", "right", "bore"], AnyCase] | None = None


class Handed(Table):
    """A table that takes the hand with the helix angle, as in "15° RH"."""

    @model_validator(mode="before")
    @classmethod
    def _with_hand(cls, keys: object) -> object:
        if not (isinstance(keys, dict) and isinstance(keys.get("helix_angle"), str)):
            return keys
        angle, hand = split_hand(keys["helix_angle"][:200])
        if hand and _as_hand(keys.get("hand") or hand) != hand:
            raise ValueError(f"the helix_angle says {hand} hand, and hand does not. Give it once.")
        return keys | {"helix_angle": angle, "hand": hand} if hand else keys


class Pitched(Handed):
    """A table that takes the split pitch of a stub tooth, such as "6/8"."""

    @model_validator(mode="before")
    @classmethod
    def _unsplit(cls, keys: object) -> object:
        if not isinstance(keys, dict) or not (split := split_pitch(keys.get("diametral_pitch"))):
            return keys
        if keys.keys() & {"addendum", "dedendum"}:
            raise ValueError(
                "a split diametral_pitch sets the addendum and the dedendum. Remove those, or "
                f"give diametral_pitch = {split[0]:g}."
            )
        height = split[0] / split[1]
        heights = {"addendum": height, "dedendum": STANDARD_DEDENDUM * height}
        return keys | {"diametral_pitch": split[0]} | heights


class Gearing(Pitched, MeshModel):
    """The keys that all the gears of one mesh or set share."""

    module: Module | None = None
    transverse_module: Module | None = None
    diametral_pitch: DiametralPitch | None = None
    circular_pitch: CircularPitch | None = None
    pressure_angle: PressureAngle = USUAL_PRESSURE_ANGLE
    helix_angle: HelixAngle = 0.0
    hand: Hand = "right"
    double_helical: bool = False
    face_width: Length | None = None
    addendum: Addendum = 1.0
    dedendum: Dedendum = STANDARD_DEDENDUM
    tool_tip_radius: ToolTipRadius | None = None
    centre_distance: Length | None = None
    iso_edition: IsoEdition = LATEST_ISO_EDITION
    rating: RatingInputs | None = None


class GearPairCase(Gearing, Case):
    """A pair of gears: `kind = "gear_pair"`. The load is on the pinion."""

    kind: Literal["gear_pair"] = "gear_pair"
    pinion: GearInputs
    gear: MateInputs
    load: GearLoad
    duty: Duty = ()


class PairKeys(NamedTuple):
    """The keys that bear on one mesh, from whichever tables they stand in."""

    case: Case
    """For the material, the tolerance and the solver."""
    gearing: Gearing
    pinion: GearInputs
    gear: GearInputs
    names: tuple[str, str] = ("pinion", "gear")

    @property
    def is_rack(self) -> bool:
        return isinstance(self.gear, MateInputs) and self.gear.rack
