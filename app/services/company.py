"""The seller's details, and the terms with which a new quote starts."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel
from sqlalchemy import Connection

from app.errors import ConflictError, UserError
from app.formats.money import read_currency
from app.i18n import LanguageCode, _
from app.services.quotes.numbering import check_pattern
from app.services.typed import Days, Line, Lines, Percentage
from app.storage import customers, rows, tables
from app.storage.database import Database

_ONLY_ROW = 1


class Company(BaseModel):
    name: Line = ""
    address: Lines = ""
    contact: Lines = ""
    legal: Lines = ""
    """Tax number, register and bank, for the foot of a quote."""
    currency: Annotated[str, AfterValidator(lambda text: text.strip() and read_currency(text))] = ""
    tax_percent: Percentage = Decimal(0)
    valid_days: Days = 30
    delivery_terms: Line = ""
    payment_terms: Line = ""
    standard_terms: Lines = ""
    """Printed on every quote."""
    number_pattern: Line = "Q-#####"
    """Each # is a digit of the running number. {YYYY}, {YY} and {MM} are those of the day of issue."""
    prices_include_tax: bool = False
    """Whether the price list's prices do."""
    tax_rounding: Literal["half_up", "down", "up"] = "half_up"
    tax_rounded_on: Literal["total", "line"] = "total"
    language: LanguageCode = "en"
    """Of a quote whose customer has none."""
    logo: str = ""
    """Its digest in the table of logos."""


def read_company(connection: Connection) -> tuple[Company, int]:
    row = rows.get(connection, tables.company, _ONLY_ROW, "company")
    return Company.model_validate(row["details"]), row["version"]


def get_company(database: Database) -> tuple[Company, int]:
    with database.read() as connection:
        return read_company(connection)


def save_company(database: Database, company: Company, version: int) -> None:
    try:
        check_pattern(company.number_pattern)
    except UserError as error:
        raise UserError(str(error), "number_pattern") from error
    with database.write() as connection:
        if company.logo and customers.logo(connection, company.logo) is None:
            raise UserError(_("The logo is no longer there. Upload it again."), "file")
        if read_company(connection)[1] != version:
            raise ConflictError(_("Someone else changed the company details while you were editing."))
        rows.update(connection, tables.company, _ONLY_ROW, details=company.model_dump(mode="json"))
