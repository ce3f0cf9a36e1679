"""A price, a list as it was read, and what the user has said about the whole list."""

from dataclasses import dataclass, field
from decimal import Decimal

from pydantic import BaseModel

from app.errors import UserError
from app.formats.columns.menus import Menu, Options
from app.i18n import N_

# Translators: these follow “Amounts are” and “Price,”.
SCALES = {
    "1": N_("as written"),
    "0.01": N_("in cents, or for 100 pieces"),
    "0.001": N_("for 1,000 pieces"),
    "0.1": N_("for 10 pieces"),
    "100": N_("in hundreds"),
    "1000": N_("in thousands"),
    "10000": N_("in ten thousands"),
    "100000": N_("in hundred thousands"),
    "1000000": N_("in millions"),
}


class Price(BaseModel):
    item: str
    price: str
    """Decimal text."""
    currency: str
    min_quantity: int = 1
    lead_time_days: int | None = None
    description: str = ""
    cost: str | None = None
    """What the team pays for one piece, as decimal text in the same currency."""

    @property
    def key(self) -> tuple[str, str, int]:
        return self.item, self.currency, self.min_quantity

    @property
    def content(self) -> tuple[Decimal, int | None, str, Decimal | None]:
        return Decimal(self.price), self.lead_time_days, self.description, Decimal(self.cost) if self.cost else None


@dataclass(frozen=True)
class Settings:
    """As typed, and empty where not answered. They are not remembered: the next list may have another title."""

    currency: str = ""
    scale: str = ""
    """A key of SCALES."""
    tax_percent: str = ""
    """The tax that the prices include, which is taken out."""
    mark: str = ""
    """The decimal mark."""
    change_percent: str = ""
    """With its sign: a discount on every price, or a surcharge."""


class OpenSettingError(UserError):
    """A price cannot be read until the setting that `field` names is answered."""


@dataclass
class PriceSheet:
    prices: list[Price] = field(default_factory=list)
    """Of the good rows. There are none while a question is open."""
    problems: list[str] = field(default_factory=list)
    """The open questions, or else what is wrong with the bad rows."""
    notes: list[str] = field(default_factory=list)
    menus: list[Menu] = field(default_factory=list)
    options: Options = field(default_factory=dict)
    asked: dict[str, str] = field(default_factory=dict)
    """Questions, by the name of the setting that answers them."""
    bad_rows: list[int] = field(default_factory=list)
    """Those that the user may leave out. There are none while a question is open."""
