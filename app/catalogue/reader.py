"""Reads a model number, current or older, whole or cut short, against the catalogue."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import NoReturn

from app.catalogue import options
from app.catalogue.options import OrderCodeError, listed
from app.catalogue.order_code import OrderCode
from app.catalogue.records import LUBRICATORS, PROTECTIONS, BlockType, Grade, Lubricator, Protection
from app.catalogue.scanner import MAX_TEXT, Scan, scan, scan_with_gaps
from app.catalogue.units import Catalogue, Model, Unit
from app.i18n import N_, _

RETIRED_SKR_SENSORS = ("4", "5", "8", "9", "A")
RETIRED_FLANGES = {("SKR33", "0B"), ("SKR46", "02"), ("SKR46", "0A")}
"""In THK's brochure 309-1E, with no counterpart in today's catalogue."""

_FIELD_NAMES = {
    "lead_mm": N_("Lead"), "block": N_("Block type"), "lubricator": N_("Lubricator"), "stroke_mm": N_("Stroke"),
    "grade": N_("Grade"), "motor": N_("Motor"), "protection": N_("Protection"), "sensor": N_("Sensors"),
    "housing": N_("Housing"),
}  # fmt: skip


@dataclass
class Reading:
    """What a model number says. A field is None when the number does not settle it."""

    size: str
    lead_mm: int | None = None
    block: BlockType | None = None
    lubricator: Lubricator | None = None
    rail_length_mm: int | None = None
    stroke_mm: int | None = None
    grade: Grade | None = None
    motor: bool | None = None
    protection: Protection | None = None
    sensor: str | None = None
    housing: str | None = None
    older_form: bool = False
    notes: list[str] = field(default_factory=list)
    units: Sequence[Unit] = ()
    """Every unit that the number could mean."""

    @property
    def code(self) -> OrderCode | None:
        values = {part.name: getattr(self, part.name) for part in fields(OrderCode)}
        return None if None in values.values() else OrderCode(**values)

    @property
    def open_fields(self) -> list[str]:
        """The labels of what the number does not settle, in the order in which it is written."""
        return [_(name) for part, name in _FIELD_NAMES.items() if getattr(self, part) is None]

    def completed(self, unit: Unit) -> OrderCode:
        """The number of `unit` with the options that were read, and none where they were not."""
        return replace(unit.code, motor=bool(self.motor), sensor=self.sensor or "0", housing=self.housing or "A0")


def read_model_number(catalogue: Catalogue, text: str) -> Reading:
    """Raises OrderCodeError, with the cause and the nearest numbers, for one that cannot be ordered."""
    try:
        scanned = scan(text)
    except OrderCodeError:
        _refuse_a_motor(catalogue, text[:MAX_TEXT])
        if (with_gaps := scan_with_gaps(text)) is None:
            raise
        scanned = with_gaps
    return _Reader(catalogue, scanned).read()


def read_order_code(catalogue: Catalogue, text: str) -> tuple[OrderCode, Unit]:
    """As `read_model_number`, for callers that need one whole number."""
    reading = read_model_number(catalogue, text)
    if reading.code is None:
        raise OrderCodeError(_("The model number is not complete."), [reading.completed(reading.units[0]).text])
    return reading.code, options.unit_for(catalogue, reading.code)


def _refuse_a_motor(catalogue: Catalogue, text: str) -> None:
    for motor in catalogue.packaged.tables.motor_flanges:
        if motor.model.upper() in text.upper():
            raise OrderCodeError(
                _("{model} is a {maker} motor, not an SKR or KR actuator.", model=motor.model, maker=motor.maker)
            )


def _block_problem(reading: Reading, block: str, made: Sequence[str]) -> str:
    values = {"size": reading.size, "lead": reading.lead_mm, "block": block, "blocks": listed(made, "or")}
    if reading.lead_mm and block in "CD":
        return _(
            "{size} with a {lead} mm lead has no block type {block} (no short block); it takes {blocks}.", **values
        )
    if reading.lead_mm:
        return _("{size} with a {lead} mm lead has no block type {block}; it takes {blocks}.", **values)
    if block in "CD":
        return _("{size} has no block type {block} (no short block); it takes {blocks}.", **values)
    return _("{size} has no block type {block}; it takes {blocks}.", **values)


class _Reader:
    def __init__(self, catalogue: Catalogue, scanned: Scan, suggest: bool = True) -> None:
        self.catalogue, self.scanned, self.written, self.suggest = catalogue, scanned, scanned.fields, suggest
        self.reading = Reading(scanned.series + self.written["size"], older_form="rail" in self.written)

    def read(self) -> Reading:
        models = self._models()
        self.reading.units = [
            unit
            for model in models
            for protection in PROTECTIONS
            for lubricator in LUBRICATORS
            for unit in self.catalogue.units(model, protection, lubricator)
        ]
        if not self.written.keys() >= {"lead", "block"}:
            self._without_model()
        else:
            self._fitting(models[0])
            fitted = self.reading.units
            self._rail() if self.reading.older_form else self._stroke()
            self._grade(fitted)
            self._sensor()
            self._housing()
        self._remarks()
        return self.reading

    def _fail(self, message: str, *repairs: dict[str, str]) -> NoReturn:
        """Each repair replaces some fields; those that give an orderable number are offered as nearest."""
        raise OrderCodeError(message, list(dict.fromkeys(self._repaired(repairs)))[:3] if self.suggest else ())

    def _repaired(self, repairs: Sequence[dict[str, str]]) -> Iterator[str]:
        for repair in repairs:
            written = {name: value for name, value in (self.written | repair).items() if value}
            series = written.pop("series", self.scanned.series)
            try:
                reading = _Reader(self.catalogue, Scan(series, written, "", False), suggest=False).read()
            except OrderCodeError:
                continue
            if not (reading.lead_mm and reading.block):
                yield reading.size
            elif reading.stroke_mm:
                yield reading.completed(reading.units[0]).text
            else:
                yield reading.units[0].model.name

    def _keep(self, wanted: Callable[[Unit], bool]) -> None:
        self.reading.units = [unit for unit in self.reading.units if wanted(unit)]

    def _models(self) -> list[Model]:
        reading, series = self.reading, self.scanned.series
        if reading.size not in self.catalogue.sizes:
            digits = self.written["size"][:2]
            self._fail(
                _(
                    "There is no size {size}; {series} is made as {sizes}.",
                    size=reading.size,
                    series=series,
                    sizes=listed(name for name, size in self.catalogue.sizes.items() if size.series == series),
                ),
                *({"series": s, "size": digits + h} for s in (series, "KR", "SKR") for h in ("H", "")),
            )
        models = self.catalogue.models_of(reading.size)
        if "lead" in self.written:
            lead = reading.lead_mm = int(self.written["lead"])
            leads = [model.screw.lead_mm for model in models]
            if lead not in leads:
                self._fail(
                    _(
                        "{size} has no {lead} mm lead; it is made with {leads} mm.",
                        size=reading.size,
                        lead=lead,
                        leads=listed(leads),
                    ),
                    *({"lead": str(near)} for near in options.neighbours(lead, leads)),
                )
            models = [model for model in models if model.screw.lead_mm == lead]
        if block := self.written.get("block"):
            made = [model.block.block for model in models]
            if block not in made:
                self._fail(
                    _block_problem(reading, block, made),
                    *({"block": str(kind)} for kind in made),
                    *({"lead": str(m.screw.lead_mm)} for m in reversed(self.catalogue.models_of(reading.size))),
                )
            models = [model for model in models if model.block.block == block]
            reading.block = models[0].block.block
        return models

    def _without_model(self) -> None:
        """Narrows the actuators by stroke or rail, where the lead or the block type is open."""
        reading = self.reading
        if "stroke" in self.written:
            stroke = reading.stroke_mm = int(self.written["stroke"])
            self._keep(lambda unit: unit.stroke.stroke_mm == stroke)
            if not reading.units:
                self._fail(
                    _(
                        "No such {size} has a {stroke} mm stroke. A rail length is written {stroke}L.",
                        size=reading.size,
                        stroke=stroke,
                    )
                )
        elif "rail" in self.written:
            rail = reading.rail_length_mm = int(self.written["rail"].strip("+L"))
            self._keep(lambda unit: unit.stroke.rail_length_mm == rail)
            if not reading.units:
                self._fail(_("No such {size} has a {rail} mm rail.", size=reading.size, rail=rail))
            reading.notes.append(_("The rail is {rail} mm long.", rail=rail))
        if self.written.keys() - {"size", "lead"}:
            names = dict.fromkeys(unit.model.name for unit in reading.units)
            reading.notes.append(
                _("The number does not name one model. It can be {models}.", models=listed(names, "or"))
            )

    def _fitting(self, model: Model) -> None:
        if not self.written.keys() & {"lubricator", "stroke", "rail"}:
            return
        lubricator = self.written.get("lubricator", "none")
        if problem := options.lubricator_problem(self.catalogue, model, lubricator):
            self._fail(problem, *self._other_fittings(model, lambda unit: unit.protection != "bellows"))
        self._keep(lambda unit: unit.lubricator == lubricator)
        self.reading.lubricator = self.reading.units[0].lubricator
        if digit := self.written.get("protection"):
            if digit not in "012":
                self._fail(
                    _("The cover digit is 0 (none), 1 (cover) or 2 (bellows), not {digit}.", digit=digit),
                    {"protection": "0"},
                )
            protection = self.reading.protection = PROTECTIONS[int(digit)]
            if problem := options.fitting_problem(self.catalogue, model, protection, self.reading.lubricator):
                bellows = self._other_fittings(model, lambda unit: unit.protection == "bellows")
                self._fail(problem, {"protection": "1"}, *bellows)
            self._keep(lambda unit: unit.protection == protection)

    def _other_fittings(self, model: Model, wanted: Callable[[Unit], bool]) -> list[dict[str, str]]:
        """Repairs that keep the model and at least the stroke, closest first and with a lubricator before without."""
        stroke = int(self.written.get("stroke", 0))
        units = (u for p in PROTECTIONS for kind in LUBRICATORS for u in self.catalogue.units(model, p, kind))
        found = {(u.lubricator == "none", u.stroke.stroke_mm, u.lubricator) for u in units if wanted(u)}
        return [
            {"lubricator": "" if plain else kind} | ({"stroke": f"{made:04}"} if stroke else {})
            for plain, made, kind in sorted(found, key=lambda item: (item[1] < stroke, item[0], abs(item[1] - stroke)))
        ][:2]

    def _stroke(self) -> None:
        digits = self.written.get("stroke")
        strokes = [unit.stroke.stroke_mm for unit in self.reading.units]
        if digits is None:
            return
        if len(digits) < 4 and not self.written.keys() & {"grade", "motor"}:
            if any(f"{made:04}".startswith(digits) for made in strokes):
                return
            self.reading.notes.append(
                _("{digits} is read as the stroke. A rail length is written {digits}L.", digits=digits)
            )
        stroke = self.reading.stroke_mm = int(digits)
        if problem := options.stroke_problem(self.reading.units, stroke):
            self._fail(problem, *({"stroke": f"{near:04}"} for near in options.neighbours(stroke, strokes)))
        self._keep(lambda unit: unit.stroke.stroke_mm == stroke)

    def _rail(self) -> None:
        reading, rail = self.reading, int(self.written["rail"].strip("+L"))
        rails = [unit.stroke.rail_length_mm for unit in reading.units]
        if rail not in rails:
            values = {"model": reading.units[0].model.name, "rail": rail, "rails": listed(sorted(rails))}
            if reading.protection == "bellows":
                problem = _("{model} with bellows has no {rail} mm rail; it is made with {rails} mm.", **values)
            else:
                problem = _("{model} has no {rail} mm rail; it is made with {rails} mm.", **values)
            self._fail(problem, *({"rail": f"{near}L"} for near in options.neighbours(rail, rails)))
        self._keep(lambda unit: unit.stroke.rail_length_mm == rail)
        reading.stroke_mm = reading.units[0].stroke.stroke_mm
        if reading.protection is None:
            reading.notes.append(_("The stroke is that of this rail without bellows, which would shorten it."))

    def _grade(self, fitted: Sequence[Unit]) -> None:
        reading = self.reading
        if reading.stroke_mm is None or not self.written.keys() & {"grade", "motor"}:
            return
        grade: Grade = "H" if self.written.get("grade") == "H" else "P" if "grade" in self.written else "normal"
        if not any(unit.grade == grade for unit in reading.units):
            same_fitting = [unit for unit in fitted if unit.protection == reading.units[0].protection]
            longest = [unit.stroke for unit in same_fitting if unit.grade == grade][-1:]
            self._fail(
                options.grade_problem(same_fitting, reading.stroke_mm, grade)
                or _("Grade {grade} is not made.", grade=options.grade_word(grade)),
                {"grade": "H"},
                *(
                    {"rail": f"{s.rail_length_mm}L"} if reading.older_form else {"stroke": f"{s.stroke_mm:04}"}
                    for s in longest
                ),
            )
        reading.grade = grade
        self._keep(lambda unit: unit.grade == grade)
        if digit := self.written.get("motor"):
            if digit not in "01":
                self._fail(
                    _("The motor digit is 0 (without) or 1 (with), not {digit}.", digit=digit),
                    {"motor": "0"},
                    {"motor": "1"},
                )
            reading.motor = digit == "1"

    def _sensor(self) -> None:
        reading, code = self.reading, self.written.get("sensor")
        if code in RETIRED_SKR_SENSORS and reading.older_form and self.scanned.series == "SKR":
            reading.notes.append(
                _("The older sensor code {code} has no successor. Choose one of today's sensors.", code=code)
            )
        elif code:
            if problem := options.sensor_problem(self.catalogue, reading.size, code):
                self._fail(problem, {"sensor": "7"}, {"sensor": "0"})
            reading.sensor = code

    def _housing(self) -> None:
        reading, code = self.reading, self.written.get("housing")
        if code is None:
            return
        housings = self.catalogue.housings[reading.size].values()
        successor = next((row.code for row in housings if code in row.succeeds), None)
        problem = options.housing_problem(self.catalogue, reading.size, code)
        no_history = code[0].isdigit() and not any(row.succeeds for row in housings)
        if reading.older_form and successor:
            reading.housing = successor
            if code[1] == "0":
                note = N_(
                    "The older housing or flange code {code} is matched to {successor} by its number. "
                    "Confirm it with THK."
                )
            else:
                note = N_(
                    "The older housing or flange code {code} is matched to {successor} by the motors that it fits. "
                    "Confirm it with THK."
                )
            reading.notes.append(_(note, code=code, successor=successor))
        elif problem is None:
            reading.housing = code
        elif reading.older_form and (no_history or (reading.size, code) in RETIRED_FLANGES):
            reading.notes.append(
                _("No successor of the older flange code {code} is known. Choose the flange by motor.", code=code)
            )
        else:
            self._fail(problem, {"housing": successor or "A0"})

    def _remarks(self) -> None:
        reading, rest = self.reading, self.scanned.rest
        rails = {unit.stroke.rail_length_mm for unit in reading.units}
        if reading.stroke_mm and len(rails) == 1:
            reading.rail_length_mm = rails.pop()
        if self.scanned.letter_o:
            reading.notes.append(_("The letter O is read as the digit 0."))
        if self.scanned.others:
            reading.notes.append(_("The text holds more than one model number. Only this one is read."))
        elif not reading.stroke_mm and (length := re.fullmatch(r"(\d{2,4}) ?MM", rest)):
            reading.notes.append(
                _("“{length} mm” can be the stroke or the rail length, so it is left open.", length=length[1])
            )
        elif "housing" not in self.written and re.search(r"\w", rest):
            reading.notes.append(_("“{text}” is not read as part of the number.", text=rest[:40]))
