"""Products and spaces, put together from their bodies, materials, properties and rules."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from sys import intern

from loadpath.ifc_bridge.bodies import body_of, profile_name
from loadpath.ifc_bridge.entities import Entity, describe, instances, listing, number, optional, text
from loadpath.ifc_bridge.kinds import is_physical, kind_of
from loadpath.ifc_bridge.layers import layers_from_parts
from loadpath.ifc_bridge.materials import NOTHING, MadeOf, Materials, merged
from loadpath.ifc_bridge.properties import Facts, Properties
from loadpath.ifc_bridge.relations import Relations
from loadpath.ifc_bridge.rules import Rules
from loadpath.ifc_bridge.shapes import Shapes
from loadpath.ifc_bridge.source import IfcSource
from loadpath.ifc_bridge.units import project_units
from loadpath.ifc_bridge.wholes import Wholes, fills
from loadpath.structure.drawing import BodilessSpace, Kind, Mesh, Product, Space
from loadpath.structure.settings import Rule

_STRUCTURAL: frozenset[Kind] = frozenset({"beam", "column", "member", "slab", "wall", "pile", "footing"})
_LAYERED: frozenset[Kind] = frozenset({"wall", "slab", "roof", "plate", "covering", "ramp"})


class ProductReader:
    def __init__(self, source: IfcSource, rules: tuple[Rule, ...]) -> None:
        units = project_units(source.file)
        self._source = source
        self._ids = {product.id(): key for key, product in source.products.items()}
        self._relations = Relations(source.file)
        self._properties = Properties(self._relations)
        self._materials = Materials(source.file, self._relations, units)
        self._wholes = Wholes(self._relations, source.damage.shapes)
        self._shapes = Shapes(source, self._relations, units["LENGTHUNIT"])
        self._carriers: dict[frozenset[int], frozenset[str]] = {}
        self._loaded_fittings: list[str] = []
        self.rules = Rules(source.file, rules, self._wholes.heirs)
        self.warnings: list[str] = []
        self.bodiless: list[BodilessSpace] = []

    def products(self) -> Iterator[Product]:
        for element in self._source.products.values():
            if (
                is_physical(element)
                and not self._wholes.is_layer(element)
                and (product := self._product(element))
            ):
                yield product
        if self._loaded_fittings:
            self.warnings.append(
                "Furniture and services are not read, so their `loads` are not applied; set `structural`: "
                f"{listing(self._loaded_fittings)}."
            )

    def spaces(self) -> Iterator[Space]:
        lost, loaded = [], []
        for space in instances(self._source.file, "IfcSpace"):
            facts = self._properties.of(space)
            said = self.rules.about(space, facts.inputs)
            if said.problem:
                self.warnings.append(f"{describe(space)}: {said.problem}.")
            if said.inputs.loads:
                loaded.append(describe(space))
            labels = (*facts.occupancy, text(space.LongName), text(space.Name), *self._type_names(space))
            words = tuple(dict.fromkeys(filter(None, labels)))
            if mesh := self._shapes.own(space):
                yield Space(self._ids[space.id()], words, mesh, said.inputs, said.problem)
                continue
            lost.append(describe(space))
            if (storey := self._relations.storey(space)) is not None:
                name = words[0] if words else self._ids[space.id()]
                self.bodiless.append(BodilessSpace(name, words, text(storey.Name), said.inputs))
        if loaded:
            self.warnings.append(
                f"A space takes no `loads`; give it `imposed` or `finishes`: {listing(loaded)}."
            )
        if lost:
            self.warnings.append(
                f"Spaces without a readable body give no use to their floor: {listing(lost)}."
            )

    def storeys(self) -> tuple[str, ...]:
        storeys = instances(self._source.file, "IfcBuildingStorey")
        storeys.sort(key=lambda storey: number(storey.Elevation) or 0.0)
        return tuple(dict.fromkeys(filter(None, (text(storey.Name) for storey in storeys))))

    def selected(self, selector: str) -> frozenset[str]:
        return self._carrier_ids(self.rules.select(selector))

    def _product(self, element: Entity) -> Product | None:
        wholes = self._wholes.inherited_from(element)
        facts = reduce(Facts.over, map(self._properties.of, [element, *wholes]))
        said = self.rules.about(element, facts.inputs)
        kind = kind_of(element) or ("proxy" if said.inputs.structural else None)
        if kind is None:
            if said.inputs.loads:
                self._loaded_fittings.append(describe(element))
            return None
        layers, body = self._wholes.layers(element), body_of(element)
        if body is None and not (layers or self._wholes.is_drawn(element) or self._is_missing(element, kind)):
            return None
        mesh, problem = self._shapes.of(element, body, layers)
        repeats = self._repeats_parts(element, kind, mesh)
        made_of = self._made_of(element, kind, wholes, layers)
        whole = self._relations.whole.get(element.id())
        storey, host = self._relations.storey(element), self._relations.host.get(element.id())
        return Product(
            id=self._ids[element.id()],
            ifc_class=intern(element.is_a()),
            kind=kind,
            mesh=None if repeats else mesh,
            name=text(element[2]),
            type_name=" ".join(self._type_names(element)),
            profile_name=(profile_name(body) if body is not None else "") or made_of.profile,
            predefined=self._predefined(element),
            storey=intern(text(storey[2])) if storey is not None else "",
            materials=made_of.names,
            layers=made_of.layers,
            grade_hints=tuple(dict.fromkeys(facts.grade_hints + made_of.grade_hints)),
            density=made_of.density,
            load_bearing=facts.load_bearing,
            external=facts.external,
            fire_rating=facts.fire_rating,
            part_of=kind_of(whole) if whole is not None else None,
            host=self._ids[host.id()] if host is not None else None,
            inputs=said.inputs,
            carriers=self._carrier_ids(said.carriers),
            problem=None if repeats else problem or said.problem,
            repeats_parts=repeats,
            ruled=said.ruled,
        )

    def _is_missing(self, element: Entity, kind: Kind) -> bool:
        """Structure that is drawn neither itself nor as parts must not vanish from the results."""
        return kind in _STRUCTURAL and not self._wholes.heirs(element)

    def _repeats_parts(self, element: Entity, kind: Kind, mesh: Mesh | None) -> bool:
        heirs = filter(kind_of, self._wholes.heirs(element).values())
        parts = [part for heir in heirs if (part := self._shapes.own(heir))]
        return bool(parts) and (fills(mesh, parts) if mesh else kind not in _STRUCTURAL)

    def _made_of(self, element: Entity, kind: Kind, wholes: list[Entity], layers: list[Entity]) -> MadeOf:
        own = self._materials.of(element)
        parts = [(self._materials.of(part), mesh) for part in layers if (mesh := self._shapes.own(part))]
        if any(made_of.names for made_of, _ in parts) and not (own.names and self._shapes.own(element)):
            return layers_from_parts(parts) if kind in _LAYERED else merged([own, *(m for m, _ in parts)])
        for whole in wholes:
            if own == NOTHING:
                own = self._materials.of(whole)
                # A roof's build-up does not say what its rafters are made of.
                if own.layers and kind not in _LAYERED:
                    own = replace(own, layers=()) if len(own.layers) == 1 else NOTHING
        return own

    def _type_names(self, product: Entity) -> list[str]:
        product_type = self._relations.type.get(product.id())
        names = (text(product_type[2]) if product_type is not None else "", text(product[4]))
        return list(dict.fromkeys(filter(None, names)))

    def _predefined(self, element: Entity) -> str:
        for holder in (element, self._relations.type.get(element.id())):
            value = text(optional(holder, "PredefinedType")).upper()
            if value not in ("", "NOTDEFINED", "USERDEFINED"):
                return intern(value)
        return ""

    def _carrier_ids(self, numbers: frozenset[int]) -> frozenset[str]:
        if numbers not in self._carriers:
            self._carriers[numbers] = frozenset(self._ids[n] for n in numbers if n in self._ids)
        return self._carriers[numbers]
