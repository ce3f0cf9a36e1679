"""The catalogue: all sizes, and a page for each."""

from fastapi import APIRouter, Request, Response

from app.catalogue.options import joined
from app.catalogue.records import SERIES
from app.errors import NotFoundError
from app.formats.display import Display
from app.i18n import _
from app.services import browsing
from app.services.mounting import specimen
from app.web.context import catalogue_of, parameter
from app.web.guard import public
from app.web.rendering import page

router = APIRouter()


def _display(request: Request) -> Display:
    return Display("in" if parameter(request, "units") == "in" else "mm")


@router.get("/catalogue")
@public
def sizes(request: Request) -> Response:
    catalogue, show = catalogue_of(request), _display(request)
    typed = {"series": parameter(request, "series").upper(), "size": parameter(request, "size").upper()}
    numbers = {name: name.removeprefix(size.series) for name, size in catalogue.sizes.items()}
    rows = [
        (name, browsing.overview(catalogue, size, show))
        for name, size in catalogue.sizes.items()
        if typed["series"] in ("", size.series) and typed["size"] in ("", name, numbers[name])
    ]
    filters = {"series": SERIES, "size": sorted(set(numbers.values()))}
    return page(
        request, "catalogue.html", rows=rows, head=browsing.OVERVIEW_HEAD, filters=filters, typed=typed, show=show
    )


@router.get("/catalogue/{name}")
@public
def one_size(request: Request, name: str) -> Response:
    catalogue, show = catalogue_of(request), _display(request)
    size = catalogue.sizes.get(name.upper())
    if size is None:
        raise NotFoundError(_("There is no such size. The catalogue has {sizes}.", sizes=joined(catalogue.sizes)))
    chosen = {name: text for name in specimen.CHOICES if (text := parameter(request, name))}
    code, choices = specimen.choose(catalogue, size, chosen, show)
    sections = [*browsing.size_sections(catalogue, size, show), specimen.section(catalogue, code, show)]
    return page(request, "size.html", size=size, sections=sections, choices=choices, chosen=chosen, show=show)
