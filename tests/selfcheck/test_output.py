from gearstress.selfcheck.checks import Check, Suite, misses
from gearstress.selfcheck.output import save


def test_a_miss_is_shown_even_in_a_suite_too_long_to_list(tmp_path):
    checks = [Check(f"sound {n}", 1.0, 1.0, 0.01) for n in range(20)]
    checks.append(Check("the miss", 1.02, 1.0, 0.01))
    save({Suite("A suite", "Its basis.", lambda: iter(checks)): checks}, tmp_path)
    page = (tmp_path / "validation.md").read_text(encoding="utf-8")
    assert "| A suite | 21 | 1 | 200 % |" in page and "the miss" in page


def test_what_is_no_number_is_a_miss():
    assert len(misses([Check("lost", float("nan"), 1.0, 0.01)])) == 1
