"""Each product's mesh, and what is wrong with it."""

import numpy as np

from loadpath.ifc_bridge.bodies import body_of, least_extrusion_of_arcs
from loadpath.ifc_bridge.entities import Entity
from loadpath.ifc_bridge.extrusions import is_extruded_rectangle
from loadpath.ifc_bridge.kinds import kind_of
from loadpath.ifc_bridge.meshing import COARSE, FINE, NO_MESH, Meshed, Mesher, joined
from loadpath.ifc_bridge.relations import Relations
from loadpath.ifc_bridge.source import IfcSource
from loadpath.structure.drawing import BARS, Kind, Mesh

_FITTINGS: frozenset[Kind] = frozenset({"door", "window", "railing", "fastener", "tank", "plant"})
_WIDEST, _SHORTEST = 0.6, 1.5  # m, of a member that is extruded sideways


class Shapes:
    def __init__(self, source: IfcSource, relations: Relations, length_unit: float) -> None:
        self._damage = source.damage
        self._relations = relations
        self._fine = Mesher(source.file, FINE, length_unit)
        self._coarse = Mesher(source.file, COARSE, length_unit)
        self._true = Mesher(source.file, FINE, length_unit, true_arcs=True)
        self._length_unit = length_unit
        self._meshes = source.meshes

    def own(self, product: Entity) -> Mesh | None:
        return self._meshed(product).mesh

    def of(
        self, element: Entity, body: Entity | None, layers: list[Entity]
    ) -> tuple[Mesh | None, str | None]:
        """Its own `body`, else those of its layers, and why that is not the whole of it."""
        own = self._meshed(element, body)
        pieces = layers if layers and not own.mesh else [element]
        meshes = [mesh for piece in pieces if (mesh := self.own(piece))]
        mesh = joined(meshes) if meshes else None
        if any(piece.id() in self._damage.shapes for piece in pieces):
            return mesh, "its shape or placement is damaged in the file"
        if any(piece.id() in self._damage.openings for piece in (element, *pieces)):
            return mesh, "one of its openings is damaged in the file"
        if all(self._meshed(piece).complete for piece in pieces):
            return mesh, None
        if mesh:
            return mesh, "a part of its body, or a cut in it, could not be meshed"
        drawn = body_of(pieces[0]) is not None
        return None, "its body could not be meshed" if drawn else "it has no body in the model"

    def _meshed(self, product: Entity, body: Entity | None = None) -> Meshed:
        """`body` spares the search for it."""
        if product.id() not in self._meshes:
            body = body_of(product) if body is None else body
            if body is None or product.id() in self._damage.shapes:
                return NO_MESH
            mesher = self._coarse if kind_of(product) in _FITTINGS else self._fine
            # The openings of a whole cut its parts too.
            voided = any(whole.id() in self._relations.openings for whole in self._relations.lineage(product))
            meshed = mesher.mesh(product, body, voided=voided)
            if meshed.mesh and self._is_curved_member(product, body, meshed.mesh):
                smooth = self._true.mesh(product, body, voided=voided)
                meshed = smooth if smooth.complete else meshed
            self._meshes[product.id()] = meshed
        return self._meshes[product.id()]

    def _is_curved_member(self, product: Entity, body: Entity, mesh: Mesh) -> bool:
        """Its side view has arcs, of which a few facets would make a crank."""
        if is_extruded_rectangle(mesh) or kind_of(product) not in BARS:
            return False
        width = least_extrusion_of_arcs(body) * self._length_unit
        return width < _WIDEST and np.ptp(mesh.vertices, axis=0).max() > max(_SHORTEST, 4 * width)
