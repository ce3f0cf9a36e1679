"""A batch's result as part of a page and as a file. The background process runs these, so they import little."""

import json
from collections.abc import Sequence
from pathlib import PurePath

from pydantic import ValidationError

from app.errors import UserError
from app.formats import display
from app.formats.axis_sheet import AxisSheet
from app.formats.packing import pack
from app.formats.price_tag import PriceTag
from app.formats.tables.cells import MAX_CELLS
from app.i18n import _
from app.services import batch
from app.services.note_titles import NOTE_TITLES
from app.services.untimed_force import UNTIMED_FORCE
from app.sizing.checks import RULES
from app.sizing.proposal import NO_MOTOR
from app.web.templating import templates


def result_html(
    sheet: AxisSheet,
    results: Sequence[batch.Sized],
    name: str,
    csrf: str,
    max_axes: int,
    tags: Sequence[PriceTag | None] = (),
) -> str:
    rows = list(zip(sheet.axes, results, strict=True))
    savable = [
        {
            "name": axis.name[:200] or f"Row {axis.number}",  # not for users
            "quantity": axis.quantity,
            "application": axis.application,
            "remarks": axis.remarks,
            "order_code": sized.motor_order_code or sized.order_code or None,
            "motor": {"model": sized.motor} if sized.motor else None,
        }
        for axis, sized in rows
        if axis.application
    ]
    return templates.get_template("batch/_result.html").render(
        sheet=sheet,
        rows=rows,
        tags=tags,
        name=PurePath(name).stem or "axes",
        csrf=csrf,
        display=display,
        rules=RULES,
        lacks=NO_MOTOR,
        note_titles={note: _(title) for note, title in NOTE_TITLES.items()},
        cautions=[_(UNTIMED_FORCE)] if any(sized.has_untimed_force for sized in results) else [],
        sized=sum(bool(sized.order_code) for sized in results),
        savable=len(savable),
        max_axes=max_axes,
        result="" if sheet.held_back else pack(batch.result_table(sheet, results).with_prices(tags).model_dump_json()),
        axes=pack(json.dumps(savable)) if 0 < len(savable) <= max_axes else "",
    )


def result_file(text: str, kind: batch.Format) -> bytes:
    try:
        if text.count(",") > 2 * MAX_CELLS:
            raise UserError(_("The result is too large to download. Split the file."))
        return batch.Export.model_validate_json(text).file(kind)
    except ValidationError as error:
        raise UserError(_("The result is damaged. Upload the file again.")) from error
