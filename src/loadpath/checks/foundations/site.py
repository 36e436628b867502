"""All the foundations of a building, with the forces on them."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from loadpath.checks.analysis import Analysis
from loadpath.checks.foundations.bodies import find_bodies, is_foundation
from loadpath.checks.foundations.sideways import Push, Tied, find_pushes, find_tied
from loadpath.checks.foundations.soil import Soil
from loadpath.checks.foundations.standing import Foot, feet_of, find_standing
from loadpath.structure.lateral.couples import Couples
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND


def without_footing(graph: SupportGraph) -> list[int]:
    """The parts that stand straight on the ground."""
    return [
        number
        for number, part in enumerate(graph.parts)
        if any(link.carrier == GROUND for link in graph.links[number])
        and not (is_foundation(graph, number) or part.assumed)
    ]


class Site:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.soil = Soil.of(analysis)
        self.bodies = find_bodies(analysis.graph)
        self.couples = Couples(analysis.graph, analysis.loading, analysis.takedown.received)
        self.standing = find_standing(analysis, self.bodies, self.couples)
        self.pushes: dict[int, dict[int, Push]] = defaultdict(dict)  # by carrier, then by what pushes
        for (number, carrier), push in find_pushes(analysis).items():
            self.pushes[carrier][number] = push
        # What stands on a slab or plinth over a footing pushes that footing too.
        for number, standing in self.standing.items():
            sources = {foot.source for foot in standing.feet}
            for link in analysis.graph.carried.get(number, ()):
                if link.part in self.bodies:
                    above = self.pushes[link.part]
                    over = sorted(above if link.part in sources else sources & above.keys())
                    self.pushes[number] |= {source: above[source] for source in over}

    @cached_property
    def tied(self) -> dict[int, Tied]:
        found = find_tied(self.analysis, self.bodies, self.standing) if self.bodies else []
        return {number: tied for tied in found for number in tied.numbers}

    @cached_property
    def on_ground(self) -> dict[int, list[Foot]]:
        received, graph = self.analysis.takedown.received, self.analysis.graph
        is_bare = np.isin(received.source, without_footing(graph))
        found = defaultdict(list)
        for foot in feet_of(
            self.analysis, received[is_bare & received.is_vertical & (received.target == GROUND)]
        ):
            found[foot.source].append(foot)
        return found
