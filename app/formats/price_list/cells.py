"""Reads single cells of a price list, so that a fault names its column, and gathers the remarks on the rows."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, TypeVar

from app.errors import UserError
from app.formats.numerals import AmbiguousNumberError
from app.formats.price_list import values
from app.formats.price_list.columns import Place
from app.formats.price_list.records import OpenSettingError
from app.formats.tables.reader import Row

Value = TypeVar("Value")


class CellError(UserError):
    def __init__(self, place: Place, cause: UserError) -> None:
        super().__init__(str(cause))
        self.column = place.column
        self.readings = cause.readings if isinstance(cause, AmbiguousNumberError) else ""


class CellReader:
    def __init__(self, places: list[Place]) -> None:
        self.fields = {place.field: place for place in places}
        self.remarks: dict[str, dict[int, None]] = defaultdict(dict)
        """The numbers of the rows to which each remark applies."""

    def remark(self, row: Row, remark: str) -> None:
        self.remarks[remark][row.number] = None

    def field(self, row: Row, field: str, read: Callable[..., Value], *more: Any) -> Value:
        return self.cell(row, self.fields[field], read, *more) if field in self.fields else read("", *more)

    def cell(self, row: Row, place: Place, read: Callable[..., Value], *more: Any) -> Value:
        try:
            if place.field != "description":
                values.refuse_error(row.cells[place.index])
            return read(row.cells[place.index], *more)
        except (OpenSettingError, CellError):
            raise
        except UserError as error:
            raise CellError(place, error) from error
