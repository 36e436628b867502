"""Which IFC classes are the building's fabric, and of what kind."""

from loadpath.ifc_bridge.entities import Entity, by_class
from loadpath.structure.drawing import Kind

# The first class that an element belongs to decides. None is no part of the fabric.
_KINDS: tuple[tuple[str, Kind | None], ...] = (
    ("IfcBeam", "beam"),
    ("IfcColumn", "column"),
    ("IfcMember", "member"),
    ("IfcSlab", "slab"),
    ("IfcRoof", "roof"),
    ("IfcWall", "wall"),
    ("IfcPlate", "plate"),
    ("IfcStair", "stair"),
    ("IfcStairFlight", "stair"),
    ("IfcRamp", "ramp"),
    ("IfcRampFlight", "ramp"),
    ("IfcPile", "pile"),
    ("IfcDeepFoundation", "pile"),
    ("IfcFooting", "footing"),
    ("IfcBuildingElementProxy", "proxy"),
    ("IfcDoor", "door"),
    ("IfcWindow", "window"),
    ("IfcCovering", "covering"),
    ("IfcRailing", "railing"),
    ("IfcCurtainWall", "curtain_wall"),
    ("IfcElementAssembly", "assembly"),
    ("IfcFastener", "fastener"),
    ("IfcMechanicalFastener", "fastener"),
    ("IfcDiscreteAccessory", "fastener"),
    ("IfcBuildingElementPart", "other"),
    ("IfcReinforcingElement", None),
    ("IfcEarthworksElement", None),
    ("IfcCourse", None),
    ("IfcPavement", None),
    ("IfcKerb", None),
    ("IfcElectricFlowStorageDevice", "plant"),
    ("IfcBuildingElement", "other"),
    ("IfcBuiltElement", "other"),
    ("IfcProxy", "proxy"),
    ("IfcFlowStorageDevice", "tank"),
    ("IfcEnergyConversionDevice", "plant"),
)


@by_class
def kind_of(product: Entity) -> Kind | None:
    return next((kind for ifc_class, kind in _KINDS if product.is_a(ifc_class)), None)


@by_class
def is_physical(product: Entity) -> bool:
    if product.is_a("IfcElement"):
        return not product.is_a("IfcFeatureElement") and not product.is_a("IfcVirtualElement")
    return bool(product.is_a("IfcProxy"))
