"""A quote from draft to issued, won or lost, and on to its next revision."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import Connection

from app import __version__
from app.catalogue.units import Catalogue
from app.errors import ConflictError, UserError
from app.i18n import N_, _, pgettext
from app.services import dates, projects
from app.services.company import read_company
from app.services.quotes.draft import Draft
from app.services.quotes.offer import Offer, offer_for
from app.services.quotes.papers import annexes, quote_pdf
from app.storage import rows, sales, tables
from app.storage.database import Database, now

STATUSES = ("draft", "issued", "won", "lost")
_NEXT_STATUSES = {"issued": ("won", "lost"), "won": ("issued",), "lost": ("issued",)}
_CANNOT_MARK = {
    "draft": N_("This quote is a draft, and cannot be marked that way."),
    "issued": N_("This quote is issued, and cannot be marked that way."),
    "won": N_("This quote is won, and cannot be marked that way."),
    "lost": N_("This quote is lost, and cannot be marked that way."),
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


def quote_name(row: Mapping[str, object] | rows.Row) -> str:
    """A number is stored, printed and searched for, so it is the same in every language."""
    if row["number"] is None:
        return _("Draft {number}", number=row["id"])
    number = f"Q-{row['number']:05}"
    return number if row["revision"] == 1 else f"{number} rev. {row['revision']}"


def status_word(status: str) -> str:
    words = {
        "draft": pgettext("status of a quote", "draft"),
        "issued": pgettext("status of a quote", "issued"),
        "won": pgettext("status of a quote", "won"),
        "lost": pgettext("status of a quote", "lost"),
    }
    return words[status]


def quote_page(database: Database, words: str = "", status: str = "", number: int = 1) -> rows.Page:
    with database.read() as connection:
        return sales.quote_page(connection, words, status, number)


def _stamp(draft: Draft, by: str, name: str = "") -> dict[str, object]:
    return {
        "draft": draft.model_dump(mode="json"), "customer": draft.customer, "reference": draft.reference,
        "search": rows.searchable(name, draft.customer, draft.reference), "updated_at": now(), "updated_by": by,
    }  # fmt: skip


def _insert(connection: Connection, project_id: int, draft: Draft, by: str, number: int | None, revision: int) -> int:
    name = quote_name({"number": number, "revision": revision}) if number else ""
    fixed = {"project_id": project_id, "number": number, "revision": revision, "status": "draft", "version": 1}
    return rows.insert(connection, tables.quotes, **fixed, **_stamp(draft, by, name))


def create_quote(database: Database, project_id: int, by: str) -> int:
    with database.write() as connection:
        project, company = projects.read_project(connection, project_id), read_company(connection)[0]
        currency = company.currency or sales.first_currency(connection) or _FALLBACK_CURRENCY
        terms = company.model_dump(include={"tax_percent", "valid_days", "delivery_terms", "payment_terms"})
        draft = Draft.model_validate({**project.row, **terms, "currency": currency}).with_project(project)
        return _insert(connection, project_id, draft, by, None, 1)


def get_quote(database: Database, catalogue: Catalogue, quote_id: int) -> Quote:
    """An issued quote is read as it was frozen. Nothing in it is worked out again."""
    with database.read() as connection:
        row = rows.get(connection, tables.quotes, quote_id, "quote")
        draft = Draft.model_validate(row["draft"])
        revisions = sales.revisions_of(connection, row["number"]) if row["number"] else []
        if row["status"] != "draft":
            return Quote(row, draft, Offer.model_validate(sales.frozen(connection, quote_id, "document")), revisions)
        offer = offer_for(connection, catalogue, draft, draft.calculations(catalogue))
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


def save_draft(database: Database, quote_id: int, version: int, texts: Mapping[str, str], action: str, by: str) -> int:
    """`action` may be `remove:<key of a line>`, or `refresh` to take the project's axes. Returns the version."""
    with database.write() as connection:
        row = _own_draft(connection, quote_id, version)
        before = Draft.model_validate(row["draft"])
        draft = before.edited(texts, action.removeprefix("remove:"))
        if action == "refresh":
            draft = draft.with_project(projects.read_project(connection, row["project_id"]))
        if draft == before:
            return version
        rows.update(connection, tables.quotes, quote_id, **_stamp(draft, by, quote_name(row) if row["number"] else ""))
        return version + 1


def delete_draft(database: Database, quote_id: int, version: int) -> None:
    with database.write() as connection:
        _own_draft(connection, quote_id, version)
        rows.delete(connection, tables.quotes, quote_id)


def issue(
    database: Database, catalogue: Catalogue, quote_id: int, version: int, digest: str, accept_failing: bool, by: str
) -> None:
    """Numbers and freezes the quote in one transaction. `digest` is that of the offer which the user saw."""
    with database.read() as connection:
        draft = Draft.model_validate(_own_draft(connection, quote_id, version)["draft"])
    calculations = draft.calculations(catalogue)
    printed = annexes(draft, calculations)
    results = {line.key: c.figures() for line, c in zip(draft.actuators, calculations, strict=True) if c}
    with database.write() as connection:
        row = _own_draft(connection, quote_id, version)
        offer = offer_for(connection, catalogue, draft, calculations)
        if offer.obstacles:
            raise UserError(_("The quote cannot be issued yet. {reasons}", reasons=" ".join(offer.obstacles[:3])))
        if offer.digest != digest:
            raise UserError(
                _("The quote is saved, but it has changed since you last saw it. Check the totals, then issue it.")
            )
        if offer.failing and not accept_failing:
            raise UserError(_("An actuator fails its checks. Tick the box to quote it anyway."), "accept_failing")
        number = row["number"] or rows.count_up(connection, "quote_number")
        counter = f"revisions of {number}"  # not for users
        revision = rows.count_up(connection, counter, row["revision"]) if row["number"] else 1
        today = dates.today()
        offer.number = quote_name({"number": number, "revision": revision})
        offer.issued_on, offer.valid_until = today.isoformat(), (today + timedelta(draft.valid_days)).isoformat()
        offer.issued_by, offer.software_version, offer.annexes, offer.results = by, __version__, printed, results
        sales.freeze(connection, quote_id, offer.model_dump(mode="json"))
        total = offer.money(offer.total_rows()[-1][1])
        rows.update(
            connection,
            tables.quotes,
            quote_id,
            status="issued",
            number=number,
            revision=revision,
            total=total,
            **_stamp(draft, by, offer.number),
        )


def issued_pdf(database: Database, quote_id: int, offer: Offer) -> bytes:
    """Typeset once from the frozen offer and then kept, so that a later release cannot change how it looks."""
    with database.read() as connection:
        pdf: bytes | None = sales.frozen(connection, quote_id, "pdf")
    if pdf is None:
        fresh = quote_pdf(offer)
        with database.write() as connection:
            sales.keep_pdf(connection, quote_id, fresh)
            pdf = sales.frozen(connection, quote_id, "pdf")
    assert pdf is not None
    return pdf


def set_status(database: Database, quote_id: int, status: str, by: str) -> None:
    with database.write() as connection:
        row = rows.get(connection, tables.quotes, quote_id, "quote")
        if status not in _NEXT_STATUSES.get(row["status"], ()):
            refusal = _CANNOT_MARK[row["status"]]
            raise UserError(_(refusal))
        rows.update(connection, tables.quotes, quote_id, status=status, updated_at=now(), updated_by=by)


def revise(database: Database, quote_id: int, by: str) -> int:
    """The id of the next revision's draft. If there is one already, that one."""
    with database.write() as connection:
        row = rows.get(connection, tables.quotes, quote_id, "quote")
        latest = sales.revisions_of(connection, row["number"])[-1] if row["number"] else row
        if latest["status"] == "draft":
            return int(latest["id"])
        draft = Draft.model_validate(row["draft"])
        return _insert(connection, row["project_id"], draft, by, row["number"], latest["revision"] + 1)
