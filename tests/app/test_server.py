"""The page's server: its guards, and its solver's mishaps."""

import io
import time
import tomllib
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psutil
import pytest
import tomli_w
from helpers import CASES, shaft

from gearstress import run
from gearstress.app import forms
from gearstress.app.server import create_app
from gearstress.app.shelf import Shelf
from gearstress.app.solver import Solver

pytestmark = pytest.mark.slow
NOTCH = {"kind": "shaft_notch", "values": forms.starting_values("shaft_notch")}
CATALOGUE = "designation,bore,dynamic_rating\nX30,30,90000\nX40,40,90000\n"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shelf")
    with closing(Solver(folder / "progress")) as solver:
        app = create_app(Shelf(folder), {"live": solver, "files": solver})
        app.config["SERVER_NAME"] = "127.0.0.1:8123"
        yield app.test_client()


def opened(client, **files):
    parts = [(io.BytesIO(text.encode()), name) for name, text in files.items()]
    return client.post("/open", data={"files": parts}).json


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.test:8123"},
        {"Host": "127.0.0.1.example.test:8123"},
        {"Origin": "http://example.test"},
        {"Origin": "http://127.0.0.1:8124"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_a_stranger_is_refused(client, headers):
    assert client.post("/draw", json=NOTCH, headers=headers).status_code == 403
    own = {"Origin": "http://127.0.0.1:8123"}
    assert "<svg" in client.post("/draw", json=NOTCH, headers=own).json["html"]


def test_uploads_are_limited(client):
    reply = client.post("/solve", data=b" " * (50 * 2**20 + 1))
    assert reply.status_code == 413 and "50 MB" in reply.json["errors"][0][1]
    assert "one case" in opened(client, **{"a.toml": "", "b.toml": ""})["errors"][0][1]


def test_only_files_that_were_handed_over_are_read(client, tmp_path):
    (mine := tmp_path / "mine.csv").write_text(CATALOGUE)
    for name in (str(mine), "../mine.csv", "mine.csv"):
        reply = opened(client, **{"a.toml": tomli_w.dumps(shaft(catalogue=name))})
        assert reply["errors"][0][1].startswith("mine.csv: was not handed over")
    both = {"a.toml": tomli_w.dumps(shaft(catalogue="mine.csv")), "mine.csv": CATALOGUE}
    reply = opened(client, **both)
    assert reply["values"]["catalogue.2.designation"] == "X40"
    lot = reply["file"].partition("/")[0]
    for path in (str(mine), f"{lot}/../progress", f"{lot}/{mine}"):
        assert "no longer held" in client.post("/solve", json={"file": path}).json["errors"][0][1]


def test_the_downloaded_case_gives_what_the_page_shows(client):
    asked = NOTCH | {"values": NOTCH["values"] | {"radius": "0.1 in", "name": "007"}}
    with client.get(client.post("/case", json=asked).json["files"][0]) as download:
        result = run(tomllib.loads(download.text))
    figures = client.post("/solve", json=asked).json["figures"]
    assert (result.name, result.inputs.radius) == ("007", pytest.approx(2.54))
    assert figures["shoulder: fatigue, Goodman"]["number"] == pytest.approx(result.fatigue.safety)


def test_each_error_comes_with_its_key(client):
    asked = NOTCH | {"values": NOTCH["values"] | {"radius": "0", "load.torque": "3 kg"}}
    errors = client.post("/draw", json=asked).json["errors"]
    assert [key for key, _ in errors] == ["radius", "load.torque"]


@pytest.mark.parametrize(("mishap", "said"), [("crash", "was killed"), ("cancel", "Cancelled")])
def test_the_next_solve_is_sound_after_a_mishap(client, mishap, said):
    file = opened(client, **{"box.toml": (CASES / "animal_drive.toml").read_text()})["file"]
    with ThreadPoolExecutor() as pool:
        solving = pool.submit(client.application.test_client().post, "/solve", json={"file": file})
        while not (step := client.post("/live/progress").json["step"]) and not solving.done():
            time.sleep(0.02)
        if mishap == "cancel":
            client.post("/live/cancel")
        for child in psutil.Process().children() if mishap == "crash" else ():
            if child.status() != "zombie" and "gearstress.app.worker" in child.cmdline():
                child.kill()
    assert step.startswith("Part ") and said in solving.result().json["errors"][0][1]
    assert "Passes" in client.post("/solve", json=NOTCH).json["html"]
