"""REXS models in and out. The model here is our own."""

import base64
import io
import json
import struct
import zipfile

import pytest
from helpers import CASES, box, changed, gear, gearstress

from gearstress import InputError, load_case, run
from gearstress.cases.parsing import resolve
from gearstress.formats.converting import convert
from gearstress.formats.rexs import exporting, importing, reading, writing
from gearstress.formats.rexs.model import VERSIONS


def component(number, kind, name="", **values):
    def content(value):
        if isinstance(value, tuple):
            return f"<array>{''.join(f'<c>{one}</c>' for one in value)}</array>"
        return str(value).lower() if isinstance(value, bool) else value

    inside = "".join(
        f'<attribute id="{k}" unit="">{content(v)}</attribute>' for k, v in values.items()
    )
    return f'<component id="{number}" type="{kind}" name="{name}">{inside}</component>'


def relation(kind, **roles):
    refs = "".join(f'<ref id="{number}" role="{role}"/>' for role, number in roles.items())
    return f'<relation type="{kind}">{refs}</relation>'


def model(version="1.4", turned=False, more="", links=""):
    """Two shafts of 100 mm, 90 mm apart, with gears at 30 mm. The second may be turned round."""
    parts, relations = [component(1, "gear_unit"), component(2, "gear_casing"), more], [links]
    for n, teeth in ((10, 20), (20, 40)):
        is_turned = turned and n == 20
        place = {
            "support_vector": (100 * is_turned, 0, 9 * (n - 10)),
            "u_axis_vector": (-1 if is_turned else 1, 0, 0),
        }
        u = (lambda x: 100 - x) if is_turned else (lambda x: x)
        sizes = {"number_of_teeth": teeth, "normal_module": 3, "face_width": 20}
        torque = {"torque_around_u_axis": 50} if n == 10 else {"force_w_direction": 700}
        parts += [
            component(
                n, "shaft", f"shaft {n}", **place, **{"rotational_speed": 900} if n == 10 else {}
            ),
            component(
                n + 1,
                "shaft_section",
                u_coordinate_on_shaft=min(u(0), u(70)),
                length=70,
                outer_diameter_begin=30,
            ),
            component(
                n + 2,
                "shaft_section",
                u_coordinate_on_shaft=min(u(70), u(100)),
                length=30,
                outer_diameter_begin=25,
            ),
            component(
                n + 3,
                "cylindrical_gear",
                u_coordinate_on_shaft=u(30) - 10 * (version == "1.0"),
                **sizes,
            ),
            component(
                n + 4,
                "external_load",
                u_coordinate_on_shaft=u(100),
                transmits_torque=True,
                **torque,
            ),
            component(
                n + 5,
                "concept_bearing",
                u_coordinate_on_shaft_inner_side=u(5),
                axial_force_absorption="both_directions",
            ),
            component(n + 6, "concept_bearing", u_coordinate_on_shaft_inner_side=u(80)),
        ]
        relations += [relation("assembly", part=n + k, assembly=n) for k in (1, 2, 3, 4)]
        relations += [relation("side", outer_part=2, assembly=n + k, inner_part=n) for k in (5, 6)]
    parts.append(component(3, "cylindrical_stage", center_distance=90))
    relations.append(relation("stage", gear_2=23, stage=3, gear_1=13))
    body = f"<relations>{''.join(relations)}</relations><components>{''.join(parts)}</components>"
    return f'<model version="{version}">{body}</model>'


@pytest.fixture
def read(tmp_path):
    def case_of(content, name="m.rexs"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_case(tmp_path / name)

    return case_of


def zipped(**files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def statics(case):
    """Of each shaft in each load case: its speed and its bearings' forces."""
    design = resolve(case).model
    forces = [
        part
        for shaft in design.shafts.values()
        for solved in shaft.statics
        for one in solved.reactions
        for part in (one.position, one.force.real, one.force.imag, one.thrust)
    ]
    teeth = [
        one
        for stage in design.stages
        for pair in stage.pairs
        for one in (pair.tangential_force, pair.speed, pair.pair.contact_ratio)
    ]
    return [*forces, *teeth]


def test_a_model_runs_and_lists_what_was_assumed(read):
    result = run(read(model()))
    assert (result.speeds[0].ratio, result.meshes[0].torque) == pytest.approx((-2, 50))
    assert (result.layout[1].y, result.layout[1].z) == pytest.approx((0, 90))
    said = " ".join(line for line in result.warnings if line.startswith("Assumed"))
    assert all(word in said for word in ("C45", "shoulder with no radius", "no tool", "no rating"))


def test_every_form_of_a_model_is_the_same_gearbox(read):
    coded = base64.b64encode(struct.pack("<3f", 0, 0, 90)).decode()
    packed = model().replace("<array><c>0</c><c>0</c><c>90</c>", f'<array code="float32">{coded}')
    forms = (
        model("1.0"),
        model(turned=True),
        packed,
        ('<?xml version="1.0" encoding="UTF-16"?>' + model()).encode("utf-16"),
        zipped(**{"__MACOSX/._a.rexs": "", "a.rexs": model(), "b.txt": ""}),
    )
    assert packed != model()
    for content in forms:
        assert statics(read(content)) == pytest.approx(statics(read(model())))


def test_a_gear_on_a_hub_is_on_the_hubs_shaft(read):
    hub = component(30, "shaft", support_vector=(5, 0, 90)) + component(
        31, "feather_key_connection"
    )
    text = model(more=hub, links=relation("side", assembly=31, inner_part=20, outer_part=30))
    text = text.replace(
        relation("assembly", part=23, assembly=20), relation("assembly", part=23, assembly=30)
    )
    wheel = read(text).gears[1]
    assert (wheel.shaft, wheel.position, wheel.joint) == ("shaft 20", 35, "key")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (model(more=component(9, "worm_stage", "lift")), "worm stage 'lift'"),
        (model(more=component(9, "bevel_stage")), "bevel stage is not covered"),
        (model("2.0.0"), "1.0 to 1.6"),
        (model()[:300], "not valid XML"),
        ('<!DOCTYPE model [<!ENTITY a "b">]>' + model(), "DOCTYPE"),
        ('{"model": ' + "[" * 100_000, "not valid JSON"),
        ('{"model": []}', "not laid out"),
        (model().replace('unit="">3<', 'unit="in">3<'), "normal_module: is in 'in'"),
        (model().replace('unit="">3<', 'unit="">nan<'), "not a number"),
        (model().replace('"normal_module"', '"other"'), "normal_module: is missing"),
        (model(links=relation("flank", gear=99)), "component 99"),
        (model(more=component(10, "shaft")), "two components"),
        (
            model().replace("<c>1</c><c>0</c><c>0</c>", "<c>0</c><c>1</c><c>0</c>", 1),
            "not parallel",
        ),
        (model().replace('"rotational_speed"', '"other"'), "rotational_speed"),
        (model().replace(">40<", ">2<"), "gears.2.teeth.*gearstress convert"),
        (zipped(**{"a.rexs": model(), "b.rexs": model()}), "holds 2"),
        (zipped(**{"a.rexs": " " * 21 * 2**20}), "limit of 20 MB"),
        (zipped(**{"a.rexs": model()})[:200], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_what_cannot_be_read_is_refused_by_name(read, content, message):
    with pytest.raises(InputError, match=f"m.rexs.*{message}"):
        read(content)


BODY = {
    "sections": [{"length": 200, "diameter": 30}],
    "bearings": [{"position": 20}, {"position": 180}],
}
SET = {
    "name": "set",
    "module": 2,
    "face_width": 20,
    "helix_angle": 10,
    "sun": {"teeth": 24},
    "planet": {"teeth": 36},
    "ring": {"teeth": 96},
}
OWN = {
    "helical": box(
        body=BODY
        | {
            "loads": [{"position": 0, "force_z": 300, "moment_y": 9, "duty": ["back"]}],
            "own_weight": True,
        },
        gears=[gear("p", "a", 20, helix_angle=15, hand="left"), gear("w", "b", 50, helix_angle=15)],
        meshes=[{"gears": ["w", "p"], "angle": 40, "centre_distance": 110}],
        speeds=[
            {"name": "on", "share": 0.5},
            {"name": "back", "share": 0.2, "reverse": True},
            {"name": "off", "share": 0.1, "coasting": True},
        ],
        take_offs=[{"shaft": "a", "position": 200, "torque": 5}],
    ),
    "planetary": box(
        body=BODY,
        gears=None,
        meshes=None,
        planetaries=[
            SET
            | {
                "sun_shaft": {"shaft": "a", "position": 200},
                "carrier_shaft": {"shaft": "b"},
                "pin": {"diameter": 20},
            }
        ],
    ),
}
SHIPPED = ("portal_axle", "two_speed_portal", "animal_drive")


def case_named(name):
    return load_case(OWN[name] | {"name": name} if name in OWN else CASES / f"{name}.toml")


@pytest.mark.parametrize("name", [*OWN, *SHIPPED])
@pytest.mark.parametrize("ending", ["rexs", "rexsj", "rexsz"])
def test_a_case_survives_the_way_out_and_back(read, name, ending):
    case = case_named(name)
    assert (
        read(writing.file_of(exporting.model_of(case, "1.6"), f"m.{ending}"), f"m.{ending}") == case
    )


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("name", [*OWN, "portal_axle"])
def test_other_programs_find_the_same_gearbox(name, version):
    """Without our own attribute. Version 1.0 has neither planets nor gravity."""
    if version == "1.0" and name in OWN:
        name = "animal_drive"
    written = writing.file_of(exporting.model_of(case := case_named(name), version), "m.rexs")
    again = load_case(importing.standard_keys(reading.parse(written)))
    assert statics(again) == pytest.approx(statics(case), rel=1e-3, abs=0.5)


def test_an_edit_in_another_program_is_not_overruled(read):
    tree = json.loads(writing.file_of(exporting.model_of(case_named("helical"), "1.6"), "m.rexsj"))
    for one in (c for c in tree["model"]["components"] if c["type"] == "cylindrical_gear"):
        next(a for a in one["attributes"] if a["id"] == "face_width")["floating_point"] = 33.0
    assert [one.face_width for one in read(json.dumps(tree)).gears] == [33, 33]


def test_convert_keeps_a_file_that_is_there(tmp_path):
    (source := tmp_path / "m.rexs").write_text(model())
    (target := tmp_path / "m.toml").write_text("mine")
    with pytest.raises(InputError, match="already there"):
        convert(source, target, None, overwrite=False)
    assert target.read_text() == "mine"
    convert(source, target, None, overwrite=True)
    assert load_case(target) == load_case(source)


@pytest.mark.slow
def test_the_commands(tmp_path):
    assert (
        gearstress(
            "convert", CASES / "portal_axle.toml", "--out", "a.rexsz", cwd=tmp_path
        ).returncode
        == 0
    )
    assert gearstress("convert", "a.rexsz", "--out", "a.toml", cwd=tmp_path).returncode == 0
    assert load_case(tmp_path / "a.toml") == load_case(CASES / "portal_axle.toml")
    refused = gearstress("convert", CASES / "spur_pair.toml", "--out", "b.rexs", cwd=tmp_path)
    assert (refused.returncode, "whole gearboxes" in refused.stderr) == (2, True)


def edited(case, kind, key, change, name=None):
    """Written as JSON, with one attribute or the name changed on the first component of a kind."""
    tree = json.loads(writing.file_of(exporting.model_of(load_case(case), "1.6"), "m.rexsj"))
    parts = [c for c in tree["model"]["components"] if c["type"] == kind]
    for one in parts[:1] if name else parts:
        one["name"] = name or one["name"]
        for attribute in (a for a in one["attributes"] if a["id"] == key):
            attribute["floating_point"] = change(attribute["floating_point"])
    return json.dumps(tree)


def test_an_edit_keeps_all_else_of_the_case(read):
    sections = [{"length": 200, "diameter": 30, "kt_bending": 3}]
    bearings = [{"position": 20, "life_factor": 0.2}, {"position": 180}]
    inch = {"module": None, "diametral_pitch": 8}
    gears = [changed(gear("p", "a", 20, rim_thickness=4), inch), changed(gear("w", "b", 50), inch)]
    case = box(body={"sections": sections, "bearings": bearings}, gears=gears, input__joint="key")
    for content in (
        edited(case, "cylindrical_gear", "", None, name="other"),
        edited(case, "shaft", "", None, name="other"),
        edited(case, "shaft_section", "outer_diameter_end", lambda d: d + 0.001),
        edited(case, "external_load", "u_coordinate_on_shaft", lambda u: abs(u - 5)),
        edited(
            case,
            "rolling_bearing_with_catalog_geometry",
            "u_coordinate_on_shaft_inner_side",
            lambda u: u + 1,
        ),
    ):
        again = read(content)
        shaft = again.shafts[0]
        assert (again.gears[0].rim_thickness, shaft.sections[0].kt_bending) == (4, 3)
        assert (shaft.bearings[0].life_factor, len(shaft.keyseats)) == (0.2, 1)


def with_cases(*cases):
    listed = "".join(f"<load_case>{one}</load_case>" for one in cases)
    return model().replace("</model>", f"<load_spectrum>{listed}</load_spectrum></model>")


def test_no_load_case_is_lost(read):
    def running(hours, torque, more=""):
        return (
            component(1, "gear_unit", operating_time=hours)
            + component(14, "external_load", torque_around_u_axis=torque)
            + more
        )

    shock = component(3, "cylindrical_stage", application_factor_iso_6336_2006=2)
    case = read(with_cases(running(300, 50, shock), running(100, 0), running(0, 200)))
    assert ([one.share for one in case.speeds], case.life) == ([0.75, 0.25], 400)
    assert (case.rating.peak_factor, case.meshes[0].rating.iso.ka) == (4, 2)
    with pytest.raises(InputError, match="face_width: differs in a load case"):
        read(with_cases(component(13, "cylindrical_gear", face_width=5)))


def test_faces_count_as_far_as_they_meet(read):
    def moved(by):
        return model().replace("<c>0</c><c>0</c><c>90</c>", f"<c>{by}</c><c>0</c><c>90</c>")

    assert min(one.face_width for one in read(moved(15)).gears) == 5
    with pytest.raises(InputError, match="do not meet"):
        read(moved(25))


def test_a_shaft_with_one_bearing_is_rated_and_not_passed(read):
    result = run(
        read(model().replace(relation("side", outer_part=2, assembly=26, inner_part=20), ""))
    )
    assert any("assumed support" in part for part in result.unrated)
