"""Every key that a schema accepts changes the result, or is listed here with its reason."""

import re
from typing import Literal, get_args, get_origin

import pytest
from helpers import LARGE, SMALL, box, changed, design_of, gear, notch, rated, shaft
from pydantic import BaseModel

from gearstress import InputError, run
from gearstress.cases.keys import flatten, nest
from gearstress.kinds import KINDS

pytestmark = pytest.mark.slow

NO_EFFECT = {
    r"(^|\.)kind": "it chooses the schema",
    (
        r"(model|mesh_density|tip_relief|tip_relief_length)|^(planetaries.1.|meshes.1.)?reverse"
    ): "3D: tests/fem/test_solid.py",
    r"tip_relief_shape|profile_crowning|end_relief(_length)?|driven_from": (
        "3D: tests/fem/test_contact.py"
    ),
    r"(^(sun|planet|outer_planet|ring|gears.1|planetaries.1.\w+).free_root|_blend|^blend)\.\w+": (
        "it is handed on whole, with keys that need each other: tests/synthesis/test_optimise.py"
    ),
    r"undercuts.1.position": "refused away from its shoulder",
    r"sections.1.left_fillet": "the first section has no corner there: a warning says so",
    r"equal_spacing": "it only lets in a set that is otherwise refused",
    r"^(hand|(pinion.|gear.)?material.density)": (
        "it shapes the 3D teeth, or weighs on a gearbox's shaft"
    ),
    (
        r"(^|\.)(pinion|sun|planet|outer_planet).(internal|outer_diameter|cutter_teeth)"
    ): "refused: it is for a ring",
    (
        r"(^|\.)ring.(internal|bore|keyway_depth|protuberance|rim_thickness|web_thickness|spokes..*)"
    ): "refused on a ring",
    (
        r"(^|\.)ring.teeth|^gears.1.(pressure|helix)_angle|^meshes.1.gears|\.shaft"
    ): "refused unless other keys follow",
    r"(^|\.)(span|over_pins|rack|double_helical|fzg_stage)": "refused unless other keys follow",
    r"(^|1\.)standard": "it stands for sizes: tests/rating/test_din743.py",
    r"assumptions": "they are repeated as warnings",
    r"(key|hub|pin)[_.]material.(?!yield_strength).*": "one key shows that a material arrives",
    r"ring.span_teeth": "refused on a ring",
    r"^catalogue.1.width": "catalogues have it, and it is only passed through",
}
NO_EFFECT_IN = {
    "shaft_notch": {
        r"material.(?!poisson|yield|ultimate).*": "a notch needs no more of a material",
        "fatigue.starts": "a warning says that it is for a shaft",
    },
    "shaft": {
        (
            r"material.(\w*hardness|deep_hardening|grade|family|\w+_limit"
            r"|(bending|contact|lewis)_strength)"
        ): "for teeth"
    },
    "gear_pair": {"duty.1.name": "it is a label"},
    "planetary": {"rating.pinion_cycles": "refused: it is for a pair"},
    "gearbox": {
        (
            r"(shafts|gears|clutches).1.name|engaged|^gears.1.(module|\w+_pitch)"
        ): "other keys must follow",
        r"rating.(life|pinion_cycles)": "refused: a gearbox has one life",
        r"loads.1.(torque|power|balances_torque)": "refused: all power leaves by the output",
    },
}
SAMPLES = (1.3, 0.05, 3, 9, 25, 300, 0.3, 0.97, 70, 2006, 12_000, 1e5, "EN8", "6306", "x", ["x"])

BY_NAME = {
    "tolerance": (3e-4,),
    "core_hardness": (150,),
    "hardness": (300,),
    "centre_distance": (90.5, 54.3, 105.5),
    "accuracy_grade": (7,),
    "load_diameter": (65, 125, 63, 51, 43, 153),
    "shigley_edition": (11,),
    "left_fillet": (2,),
    "right_fillet": (2,),
    "slope_limit": (1e-5,),
    "e": (9,),
    "treatment": ("nitrided", "normalised"),
    "tooth_thickness": (4.6, 3.1),
    "span_teeth": (2, 4, 6),
    "pin_diameter": (5.5, 3.6),
    "root_diameter": (52, 112, 54.8, 42.8, 34.8, 28.8, 161.2, 142),
    "fillet_radius": (1, 0.7),
    "fzca": (1.2,),
    "blank_diameter": (200,),
    "joint": ("press fit",),
    "fit": ("H7/x6",),
    "face_depth": (0.1,),
    "roughness": (0.1, 0.02),
    "peak_factor": (3,),
    "hardening_factor": (1.3,),
    "overload_case": (1,),
    "count": (2, 5),
    "yield_strength": (100,),
    "twist_limit": (1,),
    "carried_by": ("c",),
    **dict.fromkeys(("flank_roughness", "root_roughness", "flank_ra"), (0.002,)),
    "tip_diameter": (63.8, 51.8, 43.8, 65, 125, 152.5),
}
"""Values that are valid, and far enough from the defaults."""
# A larger case hands these tables to its parts whole, so one key shows that each arrives.
WHOLE = {
    r".*material": "hardness",
    r".*spokes": "count",
    r".*rating.iso": "ka",
    r"duty.1": "share",
    r"(.*\.)?(sun|planet|outer_planet|ring|gears.1).rating": "kb",
    r"(planetaries.1|meshes.1).rating": "ko",
    r"planetaries.1.(planet|outer_planet)": "thinning",
    r"shafts.1.(fatigue)": "ka",
    r"shafts.1.(grooves|undercuts|keyseats|cross_holes|press_fits|splines).1": "kt_bending",
    r"planetaries.1.(pin|planet_bearing)": "spacing",
}

WEB = {"teeth": 40, "bore": 20, "rim_thickness": 8, "web_thickness": 10}
SPOKED = {"teeth": 30, "rim_thickness": 16, "spokes": {"count": 4, "width": 6, "hub_diameter": 24}}
BRITTLE = {"E": 100e3, "ultimate_strength": 300}
QUICK = {"tolerance": 0.05}
PAIRS = [
    rated(pinion__bore=42, gear__bore=98, gear__material={"name": "EN8", "hardness": 190}),
    rated(helix_angle=15, gear__teeth=41),
    rated(gear={"teeth": 70, "internal": True}, **QUICK),
    rated(pinion=WEB, gear=WEB, **QUICK),
    rated(pinion=SPOKED, gear=SPOKED, **QUICK),
    rated(material=BRITTLE),
    rated(pinion__material=BRITTLE, gear__material=BRITTLE),
    *(
        rated(module=None, **{key: 4})
        for key in ("transverse_module", "diametral_pitch", "circular_pitch")
    ),
    *(rated(load={key: 9, "speed": 900}) for key in ("power", "tangential_force")),
]
OIL = {"fzg_stage": 9, "oil_temperature": 80, "viscosity_40": 100}
CASED = {"name": "16MnCr5", "grade": 2}
PAIRS_FOR = {
    r"viscosity_100|oil_temperature|lubrication|scuffing|gear_drives": rated(rating=OIL),
    r"\.temperature": rated(material="POM"),
    r"bearing_span|shaft_diameter": rated(rating__offset_ratio=0.3),
    r"fzca": PAIRS[1],
    r"deep_hardening": rated(material=CASED),
    r"free_root": rated(pinion__free_root={"height": 0.7}, gear__free_root={"height": 0.4}),
    r"stroke": rated(gear={"rack": True}),
    r"duty": rated(duty=[{"share": 0.5}]),
}
NOTCHES = [
    notch(load__torque=30, material="EN24"),
    notch(load__torque=30, material="grey iron"),
]
SOLIDS = [
    {"kind": "shaft_notch", "feature": "keyseat", "diameter": 30},
    {"kind": "shaft_notch", "feature": "cross hole", "diameter": 30, "hole_diameter": 5},
]
BODY = {
    "sections": [SMALL | {"bore": 8, "bore_fillet": 1}, LARGE, SMALL],
    "grooves": [{"position": 40, "depth": 1, "radius": 1}],
    "undercuts": [{"position": 200, "width": 3, "depth": 0.3, "radius": 0.8}],
    "keyseats": [{"position": 130, "length": 20}],
    "cross_holes": [{"position": 165, "diameter": 4}],
    "bearings": [{"position": 10}, {"position": 290}],
}
ROD = {"sections": [{"length": 200, "diameter": 30}], "life": 5000, **QUICK}
THRUST = [
    {"position": 100, "force_y": 2000, "axial_force": 1500},
    {"position": 0, "balances_torque": True},
]
LISTED = [
    {
        "designation": name,
        "bore": 30,
        "dynamic_rating": 60e3,
        "static_rating": 20e3,
        "outer_diameter": 62,
    }
    for name in "ab"
]
TAPERS = [{"position": x, "type": "taper"} for x in (10, 190)]
SHAFTS = [
    shaft(
        **ROD, loads=THRUST, bearings=[{"position": 10, "designation": "6206"}, {"position": 190}]
    ),
    shaft(
        **ROD,
        asme={},
        bearing_life={"weibull": {}},
        duty=[{"name": "x", "share": 0.5}, {"share": 0.2, "scale": 2}],
        gears=[{"position": 60, "module": 3, "teeth": 30, "helix_angle": 10, "torque": 40}],
    ),
    shaft(**ROD, gears=[{"position": 60, "pitch_diameter": 90, "cone_angle": 30, "power": 4}]),
    shaft(**ROD, loads=THRUST, catalogue=LISTED),
    shaft(
        **ROD, loads=THRUST, catalogue=[row | {"type": "taper"} for row in LISTED], bearings=TAPERS
    ),
    shaft(
        **ROD,
        keyseats=[BODY["keyseats"][0] | {"width": 12, "depth": 8}],
        cross_holes=BODY["cross_holes"],
    ),
    shaft(**ROD, grooves=BODY["grooves"]),
    shaft(**QUICK, undercuts=[BODY["undercuts"][0] | {"position": 100}]),
    shaft(**QUICK, sections=[SMALL | {"bore": 8, "bore_fillet": 1}, LARGE]),
    shaft(**QUICK, sections=[LARGE, SMALL | {"fillet": 0.1}]),
]
WITH = {
    "material.treatment": [shaft(**ROD, loads=THRUST, material={"name": "C45"})],
    "tolerance": [shaft(tolerance=0.05)],
    "material.family": [shaft(**ROD)],
    "sections.1.right_fillet": [shaft(**QUICK)],
    "fatigue.kt_source": [shaft(**QUICK)],
    "duty.1.name": [shaft(**ROD, duty=[{"share": 1}])],
    "bearings.1.e": [shaft(**ROD, loads=[THRUST[0] | {"axial_force": -1500}], bearings=TAPERS)],
    "loads.1.balances_torque": [
        shaft(**ROD, loads=[{"position": 0, "torque": 50}, {"position": 9, "torque": -50.05}])
    ],
}
"""Shafts on which a key can show."""
TEETH = {"sun": {"teeth": 30}, "planet": {"teeth": 24}, "ring": {"teeth": 78}}
DOUBLE = {
    "sun": {"teeth": 30},
    "planet": {"teeth": 20},
    "outer_planet": {"teeth": 20},
    "ring": {"teeth": 90},
}


def sets(**common):
    thick = {"rim_thickness": 6}
    spokes = {"spokes": {"count": 3, "width": 3, "hub_diameter": 12}, **thick}
    tables = [TEETH, DOUBLE, TEETH | {"planets": 2}]
    tables += [
        changed(
            DOUBLE,
            {
                f"{name}__{key}": value
                for name in ("sun", "planet", "outer_planet")
                for key, value in keys.items()
            },
        )
        for keys in (thick | {"bore": 10}, spokes)
    ]
    tables = [table | {"module": 2} for table in tables]
    tables += [
        TEETH | {key: 4} for key in ("transverse_module", "diametral_pitch", "circular_pitch")
    ]
    return [table | {"face_width": 20, **common} for table in tables]


SETS = sets(kind="planetary", material="EN24", load={"torque": 50, "speed": 900}, **QUICK)
SETS += [SETS[0] | {"load": {key: 9, "speed": 900}} for key in ("power", "tangential_force")]
ON = {
    f"{member}_shaft": {"shaft": name, "position": 250}
    for member, name in zip(("sun", "ring", "carrier"), "abc", strict=True)
}
PLAIN = {"sections": [{"length": 300, "diameter": 20}], "bearings": BODY["bearings"]}
LOCK = [
    {"name": "x", "first": {"shaft": "a"}, "second": {"shaft": "b"}},
    {"name": "y", "first": {"shaft": "b"}},
]
SPEEDS = [
    {"name": "top", "share": 0.5, "engaged": ["x"]},
    {"name": "x", "share": 0.2, "engaged": ["y"]},
]
WEIGHED = {
    "sections": [LARGE] * 2,
    "bearings": [{"position": 0}, {"position": 200}],
    "own_weight": True,
    "gravity": "-y",
}
BOXES = [
    box(
        body=BODY | {"loads": [{"position": 50, "force_y": 100}]},
        gears=[gear("p", "a", 40, 130), gear("w", "b", 50, 130)],
        catalogue=LISTED,
        speeds=[{"name": "x", "share": 0.5}, {"name": "y", "share": 0.2}],
    ),
    *(
        box("abc", PLAIN, gears=None, meshes=None, planetaries=[one], clutches=LOCK, speeds=SPEEDS)
        for one in sets(name="set", **ON)
    ),
    box(
        body=PLAIN,
        gears=[gear("p", "a", 20, helix_angle=9), gear("w", "b", 50, helix_angle=9)],
        oil={"viscosity": 100},
    ),
    box(
        gears=[gear("p", "a", 80, internal=True), gear("w", "b", 30)],
        input={"shaft": "a", "power": 3, "speed": 900},
    ),
    *(box(gears=[gear("p", "a", **keys), gear("w", "b", 50)]) for keys in (WEB, SPOKED)),
]
HUB = {"position": 100, "length": 30, "hub_diameter": 60, "hub_material": "C45"}
DRIVEN = [THRUST[0] | {"torque": 100}, THRUST[1]]
PINNED = {
    "pin": {"diameter": 10},
    "planet_bearing": {"dynamic_rating": 9000, "count": 2, "static_rating": 3000},
    "helix_angle": 10,
}
NESTED = box(
    "abc",
    PLAIN,
    gears=[
        gear("p", "a", 20, 290),
        gear("w", "b", 50, 40),
        gear("q", "b", 20, 140),
        gear("v", "c", 50, 290),
    ],
    meshes=[{"gears": ["p", "w"]}, {"gears": ["q", "v"], "angle": 180}],
)
NESTED["shafts"][0]["bearings"] = [{"position": 200}, {"position": 10}]
FOR = {
    "gear_pair": {name: [base] for name, base in PAIRS_FOR.items()},
    "shaft_notch": {
        "fatigue|amplitude|peak": [
            notch(material="EN24", load={"bending_moment": 30, "torque": 30}, fatigue={}),
            notch(material="EN24", load={"torque": 30}, fatigue={"standard": "din743"}),
        ],
        "^(face_)?depth": [notch(feature="undercut", width=4, depth=0.3, radius=0.8)],
    },
    "shaft": {
        "press_fits": [
            shaft(**ROD, loads=DRIVEN, press_fits=[HUB | fit])
            for fit in (
                {"interference": 0.04},
                {"fit": "H7/u6"},
                {"interference": 0.04, "greatest_interference": 0.06},
            )
        ],
        "splines": [
            shaft(
                **ROD, loads=DRIVEN, splines=[{"position": 100, "length": 30, "minor_diameter": 26}]
            )
        ],
        "keyseats.1.(count|key|hub)": [
            shaft(**ROD, loads=DRIVEN, keyseats=[{"position": 100, "length": 30}])
        ],
        "back_to_back": [shaft(**ROD, loads=THRUST, bearings=TAPERS)],
        "gravity": [shaft(**ROD, own_weight=True)],
    },
    "planetary": {"pin|planet_bearing": [SETS[0] | PINNED]},
    "gearbox": {
        r"planetaries.1.(pin|planet_bearing)": [
            changed(BOXES[1], {"planetaries": [BOXES[1]["planetaries"][0] | PINNED]})
        ],
        "take_offs": [
            BOXES[0] | {"take_offs": [{"shaft": "a", "position": 280, key: 1}]}
            for key in ("torque", "power")
        ],
        "press_fits|splines": [
            box(body=PLAIN | {table: [{"position": 100, "length": 30, **keys}]})
            for table, keys in (("press_fits", {}), ("splines", {"minor_diameter": 17}))
        ],
        "carried_by": [NESTED],
    },
}
"""Cases on which the keys that match can show."""
BASES = {
    "gear_pair": PAIRS,
    "shaft_notch": [*NOTCHES, *SOLIDS],
    "shaft": SHAFTS,
    "planetary": SETS,
    "gearbox": [*BOXES, box(body=WEIGHED)],
}


def parts_of(annotation):
    yield annotation
    for argument in get_args(annotation):
        yield from parts_of(argument)


def leaves(model, prefix=""):
    """Each key, with the choices that it has."""
    for name, field in model.model_fields.items():
        parts = list(parts_of(field.annotation))
        tables = [p for p in parts if isinstance(p, type) and issubclass(p, BaseModel)]
        if tables:
            is_list = any(get_origin(part) is tuple for part in parts)
            yield from leaves(tables[0], f"{prefix}{name}.{'1.' if is_list else ''}")
        else:
            words = [
                word for part in parts if get_origin(part) is Literal for word in get_args(part)
            ]
            yield prefix + name, [True, False] if bool in parts else words


def outcome(table, design):
    """Without what only echoes the inputs. The parts of a larger case are tested as kinds."""
    if "diameter" in table:  # solved in 3D, which is slow, and tested from its shape on
        return design.model.bar
    result = run(table).model_dump(
        exclude={"inputs", "defaults", "warnings", "findings", "working"}
    )
    return {
        k: v
        for k, v in flatten(result).items()
        if not re.search(r"\.(inputs|defaults|warnings|findings|working)\b", k)
    }


def given_to_parts(table, design):
    """What reaches the model of each part, but for its notes and its spectrum's arrays."""
    loaded = design.model
    if table["kind"] == "planetary":
        return [plain(mesh) for mesh in loaded.meshes]
    pairs = [plain(pair) for stage in loaded.stages for pair in stage.pairs]
    return pairs, [plain(shaft) for shaft in loaded.shafts.values()], loaded.layout


def plain(part):
    kept = {key: value for key, value in vars(part).items() if key in part.__dataclass_fields__}
    kept |= {"notes": None, "spectrum": (part.spectrum.levels, part.spectrum.life)}
    return kept | {"bearing_speeds": [list(each) for each in kept.get("bearing_speeds", ())]}


def variations(base, key, choices):
    flat = flatten(base)
    for name in [
        name for name, value in flat.items() if name.endswith("material") and isinstance(value, str)
    ]:
        flat[f"{name}.name"] = flat.pop(name)
    table, found, _ = key.rpartition("material.")
    if found and table and not any(name.startswith(table + found) for name in flat):
        flat |= {
            table + name: value for name, value in flat.items() if name.startswith("material.")
        }
    own = flat.get(key)
    near = (
        [own * 1.1, own + 1, own + 3, own - 3]
        if isinstance(own, int | float) and not choices
        else []
    )
    for value in choices or BY_NAME.get(key.rpartition(".")[2], (*near, *SAMPLES)):
        try:
            design = design_of(varied := nest(flat | {key: value}))
        except InputError:
            continue
        yield nest(flat), varied, design


@pytest.mark.parametrize("kind", KINDS)
def test_every_key_has_an_effect(kind):
    excused, known = [*NO_EFFECT, *NO_EFFECT_IN.get(kind, ())], {}

    def of_base(view, table):
        if (key := (view, repr(table))) not in known:
            known[key] = view(table, design_of(table))
        return known[key]

    def has_effect(key, choices):
        views = (given_to_parts, outcome) if kind in ("planetary", "gearbox") else (outcome,)
        table = key.rpartition(".")[0]
        bases = sorted(
            BASES[kind],
            key=lambda base: (
                key not in flatten(base),
                not any(k.startswith(table) for k in flatten(base)),
            ),
        )
        bases = [*WITH.get(key, ()), *bases] if kind == "shaft" else bases
        bases = [
            *(b for name, own in FOR[kind].items() if re.search(name, key) for b in own),
            *bases,
        ]
        return any(
            view(varied, design) != of_base(view, base)
            for view in views
            for one in bases[:6]
            if view is views[0] or not re.search("rim_thickness|grooves", repr(one))
            for _, (base, varied, design) in zip(
                range(6 if choices else 3), variations(one, key, choices), strict=False
            )
        )

    keys = [
        (key, choices)
        for key, choices in leaves(KINDS[kind].case)
        if not any(re.search(f"(?:{p})$", key) for p in excused)
    ]
    if kind in ("planetary", "gearbox"):
        keys = [
            (key, choices)
            for key, choices in keys
            for table, _, name in [key.rpartition(".")]
            if all(name == one for pattern, one in WHOLE.items() if re.fullmatch(pattern, table))
        ]
    assert " ".join(key for key, choices in keys if not has_effect(key, choices)) == ""
