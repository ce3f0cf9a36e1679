"""The list of quotes, a draft's editor, and an issued quote with its papers."""

from typing import Any, Literal
from urllib.parse import quote_plus, urlencode

from fastapi import APIRouter, Request, Response

from app.errors import ConflictError, NotFoundError, UserError
from app.formats.address import write_query
from app.formats.machine_form import machine_query
from app.i18n import N_, _, language, speaking
from app.services.quotes import follow_up, glyphs, lifecycle, papers, starting
from app.services.quotes.draft import ActuatorLine, MachineLine
from app.services.quotes.lifecycle import Quote, quote_name
from app.services.quotes.offer import Offer, lead_time_words
from app.services.typed import typed_rows
from app.web.context import Posted, catalogue_of, database_of, page_number, parameter
from app.web.errors import refusal
from app.web.guard import user_of
from app.web.quote_draft import TERM_LABELS, CollisionError, Submission, form_context, form_texts
from app.web.rendering import download, page, redirect

_PAPERS = {"preview": "quote.pdf", "request": "request.pdf", "lines": "lines.xlsx"}
_LINE_LABELS = {
    "axes": {"name": N_("Axis name"), "quantity": N_("Axis quantity"), "price": N_("Axis price")},
    "machines": {"name": N_("Axis name"), "quantity": N_("Axis quantity"), "price": N_("Axis price")},
    "unsized": {"name": N_("Line name"), "quantity": N_("Line quantity"), "price": N_("Line price")},
    "extras": {"name": N_("Free line name"), "quantity": N_("Free line quantity"), "price": N_("Free line price")},
}
_RARE_LABELS = {"discount_percent": N_("Discount on this line, %"), "cost": N_("Cost of one piece")}

router = APIRouter()


@router.get("/quotes")
def quote_list(request: Request) -> Response:
    filters = {name: parameter(request, name) for name in ("search", "status")}
    found, totals = follow_up.quote_list_page(
        database_of(request), filters["search"], filters["status"], page_number(request)
    )
    return page(
        request,
        "quotes.html",
        found=found,
        totals=totals,
        filters=filters,
        statuses=follow_up.STANDINGS,
        quote_name=quote_name,
    )


def _get(request: Request, quote_id: int, for_customer: bool = False) -> Quote:
    return lifecycle.get_quote(database_of(request), catalogue_of(request), quote_id, for_customer)


def _texts(quote: Quote, typed_in: str = "") -> dict[str, str]:
    return form_texts(quote.draft, quote.row["version"], typed_in or language())


def _calculation_link(line: ActuatorLine) -> str:
    if isinstance(line, MachineLine):
        return f"/machine/axes/{line.index + 1}?{machine_query(line.design.pinned(), line.design.units)}"
    return f"/sheet/{line.order_code}?{write_query(line.pairs())}"


def _signed(request: Request, quote: Quote) -> Offer:
    """A draft's offer with the salesperson that it would have if this user issued it."""
    user = user_of(request)
    contact = {"issued_by": user.name, "issuer_phone": user.phone, "issuer_email": user.email}
    return quote.offer.model_copy(update=contact)


def _quote(request: Request, status: int, quote: Quote, **context: Any) -> Response:
    sheets = {line.key: _calculation_link(line) for line in quote.draft.actuators}
    sheets |= {line.key: f"/decode?{write_query([('text', line.order_code)])}" for line in quote.draft.unsized}
    is_draft = quote.row["status"] == "draft"
    if is_draft:
        context |= form_context(request, quote, context.get("typed", {}))
    return page(
        request,
        "quote_draft.html" if is_draft else "quote.html",
        status,
        quote=quote,
        offer=quote.offer,
        quote_name=quote_name,
        sheets=sheets,
        lead_time=lead_time_words,
        missing_glyphs=glyphs.missing_in_draft(catalogue_of(request), quote.draft, _signed(request, quote))
        if is_draft
        else [],
        long_date=papers.long_date,
        saved=parameter(request, "saved"),
        from_example=parameter(request, "example"),
        older_notes=starting.older_number_notes(catalogue_of(request), quote.draft),
        **context,
    )


@router.get("/quotes/{quote_id}")
def show(request: Request, quote_id: int) -> Response:
    quote = _get(request, quote_id)
    response = _quote(request, 200, quote, typed=_texts(quote) if quote.row["status"] == "draft" else {})
    if parameter(request, "download"):
        response.headers["Refresh"] = f"0; url=/quotes/{quote_id}/lines.xlsx"  # not for users
    return response


@router.post("/quotes/{quote_id}")
def edit(request: Request, quote_id: int, posted: Posted) -> Response:
    """Every button of a draft, but Delete, saves what was typed before it does its own job."""
    database, by, action = database_of(request), user_of(request).name, posted.get("action", "")
    submission = Submission(request, quote_id, posted)
    try:
        submission.save()
        if action == "delete":
            return redirect("/quotes")
        if action == "issue" and submission.merged:
            raise ConflictError(
                _("The quote is saved, together with changes that were made meanwhile. Check it, then issue it.")
            )
        if action == "issue":
            accepted = "accept_failing" in posted
            lifecycle.issue(
                database,
                catalogue_of(request),
                quote_id,
                submission.version,
                posted.get("digest", ""),
                accepted,
                by,
                user_of(request).id,
                posted.get("accept_missing", ""),
            )
    except NotFoundError:
        return _not_saved(request, _("Someone has deleted this draft. Make a new one."), posted, "/quotes")
    except UserError as error:
        quote = _get(request, quote_id)
        if quote.row["status"] != "draft":
            texts = _texts(quote, submission.typed_in)
            own = {name: text for name, text in posted.items() if text.split() != texts.get(name, "").split()}
            return _not_saved(request, str(error), own, f"/quotes/{quote_id}")
        status, context = refusal(error, submission.unsaved or _texts(quote))
        if isinstance(error, CollisionError):
            context["errors"] = error.errors
        return _quote(request, status, quote, **context)
    return redirect(f"/quotes/{quote_id}{_after(action, submission)}")


def _after(action: str, submission: Submission) -> str:
    """The end of the link to go to. A download leaves the old form on the screen, so the page is loaded again first."""
    if action in _PAPERS and not (action == "lines" and submission.reloads):
        return f"/{_PAPERS[action]}"
    verb, _colon, key = action.partition(":")
    flags = {
        "saved": verb != "options",
        "merged": submission.merged,
        "price": submission.price_outdated,
        "download": action == "lines",
        "customer": verb == "customer",
    }
    pairs = [(name, "1") for name, is_set in flags.items() if is_set]
    if verb == "options":
        return f"?{urlencode([*pairs, ('options', key)])}#line-{quote_plus(key)}"
    return f"?{urlencode(pairs)}#terms" if verb == "customer" else f"?{urlencode(pairs)}"


def _not_saved(request: Request, problem: str, posted: dict[str, str], back: str) -> Response:
    """There is no form left to show it in, so what was typed is listed for copying."""
    rows = [
        (_((own | _RARE_LABELS)[name]), text)
        for group, own in _LINE_LABELS.items()
        for fields in typed_rows(posted, group).values()
        for name, text in fields.items()
        if text and name in own | _RARE_LABELS
    ]
    labels = TERM_LABELS | {"add": N_("Line to add"), "add_quantity": N_("Pieces")}
    rows += [(_(labels[name]), text) for name, text in posted.items() if text and name in labels]
    return page(request, "not_saved.html", 409, problem=problem, rows=rows, back=back)


@router.post("/quotes/{quote_id}/status")
def change_status(request: Request, quote_id: int, posted: Posted) -> Response:
    status, order_number = posted.get("status", ""), posted.get("order_number")
    try:
        lifecycle.set_status(database_of(request), quote_id, status, user_of(request).name, order_number)
    except UserError as error:
        quote = _get(request, quote_id)
        if quote.row["status"] == "draft":
            raise
        code, context = refusal(error, posted)
        return _quote(request, code, quote, **context)
    return redirect(f"/quotes/{quote_id}")


@router.post("/quotes/{quote_id}/revisions")
def revise(request: Request, quote_id: int) -> Response:
    return redirect(f"/quotes/{lifecycle.revise(database_of(request), quote_id, user_of(request).name)}")


@router.get("/quotes/{quote_id}/{name}.pdf")
def pdf(request: Request, quote_id: int, name: Literal["quote", "request"]) -> Response:
    quote = _get(request, quote_id, for_customer=True)
    logo = papers.logo_for(database_of(request), quote.offer)
    if quote.row["status"] == "draft":
        content = papers.draft_pdf(catalogue_of(request), quote.draft, _signed(request, quote), name == "request", logo)
    elif name == "request":
        content = papers.quote_pdf(quote.offer, request=True, logo=logo)
    else:
        content = lifecycle.issued_pdf(database_of(request), quote_id, quote.offer)
    with speaking(quote.offer.terms.language):
        title = quote_name(quote.row)
        # Translators: the name of the file that holds a request for quotation.
        return download(content, _("{quote} request", quote=title) if name == "request" else title, "pdf")


@router.get("/quotes/{quote_id}/lines.xlsx")
def lines(request: Request, quote_id: int) -> Response:
    quote = _get(request, quote_id, for_customer=True)
    with speaking(quote.offer.terms.language):
        return download(papers.lines_xlsx(quote.offer), quote_name(quote.row), "xlsx")
