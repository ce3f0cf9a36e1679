"""Which saved values of formulas can be trusted.

A program that writes a workbook without calculating it saves no value, or a placeholder such as 0, and asks for a
calculation on opening. Taken at its word, the placeholder would turn a load into no load.
"""

import re
from dataclasses import dataclass, field
from typing import Any

from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG

from app.formats.tables.cells import MAX_CELLS, MAX_COLUMNS, too_many_cells

_CALCULATE_ON_OPENING = re.compile(rb"""[cC]alcPr\b[^<>]{0,500}\bfullCalcOnLoad\s*=\s*["'](?:1|true)""")
_UNFINISHED = re.compile(rb"""calcPr\b[^<>]{0,500}\bcalcCompleted\s*=\s*["'](?:0|false)""")
_NEVER_ZERO = re.compile(r"(?:0\.0*)?[1-9][\d.]*(?:[+*/](?:0\.0*)?[1-9][\d.]*)*")


@dataclass
class Formulas:
    """Those of one sheet, whose cells must be shown to `is_unsaved` in order."""

    has_placeholders: bool
    unfinished: bool
    """The workbook was saved with a calculation outstanding, so that any value may be out of date."""
    _arrays: dict[int, tuple[int, bool]] = field(default_factory=dict)
    """By column: the last row of an array formula, and whether its first cell, which alone holds it, is unsaved."""
    _array_columns: int = 0

    @classmethod
    def of(cls, workbook_xml: bytes, sheet_xml: bytes) -> "Formulas":
        asked = any(_CALCULATE_ON_OPENING.search(xml) for xml in (workbook_xml, sheet_xml))
        return cls(asked, bool(_UNFINISHED.search(workbook_xml)))

    def is_unsaved(self, element: Any, row: int, column: int, value: object) -> bool:
        formula = element.find(FORMULA_TAG)
        is_placeholder = not value or value == "0"
        if formula is None:
            last_row, unsaved = self._arrays.get(column, (0, False))
            return row <= last_row and (unsaved or (self.has_placeholders and is_placeholder))
        is_empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
        unsaved = (
            self.unfinished
            or (value is None and not is_empty_text)
            or (is_placeholder and self.has_placeholders)
            # A program may save the workbook again without calculating it, and drop the request.
            or (is_placeholder and bool(_NEVER_ZERO.fullmatch((formula.text or "")[:200])))
        )
        if formula.get("t") in ("array", "dataTable") and formula.get("ref"):
            self._add_array(formula.get("ref"), unsaved)
        return unsaved

    def unsaved_columns(self, row: int) -> list[int]:
        """Where an array formula without values reaches into the row, whose cells the file may not even list."""
        return [column for column, (last_row, unsaved) in self._arrays.items() if unsaved and row <= last_row]

    def _add_array(self, reference: str, unsaved: bool) -> None:
        first, _, last, last_row = range_boundaries(reference)
        columns = range(first or 1, min(last or MAX_COLUMNS, MAX_COLUMNS) + 1)
        self._array_columns += len(columns)
        if self._array_columns > MAX_CELLS:
            raise too_many_cells()
        self._arrays.update(dict.fromkeys(columns, (last_row or 0, unsaved)))
