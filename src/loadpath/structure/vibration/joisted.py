"""Joists under a loose deck, as a grillage: the deck is strips across them, and does not resist twisting."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import compress, pairwise
from math import ceil
from statistics import median_high

import numpy as np
import shapely

from loadpath.structure.arrays import Array, Indices, Mask
from loadpath.structure.floors.orthotropy import Orthotropy
from loadpath.structure.materials.directions import is_wood
from loadpath.structure.plan import across, level_at
from loadpath.structure.vibration.bay import ON_ASSEMBLY, Bay, Walked, trodden
from loadpath.structure.vibration.beams import DIVISIONS, Assembler, Beams
from loadpath.structure.vibration.fields import WIDEST_SPACING, Field, beams_under
from loadpath.structure.vibration.grillage import HELD, Dynamics, Grillage
from loadpath.structure.vibration.response import EDGE_MARGIN, MODES, POINT_LOAD, Response

_SHORTEST_STEP = 0.3
_TAKES_PART = 0.4  # of a mode's largest movement
_MOST_MODES = 40
_SAME_LINE = 0.02
# The corners of the two triangles of a cell.
_NEXT_STRIP, _NEXT_JOIST = np.array([[0, 1, 1, 0, 1, 0], [0, 0, 1, 0, 1, 1]])


class JoistedFloor:
    """Arrays are (strips, joists), with the joists in order across the floor."""

    def __init__(
        self, beams: Beams, field: Field, walked: Mapping[int, Walked], deck: Orthotropy, added_mass: float
    ) -> None:
        self.beams, self.field, self.deck = beams, field, deck
        parts = beams.graph.parts
        outlines = [walked[number].outline for number in field.decks]
        # The gaps between boards or sheets are closed.
        self.outline = shapely.union_all(shapely.buffer(outlines, 0.02)) if outlines[1:] else outlines[0]
        along = np.array(parts[max(field.joists, key=lambda n: parts[n].bar.length)].heading)
        self._place_joists(along)
        self.grillage = Grillage()
        self.nodes = np.full(self.on.shape, HELD)
        self.nodes[self.on] = self.grillage.new_nodes(int(self.on.sum()))
        self.assembler = Assembler(beams, self.grillage)
        for number, x, nodes in zip(self.joists, self.x.T.tolist(), self.nodes.T.tolist(), strict=True):
            self.assembler.waiting[number] = [it for it in zip(x, nodes, strict=True) if it[1] != HELD]
        self._lay_strips()
        added_ei = (deck.bending_along * self.widths).tolist()
        self.assembler.lay_all(dict(zip(self.joists, added_ei, strict=True)))
        if added_mass:
            area = np.outer(self.strip_widths, self.widths) * self.on
            self.grillage.masses.append((self.nodes.ravel(), added_mass * area.ravel()))
        self.added_mass = added_mass

    def _place_joists(self, along: Array) -> None:
        parts, sideways = self.beams.graph.parts, across(along)
        bars = [parts[number].bar for number in self.field.joists]
        beams = [self.beams.beam(number) for number in self.field.joists]
        table = np.array(
            [
                (*bar.start.tolist()[:2], *bar.axes.tolist()[0][:2], *beam.ends, beam.span, bar.length)
                for bar, beam in zip(bars, beams, strict=True)
            ]
        )
        middle = (table[:, :2] + table[:, 2:4] * ((table[:, 4:5] + table[:, 5:6]) / 2)) @ sideways
        order = middle.round(4).argsort(kind="stable")
        self.joists = [self.field.joists[index] for index in order.tolist()]
        self.bay, self.aside, table = self.field.bay[order], middle[order], table[order]
        start, way, (first, last, self.spans, self.lengths) = table[:, :2], table[:, 2:4], table[:, 4:].T
        origin, pace = start @ along, way @ along
        marks = [
            s + p * x
            for index, s, p in zip(order.tolist(), origin.tolist(), pace.tolist(), strict=True)
            for x in beams[index].marks
        ]
        self.step = max(median_high(self.spans.tolist()) / DIVISIONS, _SHORTEST_STEP)
        strips = _strips(marks, self.step)
        self.strip_widths = np.array(_shares(strips))
        self.x = (np.array(strips)[:, None] - origin) / pace
        self.on: Mask = (self.x > first - 0.03) & (self.x < last + 0.03)
        self.xy = start + self.x[..., None] * way
        self.widths = _widths(
            self.aside.tolist(), (shapely.get_coordinates(self.outline) @ sideways).tolist()
        )

    def _neighbours(self, on: Mask) -> tuple[Indices, Indices, Mask]:
        """The strip and joist of each node, and whether the deck joins it to the next."""
        strip, joist = on.nonzero()
        aside, xy, joined = self.aside[joist], self.xy[on], np.zeros(len(strip), dtype=bool)
        gap = aside[1:] - aside[:-1]
        joined[:-1] = (strip[1:] == strip[:-1]) & (gap > _SAME_LINE) & (gap <= WIDEST_SPACING + 0.05)
        joined[:-1] &= shapely.intersects_xy(self.outline, *((xy[1:] + xy[:-1]) / 2).T)
        return strip, joist, joined

    def _lay_strips(self) -> None:
        strip, joist, joined = self._neighbours(self.on)
        width = self.strip_widths[strip]
        self.grillage.add_beams(
            self.aside[joist].tolist(),
            self.nodes[strip, joist].tolist(),
            (self.deck.bending_across * width * joined).tolist(),
            (self.deck.shear_across * width).tolist(),
        )

    def bays(self) -> Iterator[Bay]:
        dynamics = Dynamics(self.grillage)
        moves = dynamics.freedom[self.nodes] != HELD
        if not moves.any():
            return
        labels = list(dict.fromkeys(self.bay.tolist()))
        modes = dynamics.modes(MODES if len(labels) == 1 else min(2 * MODES * len(labels), _MOST_MODES))
        frequencies, shapes = self.assembler.lowered(modes.frequencies), modes.shapes[:, self.nodes]
        tried, at_edge = self._tried(moves)
        for label in labels:
            own = self.bay == label
            if not (among := (tried if (tried & own).any() else moves) & own).any():
                continue
            reach = np.abs(shapes[:, :, own]).max(axis=(1, 2))
            # A bay that none of these modes moves is stiffer than the last of them.
            chosen = np.flatnonzero(reach > _TAKES_PART)[:MODES] if reach.max() > _TAKES_PART else [-1]
            softest, flexibility = dynamics.softest(self.nodes[among], self.xy[among], max(self.step, 0.6))
            modal_mass = float(modes.masses[chosen[0]] / max(reach[chosen[0]], _TAKES_PART) ** 2)
            response = self._response(own, frequencies[chosen], POINT_LOAD * flexibility, modal_mass)
            w_edge, w_rim = (
                POINT_LOAD * float(dynamics.flexibility(self.nodes[edge]).max()) if edge.any() else 0.0
                for edge in at_edge & own
            )
            bay = self._bay(own, response, shapes[chosen], self.xy[among][softest])
            yield replace(bay, w_edge=w_edge, w_rim=w_rim)

    def _tried(self, moves: Mask) -> tuple[Mask, Mask]:
        """The nodes inside the outer joists and clear of the edges, and the others as by `at_free_edge`."""
        borne, margin = moves.copy(), EDGE_MARGIN
        if self._under_battens(np.ones(len(self.joists), dtype=bool)):
            margin = WIDEST_SPACING / 2
            for column, number in enumerate(self.joists):
                joists = [x for x, _ in self.beams.beam(number).supports]
                borne[:, column] &= np.abs(self.x[:, column, None] - joists).min(axis=1) < 0.1
        inner = borne & (
            np.minimum(self.aside - self.aside[0], self.aside[-1] - self.aside) > EDGE_MARGIN / 2
        )
        among = inner if inner.any() else moves
        tried = trodden(self.outline, self.xy.reshape(-1, 2), among.ravel(), margin).reshape(moves.shape)
        rest, plane = borne & ~tried, self.beams.graph.parts[self.field.decks[0]].panel.plane
        at_edge = np.zeros((2, *rest.shape), dtype=bool)
        at_edge[:, rest] = self.beams.surroundings.at_free_edge(self.outline, plane, self.xy[rest], margin)
        return tried, at_edge

    def _response(self, own: Mask, frequencies: Array, w_point: float, modal_mass: float) -> Response:
        joists = list(compress(self.joists, own.tolist()))
        span, width = float(self.spans[own].max()), float(self.widths[own].sum())
        masses = self.beams.mass[np.concatenate([self.beams.carried(number) for number in joists])]
        carried = float(np.maximum(masses, 0.0).sum())  # what pulls a joist up takes no mass away
        ei_along = sum(self.beams.beam(number).ei for number in joists) / width + self.deck.bending_along
        response = Response(
            frequencies=tuple(frequencies.tolist()),
            w_point=w_point,
            modal_mass=modal_mass,
            span=span,
            width=max(float(self.aside.max() - self.aside.min()), width),
            mass=carried / float(self.widths[own] @ self.lengths[own]) + self.added_mass,
            ei_along=ei_along,
            ei_across=self.deck.bending_across,
        )
        if not (under := self._under_battens(own)):
            return response
        return replace(
            response,
            span=max(map(self.beams.span, under)),
            width=float(self.lengths[own].max()),
            ei_along=min(self.beams.beam(number).ei for number in under) / span,
            ei_across=ei_along,
        )

    def _under_battens(self, own: Mask) -> list[int]:
        """The real joists, if those under the deck only cross from one to the next."""
        if self.spans[own].max() > WIDEST_SPACING:
            return []
        battens = compress(self.joists, own.tolist())
        under = sorted({number for batten in battens for number in beams_under(self.beams, batten)})
        return [number for number in under if self.beams.span(number) > WIDEST_SPACING]

    def _bay(self, own: Mask, response: Response, shapes: Array, softest: Array) -> Bay:
        parts, carried = self.beams.graph.parts, self.beams.graph.carried
        joists = tuple(compress(self.joists, own.tolist()))
        above = {link.part for number in joists for link in carried[number]}
        decks = tuple(deck for deck in self.field.decks if deck in above)
        # It is drawn as far as the next joist, so that no gap is left between bays.
        drawn = self.on & own
        drawn[:, 1:] |= self.on[:, 1:] & own[:-1]
        index = drawn.cumsum().reshape(drawn.shape) - 1
        strip, joist, joined = self._neighbours(np.concatenate([drawn[:-1] & drawn[1:], drawn[:1] & False]))
        first = joined.nonzero()[0][:, None]
        xy, plane = np.concatenate([self.xy[drawn], softest[None]]), parts[decks[0]].panel.plane
        points = np.concatenate([xy, level_at(plane, xy)[:, None]], axis=1)
        shapes = shapes[:, drawn]
        return Bay(
            decks=decks,
            joists=(*joists, *self._under_battens(own)),
            response=response,
            is_timber=any(is_wood(parts[number].element.material) for number in (*decks, *joists)),
            points=points[:-1],
            triangles=index[strip[first] + _NEXT_STRIP, joist[first + _NEXT_JOIST]].reshape(-1, 3),
            shapes=shapes / np.abs(shapes).max(axis=1, keepdims=True, initial=1e-9),
            softest=points[-1],
            assumptions=(ON_ASSEMBLY,) if self.assembler.sag else (),
        )


def _strips(marks: list[float], step: float) -> list[float]:
    """Along the joists: at supports and ends that are not too close, and an even number of steps between."""
    first, *rest = sorted(marks)
    kept = [first]
    for mark in rest:
        if mark - kept[-1] > 0.7 * step and rest[-1] - mark > 0.7 * step:
            kept.append(mark)
    found = []
    for start, end in pairwise([*kept, rest[-1]]):
        count = ceil((end - start) / step - 0.3)
        count = max(count + count % 2 * (count > 2), 1)
        found += [start + (end - start) * number / count for number in range(count)]
    return [*found, rest[-1]]


def _shares(at: list[float]) -> list[float]:
    """The length nearest to each of these places."""
    return [b - a for a, b in pairwise([at[0], *[(a + b) / 2 for a, b in pairwise(at)], at[-1]])]


def _widths(aside: list[float], edges: list[float]) -> Array:
    """Of the floor that each joist has. An outer one also has some of what lies out to the `edges`."""
    line_of = [round(at / _SAME_LINE) for at in aside]
    lines = sorted(set(line_of))
    inner = _shares([line * _SAME_LINE for line in lines])
    widths = dict(zip(lines, inner, strict=True))
    for end, beyond in ((0, aside[0] - min(edges)), (-1, max(edges) - aside[-1])):
        widths[lines[end]] += min(max(beyond, 0.0), inner[end])
    return np.array([min(max(widths[line], _SAME_LINE), WIDEST_SPACING) for line in line_of])
