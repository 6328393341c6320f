import json

import pytest
from helpers import CASES, ROOT

from gearstress import InputError, load_case, load_result
from gearstress.cases.keys import flatten

SHOULDER = (CASES / "shoulder.toml").read_text().replace("Bearing shoulder", "Welle für Lager")
STORED = sorted((ROOT / "tests" / "stored").glob("*/*.json"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_any_encoding_gives_the_same_case(tmp_path, encoding, line_end):
    (tmp_path / "clean.toml").write_bytes(SHOULDER.encode())
    (tmp_path / "saved.toml").write_bytes(SHOULDER.replace("\n", line_end).encode(encoding))
    assert load_case(tmp_path / "saved.toml") == load_case(tmp_path / "clean.toml")


@pytest.mark.parametrize(
    ("content", "remedy"),
    [
        (b"radius = 2,5", "decimal point"),
        (b"radius = 2 mm", "in quotes"),
        ("name = \u201cA\u201d".encode(), "straight quotes"),
        (b"radius = 1\nradius = 2\n", "once"),
        (b"", "kind"),
        (bytes(range(256)), "plain text"),
        (b"#" * 2**21, "limit of 1 MB"),
        (b"a = " + b"[" * 5000, "nested"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_is_named_with_its_remedy(tmp_path, content, remedy):
    (tmp_path / "broken.toml").write_bytes(content)
    with pytest.raises(InputError, match=f"broken.toml.*{remedy}"):
        load_case(tmp_path / "broken.toml")


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_stored_results_open_whole(path):
    opened = flatten(load_result(path).model_dump(mode="json"))
    stored = flatten(json.loads(path.read_text()))
    assert {key: opened[key] for key in stored} == stored


def test_a_result_of_a_newer_format_says_to_upgrade(tmp_path):
    (tmp_path / "result.json").write_text(json.dumps({"format": 999, "kind": "unheard_of"}))
    with pytest.raises(InputError, match="Upgrade"):
        load_result(tmp_path)


def test_a_damaged_result_says_to_run_again(tmp_path):
    (tmp_path / "result.json").write_bytes(STORED[0].read_bytes()[:500])
    with pytest.raises(InputError, match="Run the case again"):
        load_result(tmp_path)


def test_a_case_copied_from_a_web_page(tmp_path):
    (tmp_path / "a.toml").write_bytes(f"```toml\n{SHOULDER}```".replace(" =", "\xa0=").encode())
    assert load_case(tmp_path / "a.toml").radius == 2
