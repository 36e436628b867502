"""From the IFC files of several disciplines to one drawing."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache

import ifcopenshell.util.placement

from loadpath.ifc_bridge.entities import instances, number, text
from loadpath.ifc_bridge.placing import Lie, map_conversion, place
from loadpath.ifc_bridge.read import Reading, local_origin, read_file
from loadpath.ifc_bridge.source import IfcSource
from loadpath.ifc_bridge.units import project_units
from loadpath.structure.arrays import Array
from loadpath.structure.bounds import boxes_round
from loadpath.structure.drawing import Drawing, DrawnFile, Mesh, Product
from loadpath.structure.merging.drawings import Contents, Merged, merge
from loadpath.structure.merging.storeys import common_storeys
from loadpath.structure.settings import GROUND, Inputs, Settings, Vector

# Discipline codes in file names, in English, German, the Nordic languages and Dutch.
_ARCHITECT = re.compile(r"(?<![a-z])(?:ar[ck]|arch|ar(?:ch|k)ite[ck]t[a-z]*)(?![a-z])")
_ENGINEER = re.compile(r"(?<![a-z])(?:stru?|stru[ck]t[a-z]*|rib|twp|tragwerk|[ck]onstru[ck]t[a-z]*)(?![a-z])")
_FIT_OUT = ("door", "window", "covering")


def read_drawings(sources: Mapping[str, IfcSource], settings: Settings) -> Drawing:
    """`sources` are by the files' names. Their order does not matter."""
    found = {name: read_file(source, settings) for name, source in sources.items()}
    leanings = {name: _leaning(name, reading) for name, reading in found.items()}
    readings = {name: found[name] for name in sorted(found, key=lambda name: (leanings[name], name))}
    placements, placing = place(
        {name: Lie(_boxes(reading), map_conversion(sources[name].file)) for name, reading in readings.items()}
    )
    storeys, called = common_storeys({name: _levels(sources[name], placements[name]) for name in readings})
    origin = local_origin(
        [
            _moved(product.mesh, placements[name])
            for name, reading in readings.items()
            for product in reading.products
            if product.mesh
        ]
    )
    contents = []
    for name, reading in readings.items():
        near = placements[name].copy()
        near[:3, 3] -= origin
        products = [_placed(product, near, called[name]) for product in reading.products]
        spaces = [replace(space, mesh=_moved(space.mesh, near)) for space in reading.spaces]
        contents.append(Contents(name, leanings[name], products, spaces))
    merged = merge(contents)
    return Drawing(
        products=tuple(_with_carriers(merged, readings)),
        spaces=tuple(merged.spaces),
        origin=origin,
        storeys=storeys,
        warnings=(*placing, *merged.warnings, *_own_warnings(readings)),
        files=tuple(DrawnFile(name, placements[name], merged.ids[name]) for name in readings),
        doubles=tuple(merged.doubles),
        bodiless=tuple(
            replace(space, storey=called[name].get(space.storey, space.storey))
            for name, reading in readings.items()
            for space in reading.reader.bodiless
        ),
    )


def _own_warnings(readings: Mapping[str, Reading]) -> Iterator[str]:
    for name, reading in readings.items():
        yield from (f"{name}: {warning}" for warning in reading.warnings)
        if not (reading.products or reading.spaces):
            yield f"{name} holds no building elements or spaces."
    first, *others = readings.values()
    yield from (idle for idle in first.idle_rules if all(idle in other.idle_rules for other in others))


def _leaning(name: str, reading: Reading) -> int:
    """Its name counts, and so do rooms and fit-out, which an engineer seldom draws."""
    words = name.lower()
    is_fitted_out = bool(reading.spaces) or any(product.kind in _FIT_OUT for product in reading.products)
    return bool(_ENGINEER.search(words)) - bool(_ARCHITECT.search(words)) - is_fitted_out


def _boxes(reading: Reading) -> Array:
    meshes = [*(product.mesh for product in reading.products), *(space.mesh for space in reading.spaces)]
    return boxes_round(filter(None, meshes))


def _levels(source: IfcSource, placement: Array) -> dict[str, float]:
    """From the placements, since `Elevation` is measured from each file's own building."""
    placed: dict[str, float] = {}
    stated: dict[str, float] = {}
    for storey in instances(source.file, "IfcBuildingStorey"):
        if (name := text(storey.Name)) and name not in placed:
            placed[name], stated[name] = 0.0, number(storey.Elevation) or 0.0
            with suppress(AttributeError, TypeError, ValueError, IndexError, RuntimeError):
                placed[name] = ifcopenshell.util.placement.get_local_placement(storey.ObjectPlacement)[2, 3]
    if not any(placed.values()) or len(set(placed.values())) == 1 < len(placed):  # all are left at one point
        placed = {name: level + stated[name] for name, level in placed.items()}
    unit = project_units(source.file)["LENGTHUNIT"]
    return {name: float(level * unit + placement[2, 3]) for name, level in placed.items()}


def _moved(mesh: Mesh, placement: Array) -> Mesh:
    return Mesh(mesh.vertices @ placement[:3, :3].T + placement[:3, 3], mesh.faces)


def _placed(product: Product, placement: Array, storeys: Mapping[str, str]) -> Product:
    return replace(
        product,
        mesh=product.mesh and _moved(product.mesh, placement),
        storey=storeys.get(product.storey, product.storey),
        inputs=_turned(product, placement[:3, :3]),
    )


def _turned(product: Product, turn: Array) -> Inputs:
    """Directions in `LoadPath_Input` are along the axes of its own file."""

    def turned(direction: Vector) -> Vector:
        x, y, z = (turn @ direction).round(12).tolist()
        return x, y, z

    inputs, ruled = product.inputs, dict(product.ruled)
    if inputs.span_direction and "span_direction" not in ruled:
        inputs = inputs.model_copy(update={"span_direction": turned(inputs.span_direction)})
    if inputs.loads and "loads" not in ruled:
        loads = tuple(load.model_copy(update={"direction": turned(load.direction)}) for load in inputs.loads)
        inputs = inputs.model_copy(update={"loads": loads})
    return inputs


def _with_carriers(merged: Merged, readings: Mapping[str, Reading]) -> list[Product]:
    """`supported_by` selects in every file, and a double means those that stand for it."""
    standing = {double.id: double.of for double in merged.doubles}

    @cache
    def carriers(selector: str) -> frozenset[str]:
        ids = [
            merged.ids[name][key]
            for name, reading in readings.items()
            for key in reading.reader.selected(selector) & merged.ids[name].keys()
        ]
        return frozenset(one for id_ in ids for one in standing.get(id_, (id_,)))

    return [
        replace(product, carriers=carriers(selector))
        if (selector := product.inputs.supported_by) and selector != GROUND
        else product
        for product in merged.products
    ]
