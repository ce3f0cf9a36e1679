"""A document as plain text in a few kinds of block. The page and the PDF both render it, and neither computes.

In a formula, `_` starts a subscript that runs to the end of the word. No other text has markup.
"""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Facts:
    rows: list[tuple[str, str, str]]
    """Label, value and remark."""
    title: str = ""
    kind: str = "facts"


@dataclass(frozen=True)
class Table:
    title: str
    head: list[str]
    """Formulas."""
    rows: list[list[str]]
    text_columns: int = 1
    """How many columns, from the left, hold words. The rest hold figures."""
    formulas: bool = False
    """Whether the cells are formulas. They must not be where they hold a user's text."""
    kind: str = "table"
    failing_rows: list[int] = field(default_factory=list)
    """In a table of formulas, the rows whose last cell is a verdict of failure."""
    stacks: bool = False
    """Whether on a phone each row's first cell stands above its others, five to a line."""


@dataclass(frozen=True)
class Result:
    title: str
    value: str
    limit: str
    utilisation: str
    passes: bool


@dataclass(frozen=True)
class Results:
    rows: list[Result]
    kind: str = "results"


@dataclass(frozen=True)
class Working:
    title: str
    steps: list[tuple[str, str]]
    """A formula, and the same with its numbers put in."""
    source: str = ""
    result: Result | None = None
    kind: str = "working"


@dataclass(frozen=True)
class Figures:
    items: list[tuple[str, str]]
    """SVG and caption."""
    kind: str = "figures"


@dataclass(frozen=True)
class Drawing:
    """Across the whole of a page. A PDF has it after the sections, on a landscape page of its own."""

    svg: str
    code: str
    """The model number, for the links to its files."""
    kind: str = "drawing"


@dataclass(frozen=True)
class Notes:
    items: list[str]
    title: str = ""
    warning: bool = False
    kind: str = "notes"


@dataclass(frozen=True)
class Text:
    text: str
    """A formula."""
    kind: str = "text"


Block = Facts | Table | Results | Working | Figures | Drawing | Notes | Text


@dataclass(frozen=True)
class Section:
    id: str
    title: str
    blocks: list[Block] = field(default_factory=list)
