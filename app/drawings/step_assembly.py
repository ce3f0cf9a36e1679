"""Named solids and assemblies of them as a STEP AP214 file in mm. CAD programs show the names of its products."""

from typing import NamedTuple

from app.drawings.geometry import Part, Point
from app.drawings.step_solids import solid
from app.drawings.step_text import Entities, listed, real, string


class Solid(NamedTuple):
    name: str
    part: Part
    colour: tuple[float, float, float]
    transparency: float = 0


class Placed(NamedTuple):
    """A member of an assembly, with its own origin and axes in the assembly's frame."""

    name: str
    member: "Solid | Assembly"
    origin: Point = (0, 0, 0)
    x: Point = (1, 0, 0)
    z: Point = (0, 0, 1)


class Assembly(NamedTuple):
    name: str
    notes: tuple[str, ...]
    members: tuple[Placed, ...]


class _Product(NamedTuple):
    definition: str
    shape: str
    origin: str


def step_file(assembly: Assembly) -> bytes:
    writer = _Writer()
    writer.product(assembly)
    return writer.out.file(assembly.name, assembly.notes)


class _Writer:
    def __init__(self) -> None:
        self.out = out = Entities()
        self.written: dict[Solid | Assembly, _Product] = {}
        self.uses = 0
        application = out.add(
            "APPLICATION_CONTEXT('core data for automotive mechanical design processes')"
        )  # not for users
        out.add(
            f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"
        )  # not for users
        self.discipline = out.add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self.stage = out.add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")  # not for users
        millimetre = out.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
        radian = out.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
        steradian = out.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")
        accuracy = out.add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-06),{millimetre},'distance_accuracy_value','')"
        )
        self.space = (
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({millimetre},{radian},{steradian}))REPRESENTATION_CONTEXT('','3D'))"
        )

    def product(self, item: Solid | Assembly) -> _Product:
        """What is used twice, as in a pair of actuators, is written once."""
        if item not in self.written:
            self.written[item] = self._solid(item) if isinstance(item, Solid) else self._assembly(item)
        return self.written[item]

    def _define(self, name: str, description: str, shape: str) -> str:
        add = self.out.add
        product = add(f"PRODUCT({string(name)},{string(name)},{string(description)},({self.discipline}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        version = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',{version},{self.stage})")
        has_shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({has_shape},{shape})")
        return definition

    def _origin(self) -> str:
        return self.out.frame((0, 0, 0), (0, 0, 1), (1, 0, 0))

    def _solid(self, item: Solid) -> _Product:
        add = self.out.add
        body, origin, space = solid(self.out, item.part, item.name), self._origin(), add(self.space)
        shape = add(f"ADVANCED_BREP_SHAPE_REPRESENTATION({string(item.name)},({origin},{body}),{space})")
        styled = add(f"STYLED_ITEM('',({self._style(item)}),{body})")
        add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{space})")
        return _Product(self._define(item.name, "", shape), shape, origin)

    def _style(self, item: Solid) -> str:
        shared = self.out.shared
        colour = shared(f"COLOUR_RGB('',{','.join(map(real, item.colour))})")
        fill = shared(f"FILL_AREA_STYLE_COLOUR('',{colour})")
        area = shared(f"FILL_AREA_STYLE('',({fill}))")
        styles = [shared(f"SURFACE_STYLE_FILL_AREA({area})")]
        if item.transparency:
            clear = shared(f"SURFACE_STYLE_TRANSPARENT({real(item.transparency)})")
            styles.append(shared(f"SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,{colour},({clear}))"))
        side = shared(f"SURFACE_SIDE_STYLE('',{listed(styles)})")
        usage = shared(f"SURFACE_STYLE_USAGE(.BOTH.,{side})")
        return shared(f"PRESENTATION_STYLE_ASSIGNMENT(({usage}))")

    def _assembly(self, item: Assembly) -> _Product:
        add, origin = self.out.add, self._origin()
        frames = [self.out.frame(placed.origin, placed.z, placed.x) for placed in item.members]
        shape = add(f"SHAPE_REPRESENTATION({string(item.name)},{listed([origin, *frames])},{add(self.space)})")
        definition = self._define(item.name, " ".join(item.notes), shape)
        for placed, frame in zip(item.members, frames, strict=True):
            member = self.product(placed.member)
            self.uses += 1
            use = add(
                f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{self.uses}',{string(placed.name)},'',"
                f"{definition},{member.definition},$)"
            )
            move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{member.origin},{frame})")
            relation = add(
                f"(REPRESENTATION_RELATIONSHIP('','',{member.shape},{shape})"
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})SHAPE_REPRESENTATION_RELATIONSHIP())"
            )
            has_shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{use})")
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{has_shape})")
        return _Product(definition, shape, origin)
