"""The drawing and the CAD files of a model number."""

from typing import Literal

from app.catalogue.order_code import OrderCode
from app.catalogue.units import Catalogue
from app.drawings.dxf import drawing_dxf
from app.drawings.geometry import geometry_of
from app.drawings.step import drawing_step
from app.drawings.svg_drawing import drawing_svg
from app.formats.display import METRIC, Display

Kind = Literal["svg", "dxf", "step"]


def drawing_file(catalogue: Catalogue, code: OrderCode, kind: Kind, display: Display = METRIC) -> bytes:
    """Only the SVG follows `display`. CAD files are always in mm."""
    geometry = geometry_of(catalogue, code)
    if kind == "svg":
        return drawing_svg(geometry, catalogue.edition, display).encode()
    if kind == "dxf":
        return drawing_dxf(geometry, catalogue.edition)
    return drawing_step(geometry, catalogue.edition)
