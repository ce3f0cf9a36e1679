"""The list of customers, and one customer with their projects and quotes."""

from typing import Any

from fastapi import APIRouter, Request, Response

from app.errors import ConflictError, UserError
from app.i18n import figure
from app.services import customers
from app.services.customers import QUOTE_LANGUAGES, Customer, SavedCustomer
from app.services.quotes.lifecycle import quote_name
from app.services.typed import checked
from app.web.context import Posted, database_of, page_number, parameter, whole_number
from app.web.errors import refusal
from app.web.guard import user_of
from app.web.rendering import page, redirect

router = APIRouter()


@router.get("/customers")
def customer_list(request: Request) -> Response:
    filters = {"search": parameter(request, "search")}
    found = customers.customer_page(database_of(request), filters["search"], page_number(request))
    return page(request, "customers.html", found=found, filters=filters)


def _page(request: Request, status: int, customer: SavedCustomer | None, **context: Any) -> Response:
    projects, quotes = customers.dealings_with(database_of(request), customer.id) if customer else ([], [])
    return page(
        request,
        "customer.html",
        status,
        customer=customer,
        projects=projects,
        quotes=quotes,
        quote_name=quote_name,
        languages=QUOTE_LANGUAGES,
        saved=parameter(request, "saved"),
        **context,
    )


def _texts(customer: SavedCustomer) -> dict[str, str]:
    texts = {name: str(getattr(customer, name)) for name in (*Customer.model_fields, "version")}
    return texts | {"discount_percent": figure(customer.discount_percent)}


@router.get("/customers/new")
def new_form(request: Request) -> Response:
    return _page(request, 200, None)


@router.post("/customers/new")
def add(request: Request, posted: Posted) -> Response:
    try:
        customer_id = customers.add_customer(database_of(request), checked(Customer, posted), user_of(request).name)
    except UserError as error:
        status, context = refusal(error, posted)
        return _page(request, status, None, **context)
    return redirect(f"/customers/{customer_id}?saved=1")


@router.get("/customers/{customer_id}")
def show(request: Request, customer_id: int) -> Response:
    customer = customers.get_customer(database_of(request), customer_id)
    return _page(request, 200, customer, typed=_texts(customer))


@router.post("/customers/{customer_id}")
def edit(request: Request, customer_id: int, posted: Posted) -> Response:
    database, version = database_of(request), whole_number(posted.get("version", ""))
    try:
        customers.save_customer(database, customer_id, version, checked(Customer, posted), user_of(request).name)
    except UserError as error:
        customer = customers.get_customer(database, customer_id)
        status, context = refusal(error, posted, _texts(customer) if isinstance(error, ConflictError) else None)
        return _page(request, status, customer, **context)
    return redirect(f"/customers/{customer_id}?saved=1")
