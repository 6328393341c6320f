"""The two ways to solve a 2D model, by the names that a case gives them."""

from gearstress.fem.elasticity import TunedSystem
from gearstress.fem.forms import PlainSystem

System = TunedSystem | PlainSystem
SOLVERS: dict[str, type[System]] = {"tuned": TunedSystem, "scikit-fem": PlainSystem}
