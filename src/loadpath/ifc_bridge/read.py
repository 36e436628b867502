"""From an IFC file to the drawing."""

from collections import defaultdict
from dataclasses import dataclass, replace

import ifcopenshell
import numpy as np

from loadpath.ifc_bridge.entities import describe, listing
from loadpath.ifc_bridge.products import ProductReader
from loadpath.ifc_bridge.source import IfcSource
from loadpath.structure.arrays import Array
from loadpath.structure.drawing import Drawing, Mesh, Product, Space
from loadpath.structure.settings import Settings

_ORIGIN_GRID = 100.0  # a building near the model's origin keeps its coordinates


@dataclass(frozen=True, eq=False)
class Reading:
    """What one file holds, in its own coordinates."""

    reader: ProductReader
    products: list[Product]
    spaces: list[Space]
    warnings: list[str]
    idle_rules: list[str]


def read_drawing(source: IfcSource, settings: Settings) -> Drawing:
    found = read_file(source, settings)
    origin = local_origin([product.mesh for product in found.products if product.mesh])
    return Drawing(
        products=tuple(_linked(found.products, origin)),
        spaces=tuple(replace(space, mesh=_moved(space.mesh, origin)) for space in found.spaces),
        origin=origin,
        storeys=found.reader.storeys(),
        warnings=(*found.warnings, *found.idle_rules),
        bodiless=tuple(found.reader.bodiless),
    )


def read_file(source: IfcSource, settings: Settings) -> Reading:
    reader = ProductReader(source, settings.rule)
    products = sorted(reader.products(), key=lambda product: product.id)
    spaces = sorted(reader.spaces(), key=lambda space: space.id)
    ifcopenshell.get_log()  # what the kernels logged would otherwise stay in memory
    read = {source.products[key].id() for key in [p.id for p in products] + [s.id for s in spaces]}
    warnings = [*source.warnings, *reader.warnings, *_problem_warnings(source, products)]
    return Reading(reader, products, spaces, warnings + reader.rules.doubts(), reader.rules.idle(read))


def local_origin(meshes: list[Mesh]) -> Array:
    """Near the middle product, which a stray marker cannot pull away."""
    if not meshes:
        return np.zeros(3)
    corners = np.sort([mesh.vertices[0] for mesh in meshes], axis=0)
    origin: Array = np.round(corners[len(corners) // 2] / _ORIGIN_GRID) * _ORIGIN_GRID + 0.0
    return origin


def _moved(mesh: Mesh, origin: Array) -> Mesh:
    return Mesh(mesh.vertices - origin, mesh.faces)


def _linked(products: list[Product], origin: Array) -> list[Product]:
    """Measured from the origin, and referring only to each other."""
    ids = frozenset(product.id for product in products)
    carriers = {selected: selected & ids for selected in {product.carriers for product in products}}
    is_moved, linked = origin.any(), []
    for product in products:
        host, kept = product.host if product.host in ids else None, carriers[product.carriers]
        if is_moved or (host, kept) != (product.host, product.carriers):
            mesh = product.mesh and _moved(product.mesh, origin)
            product = replace(product, mesh=mesh, host=host, carriers=kept)
        linked.append(product)
    return linked


def _problem_warnings(source: IfcSource, products: list[Product]) -> list[str]:
    by_problem = defaultdict(list)
    for product in products:
        if product.problem:
            by_problem[product.problem].append(describe(source.products[product.id]))
    return [f"{listing(names)}: {problem}." for problem, names in by_problem.items()]
