"""Which of the candidate links carry load, worked out from the ground up."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import dist, inf

from loadpath.structure.supports.components import components
from loadpath.structure.supports.links import GROUND, Link, Tier
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import END_ZONE, is_stable, is_well_held, likely_overhang, places
from loadpath.structure.supports.prisms import Prisms
from loadpath.structure.supports.props import props_of


@dataclass(frozen=True)
class Standing:
    links: dict[int, list[Link]]  # for every part; together they have no cycle
    unsupported: dict[int, str]  # why each is


def settle(
    parts: Sequence[Part],
    prisms: Prisms,
    candidates: Mapping[int, Sequence[Link]],
    assemblies: Sequence[Sequence[int]],
) -> Standing:
    return _Settling(parts, prisms, candidates, assemblies).run()


class _Settling:
    """An assembly counts as one node, which has the number of its first member."""

    def __init__(
        self,
        parts: Sequence[Part],
        prisms: Prisms,
        candidates: Mapping[int, Sequence[Link]],
        assemblies: Sequence[Sequence[int]],
    ) -> None:
        self.parts = parts
        self.prisms = prisms
        self.assemblies = {group[0]: group for group in assemblies}
        self.node = {number: number for number in range(GROUND, len(parts))}
        self.node |= {number: group[0] for group in assemblies for number in group}
        self.candidates: dict[int, list[Link]] = {self.node[number]: [] for number in candidates}
        self.resting_on: dict[int, set[int]] = defaultdict(set)
        for number, links in candidates.items():
            node = self.node[number]
            for link in links:
                if (carrier := self.node[link.carrier]) != node:
                    self.candidates[node].append(link)
                    self.resting_on[carrier].add(node)
        self.stood: dict[int, int] = {GROUND: 0}  # the round in which each node was found to stand
        self.tier: dict[int, Tier] = {}

    def run(self) -> Standing:
        self._spread(self.resting_on[GROUND])
        while nodes := self._next_best():
            self._spread(node for found in nodes for node in self.resting_on[found])
        links = {node: self._final_links(node) for node in self.candidates}
        links = {node: self._bearing(node, found) for node, found in links.items()}
        decks = [node for node in links if self.parts[node].kind is Kind.DECK and node in self.stood]
        for node in sorted(decks, key=self.prisms.lowest):
            links[node] = links[node] + props_of(self.parts, node, self._usable(node, Tier.DOUBTFUL), links)
        self._break_cycles(links)
        unsupported: dict[int, str] = {}
        for node, found in links.items():
            if not found or (node not in self.stood and not self._is_stable(node, found)):
                reason = self._why_not(node)
                unsupported |= dict.fromkeys(self.assemblies.get(node, (node,)), reason)
                links[node] = []
        by_part: dict[int, list[Link]] = {number: [] for number in range(len(self.parts))}
        for found in links.values():
            for link in found:
                by_part[link.part].append(link)
        return Standing(by_part, unsupported)

    def _usable(self, node: int, tier: Tier) -> list[Link]:
        links = [link for link in self.candidates[node] if self.node[link.carrier] in self.stood]
        if tier is Tier.LAST_RESORT and self.parts[node].kind is Kind.BEAM and node not in self.assemblies:
            links = self._without_accidental_props(node, links)
        return [link for link in links if link.tier <= tier]

    def _without_accidental_props(self, node: int, links: list[Link]) -> list[Link]:
        """A beam that has lost one of its supports is not saved by whatever touches it along its length."""
        if all(link.tier is not Tier.FIRM for link in self.candidates[node]):
            return links
        length = self.parts[node].bar.length
        return [
            link
            for link in links
            if link.tier is not Tier.LAST_RESORT
            or link.x1 < END_ZONE
            or link.x0 > length - END_ZONE
            or (link.how == "lies on" and (link.area > 0 or self.parts[node].is_concrete))
        ]

    def _is_stable(self, node: int, links: Sequence[Link]) -> bool:
        if node not in self.assemblies:
            return is_stable(self.parts, self.parts[node], links)
        if any(self.parts[number].element.inputs.ends for number in self.assemblies[node]):
            return bool(links)
        points = [end[:2] for link in links for end in (link.a, link.b)]
        return any(dist(points[0], point) > END_ZONE for point in points)

    def _stand(self, nodes: Iterable[int], tier: Tier) -> list[int]:
        found = [node for node in nodes if self._is_stable(node, self._usable(node, tier))]
        turn = len(self.stood)
        for node in found:
            self.stood[node], self.tier[node] = turn, tier
        return found

    def _spread(self, nodes: Iterable[int]) -> None:
        while waiting := sorted({node for node in nodes if node not in self.stood}):
            nodes = [node for found in self._stand(waiting, Tier.FIRM) for node in self.resting_on[found]]

    def _next_best(self) -> list[int]:
        """Once firm links get no further, weaker ones are tried: first by parts that wait for nothing."""
        waiting = [node for node in self.candidates if node not in self.stood]
        ready = [
            node
            for node in waiting
            if all(
                link.tier is not Tier.FIRM or self.node[link.carrier] in self.stood
                for link in self.candidates[node]
            )
        ]
        for tier in (Tier.DOUBTFUL, Tier.LAST_RESORT):
            if found := self._stand(ready, tier):
                return found
        for tier in (Tier.DOUBTFUL, Tier.LAST_RESORT):
            able = [node for node in waiting if self._is_stable(node, self._usable(node, tier))]
            if able:
                lowest = min(self.prisms.lowest(node) for node in able)
                return self._stand([node for node in able if self.prisms.lowest(node) < lowest + 0.01], tier)
        return []

    def _final_links(self, node: int) -> list[Link]:
        """A part that can do without a carrier that does not stand spans past it."""
        firm = [link for link in self.candidates[node] if link.tier is Tier.FIRM]
        if node not in self.stood:
            return [
                link for link in firm if not is_loose(self.parts[link.carrier]) or link.carrier in self.stood
            ]
        tier = self.tier[node]
        links = self._usable(node, tier)
        if tier is Tier.LAST_RESORT:
            earlier = [link for link in links if self.stood[self.node[link.carrier]] < self.stood[node]]
            links = [link for link in links if link.tier is not Tier.LAST_RESORT or link in earlier]
        if node in self.assemblies:
            links += self._under_long_eaves(node, links) if tier is Tier.FIRM else []
            return links + [link for link in firm if self.node[link.carrier] not in self.stood]
        if len(links) == len(self.candidates[node]):
            return links
        part = self.parts[node]
        if tier is Tier.FIRM and not is_well_held(self.parts, part, links):
            links = self._usable(node, Tier.DOUBTFUL)
        fallen = [
            link
            for link in firm
            if self.node[link.carrier] not in self.stood and not is_loose(self.parts[link.carrier])
        ]
        return links + fallen if fallen and not is_well_held(self.parts, part, links) else links

    def _under_long_eaves(self, node: int, links: Sequence[Link]) -> list[Link]:
        """A rafter that would hang far over its lowest purlin takes a doubtful support, like a lone one."""
        found = []
        for link in self._usable(node, Tier.DOUBTFUL):
            part = self.parts[link.part]
            if link.tier is Tier.DOUBTFUL and part.kind is Kind.BEAM and part.is_sloped:
                held = sorted(abs(one.x - part.foot) for one in links if one.part == link.part)
                if len(held) > 1 and abs(link.x - part.foot) < held[0] > likely_overhang(held):
                    found.append(link)
        return found

    def _bearing(self, node: int, links: list[Link]) -> list[Link]:
        """Without those that lose to a better carrier at the same place."""
        if len(links) < 3 or self.parts[node].kind is not Kind.BEAM or node in self.assemblies:
            return links
        used = {link for place in places(self.parts, self.parts[node], links) for link in place.links}
        return [link for link in links if link in used or link.how == "lies on"]

    def _break_cycles(self, links: dict[int, list[Link]]) -> None:
        """In a cycle, walls first let go of what they can do without. Then every part lets go of
        the carriers that it was found to stand without.
        """
        if not (cycles := self._in_cycles(links)):
            return
        for node, inside in cycles.items():
            rest = [link for link in links[node] if link not in inside]
            if self.parts[node].kind is Kind.WALL and node in self.stood and self._is_stable(node, rest):
                links[node] = rest
        for node, inside in self._in_cycles(links).items():
            own = self.stood.get(node, inf)
            later = [link for link in inside if self.stood.get(self.node[link.carrier], inf) >= own]
            links[node] = [link for link in links[node] if link not in later]

    def _in_cycles(self, links: Mapping[int, Sequence[Link]]) -> dict[int, list[Link]]:
        edges = [(node, link) for node, found in links.items() for link in found if link.carrier != GROUND]
        cycle = components(
            len(self.parts), ((node, self.node[link.carrier]) for node, link in edges), strong=True
        ).tolist()
        inside: dict[int, list[Link]] = defaultdict(list)
        for node, link in edges:
            if cycle[node] == cycle[self.node[link.carrier]]:
                inside[node].append(link)
        return inside

    def _why_not(self, node: int) -> str:
        part = self.parts[node]
        firm = [link for link in self.candidates[node] if link.tier is not Tier.LAST_RESORT]
        remedy = "Close the gap in the model, raise `gap`, or name its carrier with `supported_by`."
        if not firm:
            return f"No support: nothing that could carry it was found under it or at its ends. {remedy}"
        if self._is_stable(node, firm):
            return f"It is a mechanism: it and its carriers rest only on each other. {remedy}"
        if part.kind is Kind.BEAM and node not in self.assemblies:
            return (
                f"It is a mechanism: it can turn about its one support. {remedy} A cantilever needs `ends`."
            )
        return f"It is a mechanism: its supports lie to one side or in one line, so it can tip. {remedy}"


def is_loose(part: Part) -> bool:
    """If it does not stand it is no fault, just a weight on whatever is nearest."""
    return part.kind is Kind.SPACER or part.is_partition
