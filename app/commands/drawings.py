"""The command that writes an actuator's drawing or CAD file."""

from argparse import Namespace

from app.catalogue.reader import read_order_code
from app.commands.sizing import file_language, open_catalogue
from app.errors import UserError
from app.formats.display import Display
from app.i18n import speaking
from app.services.drawings import Kind, drawing_file

KINDS: dict[str, Kind] = {".svg": "svg", ".dxf": "dxf", ".step": "step", ".stp": "step"}


def drawing(options: Namespace) -> int:
    kind = KINDS.get(options.output.suffix.lower())
    if kind is None:
        raise UserError(f"{options.output}: a drawing is written as .svg, .dxf, .step or .stp.")
    catalogue = open_catalogue()
    code = read_order_code(catalogue, options.order_code)[0]
    with speaking(file_language(options)):
        options.output.write_bytes(drawing_file(catalogue, code, kind, Display(options.units)))
    return 0
