import datetime
import re

import openpyxl
import pytest
from helpers import CASES

from gearstress import InputError
from gearstress.cases.keys import nest
from gearstress.cases.parsing import parse_case
from gearstress.cases.quantities import read_quantity
from gearstress.formats.reading import read_table
from gearstress.formats.tables.cells import as_quantity
from gearstress.units import LENGTH

HEADER = "name,kind,module,face_width,pinion.teeth,gear.teeth,load.torque"
CLEAN = f"{HEADER}\nRäder,gear_pair,2.5,25.4,20,40,1200.5\n"
SHOULDER = 'kind = "shaft_notch"\nlarge_diameter = 30\nsmall_diameter = 20\n'


@pytest.fixture
def read(tmp_path):
    def read(content, name="t.csv", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(tmp_path / name, **options)

    return read


def cases(table):
    assert not any(row.problem for row in table.rows)
    return [(row.name, parse_case(nest({**table.shared, **row.keys}))) for row in table.rows]


SAVED = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16 and tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "code page": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "semicolons": "sep=;\n" + re.sub(r"(\d)\.", r"\1,", CLEAN.replace(",", ";")),
    "thousands": CLEAN.replace("1200.5", '"1,200.5"'),
    "title": "Gears, 2026\n,,\n" + CLEAN.replace("\n", "\n\n,,,\n") + "# checked\n",
    "headers": CLEAN.replace(
        HEADER, " Name ,KIND,Module (mm),Face Width,Pinion Teeth,gear_teeth,Load.Torque"
    ),
    "whole floats": CLEAN.replace(",20,", ",20.0,"),
    "unit in header": CLEAN.replace("face_width", "face_width [in]").replace("25.4", "1"),
    "unit after header": CLEAN.replace("face_width", "face_width_in").replace("25.4", "1"),
    "unit in cell wins": CLEAN.replace("face_width", "face_width [in]").replace("25.4", "2.54 cm"),
    "row of units": CLEAN.replace("torque\n", "torque\n,,mm,in,-,-,Nm\n").replace("25.4", "1"),
    "dash": CLEAN.replace("torque", "torque,radius").replace("1200.5", "1200.5,-"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_equals_the_clean_one(read, form):
    assert cases(read(SAVED[form])) == cases(read(CLEAN))


@pytest.mark.parametrize(
    ("cell", "mark", "value"),
    [("1,250", ",", 1.25), ("1.250", ".", 1.25), ("0,250", None, 0.25), ("1 250,5", ",", 1250.5),
     ("1.250,5", ",", 1250.5), ("1'250", ".", 1250), ("1,5E+2", ",", 150), ("1½ in", ".", 38.1)],
)  # fmt: skip
def test_numbers(cell, mark, value):
    assert read_quantity(as_quantity(cell, "", mark), LENGTH) == pytest.approx(value)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("1200.5", '"1,250"'), "load.torque: '1,250' is ambiguous"),
        (CLEAN.replace(",", ";").replace("1200.5", "1.250").replace(".5", ",5"), "ambiguous"),
        (CLEAN.replace("2.5", "2,5"), "8 cells under 7"),
    ],
)
def test_a_doubtful_row_says_why(read, content, cause):
    assert cause in read(content).rows[0].problem


@pytest.mark.parametrize(
    "heading",
    ["pinion.shfit", "presure_angle", "shift", "Pinion bor [mm]", "Torqe"],
)
def test_a_near_miss_is_an_error(read, heading):
    with pytest.raises(InputError, match=r"t\.csv: column .*Did you mean"):
        read(CLEAN.replace("torque", f"torque,{heading}"))


@pytest.mark.parametrize("heading", ["gear.colour", "pinion.base_diameter", "gear.tip_thickness"])
def test_an_unknown_key_is_an_error_with_no_hint_at_another(read, heading):
    with pytest.raises(InputError, match=r"not a known key\. If it is a column of your own"):
        read(CLEAN.replace("torque", f"torque,{heading}"))


def test_own_columns_pass_through(read):
    own = (
        "Part No.",
        "note",
        "customer",
        "gear id",
        "material cost",
        "price [EUR]",
        "_shift",
        "date",
    )
    assert read(CLEAN.replace("torque", ",".join(["torque", *own]))).own_columns == own


@pytest.mark.parametrize(
    ("content", "remedy"),
    [
        ("", "no header"),
        (HEADER, "no cases"),
        (CLEAN.replace("module", "module [kg]"), "not a unit of length"),
        (CLEAN.replace("face_width", "Module"), "repeats"),
        (CLEAN.replace("Räder", '"Räder') + CLEAN, "quote is not closed"),
        (CLEAN + "a,b\n" * 100_000, "100,000 rows"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_an_unusable_file_is_refused(read, content, remedy):
    with pytest.raises(InputError, match=remedy):
        read(content)


def test_a_workbook(tmp_path, read):
    book = openpyxl.Workbook()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet("Designs")
    sheet.append(HEADER.split(","))
    sheet.append(["Räder", "gear_pair", 2.5, 25.4, 20.0, "40", 1200.5])
    sheet.append(["Räder", "gear_pair", 2.5, None, 20, 40, 1200.5])
    sheet.merge_cells("D2:D3")
    sheet.append(["formula", "gear_pair", "=1+1"])
    sheet.append(["date", "gear_pair", datetime.date(2026, 5, 2)])
    book.save(tmp_path / "t.xlsx")
    plain, merged, formula, date = read_table(tmp_path / "t.xlsx").rows
    assert parse_case(nest(plain.keys)) == parse_case(nest(merged.keys)) == cases(read(CLEAN))[0][1]
    assert "no value yet" in formula.problem and "date" in date.problem


@pytest.mark.parametrize(
    ("text", "radii"),
    [
        ('radius = [1, "0.2 cm"]', [1, 2]),
        ("radius = { from = 0.1, to = 0.3, step = 0.1 }", [0.1, 0.2, 0.3]),
        ('radius = { from = 1, to = 4, count = 3, spacing = "log" }', [1, 2, 4]),
        ('radius = [1, 2]\nbore = [3, 4]\nsweep.together = ["radius", "bore"]', [1, 2]),
        ("radius = 9\n[sweep]\nradius = [1, 2]", [1, 2]),
        ('radius = [1, 2]\nmaterial = ["steel", { E = 70000 }]', [1, 1, 2, 2]),
    ],
)
def test_sweeps(read, text, radii):
    assert [case.radius for _, case in cases(read(SHOULDER + text, "s.toml"))] == radii


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("radius = { from = 1, to = 2, step = 1e-12 }", "100,000"),
        ("radius = {from=1,to=2,count=1000}\nbore = {from=1,to=2,count=1000}", "1,000,000 comb"),
        ("radius = { from = 2, to = 1, step = 1 }", "does not lead"),
        ("radius = { from = 1, to = 2 }", "not a range"),
        ("radius = []", "empty"),
        ("raduis = [1, 2]", "'radius'"),
        ("radius = [1, 2]\nbore = -1", "bore"),
    ],
)
def test_a_bad_sweep_is_refused(read, text, remedy):
    with pytest.raises(InputError, match=remedy):
        read(SHOULDER + text, "s.toml")


@pytest.mark.parametrize("path", sorted(CASES.glob("sweeps/*")), ids=lambda path: path.stem)
def test_the_shipped_sweeps_are_valid(path):
    assert len(cases(read_table(path))) >= 10
