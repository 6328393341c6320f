"""What each family of material is to ISO 6336 and to AGMA."""

import math
from typing import NamedTuple

from gearstress.validation.iso6336.materials import HARD_FLANKS, Behaviour


class Family(NamedTuple):
    iso_group: str
    behaviour: Behaviour
    agma: str | None
    """None where AGMA has no strengths."""
    softest_case: float = 0.0
    """In HB. Anything softer is rated as through-hardened."""
    unstated_case: float = math.inf
    """The hardness that counts where none is given. Most cases have limits that need none."""

    @property
    def has_case(self) -> bool:
        return self.behaviour in HARD_FLANKS


FAMILIES = {
    # Steel of no stated family has the lowest limits, and the factors of the harder steels.
    "steel": Family("St", "tempered", "through"),
    "structural steel": Family("St", "structural", "through"),
    "carbon steel": Family("V carbon", "tempered", "through"),
    "alloy steel": Family("V alloy", "tempered", "through"),
    "cast steel": Family("St cast", "structural", "through"),
    "cast carbon steel": Family("V cast carbon", "tempered", "through"),
    "cast alloy steel": Family("V cast alloy", "tempered", "through"),
    "carburised steel": Family("Eh", "case", "carburised steel", 500),
    "induction hardened steel": Family("IF", "case", "induction hardened steel", 450, 475),
    "nitrided steel": Family("NV nitr", "nitrided", "nitrided steel", 400),
    "nitriding steel": Family("NT", "nitrided", "nitrided steel", 400),
    "nitrocarburised steel": Family("NV nitrocar", "nitrocarburised", "through", 280, 285),
    "grey iron": Family("GG", "brittle", "grey iron"),
    "nodular iron": Family("GGG", "tempered", "nodular iron"),
    "malleable iron": Family("GTS", "malleable", None),
}
