"""A quote as it is edited. This is a stored format: add to it only with defaults."""

import re
import secrets
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, Field, field_validator

from app.catalogue.units import Catalogue
from app.errors import FormError, UserError
from app.formats import money
from app.formats.numerals import Mark, mark_for
from app.i18n import ENGLISH, LanguageCode, _, figure, speaking
from app.i18n.numbers import DECIMAL_COMMA
from app.services.calculation import Calculation
from app.services.projects import Axis, Label, Project, SavedAxis
from app.services.saved_machines import Design, SavedMachine
from app.services.typed import MAX_LINE, Days, FilledLine, Line, Lines, Percentage, Quantity, checked, typed_rows

MAX_FREE_LINES = 100
MAX_UNSIZED_LINES = 500
_MINUS = re.compile(r"\s*[-−－–▲△]")
_LINE_ID = re.compile("[0-9a-z]{1,16}")


def new_line_id() -> str:
    """Random, so that lines which two people add at once are never taken for one."""
    return secrets.token_hex(5)


class AxisLine(Axis):
    """A copy of the project's axis, so that later work on the project does not change the quote unasked."""

    axis_id: int
    taken: Label
    """The axis's name and quantity in the project when it was copied. The line's own may have been changed since."""
    price: Decimal | None = None
    """Overrides the price list."""
    discount_percent: Percentage = Decimal(0)
    """The line's own. The quote's discount comes off what is left."""
    takes_discount: bool = True
    """Whether the quote's discount applies to it."""
    taken_code: str | None = None
    """The project's model number, once the options have been changed in the draft."""

    @property
    def key(self) -> str:
        return f"axes.{self.axis_id}"


class MachineLine(Label):
    """One axis of a project's machine. It has its own copy of the whole machine, which is what loads that axis."""

    machine_id: int
    design: Design
    index: int
    """Of the axis, from 0 at the base."""
    taken: Label
    price: Decimal | None = None
    discount_percent: Percentage = Decimal(0)
    takes_discount: bool = True
    taken_design: Design | None = None
    """The project's design, once options have been changed in the draft."""

    @property
    def key(self) -> str:
        return f"machines.{self.machine_id}-{self.index + 1}"

    @property
    def order_code(self) -> str | None:
        return self.design.choices[self.index].order_code


ActuatorLine = AxisLine | MachineLine


class FreeLine(BaseModel):
    """One that is named as an item of the price list follows the list, unless it has its own price."""

    name: FilledLine
    quantity: Quantity = 1
    price: Decimal | None = None
    """Negative for a credit."""
    id: str = ""
    """A draft gives one to each line that has none."""
    discount_percent: Percentage = Decimal(0)
    takes_discount: bool = True
    cost: Decimal | None = None
    """Of one piece, for the team. Overrides the price list."""

    @property
    def key(self) -> str:
        return f"extras.{self.id}"


class UnsizedLine(BaseModel):
    """An actuator that is quoted by its model number alone, with no application."""

    order_code: FilledLine
    quantity: Quantity = 1
    name: Line = ""
    price: Decimal | None = None
    id: str = Field(default_factory=new_line_id)
    older_number: str = ""
    """As it was pasted, if that was the older form."""
    discount_percent: Percentage = Decimal(0)
    takes_discount: bool = True

    @property
    def key(self) -> str:
        return f"unsized.{self.id}"


DraftLine = ActuatorLine | UnsizedLine | FreeLine


class Terms(BaseModel):
    customer: Line = ""
    """A draft may lack it, but cannot be issued without it."""
    address: Lines = ""
    reference: Line = ""
    currency: Annotated[str, AfterValidator(money.read_currency)]
    valid_days: Days = 30
    discount_percent: Percentage = Decimal(0)
    tax_percent: Percentage = Decimal(0)
    lead_time: Line = ""
    """Overrides the longest lead time of the lines."""
    delivery_terms: Line = ""
    payment_terms: Line = ""
    remarks: Lines = ""
    paper: Literal["a4", "letter"] = "a4"
    customer_number: Line = ""
    attention: Line = ""
    """The customer's contact."""
    language: LanguageCode = "en"
    """Of all that the customer gets, whatever the salesperson reads."""
    prices_include_tax: bool = False
    with_annex: bool = True


class Draft(Terms):
    axes: list[AxisLine] = []
    extras: Annotated[list[FreeLine], Field(max_length=MAX_FREE_LINES)] = []
    machines: list[MachineLine] = []
    unsized: Annotated[list[UnsizedLine], Field(max_length=MAX_UNSIZED_LINES)] = []

    @field_validator("extras")
    @classmethod
    def _with_ids(cls, lines: list[FreeLine]) -> list[FreeLine]:
        """A line that was stored without an id goes by its place, which is the same at every reading."""
        used = {line.id for line in lines}
        spare = (str(number) for number in range(2 * len(lines)) if str(number) not in used)
        return [line if line.id else line.model_copy(update={"id": next(spare)}) for line in lines]

    @property
    def lines(self) -> list[DraftLine]:
        """In the order in which they are printed. A line's key stays the same when others come and go."""
        return [*self.actuators, *self.unsized, *self.extras]

    def with_lines(self, *lines: UnsizedLine | FreeLine) -> "Draft":
        """With these added. Raises UserError if that makes too many."""
        unsized = [*self.unsized, *(line for line in lines if isinstance(line, UnsizedLine))]
        free = [line.model_copy(update={"id": new_line_id()}) for line in lines if isinstance(line, FreeLine)]
        _refuse_too_many(len(unsized), len(self.extras) + len(free))
        return self.model_copy(update={"unsized": unsized, "extras": [*self.extras, *free]})

    @property
    def actuators(self) -> list[ActuatorLine]:
        """Those that are sized, in the order in which they are printed."""
        return [*self.machines, *self.axes]

    def calculations(self, catalogue: Catalogue) -> list[Calculation | None]:
        """For each of `actuators`. A machine is sized once for all its lines."""
        designs = {line.machine_id: line.design for line in self.machines}
        found = {machine_id: design.calculations(catalogue) for machine_id, design in designs.items()}
        of_machines = [found[line.machine_id][line.index] for line in self.machines]
        return [*of_machines, *(line.calculation(catalogue) for line in self.axes)]

    def texts(self, typed_in: str = ENGLISH) -> dict[str, str]:
        """The fields of its form, with numbers as the language `typed_in` writes them."""
        texts = {name: str(getattr(self, name)) for name in Terms.model_fields}
        with speaking(typed_in):
            texts |= {name: figure(texts[name]) for name in ("discount_percent", "tax_percent")}
            for line in self.lines:
                texts |= _line_texts(line.key, line)
        return texts

    def edited(self, texts: Mapping[str, str], removed: str = "") -> "Draft":
        """With the form's texts, and without the line whose key is `removed`. Raises FormError.

        The text `typed_in` is the language in which the form was drawn, which says how its amounts are meant.
        If it was last `shown_in` one with the other decimal mark, an amount that has changed may be meant either way.
        """
        typed_in = texts.get("typed_in", ENGLISH)
        stored = self.texts(typed_in)
        switched = (typed_in in DECIMAL_COMMA) != (texts.get("shown_in", typed_in) in DECIMAL_COMMA)
        texts = {**stored, **texts}
        errors: dict[str, str] = {}

        def read(model: Any, key: str, data: dict[str, Any]) -> Any:
            try:
                return checked(model, data)
            except FormError as error:
                errors.update({f"{key}.{name}".lstrip("."): message for name, message in error.errors.items()})

        terms = read(Terms, "", {name: texts[name] for name in Terms.model_fields})

        def amount(name: str, may_be_negative: bool = False) -> Decimal | None:
            text = texts.get(name, "").strip()
            if not (text and terms):
                return None
            if terms.currency != self.currency and text == stored.get(name):
                errors[name] = _(
                    "This price was in {old}. Change it, or write “{price} {new}”.",
                    old=self.currency,
                    price=text,
                    new=terms.currency,
                )
                return None
            mark: Mark = "unknown" if switched and text != stored.get(name) else mark_for(typed_in)
            try:
                if may_be_negative and (minus := _MINUS.match(text)):
                    return -money.read_price(text[minus.end() :], terms.currency, mark)
                return money.read_price(text, terms.currency, mark)
            except UserError as error:
                errors[name] = str(error)
                return None

        def typed(key: str) -> dict[str, Any]:
            is_free = key.startswith("extras.")
            return {
                "name": texts.get(f"{key}.name", ""),
                "quantity": texts.get(f"{key}.quantity") or "1",
                "price": amount(f"{key}.price", is_free),
                "cost": amount(f"{key}.cost") if is_free else None,
                "discount_percent": texts.get(f"{key}.discount_percent", ""),
                "takes_discount": texts.get(f"{key}.takes_discount", True),
            }

        def kept(lines: Sequence[DraftLine]) -> list[Any]:
            return [read(type(line), line.key, dict(line) | typed(line.key)) for line in lines if line.key != removed]

        axes, machines, unsized = kept(self.axes), kept(self.machines), kept(self.unsized)
        free = [key for key in free_keys(texts) if key != removed]
        extras = [read(FreeLine, key, typed(key) | {"id": key.removeprefix("extras.")}) for key in free]
        if errors:
            raise FormError(errors)
        _refuse_too_many(len(unsized), len(extras))
        return Draft(**dict(terms), axes=axes, extras=extras, machines=machines, unsized=unsized)

    def with_project(self, project: Project) -> "Draft":
        return self.with_axes(project.axes).with_machines(project.machines)

    def with_machines(self, machines: Sequence[SavedMachine]) -> "Draft":
        """With a line for each axis of each machine. What was typed stays as it does on an axis's line."""
        before = {(line.machine_id, line.index): line for line in self.machines}
        lines = []
        for saved in machines:
            old = next((line for line in self.machines if line.machine_id == saved.id), None)
            designs: dict[str, Any] = {"design": saved.design}
            if old and old.taken_design == saved.design:
                designs = {"design": old.design, "taken_design": old.taken_design}
            for index, choice in enumerate(designs["design"].choices):
                label = _label_of(saved, index)
                typed = dict(label) | _still_typed(before.get((saved.id, index)), label, choice.order_code)
                lines.append(MachineLine(**typed, **designs, machine_id=saved.id, index=index, taken=label))
        return self.model_copy(update={"machines": lines})

    def with_axes(self, axes: Sequence[SavedAxis]) -> "Draft":
        """With a line for each axis. What was typed on a line stays, unless the project has changed that very thing."""
        before = {line.axis_id: line for line in self.axes}
        lines = []
        for axis in axes:
            label = Label(name=axis.name, quantity=axis.quantity)
            old, codes = before.get(axis.id), {"order_code": axis.order_code}
            if old and old.taken_code and old.taken_code == axis.order_code:
                codes = {"order_code": old.order_code, "taken_code": old.taken_code}
            typed = _still_typed(old, label, codes["order_code"]) | codes
            lines.append(AxisLine(**axis.stored() | typed, axis_id=axis.id, taken=label))
        return self.model_copy(update={"axes": lines})

    def beside(self, texts: Mapping[str, str]) -> dict[str, str]:
        """A second editor's texts, with the free lines that they lack added, so that neither person's line is lost."""
        merged, own = dict(texts), free_keys(texts)
        names = {texts.get(f"{key}.name") for key in own}
        spare = (key for n in range(MAX_FREE_LINES) if (key := f"extras.{n}") not in own)
        for line, key in zip((line for line in self.extras if line.name not in names), spare, strict=False):
            merged |= _line_texts(key, line)
        return merged


def _refuse_too_many(unsized: int, free: int) -> None:
    if unsized > MAX_UNSIZED_LINES:
        raise UserError(_("A quote holds at most {count} model numbers that are not sized.", count=MAX_UNSIZED_LINES))
    if free > MAX_FREE_LINES:
        raise UserError(_("A quote holds at most {count} free lines.", count=MAX_FREE_LINES))


def _label_of(saved: SavedMachine, index: int) -> Label:
    """The name is the same in every language, as it is compared with the project's later."""
    machine = saved.design.machine
    axis = f" · {machine.name_of(index)[: MAX_LINE // 2]}"
    return Label(name=saved.name[: MAX_LINE - len(axis)] + axis, quantity=saved.quantity * machine.count_of(index))


def _still_typed(old: ActuatorLine | None, label: Label, order_code: str | None) -> dict[str, Any]:
    """The fields of a line that the project has not changed since they were copied."""
    if old is None:
        return {}
    typed = {name: getattr(old, name) for name, value in label if value == getattr(old.taken, name)}
    typed |= {"discount_percent": old.discount_percent, "takes_discount": old.takes_discount}
    return typed | {"price": old.price if old.order_code == order_code else None}


def free_keys(texts: Mapping[str, str]) -> list[str]:
    """Of the free lines that are filled in."""
    rows = typed_rows(texts, "extras").items()
    return [
        f"extras.{row}"
        for row, fields in rows
        if _LINE_ID.fullmatch(row) and any(map(fields.get, ("name", "price", "cost")))
    ]


def _line_texts(key: str, line: DraftLine) -> dict[str, str]:
    """The model number is no field of the form. It is there to tell when someone else has changed it."""
    texts = {
        "name": line.name,
        "quantity": str(line.quantity),
        "price": _editable(line.price),
        "discount_percent": figure(f"{line.discount_percent:f}") if line.discount_percent else "",
        "takes_discount": str(line.takes_discount),
    }
    texts |= {"cost": _editable(line.cost)} if isinstance(line, FreeLine) else {"order_code": line.order_code or ""}
    return {f"{key}.{name}": text for name, text in texts.items()}


def _editable(amount: Decimal | None) -> str:
    return "" if amount is None else money.editable(amount)
