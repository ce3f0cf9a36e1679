"""The motor makers that an application names."""

from app.catalogue.options import joined
from app.catalogue.units import Catalogue
from app.errors import UserError
from app.formats.numerals import quoted
from app.i18n import _
from app.sizing.application import Application
from app.sizing.proposal import is_by, makers_of


def check_makers(catalogue: Catalogue, application: Application) -> None:
    """Raises UserError for a name that is no maker's. It would otherwise look as if no motor could drive the axis."""
    for name in application.motor_makers or ():
        if not any(is_by(row.maker, [name]) for row in catalogue.tables.motor_flanges):
            message = _(
                "{name} is not a known motor maker. These have rated motors: {makers}.",
                name=quoted(name),
                makers=joined(makers_of(catalogue)),
            )
            raise UserError(message, "motor_makers")
