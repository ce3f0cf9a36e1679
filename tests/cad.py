"""Reads a STEP file back with OpenCascade, with healing off: with it on, a file with reversed faces passes."""

from typing import NamedTuple

from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.collections import DataMap_TCollection_AsciiString_TCollection_AsciiString
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_SOLID
from OCP.XCAFPrs import XCAFPrs_DocumentExplorer

_REPAIRS = ("Solid", "FreeShell", "FreeFace", "FreeWire", "SameParameter", "VertexPosition", "VertexTolerance")
"""All that healing does to a shape. The repairs of a solid's shells, faces and wires are steps of the first."""


class Body(NamedTuple):
    path: tuple[str, ...]
    """The names of its assemblies, and its own."""
    volume: float
    centre: tuple[float, float, float]
    low: tuple[float, float, float]
    high: tuple[float, float, float]
    is_valid_solid: bool
    shape: object


def bodies_of(path):
    reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    assert reader.ReadFile(str(path)) == IFSelect_RetDone
    settings = DataMap_TCollection_AsciiString_TCollection_AsciiString()
    for repair in _REPAIRS:
        settings.Bind(TCollection_AsciiString(f"FixShape.Fix{repair}Mode"), TCollection_AsciiString("0"))
    reader.SetShapeFixParameters(settings)
    assert reader.Transfer(document)
    explorer, bodies = XCAFPrs_DocumentExplorer(document, 0), []
    while explorer.More():
        node = explorer.Current()
        if not node.IsAssembly:
            above = [_name(explorer.Current(depth).Label) for depth in range(explorer.CurrentDepth())]
            shape = XCAFPrs_DocumentExplorer.FindShapeFromPathId_s(document, node.Id)
            bodies.append(_measured((*above, _name(node.RefLabel)), shape))
        explorer.Next()
    return bodies


def _name(label):
    name = TDataStd_Name()
    assert label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


def _measured(path, shape):
    mass, box = GProp_GProps(), Bnd_Box()
    BRepGProp.VolumeProperties_s(shape, mass)
    BRepBndLib.AddOptimal_s(shape, box, False, False)
    is_valid = shape.ShapeType() == TopAbs_SOLID and BRepCheck_Analyzer(shape).IsValid()
    corners = box.CornerMin().Coord(), box.CornerMax().Coord()
    return Body(path, mass.Mass(), mass.CentreOfMass().Coord(), *corners, is_valid, shape)
