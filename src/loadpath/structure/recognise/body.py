"""A product's mesh, fitted in whichever ways its role asks for, each at most once."""

from functools import cached_property
from math import prod

import numpy as np

from loadpath.structure.arrays import Array
from loadpath.structure.drawing import Mesh, Product
from loadpath.structure.shapes.bars import BENT, TAPERED, BarFit, fit_bar, fit_box
from loadpath.structure.shapes.blocks import hull_block
from loadpath.structure.shapes.boxes import Box
from loadpath.structure.shapes.cambers import without_camber
from loadpath.structure.shapes.facets import Facets
from loadpath.structure.shapes.panels import fit_panels, level_panel
from loadpath.structure.shapes.solids import Block, Panel
from loadpath.structure.shapes.volume import mesh_volume

_CLEARLY = 1.05  # longer than it is wide


class Body:
    def __init__(self, product: Product, mesh: Mesh, box: Box | None = None) -> None:
        """`box` is the same mesh, if it is one, and saves most of the fitting."""
        self.mesh = mesh
        self._box = box
        self._names = (product.profile_name, product.type_name, product.name)
        if box:
            self.bounds = box.bounds
        else:
            self.bounds = np.array([self.facets.points.min(axis=0), self.facets.points.max(axis=0)])

    @cached_property
    def facets(self) -> Facets:
        return Facets.of(self.mesh)

    @cached_property
    def fit(self) -> BarFit:
        if (box := self._box) and box.sides[0] > _CLEARLY * box.sides[1]:
            return fit_box(box.axes, box.centre, box.sides)
        return fit_bar(self.facets, self._names)

    @cached_property
    def straight_fit(self) -> BarFit:
        """`fit`, unless all that is irregular is a camber."""
        bar = self.fit.bar
        straight = (
            without_camber(self.facets, bar) if bar.irregular in (BENT, TAPERED) and not bar.drawn else None
        )
        fit = fit_bar(straight, self._names) if straight else self.fit
        return self.fit if fit.bar.irregular else fit

    @cached_property
    def panels(self) -> tuple[Panel, ...]:
        return (self._box and level_panel(self._box, self.facets)) or fit_panels(self.facets)

    @cached_property
    def block(self) -> Block:
        return hull_block(self.facets.points)

    @cached_property
    def volume(self) -> float | None:
        return prod(self._box.sides) if self._box else mesh_volume(self.mesh)

    @cached_property
    def normal(self) -> Array:
        return self.facets.main_normal()

    @cached_property
    def depth(self) -> float:
        """Its extent square to its main face."""
        return float(np.ptp(self.facets.points @ self.normal))

    @cached_property
    def face_area(self) -> float:
        """What is seen of it from square to its main face, if it is a sheet."""
        return float(self.facets.areas @ np.abs(self.facets.normals @ self.normal)) / 2

    @cached_property
    def plan_area(self) -> float:
        return float(self.facets.areas @ np.abs(self.facets.normals[:, 2])) / 2

    @cached_property
    def face(self) -> Block:
        """Its outline as seen from square to its main face."""
        frame = np.linalg.svd(self.normal[None])[2][::-1]
        return hull_block(self.facets.points @ frame.T)

    @cached_property
    def sides(self) -> tuple[float, float]:
        """The width and length of `face`."""
        if self._box:
            return self._box.sides[1], self._box.sides[0]
        box = np.array(self.face.outline.oriented_envelope.boundary.coords)
        width, length = sorted(np.linalg.norm(np.diff(box[:3], axis=0), axis=1).tolist())
        return width, length

    def volume_within(self, envelope: float) -> float:
        """The mesh's volume, or that of the fitted solid if the mesh is open or holds a body twice."""
        volume = self.volume
        return volume if volume is not None and volume < 1.5 * envelope else envelope
