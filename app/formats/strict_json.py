"""JSON in which nothing is silently dropped."""

import json
from typing import Any

from app.errors import UserError
from app.i18n import _

MAX_JSON_BYTES = 1_000_000


def read_json(data: bytes) -> Any:
    """In UTF-8, 16 or 32, with or without a byte-order mark. A repeated key is refused: one value would be lost."""
    if len(data) > MAX_JSON_BYTES:
        raise UserError(_("The JSON is larger than 1 MB."))
    try:
        return _DECODER.decode(data.decode(json.detect_encoding(data), "surrogatepass"))
    except json.JSONDecodeError as error:
        raise UserError(
            _(
                "This is not valid JSON: {cause} at line {line}, column {column}.",
                cause=error.msg,
                line=error.lineno,
                column=error.colno,
            )
        ) from error
    except UnicodeDecodeError as error:
        raise UserError(_("This is not JSON text. Save it as UTF-8.")) from error
    except UserError:
        raise
    except (RecursionError, ValueError) as error:
        raise UserError(_("The JSON is nested too deeply, or holds a number that is too long.")) from error


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        seen: set[str] = set()
        for name, _value in pairs:
            if name in seen:
                raise UserError(_("{name} is given twice.", name=repr(name[:60])), name[:60])
            seen.add(name)
    return members


_DECODER = json.JSONDecoder(object_pairs_hook=_unique)
