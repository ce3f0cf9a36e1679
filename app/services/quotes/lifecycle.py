"""A quote from draft to issued, won or lost, and on to its next revision."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from pydantic import BaseModel
from sqlalchemy import Connection

from app import __version__
from app.catalogue.units import Catalogue
from app.errors import ConflictError, UserError
from app.i18n import ENGLISH, N_, _, in_a_row, language, pgettext, speaking
from app.services import customers, dates, projects
from app.services.company import read_company
from app.services.quotes import default_names, numbering
from app.services.quotes.draft import Draft
from app.services.quotes.glyphs import unaccepted
from app.services.quotes.offer import Offer, offer_for
from app.services.quotes.papers import annexes, logo_for, quote_pdf
from app.services.typed import Line, checked
from app.storage import quote_list, rows, sales, tables
from app.storage.database import Database, now

STATUSES = ("draft", "issued", "won", "lost")
_NEXT_STATUSES = {"issued": ("won", "lost"), "won": ("issued",), "lost": ("issued",)}
_CANNOT_MARK = {
    "draft": N_("This quote is a draft, and cannot be marked that way."),
    "issued": N_("This quote is issued, and cannot be marked that way."),
    "won": N_("This quote is won, and cannot be marked that way."),
    "lost": N_("This quote is lost, and cannot be marked that way."),
    "superseded": N_("A later revision supersedes this quote. Mark that revision instead."),
}
_FALLBACK_CURRENCY = "USD"


@dataclass(frozen=True)
class Quote:
    row: rows.Row
    draft: Draft
    offer: Offer
    revisions: list[rows.Row]
    project_differs: bool = False
    """Whether the project's axes and machines are no longer those of the draft."""


class _Order(BaseModel):
    order_number: Line


def quote_name(row: Mapping[str, object] | rows.Row) -> str:
    """A number is stored, printed and searched for, so it is the same in every language."""
    if row["number"] is None:
        return _("Draft {number}", number=row["id"])
    return str(row.get("name") or numbering.revised(f"Q-{row['number']:05}", int(str(row["revision"]))))


def status_word(status: str) -> str:
    words = {
        "draft": pgettext("status of a quote", "draft"),
        "issued": pgettext("status of a quote", "issued"),
        "won": pgettext("status of a quote", "won"),
        "lost": pgettext("status of a quote", "lost"),
        "open": pgettext("status of a quote", "open"),
        "expiring": pgettext("status of a quote", "expiring"),
        "expired": pgettext("status of a quote", "expired"),
        "superseded": pgettext("status of a quote", "superseded"),
    }
    return words[status]


def quote_page(database: Database, words: str = "", status: str = "", number: int = 1) -> rows.Page:
    with database.read() as connection:
        return sales.quote_page(connection, words, status, number)


def _search(draft: Draft, name: str, order_number: str) -> str:
    lines = [f"{line.name} {line.order_code or ''}" for line in draft.actuators]
    lines += [f"{line.name} {line.order_code}" for line in draft.unsized]
    lines += [line.name for line in draft.extras]
    return rows.searchable(name, draft.customer, draft.customer_number, draft.reference, order_number, *lines)


def _stamp(draft: Draft, by: str, name: str = "", order_number: str = "") -> dict[str, object]:
    return {
        "draft": draft.model_dump(mode="json"), "customer": draft.customer, "reference": draft.reference,
        "currency": draft.currency, "name": name, "order_number": order_number,
        "search": _search(draft, name, order_number), "updated_at": now(), "updated_by": by,
    }  # fmt: skip


def _store(connection: Connection, row: rows.Row, draft: Draft, by: str) -> None:
    """A draft stays with its customer of the list until it names another."""
    customer_id, before = row["customer_id"], row["draft"]
    if (draft.customer, draft.customer_number) != (before["customer"], before.get("customer_number", "")):
        customer_id = quote_list.customer_with(connection, draft.customer_number, draft.customer)
    stamp = _stamp(draft, by, quote_name(row) if row["number"] else "", row["order_number"])
    rows.update(connection, tables.quotes, row["id"], customer_id=customer_id, **stamp)


def insert_draft(
    connection: Connection, draft: Draft, by: str, project_id: int | None = None, customer_id: int | None = None
) -> int:
    customer_id = customer_id or quote_list.customer_with(connection, draft.customer_number, draft.customer)
    fixed = {"project_id": project_id, "customer_id": customer_id, "revision": 1, "status": "draft", "version": 1}
    return rows.insert(connection, tables.quotes, **fixed, **_stamp(draft, by))


def usual_terms(connection: Connection) -> dict[str, object]:
    """The seller's, with which every draft starts."""
    company = read_company(connection)[0]
    names = {"tax_percent", "valid_days", "delivery_terms", "payment_terms", "prices_include_tax", "language"}
    currency = company.currency or sales.first_currency(connection) or _FALLBACK_CURRENCY
    return company.model_dump(include=names) | {"currency": currency}


def create_quote(database: Database, project_id: int, by: str) -> int:
    with database.write() as connection:
        project = projects.read_project(connection, project_id)
        terms = usual_terms(connection) | customers.project_defaults(connection, project.row)
        draft = Draft.model_validate(terms).with_project(project)
        return insert_draft(connection, draft, by, project_id, project.row["customer_id"])


def get_quote(database: Database, catalogue: Catalogue, quote_id: int, for_customer: bool = False) -> Quote:
    """An issued quote is read as it was frozen. Nothing in it is worked out again.

    A draft's offer is worded in the user's language, or with `for_customer` in the quote's own.
    """
    with database.read() as connection:
        row = rows.get(connection, tables.quotes, quote_id, "quote")
        draft = Draft.model_validate(row["draft"])
        revisions = quote_list.revisions(connection, row["number"], dates.today()) if row["number"] else []
        if row["status"] != "draft":
            return Quote(row, draft, Offer.model_validate(sales.frozen(connection, quote_id, "document")), revisions)
        with speaking(draft.language if for_customer else language()):
            offer = offer_for(connection, catalogue, draft, draft.calculations(catalogue))
        if row["project_id"] is None:
            return Quote(row, draft, offer, revisions)
        current = projects.read_project(connection, row["project_id"])
    return Quote(row, draft, offer, revisions, draft.with_project(current) != draft)


def _own_draft(connection: Connection, quote_id: int, version: int) -> rows.Row:
    row = rows.get(connection, tables.quotes, quote_id, "quote")
    if row["status"] != "draft":
        raise ConflictError(
            _("{user} has issued this quote, so it can no longer change. Make a new revision.", user=row["updated_by"])
        )
    if row["version"] != version:
        raise projects.conflict(row, "quote")
    return row


def save_draft(
    database: Database,
    quote_id: int,
    version: int,
    texts: Mapping[str, str],
    action: str,
    by: str,
    then: Callable[[Connection, Draft, Draft], Draft] | None = None,
) -> int:
    """`action` may be `remove:<key of a line>`, or `refresh` to take the project's axes. Returns the version.

    `then` is given the stored draft and the edited one, and returns the one to store.
    """
    with database.write() as connection:
        row = _own_draft(connection, quote_id, version)
        before = Draft.model_validate(row["draft"])
        draft = before.edited(texts, action.removeprefix("remove:"))
        if action == "refresh" and row["project_id"]:
            draft = draft.with_project(projects.read_project(connection, row["project_id"]))
        if then:
            draft = then(connection, before, draft)
        if draft.language != before.language:
            draft = default_names.renamed(draft, before.language)
        if draft == before:
            return version
        _store(connection, row, draft, by)
        return version + 1


def delete_draft(database: Database, quote_id: int, version: int) -> None:
    with database.write() as connection:
        _own_draft(connection, quote_id, version)
        rows.delete(connection, tables.quotes, quote_id)


def issue(
    database: Database,
    catalogue: Catalogue,
    quote_id: int,
    version: int,
    digest: str,
    accept_failing: bool,
    by: str,
    user_id: int | None = None,
    accept_missing: str = "",
) -> None:
    """Numbers and freezes the quote in one transaction. `digest` is that of the offer which the user saw."""
    with database.read() as connection:
        draft = Draft.model_validate(_own_draft(connection, quote_id, version)["draft"])
    with speaking(draft.language):
        calculations = draft.calculations(catalogue)
        printed = annexes(draft, calculations)
        results = {line.key: c.figures() for line, c in zip(draft.actuators, calculations, strict=True) if c}
    with database.write() as connection:
        row = _own_draft(connection, quote_id, version)
        with speaking(draft.language):
            offer = offer_for(connection, catalogue, draft, calculations)
        if offer.obstacles:
            raise UserError(_("The quote cannot be issued yet. {reasons}", reasons=in_a_row(offer.obstacles[:3])))
        if offer.digest != digest:
            raise UserError(
                _("The quote is saved, but it has changed since you last saw it. Check the totals, then issue it.")
            )
        if offer.failing and not accept_failing:
            raise UserError(_("An actuator fails its checks. Tick the box to quote it anyway."), "accept_failing")
        today = dates.today()
        number, revision, offer.number = _numbered(connection, row, offer.seller.number_pattern, today)
        offer.replaces = _supersede(connection, number, by)
        if user_id:
            user = rows.get(connection, tables.users, user_id, "user")
            offer.issuer_phone, offer.issuer_email = user["phone"], user["email"]
        offer.issued_on, offer.valid_until = today.isoformat(), (today + timedelta(draft.valid_days)).isoformat()
        offer.issued_by, offer.software_version, offer.annexes, offer.results = by, __version__, printed, results
        if unaccepted(offer, accept_missing):
            refusal = _("The PDF cannot print some characters. Change them, or tick the box to issue the quote anyway.")
            raise UserError(refusal, "accept_missing")
        sales.freeze(connection, quote_id, offer.model_dump(mode="json"))
        assert offer.totals is not None
        with speaking(ENGLISH):
            total = offer.money(offer.totals.total)
        rows.update(
            connection,
            tables.quotes,
            quote_id,
            status="issued",
            number=number,
            revision=revision,
            total=total,
            amount=f"{offer.totals.total:f}",
            valid_until=offer.valid_until,
            **_stamp(draft, by, offer.number, row["order_number"]),
        )
        quote_list.note_change(connection)


def _numbered(connection: Connection, row: rows.Row, pattern: str, today: date) -> tuple[int, int, str]:
    """The running number, the revision and their text. A text that an earlier pattern has given is passed over."""
    if number := row["number"]:
        counter = f"revisions of {number}"  # not for users
        revision = rows.count_up(connection, counter, row["revision"])
        return number, revision, numbering.revised(quote_name(sales.revisions_of(connection, number)[0]), revision)
    while True:
        number = rows.count_up(connection, "quote_number")
        name = numbering.numbered(numbering.check_pattern(pattern), number, today)
        if not quote_list.name_is_taken(connection, name):
            return number, 1, name


def _supersede(connection: Connection, number: int, by: str) -> int | None:
    """Closes every revision that has gone out, a won one too. Returns the last of them."""
    earlier = [row for row in sales.revisions_of(connection, number) if row["status"] != "draft"]
    for row in earlier:
        if row["status"] != "superseded":
            rows.update(connection, tables.quotes, row["id"], status="superseded", updated_at=now(), updated_by=by)
    return earlier[-1]["revision"] if earlier else None


def issued_pdf(database: Database, quote_id: int, offer: Offer) -> bytes:
    """Typeset once from the frozen offer and then kept, so that a later release cannot change how it looks."""
    with database.read() as connection:
        pdf: bytes | None = sales.frozen(connection, quote_id, "pdf")
    if pdf is None:
        fresh = quote_pdf(offer, logo=logo_for(database, offer))
        with database.write() as connection:
            sales.keep_pdf(connection, quote_id, fresh)
            pdf = sales.frozen(connection, quote_id, "pdf")
    assert pdf is not None
    return pdf


def set_status(database: Database, quote_id: int, status: str, by: str, order_number: str | None = None) -> None:
    """`order_number` is the customer's, for a quote that is won. It may be corrected by marking it won again."""
    with database.write() as connection:
        row = rows.get(connection, tables.quotes, quote_id, "quote")
        corrects = status == row["status"] == "won" and order_number is not None
        if status not in _NEXT_STATUSES.get(row["status"], ()) and not corrects:
            refusal = _CANNOT_MARK[row["status"]]
            raise UserError(_(refusal))
        if not corrects and (status, row["status"]) != ("issued", "won"):
            _check_other_revisions(connection, row, status)
        order = row["order_number"]
        if status == "won" and order_number is not None:
            order = checked(_Order, {"order_number": order_number}).order_number
        search = _search(Draft.model_validate(row["draft"]), quote_name(row), order)
        changes = {"status": status, "order_number": order, "search": search, "updated_at": now(), "updated_by": by}
        rows.update(connection, tables.quotes, quote_id, **changes)
        quote_list.note_change(connection)


def _check_other_revisions(connection: Connection, row: rows.Row, status: str) -> None:
    """Release 1.0.0 left earlier revisions open or won, so the row's own status does not tell."""
    others = [other for other in sales.revisions_of(connection, row["number"]) if other["status"] != "draft"]
    if others[-1]["id"] != row["id"]:
        refusal = _CANNOT_MARK["superseded"]
        raise UserError(_(refusal))
    won = [other for other in others if other["status"] == "won"]
    if won and status == "won":
        raise UserError(_("{name} is already won. Reopen it first.", name=quote_name(won[0])))


def revise(database: Database, quote_id: int, by: str) -> int:
    """The id of the next revision's draft. If there is one already, that one."""
    with database.write() as connection:
        row = rows.get(connection, tables.quotes, quote_id, "quote")
        revisions = sales.revisions_of(connection, row["number"]) if row["number"] else [row]
        latest = revisions[-1]
        if latest["status"] == "draft":
            return int(latest["id"])
        draft = Draft.model_validate(row["draft"])
        revision = latest["revision"] + 1
        stamp = _stamp(draft, by, numbering.revised(quote_name(revisions[0]), revision), latest["order_number"])
        kept = {name: row[name] for name in ("project_id", "customer_id", "number")}
        return rows.insert(connection, tables.quotes, **kept, revision=revision, status="draft", version=1, **stamp)
