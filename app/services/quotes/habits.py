"""The parts of a quote that each country writes in its own way: the title, the address, dates and money.

They are customs rather than translations, so they are not in the catalogues. An AI model wrote them.
"""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from app.i18n import ENGLISH, _, figure, language, pgettext
from app.services.quotes.draft import Terms
from app.services.quotes.offer import Offer


@dataclass(frozen=True)
class Habits:
    """Where one is empty, the quote has the translated English, or does without."""

    title: str = ""
    request_title: str = ""
    above_address: str | None = None
    company: str = "{name}"
    """The customer, where no contact is named."""
    company_with_contact: str = "{name}"
    contact: str = ""
    honorifics: tuple[str, ...] = ()
    """A name that was typed with one of these, before or after it, gets no second one."""
    opening: str = ""
    total_first: str = ""
    """The label of the total, where that is stated above the lines."""


_HABITS = {
    "ja": Habits(
        title="御見積書",
        request_title="見積依頼書",
        above_address="",
        company="{name} 御中",
        contact="{name} 様",
        honorifics=("御中", "様", "さま", "殿", "各位"),
        opening="下記のとおり御見積申し上げます。",
        total_first="御見積金額（税込）",
    ),
    "zh": Habits(
        title="报价单",
        request_title="询价单",
        above_address="",
        company="致：{name}",
        company_with_contact="致：{name}",
        contact="收件人：{name}",
        honorifics=("致：", "致:", "收件人", "联系人"),
        opening="感谢贵司询价，现报价如下：",
    ),
    "de": Habits(
        title="Angebot",
        request_title="Angebotsanfrage",
        above_address="",
        contact="z. Hd. {name}",  # not for users
        honorifics=("z. Hd", "z.Hd", "z. H.", "z.H.", "zu Händen"),  # not for users
        opening="Vielen Dank für Ihre Anfrage. Gerne bieten wir Ihnen an:",  # not for users
    ),
    "ru": Habits(
        title="Коммерческое предложение",
        request_title="Запрос коммерческого предложения",
        above_address="Кому",
        contact="Вниманию: {name}",
        honorifics=("Вниманию", "Контактное лицо"),
        opening="Благодарим за Ваш запрос и предлагаем к поставке:",
    ),
}


def usual() -> Habits:
    return _HABITS.get(language(), Habits())


def title(offer: Offer, request: bool) -> str:
    if request:
        return usual().request_title or _("Request for quotation")
    return (usual().title or _("Quotation")) if offer.number else _("Draft, not an offer")


def above_address(request: bool) -> str:
    if request:
        return _("For our customer")
    words = usual().above_address
    return pgettext("above the customer's address", "To") if words is None else words


def address_block(terms: Terms, request: bool = False) -> list[str]:
    """The customer with the form of address. The first line is printed larger. A request only names the customer."""
    habits = Habits() if request else usual()
    company = _addressed(habits.company_with_contact if terms.attention else habits.company, terms.customer)
    if habits.contact:
        attention = _addressed(habits.contact, terms.attention)
    else:
        # Translators: the line of an address that names the person for whom the quote is meant.
        attention = _("Attention: {name}", name=terms.attention) if terms.attention else ""
    return [line for line in (company, attention, terms.address) if line]


def _addressed(form: str, name: str) -> str:
    honorifics = usual().honorifics
    has_one = name.startswith(honorifics) if form.endswith("{name}") else name.endswith(honorifics)
    return form.format(name=name) if name and not has_one else name


def long_date(iso: str) -> str:
    from babel.dates import format_date

    day = date.fromisoformat(iso)
    if language() in _HABITS:
        return format_date(day, "long", locale=language()).replace("\u202f", "\u00a0")
    return format_date(day, "d MMMM y", locale=ENGLISH)  # not for users


def amount(offer: Offer, value: Decimal | None) -> str:
    """With a true minus sign, as a hyphen is easily missed before a credit."""
    return offer.money(value) if value is None else offer.money(value or abs(value)).replace("-", "−")


def quantity(count: int) -> str:
    return figure(f"{count:,}")


def percentage(value: Decimal) -> str:
    return _("{percent} %", percent=figure(f"{value.normalize():f}"))
