"""The forms hold every key of their schemas, and lose nothing of a case."""

import tomllib

import pytest
from helpers import CASES, design_of, notch, shaft

from gearstress import InputError, load_case
from gearstress.app import forms
from gearstress.app.pieces import drawing
from gearstress.cases.keys import keys_of, pattern_of
from gearstress.kinds import KINDS

SHIPPED = {path.stem: tomllib.loads(path.read_text()) for path in sorted(CASES.glob("*.toml"))}
WITH_FORMS = [name for name, table in SHIPPED.items() if table["kind"] in forms.FORMS]


@pytest.mark.parametrize("kind", forms.FORMS)
def test_every_key_of_the_schema_has_one_field(kind):
    keys = keys_of(KINDS[kind].case)
    tables = {key.rpartition(".")[0].removesuffix(".1") for key in keys}
    rows = {f"{key}.1": "" for key in tables if key and keys[key].is_list}
    fields = [entry.key for entry in forms.entries_of(forms.form_of(kind, rows))]
    wanted = {key for key in keys if key.split(".")[-1] not in ("kind", "E", "nu")} - tables
    assert sorted(fields) == sorted(wanted)
    assert set(forms.FORMS[kind].usual) <= set(keys)


@pytest.mark.parametrize("kind", forms.FORMS)
def test_a_form_starts_with_no_key_out_of_sight(kind):
    values = forms.starting_values(kind)
    form = forms.form_of(kind, values)
    rows = (row for group in form.groups if group.is_list for row in group.groups)
    assert set(values) <= {entry.key for group in (form, *rows) for entry in group.usual}
    assert design_of(forms.table_of(kind, values)).given.kind == kind


@pytest.mark.parametrize("name", WITH_FORMS)
def test_a_shipped_case_comes_through_its_form_whole_and_is_drawn(name):
    table = SHIPPED[name]
    typed = forms.table_of(table["kind"], forms.values_of(table["kind"], table))
    assert load_case(typed) == load_case(table)
    picture = drawing(design_of(typed))
    assert picture.count("<path") >= 2 and "nan" not in picture


def test_a_case_that_a_form_would_change_gets_none():
    assert forms.values_of("shaft_notch", notch(material={"E": 70000})) is None
    duty = [{"name": "up, loaded", "share": 1}]
    loads = [{"position": 100, "force_y": 10, "duty": ["up, loaded"]}]
    assert forms.values_of("shaft", shaft(duty=duty, loads=loads)) is None


def test_rows_move_up_when_one_is_removed():
    values = {f"loads.{n}.position": str(n) for n in range(1, 12)} | {"speed": "5"}
    left = forms.without_row(values, "loads.1")
    assert left == {f"loads.{n}.position": str(n + 1) for n in range(1, 11)} | {"speed": "5"}
    assert {pattern_of(key) for key in forms.with_row(left, "loads")} >= {"loads.1"}


def test_an_empty_row_is_not_dropped_in_silence():
    values = forms.starting_values("shaft") | {"loads.1.position": ""}
    with pytest.raises(InputError, match=r"loads\.1\.position: is missing"):
        load_case(forms.table_of("shaft", values))


def test_a_key_that_no_form_has_is_refused():
    with pytest.raises(InputError, match="not a field"):
        forms.table_of("shaft_notch", {"radios": "2"})
