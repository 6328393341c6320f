"""VDI 2736 part 2: gears of POM and PA66. Stress is in MPa, and temperature in °C.

The strengths are from one public transcription, github.com/cfernandesFEUP/GEARpie.
"""

ROOT_SAFETY, FLANK_SAFETY = 2.0, 1.4
"""The least for steady running."""
HOTTEST = {"pom": 100.0, "pa66": 120.0}
FEWEST_CYCLES, MOST_CYCLES = 1e5, 1e8
COOLEST = 20.0


def root_strength(plastic: str, temperature: float, cycles: float) -> float:
    """Sigma FG, which is YSt = 2 times sigma F lim N."""
    t, n = max(temperature, COOLEST), max(cycles, FEWEST_CYCLES)
    if plastic == "pom":
        return float(2 * (26 - 0.0025 * t**2 + 400 * n**-0.2))
    return float(2 * (30 - 0.22 * t + (4600 - 900 * t**0.3) * n ** (-1 / 3)))


def pa66_flank_strength(temperature: float, cycles: float) -> float:
    """Sigma H lim N, with oil."""
    t, n = max(temperature, COOLEST), max(cycles, FEWEST_CYCLES)
    return float(36 - 0.0012 * t**2 + (1000 - 0.025 * t**2) * n**-0.21)


def contact_ratio_factor(contact_ratio: float) -> float:
    """Y epsilon, which goes with a load at the tip."""
    return 0.25 + 0.75 / max(contact_ratio, 1.0)
