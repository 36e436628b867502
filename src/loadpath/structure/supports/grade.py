"""What levels and names tell of where the ground is."""

import re
from collections.abc import Sequence

import numpy as np

from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.prisms import Prisms

_GROUND_SLAB = re.compile(
    r"(?<!bet)on.?grade|ground.?(bearing )?slab|(?<![a-z])raft\b|foundation|bodenplatte|sohl|fundament"
    r"|på grunn|bunnplate|op zand|fundering|radier|dallage|solera|cimentaci",
    re.IGNORECASE,
)
_CELLAR = re.compile(
    r"basement|cellar|keller|untergescho|kjeller|källar|kælder|kelder|sous.sol|s[óo]tano|подвал"
    r"|(?<![a-z\d])([uk]g|[bu]0?[1-4])(?![a-z\d])",
    re.IGNORECASE,
)
_CELLAR_CEILING = 0.5  # with its finishes
_ABOVE_ZERO = 0.5  # the model's zero is most often its ground floor
DEEPEST_FOUNDATION = 1.6  # under a slab that still lies on the ground


def is_called_ground_slab(part: Part) -> bool:
    product = part.element.product
    words = f"{product.name} {product.type_name}"
    return product.predefined == "BASESLAB" or bool(_GROUND_SLAB.search(words))


class Grade:
    def __init__(self, parts: Sequence[Part], prisms: Prisms) -> None:
        self.parts, self.prisms = parts, prisms
        real = [number for number, part in enumerate(parts) if part.kind is not Kind.SPACER]
        self.lowest = min(map(prisms.lowest, real))
        self.footing_tops = {prisms.highest(number) for number in real if parts[number].kind is Kind.FOOTING}
        ceilings = [
            prisms.highest(number)
            for number in real
            if parts[number].kind is Kind.WALL and _CELLAR.search(parts[number].element.product.storey)
        ]
        # Round a cellar, the ground is about as high as its ceiling.
        self.round_cellar = float(np.median(ceilings)) + _CELLAR_CEILING if ceilings else -np.inf
        self.highest_likely = max(self.round_cellar, self.lowest + DEEPEST_FOUNDATION, _ABOVE_ZERO)

    def holds(self, slab: int) -> bool:
        """It may be a ground slab. What is under it may still say otherwise."""
        bottom = self.prisms.lowest(slab)
        is_at_a_footing = any(abs(bottom - level) < 0.5 for level in self.footing_tops)
        return self.is_named_or_low(slab) or (is_at_a_footing and self._is_heavy(slab))

    def is_named_or_low(self, slab: int) -> bool:
        """Better evidence than a footing at its level, which on a slope may lie far uphill."""
        if is_called_ground_slab(self.parts[slab]):
            return True
        return self._is_heavy(slab) and self.prisms.lowest(slab) <= self.lowest + DEEPEST_FOUNDATION

    def _is_heavy(self, slab: int) -> bool:
        return self.parts[slab].element.material.kind in ("concrete", "masonry", "unknown")
