"""The prices on a project's page."""

from typing import Any

from fastapi import Request

from app.services.pricing.projects import currency_for, parts_of
from app.services.projects import Project
from app.web.context import database_of, session_token


def project_prices(request: Request, project: Project) -> dict[str, Any]:
    """`price_tags` holds each model number's price at the quantity of the whole project."""
    currency = currency_for(database_of(request), project)
    prices, parts = request.app.state.prices.for_session(session_token(request), currency), parts_of(project)
    if prices is None or not parts:
        return {"price_tags": {}, "price_total": None}
    tags = {code: tag for (code, _quantity), tag in zip(parts, prices.of_each(parts), strict=True)}
    return {"prices": prices, "price_tags": tags, "price_total": prices.of_all(parts)}
