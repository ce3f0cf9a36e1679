"""Builds the web application from its settings."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import Depends, FastAPI
from starlette.middleware.gzip import DEFAULT_EXCLUDED_CONTENT_TYPES

from app import __version__
from app.formats.strict_json import MAX_JSON_BYTES
from app.formats.tables.writer import XLSX_TYPE
from app.services.background import Background
from app.services.installation import Installation
from app.services.pricing.live import LivePrices
from app.settings import Settings
from app.web import (
    api,
    api_docs,
    batch,
    catalogue,
    compare,
    customers,
    decode,
    drawings,
    errors,
    login,
    motors,
    prices,
    projects,
    quick_quote,
    quotes,
    saving,
    selector,
    sheet,
    team,
)
from app.web.assets import Assets
from app.web.compression import Compression
from app.web.guard import guard
from app.web.language import Language
from app.web.language_switch import KeepTyped
from app.web.machines import api as machine_api
from app.web.machines import calculation as machine_calculation
from app.web.machines import page as machine_page
from app.web.machines import saving as machine_saving
from app.web.middleware import BodyLimit, HeadAsGet, Protection
from app.web.short_cut import ShortCut

_PAGES = (
    selector,
    machine_page,
    sheet,
    machine_calculation,
    compare,
    decode,
    catalogue,
    batch,
    api_docs,
    login,
    team,
    saving,
    machine_saving,
    projects,
    customers,
    prices,
    motors,
    quick_quote,
    quotes,
)


def create_app(settings: Settings | None = None) -> FastAPI:
    """Migrates the database and loads the catalogue. Without settings, they come from the environment."""
    installation = Installation.open(settings or Settings.from_environment())
    background = Background(installation.catalogue)
    live_prices = LivePrices(installation.database, installation.catalogue)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        installation.follow_changes()
        live_prices.open()
        yield
        live_prices.close()
        background.close()
        installation.close()

    app = FastAPI(  # not for users
        title="Actuator Selector",
        summary="Sizes THK's SKR and KR LM guide actuators. An independent tool, not a product of THK.",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        lifespan=lifespan,
        dependencies=[Depends(guard)],
        strict_content_type=False,
        telemetry={"tracing": False, "metrics": False, "logs": False},
    )
    app.state.installation, app.state.background = installation, background
    app.state.prices = live_prices
    app.include_router(api.router)
    app.include_router(machine_api.router)
    app.include_router(drawings.router)
    for module in _PAGES:
        app.include_router(module.router, include_in_schema=False)
    app.mount("/static", Assets())
    errors.install(app)
    packed_already = (*DEFAULT_EXCLUDED_CONTENT_TYPES, "application/pdf", XLSX_TYPE)
    app.add_middleware(ShortCut)
    app.add_middleware(KeepTyped)
    app.add_middleware(BodyLimit, max_bytes=MAX_JSON_BYTES)
    app.add_middleware(Compression, compresslevel=1, exclude_content_types=packed_already)
    app.add_middleware(Protection, public_url=installation.settings.public_url)
    app.add_middleware(HeadAsGet)
    app.add_middleware(Language)
    return app
