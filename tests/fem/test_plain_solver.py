"""`solver = "scikit-fem"` gives the tuned solver's answers, and never uses it."""

import pytest
from helpers import LARGE, SMALL, assert_suite_passes, box, model_of, notch, rated, shaft

from gearstress import run
from gearstress.fem.elasticity import TunedSystem
from gearstress.fem.forms import PlainSystem
from gearstress.report.wording import entry_of
from gearstress.selfcheck.reference_fe import BOTH_SOLVERS

pytestmark = pytest.mark.slow
BLUNT = shaft(sections=[SMALL | {"fillet": 4}, LARGE])
PLANETARY = {
    "kind": "planetary",
    "module": 2,
    "face_width": 20,
    "sun": {"teeth": 24},
    "planet": {"teeth": 18},
    "ring": {"teeth": 60},
    "load": {"torque": 50, "speed": 900},
    "material": "EN24",
}


class ReachedError(BaseException):
    """Not an `Exception`, so that nothing on the way can swallow it."""


def test_both_solvers_agree():
    assert_suite_passes(BOTH_SOLVERS, 9)


@pytest.mark.parametrize(
    "table",
    [rated(model="3d"), shaft(cross_holes=[{"position": 50, "diameter": 5, "model": "3d"}])],
)
def test_a_3d_part_says_that_the_key_does_not_reach_it(table):
    design = model_of(table | {"solver": "scikit-fem"})
    said = (entry_of(note.code)["text"] for note in design.notes)
    assert any("3D stresses come from the tuned" in line for line in said)


@pytest.mark.parametrize(
    "table",
    [rated(), notch(material="EN8", load__torque=50), BLUNT, PLANETARY, box()],
    ids=lambda table: table["kind"],
)
def test_the_key_reaches_every_model(table, monkeypatch):
    """Not even through the caches of solved shapes."""
    table, solved, plain = table | {"tolerance": 0.049}, [], PlainSystem.__init__
    tuned = run(table)

    def refuse(*_):
        raise ReachedError

    monkeypatch.setattr(TunedSystem, "__init__", refuse)
    monkeypatch.setattr(PlainSystem, "__init__", lambda *given: solved.append(plain(*given)))
    result = run(table | {"solver": "scikit-fem"})
    assert solved and tuned.checks
    values = ([check.value for check in one.checks] for one in (result, tuned))
    assert next(values) == pytest.approx(next(values), rel=1e-7)
