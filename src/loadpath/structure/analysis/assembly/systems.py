"""Which members are solved together: each assembly, and continuous members with the beams under them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from loadpath.structure.analysis.assembly.skeleton import Skeleton
from loadpath.structure.analysis.holds import Holds
from loadpath.structure.supports.components import components, groups_of
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND, Link
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import END_ZONE, places
from loadpath.structure.supports.tilted_purlins import is_on_tilted_purlin

# A support this many times stiffer than the span that it holds changes its moments by about 1 %.
_AS_GOOD_AS_RIGID = 600
_MOST_NAMED = 6
_STIFFEST_BATTEN = 0.1 * 0.05**3 / 12 * 1.01  # m⁴: 100 × 50 mm, laid flat


@dataclass(frozen=True, eq=False)
class Systems:
    solved: Sequence[Sequence[Skeleton]]
    mechanisms: Mapping[tuple[int, ...], str]  # by assembly
    on_rigid_supports: frozenset[int]  # continuous members that could not be solved with their carriers

    @property
    def groups(self) -> list[tuple[int, ...]]:
        together = [tuple(sorted(n for skeleton in system for n in skeleton.group)) for system in self.solved]
        return [*together, *self.mechanisms]


def plan_systems(holds: Holds) -> Systems:
    graph = holds.graph
    skeletons: dict[int, Skeleton] = {}
    mechanisms: dict[tuple[int, ...], str] = {}
    for group in graph.assemblies:
        if group[0] not in graph.unsupported:
            try:
                skeleton = Skeleton(holds, group)
            except (ValueError, np.linalg.LinAlgError) as error:
                mechanisms[tuple(group)] = f"Its assembly could not be solved: {error}."
                continue
            if skeleton.sinking:
                mechanisms[tuple(group)] = _mechanism(graph, skeleton)
            else:
                skeletons[group[0]] = skeleton
    pairs = _on_flexible_carriers(graph, skeletons)
    pairs, dropped = _without_cycles(graph, pairs)
    systems = groups_of([*pairs, *((leader, leader) for leader in skeletons)])
    solved = [[skeletons.get(leader) or Skeleton(holds, [leader]) for leader in system] for system in systems]
    return Systems([_pinned_to_purlins(holds, system) for system in solved], mechanisms, dropped)


def _pinned_to_purlins(holds: Holds, system: Sequence[Skeleton]) -> list[Skeleton]:
    """A rafter pair on tilted purlins ties those of one slope to those of the other."""
    graph = holds.graph
    purlins = {one.group[0] for one in system if not one.is_assembly} - holds.gone
    found = []
    for skeleton in system:
        links = frozenset(
            link
            for bearing in (skeleton.bearings if skeleton.is_assembly and skeleton.layout.is_plane else ())
            for link in bearing.links
            if link.carrier in purlins and is_on_tilted_purlin(graph.parts, graph.contacts, graph.links, link)
        )
        is_pair = len({link.part for link in links}) > 1
        found.append(Skeleton(holds, skeleton.group, pinned=links) if is_pair else skeleton)
    return found


def _mechanism(graph: SupportGraph, skeleton: Skeleton) -> str:
    names = sorted(graph.parts[number].label for number in skeleton.sinking)
    named = ", ".join(names[:_MOST_NAMED]) + (
        f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    )
    sloped = any(graph.parts[number].is_sloped for number in skeleton.sinking)
    spreads = sloped and not all(bearing.takes_thrust for bearing in skeleton.bearings)
    thrust = "a tie, or supports that take thrust (`supported_by`), or " if spreads else ""
    return (
        f"Its assembly is a mechanism: {named} can move freely. It needs {thrust}a diagonal or rigid `ends`."
    )


def _on_flexible_carriers(graph: SupportGraph, skeletons: Mapping[int, Skeleton]) -> list[tuple[int, int]]:
    """Pairs of leaders: what has more supports than statics needs, with each carrier that gives way."""

    def is_free_beam(number: int) -> bool:
        if number in graph.assembly_of:
            return graph.leader(number) in skeletons
        links = graph.links[number]
        is_spanning = bool(links) and all(link.how != "lies on" for link in links)
        return graph.parts[number].kind is Kind.BEAM and is_spanning and number not in graph.braces

    pairs = []
    for number, part in enumerate(graph.parts):
        if number in skeletons:
            held = [bearing.links for bearing in skeletons[number].bearings]
        elif number not in graph.assembly_of and len(graph.links[number]) > 2 and is_free_beam(number):
            held = [place.links for place in places(graph.parts, part, graph.links[number])]
        else:
            continue
        for link in (link for links in held for link in links) if len(held) > 2 else ():
            carrier = link.carrier
            on_beam = carrier != GROUND and graph.parts[carrier].kind is Kind.BEAM and is_free_beam(carrier)
            if on_beam and graph.sound[carrier] == graph.sound[number] and _gives_way(graph, link, len(held)):
                pairs.append((number, graph.leader(carrier)))
    return pairs


def _is_batten(part: Part) -> bool:
    """It follows its rafters, and is not counted on to share load among them."""
    return bool(part.element.material.timber) and part.bar.section.i_y < _STIFFEST_BATTEN


def _gives_way(graph: SupportGraph, link: Link, supports: int) -> bool:
    part, carrier = graph.parts[link.part], graph.parts[link.carrier]
    if link.part not in graph.assembly_of and _is_batten(part):
        return False
    if link.carrier in graph.assembly_of or link.part in graph.assembly_of:
        return True
    own = graph.links[link.carrier]
    if any(other.carrier != GROUND and graph.parts[other.carrier].kind is Kind.BEAM for other in own):
        return True
    x = sorted([0.0, carrier.bar.length, *(other.x for other in own)])
    span = max(float(np.diff(x).max()), END_ZONE)
    sharing = max(len(graph.carried[link.carrier]) * span / carrier.bar.length, 1.0)
    stiffness = (
        48
        * carrier.element.material.e
        * min(
            carrier.bar.section.i_y, 4 * carrier.bar.section.i_z if carrier.bar.axes[2, 2] < 0.9 else np.inf
        )
        / span**3
        / sharing
    )
    needed = part.element.material.e * part.bar.section.i_y / (part.bar.length / (supports - 1)) ** 3
    return bool(stiffness < _AS_GOOD_AS_RIGID * needed)


def _without_cycles(
    graph: SupportGraph, pairs: list[tuple[int, int]]
) -> tuple[list[tuple[int, int]], frozenset[int]]:
    """A system cannot be solved if something outside it both stands on it and holds it up."""
    if not pairs:
        return pairs, frozenset()
    node = [graph.leader(number) for number in range(len(graph.parts))]
    system = {leader: group[0] for group in groups_of(pairs) for leader in group}
    node = [system.get(leader, leader) for leader in node]
    edges = [
        (node[link.part], node[link.carrier])
        for links in graph.links.values()
        for link in links
        if link.carrier != GROUND
    ]
    cycle = components(len(node), edges, strong=True)
    tangled = np.bincount(cycle)[cycle] > 1
    kept = [pair for pair in pairs if not tangled[node[pair[0]]]]
    return kept, frozenset(pair[0] for pair in pairs if tangled[node[pair[0]]])
