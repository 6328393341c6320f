"""Sheets as designers keep them. Each must give what the same cases give with dotted keys."""

import csv
import io
import re
import zipfile
from itertools import zip_longest

import openpyxl
import pytest
from helpers import CASES, notch, pair
from hypothesis import given, settings
from hypothesis import strategies as st

from gearstress import InputError
from gearstress.batch.run import Settings, run_table
from gearstress.cases.keys import flatten, nest
from gearstress.cases.parsing import parse_case
from gearstress.formats.reading import read_table
from gearstress.formats.tables.template import write_template

GEARS, ONE = "m,b,z1,z2,T", "3,30,20,40,30"
LBF_FT = 1.3558179483314


def written(folder, content):
    if isinstance(content, str):
        (folder / "t.csv").write_text(content, encoding="utf-8")
        return folder / "t.csv"
    content.save(folder / "t.xlsx")
    return folder / "t.xlsx"


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: read_table(written(tmp_path, content), **options)


def keys(case):
    return flatten(parse_case(case).model_dump())


def assert_reads_as(table, *cases):
    assert [row.problem for row in table.rows] == [""] * len(cases)
    for row, case in zip(table.rows, cases, strict=True):
        assert keys(nest(row.keys)) == pytest.approx(keys(case))


def book_of(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize(
    ("heading", "cell", "changes"),
    [
        ("x₁", 0.3, {"pinion__shift": 0.3}),
        ("Profilverschiebung Rad", -0.2, {"gear__shift": -0.2}),
        ("Gear 1 shift", 0.3, {"pinion__shift": 0.3}),
        ("Shift (driven gear)", 0.3, {"gear__shift": 0.3}),
        ("gear.shift [1]", 0.3, {"gear__shift": 0.3}),
        ("Ritzelbreite", 34, {"pinion__face_width": 34}),
        ("PA", 25, {"pressure_angle": 25}),
        ("Pressure angle φ (°)", 25, {"pressure_angle": 25}),
        ("β [rad]", 0.2, {"helix_angle": "0.2 rad"}),
        ("ψ", "15° LH", {"helix_angle": 15, "hand": "left"}),
        ("Helix angle (deg)", "15 LH", {"helix_angle": 15, "hand": "left"}),
        ("Center distance C, in", 3.6, {"centre_distance": "3.6 in"}),
        ('a (")', 3.6, {"centre_distance": "3.6 in"}),
        ("n1 [min⁻¹]", 900, {"load__speed": 900}),
        ("N [rpm]", 900, {"load__speed": 900}),
        ("Input RPM", '"1,750"', {"load__speed": 1750}),
        ("Output speed", 450, {"load__speed": 900}),
        ("Life (cycles)", "10⁷", {"rating__pinion_cycles": 1e7}),
        ("Life in years", 2, {"rating__life": "2 years"}),
        ("Reliability [%]", 99.9, {"rating__reliability": 0.999}),
        ("Cycles (millions)", 500, {"rating__pinion_cycles": 5e8}),
        ("Life [10³ h]", 20, {"rating__life": 2e4}),
        ("E (GPa)", 70, {"material": {"E": 70e3}}),
        ("Antriebsdrehzahl [1/min]", 900, {"load__speed": 900}),
        ("Cp", 191, {"rating__ze": 191}),
        ("Hours", 3, {}),
        ("KA", 1.5, {"rating__ko": 1.5}),
        ("Wheel material", "grey iron", {"gear__material": "grey iron"}),
        ("Material (pinion)", "EN24", {"pinion__material": "EN24"}),
        ("Young's modulus (GPa)", 70, {"material": {"E": 70e3}}),
        ("Pinion bore", 0, {}),
        ("DP", 8.47, {}),
        ("Ft (N)", 1000, {}),
        ("T2", 59, {}),
        ("Type", "prototype", {}),
        ("Model", "GX-200", {}),
        *(
            (own, 7, {})
            for own in ("Gear ratio", "i", "Width ratio", "Weight", "Year", "Pitch diameter", "ID")
        ),
    ],
)
def test_a_heading(read, heading, cell, changes):
    assert_reads_as(
        read(f'{GEARS},"{heading.replace(chr(34), chr(34) * 2)}"\n{ONE},{cell}'), pair(**changes)
    )


WIDE, INCH = pair(face_width=40), pair(face_width=38.1, load__torque=30 * LBF_FT)
GROOVE = notch(feature="groove")
LAYOUTS = {
    "Shigley's symbols": (
        ("P,F,NP,NG,H (hp),n\n8,1.5 in,20,40,4,900"),
        pair(module=None, diametral_pitch=8, face_width=38.1, load={"power": "4 hp", "speed": 900}),
    ),
    "torque and power": (f"{GEARS},P,n\n{ONE},4.56,1450", pair(load__speed=1450)),
    "the gear's torque": ("m,b,z1,z2,Output torque\n3,30,20,40,60", pair()),
    "units above": (f"mm,in,,,lbf ft\n{GEARS}\n3,1.5,20,40,30", INCH),
    "symbols and units below": (
        ("Module,Width,Teeth,Teeth,Torque\nm,b,z1,z2,T\nmm,in,-,-,lbf ft\n3,1.5,20,40,30"),
        INCH,
    ),
    "columns of units": (
        ("m,b,unit,z1,z2,Torque unit,T\n3,1.5,in,20,40,lbf ft,30\n3,30,mm,20,40,Nm,30"),
        INCH,
        pair(),
    ),
    "one column of units": ("D,d,r,Units\n3,2,0.2,cm", notch()),
    "a note above": (
        (f"All dimensions in inches; torque in lbf ft\n\n{GEARS}\n3,1.5,20,40,30"),
        INCH,
    ),
    "a note below": ("D,d,r\n3,2,0.2\n\nNote: all dimensions are in cm.", notch()),
    "groups above": (
        (",,Pinion,,Gear,,\nm,b,Teeth,Material,Teeth,Material,Torque\n3,30,20,EN24,40,EN8,30"),
        pair(pinion__material="EN24", gear__material="EN8"),
    ),
    "gears below": ("Module,Width,Teeth,,Torque\n,,Pinion,Gear,\n3,30,20,40,30", pair()),
    "per column": (
        (
            "Parameter,Symbol,Unit,A,B,Remarks\nModule,m,mm,3,3,\nFace width,b,cm,3,4,at "
            "most\nPinion teeth,z1,-,20,20,\nGear teeth,z2,-,40,40,\nTorque,T,Nm,30,30,from the "
            "motor"
        ),
        pair(),
        WIDE,
    ),
    "one design, units last": (
        (
            "Module,3,mm\nFace "
            "width,1.5,in\nPinion\nTeeth,20\nGear\nTeeth,40\nLoad\nTorque,30,lbf ft"
        ),
        INCH,
    ),
    "blocks": (f"{GEARS}\n{ONE}\n\nGrooves\nD,d,r\n30,20,2", pair(), GROOVE),
    "other units further down": (f"{GEARS}\n{ONE}\nmm,in,,,lbf ft\n3,1.5,20,40,30", pair(), INCH),
    "a header on each page": (
        (f"{GEARS}\n,in,,,lbf ft\n3,1.5,20,40,30\n{GEARS}\n3,1.5,20,40,30"),
        INCH,
        INCH,
    ),
    "side by side": (f"{GEARS},,{GEARS}\n{ONE},,3,40,20,40,30", pair(), WIDE),
    "kinds mixed": (f"{GEARS},D,d,r\n{ONE},,,\n,,,,50,30,20,2", pair(), notch(load__torque=50)),
    "totals and sign-offs": (
        (f"Name,{GEARS}\nA,{ONE}\nTotal,3,30,20,40,30\nChecked by,JS,12/03\nsee the drawing"),
        pair(),
    ),
    "values above": (
        (f"Project:,Mixer\nMaterial: EN24\nSpeed,900,rpm,,Service factor,1.5\n\n{GEARS}\n{ONE}"),
        pair(material="EN24", load__speed=900, rating__ko=1.5),
    ),
    "given once": (
        f"{GEARS},Material\n{ONE},EN24\n,40,,,,",
        *(one | {"material": "EN24"} for one in (pair(), WIDE)),
    ),
    "the duty given once": (
        f"{GEARS},KA,x1\n{ONE},2,0.3\n{ONE},,",
        pair(rating__ko=2, pinion__shift=0.3),
        pair(rating__ko=2),
    ),
    "ditto": (
        (f"{GEARS},x1\n{ONE},0.3\n{ONE},ditto\n{ONE},"),
        *[pair(pinion__shift=0.3)] * 2,
        pair(),
    ),
    "a note on one unit": (
        "Torques in kNm\nBacklash in um\n" + GEARS + "\n3,30,20,40,0.03",
        pair(),
    ),
    "a note on some lengths": ("Diameters in cm\nD,d,r\n3,2,2", notch()),
    "a note cut at its commas": ("Units: cm, N, MPa\nName,D,d,r\nA,3,2,0.2", notch()),
    "a note over designs per column": ("All dimensions in cm\nName,A\nD,3\nd,2\nr,0.2", notch()),
    "a label and its value in one cell": (
        f"Pressure angle 25°\n{GEARS}\n{ONE}",
        pair(pressure_angle=25),
    ),
    "sections": ("Name,D,d,r\nA,30,20,2\n\nGrooves\nB,30,20,2", notch(), GROOVE),
    "a section of rings": (f"{GEARS}\n{ONE}\nInternal\n{ONE}", pair(), pair(gear__internal=True)),
    "ring teeth": (f"m,b,Pinion teeth,Ring gear teeth,T\n{ONE}", pair(gear__internal=True)),
    "labels with units": (
        ",Loads (kNm),,Dimensions (cm),,\nName,M,T,D,d,r\nA,0.5,8,3,2,0.2",
        notch(load={"bending_moment": 500, "torque": 8000}),
    ),
    "results": (f",,,,,Results,\n{GEARS},Ft,Life (h)\n{ONE},1,350", pair()),
    "OD and ID": ("OD,ID,d,r\n30,9,20,2", notch(bore=9)),
    "a column for each gear": (
        ",Pinion,Gear\nTeeth,20,40\nModule,3,3\nFace width,32,30\nTorque,30,60",
        pair(face_width=None, pinion__face_width=32, gear__face_width=30),
    ),
    "a row for each gear": (
        "Part,Teeth,Module,Width,Torque\nPinion,20,3,30,30\nWheel,40,3,,",
        pair(),
    ),
    "both in one cell": ("m,b,z1/z2,T\n3,30,20/40,30", pair()),
    "T for teeth": ("m,b,T1,T2,Torque\n" + ONE, pair()),
    "ratios": ("m,b/m,z1,Ratio,T\n3,10,20,2:1,30", pair()),
    "ratios of a notch": ("d,D/d,r/d,M\n20,1.5,0.1,9", notch(load__bending_moment=9)),
    "a groove's depth": ("Shaft dia,Groove depth,Groove radius\n30,5,2", GROOVE),
    "heights in mm": (f"{GEARS},Addendum,Dedendum\n{ONE},3,3.75", pair()),
    "a unit above one column": ("mm,,,in,,\nm,z1,z2,a,F,T\n3,20,40,-,30,30", pair()),
    "greatest loads": (
        "D,d,r,Mb max,Mt max\n30,20,2,9,8",
        notch(load={"bending_moment": 9, "torque": 8}),
    ),
    "a section for each gear": (
        "Item,A\nModule,3\nFace width,30\nPinion\nTeeth,20\nSpeed,900\nWheel\nTeeth,40\nTorque,60",
        pair(load__speed=900),
    ),
    "other parts": (
        f"{GEARS},Bearing,,Shaft,\n,,,,,Bore,Life (h),Length,Material\n{ONE},20,300,90,EN8",
        pair(),
    ),
    "a section in other units": ("D,d,r\n30,20,2\nMetric (cm)\n3,2,0.2", notch(), notch()),
    "few headings in each line": (
        "ID,Pinion,,Wheel,,m,T\n,Teeth,Width,Teeth,Width,,\na,20,32,40,30,3,30",
        pair(face_width=None, pinion__face_width=32, gear__face_width=30),
    ),
    "results down a column": (
        "Parameter,Symbol,Unit,A\nModule,m,mm,3\nFace width,b,mm,30\nPinion teeth,z1,-,20\nGear "
        "teeth,z2,-,40\nTorque,T,Nm,30\nRESULTS\nTangential force,Ft,N,9",
        pair(),
    ),
    "a table of the duty": (
        "Torque,Speed,Service factor\n30,900,1.5\n\nm,b,z1,z2\n3,30,20,40",
        pair(load__speed=900, rating__ko=1.5),
    ),
    "a groove by its headings": ("Shaft diameter,Groove diameter,Groove radius\n30,20,2", GROOVE),
    "a hole": (
        "Type,D,d\ncross hole,30,5",
        {"kind": "shaft_notch", "feature": "cross hole", "diameter": 30, "hole_diameter": 5},
    ),
    "German": (
        (
            "Art;Modul;Zahnbreite;Zähnezahl Ritzel;Zaehnezahl "
            "Rad;Drehmoment;Drehzahl\ngeradverzahnt;3,0;30;20;40;30;1.450"
        ),
        pair(load__speed=1450),
    ),
    "a planetary set": (
        ("m,b,Sun teeth,Planet teeth,Ring teeth,Planets,Input torque\n2,20,30,24,78,3,40"),
        {
            "kind": "planetary",
            "module": 2,
            "face_width": 20,
            "sun": {"teeth": 30},
            "planet": {"teeth": 24},
            "ring": {"teeth": 78},
            "load": {"torque": 40},
        },
    ),
    "one gear's hardness": (
        (f"{GEARS},Material,Pinion hardness\n{ONE},EN24,300 HB"),
        pair(material="EN24", pinion__material={"name": "EN24", "hardness": 300}),
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout(read, name):
    assert_reads_as(read(LAYOUTS[name][0]), *LAYOUTS[name][1:])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f"{GEARS},P,n\n{ONE},9,1450", r"cell E2 .* and cell F2 .* 30 N m and 59.27 N m"),
        (f"{GEARS},DP\n{ONE},6", "disagree"),
        (f"{GEARS},n1,n2\n{ONE},900,900", "makes the pinion's 1800 rpm"),
        (f"{GEARS},Breite\n{ONE},31", "face_width: .* both give it"),
        (f"Type,{GEARS}\nhelical,{ONE}", "needs one"),
        (f"Type,{GEARS},β\nspur,{ONE},15", "have none"),
        (f"{GEARS},x1\n{ONE},0.1\n,40,,,,0.3\n,50,,,,", "F4 .* the 0.3 above it, or the default"),
        (f'{GEARS}\n3,30,20,40,"1,250"', "ambiguous.* cell E2"),
        (f"Units,{GEARS}\nUS,{ONE}", "does not say which unit"),
    ],
)
def test_a_row_in_doubt_names_its_cells(read, content, message):
    assert re.search(message, read(content).rows[-1].problem)


@pytest.mark.parametrize("kind", ["bevel", "worm gear", "double enveloping"])
def test_what_is_not_covered_is_not_taken_for_a_spur_pair(read, kind):
    with pytest.raises(InputError, match="not a kind"):
        parse_case(nest(read(f"Type,{GEARS}\n{kind},{ONE}").rows[0].keys))


def test_racks_and_herringbones_are_kinds(read):
    rows = read(f"Type,{GEARS},β\ndouble helical,{ONE},30\nrack,3,30,20,,100,").rows
    assert rows[0].keys["double_helical"] is True
    assert rows[1].keys["gear.rack"] is True


def test_one_gap_among_filled_cells_is_not_filled(read):
    assert "load.torque" not in read(f"{GEARS}\n{ONE}\n3,30,20,40,\n{ONE}").rows[1].keys


def test_a_line_above_the_header_renames_no_column(read):
    table = read(f"Project,Mixer,Author,JS\nOrder,Cost,{GEARS}\n7,9,{ONE}")
    assert table.own_columns == ("Order", "Cost")


def test_a_sheet_of_keys_keeps_its_defaults_and_says_so(read):
    header = "kind,module,face_width,pinion.teeth,gear.teeth,load.torque,rating.ko"
    table = read(f"{header}\ngear_pair,{ONE},2\ngear_pair,{ONE},")
    assert_reads_as(table, pair(rating__ko=2), pair())
    assert "not the value above: 'rating.ko'" in table.rows[1].warnings[0]


@pytest.mark.parametrize(
    "heading", ["Backlash (mm)", "Peak torque", "KHa", "Addendum (mm)", "Safety factor"]
)
def test_what_looks_like_an_input_is_warned_of_in_every_row(read, heading):
    table = read(f"{GEARS},{heading},Cost\n{ONE},2,9\n{ONE},,9")
    assert_reads_as(table, pair(), pair())
    assert all(heading in row.warnings[0] and "Cost" not in row.warnings[0] for row in table.rows)


@pytest.mark.parametrize(
    "text", ["Bevel gears", "Helical pairs", "1. Service factor 2 applies to all"]
)
def test_so_is_a_title_or_a_note(read, text):
    assert text in read(f"{text}\n{GEARS}\n{ONE}").rows[0].warnings[0]


def test_a_heading_with_two_readings_is_settled_by_the_user(read):
    content = "m,Thk (in),z1,z2,T,Shift,a\n3,1.5,20,40,30,0.3,7"
    with pytest.raises(InputError, match=r"cell F1.* 'pinion.shift' or 'gear.shift'"):
        read(content)
    columns = {"Shift": "gear.shift", "thk": "face_width", "T": "load.torque [lbf ft]", "a": "own"}
    assert_reads_as(read(content, columns=columns), INCH | {"gear": {"teeth": 40, "shift": 0.3}})
    for wrong, message in (({"Shfit": "gear.shift"}, "no column"), ({"Shift": "x9"}, "not a key")):
        with pytest.raises(InputError, match=message):
            read(content, columns=columns | wrong)


def test_number_formats_and_merged_cells(read):
    book = book_of(
        [*GEARS.split(","), "Pinion material", "Gear material", "Reliability [%]"],
        [3, 1.5, 20, 40, 30_000, "EN24", None, 0.9],
    )
    for cell, shown in {
        "B2": '# ?/?\\"',
        "C2": '0" teeth"',
        "E2": '0,\\ "lbf ft"',
        "H2": "0%",
    }.items():
        book.active[cell].number_format = shown
    book.active.merge_cells("F2:G2")
    changes = {
        "pinion": {"teeth": 20, "material": "EN24"},
        "gear": {"teeth": 40, "material": "EN24"},
    }
    assert_reads_as(read(book), INCH | changes | {"rating": {"reliability": 0.9}})


def with_sheet_xml(path, change):
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return read_table(path)


def test_a_zero_that_no_one_calculated_is_refused(tmp_path):
    path = written(tmp_path, book_of([*GEARS.split(","), "x1"], [3, 30, 20, 40, 30, "=0.1*3"]))
    table = with_sheet_xml(path, lambda xml: re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", xml))
    assert "no value yet" in table.rows[0].problem


def test_a_design_far_below_empty_formatted_rows_is_kept(tmp_path):
    path = written(tmp_path, book_of(GEARS.split(","), [3, 30, 20, 40, 30]))
    rows = "".join(f'<row r="{n}"><c r="A{n}" s="0"/></row>' for n in range(3, 90_000))
    cells = (
        f'<c r="{c}90000"><v>{v}</v></c>' for c, v in zip("ABCDE", (3, 40, 20, 40, 30), strict=True)
    )
    more = f'{rows}<row r="90000">{"".join(cells)}</row></sheetData>'.encode()
    table = with_sheet_xml(path, lambda xml: xml.replace(b"</sheetData>", more))
    assert_reads_as(table, pair(), WIDE)
    assert table.rows[1].place == "row 90000"


def test_the_template_and_the_everyday_sheet_are_read_without_doubt(tmp_path):
    write_template(tmp_path / "t.xlsx")
    tables = [read_table(tmp_path / "t.xlsx", sheet) for sheet in (None, "Notches")]
    assert not any(one.remark for table in tables for one in table.reading)
    rows = [row for table in (*tables, read_table(CASES / "everyday.csv")) for row in table.rows]
    assert [(row.problem, row.warnings) for row in rows] == [("", ())] * 8
    assert {parse_case(nest(row.keys)).kind for row in rows} == {"gear_pair", "shaft_notch"}


LENGTHS, MOMENTS = (
    {"mm": 1, "in": 25.4, "cm": 10},
    {"Nm": 1, "N·m": 1, "lbf ft": LBF_FT, "kNm": 1e3},
)
# For each key: its words, its symbols, its units with their sizes, and a sign for its cells.
SPELLINGS = {
    "gear_pair": {
        "module": (["Module", "Normal module", "Modul"], ["m", "mn"], {"mm": 1}, "{}"),
        "face_width": (["Face width", "Width", "Zahnbreite"], ["b", "F"], LENGTHS, "{}±0.1"),
        "pinion.teeth": (
            ["Pinion teeth", "No. of teeth, driver", "Zähnezahl Ritzel"],
            ["z1", "Np"],
            {},
            "{}T",
        ),
        "gear.teeth": (["Gear teeth", "Teeth (wheel)", "Zähnezahl Rad"], ["z2", "NG"], {}, "{}T"),
        "load.torque": (["Torque", "Input torque", "Drehmoment"], ["T", "T1"], MOMENTS, "{}"),
        "load.speed": (["Speed", "Drehzahl"], ["n", "n1"], {"rpm": 1, "1/min": 1, "Hz": 60}, "{}"),
        "helix_angle": (
            ["Helix angle", "Schrägungswinkel"],
            ["β", "beta"],
            {"deg": 1, "°": 1},
            "{} RH",
        ),
    },
    "shaft_notch": {
        "large_diameter": (
            ["Large diameter", "Major dia.", "Großer Durchmesser"],
            ["D"],
            LENGTHS,
            "Ø{}",
        ),
        "small_diameter": (["Small diameter", "Minor dia."], ["d"], LENGTHS, "{} k6"),
        "radius": (["Fillet radius", "Kerbradius"], ["r"], LENGTHS, "R{}"),
        "load.bending_moment": (["Bending moment", "Biegemoment"], ["M", "Mb"], MOMENTS, "{}"),
        "load.torque": (["Torque", "Torsionsmoment"], ["T"], MOMENTS, "{}"),
    },
}
WITH_UNIT = ["{} ({})", "{} [{}]", "{} / {}", "{} in {}", "{}, {}"]


@st.composite
def sheets(draw):
    """The rows of a sheet, its decimal mark, and the cases that it holds."""

    def pick(choices):
        return draw(st.sampled_from(list(choices)))

    kind, count, mark = pick(SPELLINGS), pick([1, 2, 3]), pick(".,")
    place = pick(["heading", "above", "below", "cell", "column"])
    cases = [{"kind": kind} for _ in range(count)]
    columns = [["Name", None, *(f"design {n}" for n in range(count))], ["Cost", None, *[9] * count]]
    for key in draw(st.permutations(list(SPELLINGS[kind]))):
        words, symbols, units, sign = SPELLINGS[kind][key]
        heading = pick([pick(words), pick(symbols), f"{pick(words)} {pick(symbols)}", key])
        unit, size = pick(units.items() or [(None, 1)])
        values = [
            pick([17, 23, 41]) if size < 1e3 and not unit else pick([0.25, 1.5, 1.75])
            for _ in cases
        ]
        for case, value in zip(cases, values, strict=True):
            case[key] = value * size
        cells = [pick([sign, "{}"]).format(value).replace(".", mark) for value in values]
        if unit and place == "heading":
            heading = pick(WITH_UNIT).format(heading, unit)
        elif unit and place == "cell":
            cells = [f"{cell} {unit}" for cell in cells]
        columns.append([heading, unit if place in ("above", "below") else None, *cells])
        if unit and place == "column":
            columns.append(["Unit", None, *[unit] * count])
    if place == "above":
        columns = [[unit, heading, *cells] for heading, unit, *cells in columns]
    rows = columns if draw(st.booleans()) else [list(row) for row in zip(*columns, strict=True)]
    return (
        [*pick([[], [["Mixer drive"], []]]), *rows, *pick([[], [[], ["Checked by JS"]]])],
        mark,
        cases,
    )


@pytest.mark.slow
@settings(max_examples=150)
@given(sheets(), st.booleans())
def test_any_spelling_in_any_layout_is_read_back(tmp_path_factory, sheet, as_workbook):
    (rows, mark, cases), text = sheet, io.StringIO()
    csv.writer(text, delimiter=";" if mark == "," else ",", lineterminator="\n").writerows(rows)
    path = written(
        tmp_path_factory.getbasetemp(), book_of(*rows) if as_workbook else text.getvalue()
    )
    assert_reads_as(read_table(path), *map(nest, cases))


SCRAPS = [None] * 8 + [
    3,
    20,
    0,
    -1,
    1e300,
    "0",
    "1,250",
    "20/40",
    "Ø",
    "R1",
    "8 DP",
    "ditto",
    "-",
    True,
]
SCRAPS += [
    "m",
    "b",
    "z1",
    "z2",
    "T",
    "D",
    "d",
    "r",
    "n2",
    "kind",
    "Type",
    "Unit",
    "Teeth",
    "Ratio",
    "Name",
]
SCRAPS += [
    "Pinion",
    "Gear",
    "Results",
    "Loads (Nm)",
    "mm",
    "in",
    "spur",
    "groove",
    "Total",
    "Note: x in",
]


@pytest.mark.slow
@settings(max_examples=100)
@given(
    st.sampled_from([GEARS.split(","), ["D", "d", "r"], ["kind"]]),
    st.lists(st.lists(st.sampled_from(SCRAPS), max_size=7), min_size=2, max_size=6),
    st.integers(0, 2),
    st.booleans(),
)
def test_no_jumble_gives_a_traceback(tmp_path_factory, header, rows, at, is_turned):
    rows = [*rows[:at], [*header, *rows[0][:3]], *rows[at:]]
    book = book_of(*(zip_longest(*rows) if is_turned else rows))
    try:
        assert read_table(written(tmp_path_factory.getbasetemp(), book)).rows
    except InputError as error:
        assert "t.xlsx" in str(error) and "damaged" not in str(error)


def test_means_and_amplitudes_of_a_notch(read):
    (row,) = read("D,d,r,Ma,Mm,Ta,Tm,Rz,Material\n50,40,2,400,30,20,500,6.3,42CrMo4").rows
    case = parse_case(nest(row.keys))
    load = case.load
    assert (load.bending_amplitude, load.bending_moment, load.torque_amplitude, load.torque) == (
        400,
        30,
        20,
        500,
    )
    assert case.fatigue.roughness == pytest.approx(0.0063)


@pytest.mark.parametrize(
    ("sheet", "advice"),
    [
        (f"{GEARS}\n-3,30,20,,30", "See cell A2 ('m'). gear.teeth: is missing. Fill in cell D2"),
        ("m,b,z2,T\n3,30,40,30", "pinion.teeth: is missing. Add a column for it"),
        ("D,d,r\n40,30,", "radius: is missing. Fill in cell C2 ('r')."),
    ],
)
def test_each_problem_of_a_row_names_its_cell(read, tmp_path, sheet, advice):
    for reused in (0, 1):
        result = run_table(read(sheet), tmp_path / "out", Settings(jobs=1, plots=False))
        assert result.reused == reused and advice in result.errors[0]


def test_a_misspelt_key_for_a_column_gets_a_hint(read):
    with pytest.raises(InputError, match=r"fit\. Did you mean 'face_width'\? Write as in"):
        read(f"{GEARS}\n{ONE}", columns={"b": "face_widht"})
