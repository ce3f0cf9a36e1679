"""The kinds of quantity, and the units that each may be written in. Every unit factor of the product is here."""

import math
import re
import unicodedata
from dataclasses import dataclass

INCH_MM = 25.4
POUND_KG = 0.45359237
STANDARD_GRAVITY_M_S2 = 9.80665

Factors = dict[str, float]

_UNIT_MARKS = str.maketrans("∕⁄−’′”″“º˚", '//-\'\'"""°°', " .·⋅•∙*^_×")


@dataclass(frozen=True, eq=False)
class Measure:
    """One kind of quantity. `factors` turns each spelling of a unit into the base unit."""

    noun: str
    unit: str
    factors: Factors
    examples: str = ""
    inch_unit: str = ""
    """The unit shown in the inch display, where it differs."""
    plus_minus: bool = False
    """Whether a leading ± is part of how the quantity is written."""

    def factor(self, unit: str) -> float | None:
        if "MN" in unit and not unit.isupper():
            return None  # Meganewtons must not pass for millinewtons.
        return self.factors.get(spelling(unit))

    def unit_in(self, system: str) -> str:
        return self.inch_unit if system == "in" and self.inch_unit else self.unit

    def factor_in(self, system: str) -> float:
        return self.factors[spelling(self.inch_unit)] if system == "in" and self.inch_unit else 1.0


def spelling(unit: str) -> str:
    """A unit without the case, spaces and punctuation in which people differ."""
    text = re.sub(r"\bper\b|\bpro\b", "/", unicodedata.normalize("NFKC", unit).casefold().replace("''", '"'))
    return re.sub(r"(?<=\D)-(?=\D)", "", text.translate(_UNIT_MARKS))


def _table(*rows: tuple[float, str]) -> Factors:
    return {spelling(name): factor for factor, names in rows for name in names.split()}


_LENGTHS = _table(
    (1e-3, "µm um micron microns micrometre micrometres micrometer micrometers мкм 微米"),
    (1, "mm millimetre millimetres millimeter millimeters мм 毫米 ミリ"),
    (10, "cm centimetre centimetres centimeter centimeters см 厘米"),
    (1000, "m metre metres meter meters м 米"),
    (INCH_MM, 'in inch inches " zoll дюйм 英寸 インチ'),
    (12 * INCH_MM, "ft foot feet '"),
    (INCH_MM / 1000, "thou"),
)
_TIMES = _table(
    (1e-3, "ms msec millisecond milliseconds мс 毫秒"),
    (1, "s sec secs second seconds sek с сек 秒"),
    (60, "min mins minute minutes мин 分 分钟"),
    (3600, "h hr hrs hour hours std ч час часов 時間 小时"),
)
_POUND_FORCE_N = POUND_KG * STANDARD_GRAVITY_M_S2
_FORCES = _table(
    (1, "N newton newtons Н 牛"),
    (10, "daN"),
    (1000, "kN кН"),
    (STANDARD_GRAVITY_M_S2, "kgf kp кгс"),
    (STANDARD_GRAVITY_M_S2 / 1000, "gf"),
    (_POUND_FORCE_N, "lbf lb lbs pound pounds"),
    (_POUND_FORCE_N / 16, "ozf oz"),
)
_HOURS = {name: factor / 3600 for name, factor in _TIMES.items() if factor >= 60}


def _rates(power: int, scale: float) -> Factors:
    """Every length over every time, or over its square."""
    forms = ("{0}/{1}", "{0}{1}-1") if power == 1 else ("{0}/{1}2", "{0}{1}-2", "{0}/{1}/{1}")
    return {
        form.format(length, time): mm * scale / seconds**power
        for length, mm in _LENGTHS.items()
        for time, seconds in _TIMES.items()
        if seconds == 1 or (seconds == 60 and power == 1)
        for form in forms
    }


def _moments() -> Factors:
    arms = {name: _LENGTHS[name] / 1000 for name in ("m", "cm", "mm", "in", "ft", "м", "мм")}
    products = {force + arm: n * m for force, n in _FORCES.items() for arm, m in arms.items()}
    arm_first = {
        arm + force: _FORCES[force] * arms[arm] for force in ("lb", "lbs", "lbf", "oz") for arm in ("in", "ft")
    }
    return products | arm_first | {"mnm": 1e-3}


LENGTH = Measure("length", "mm", _LENGTHS, "mm, m or in", "in")
TOLERANCE = Measure("length", "mm", _LENGTHS, "mm, µm or in", "in", plus_minus=True)
SPEED = Measure(
    "speed",
    "mm/s",
    _rates(1, 1)
    | _table(
        (INCH_MM, "ips"), (INCH_MM / 60, "ipm"), (12 * INCH_MM, "fps"), (INCH_MM / 5, "fpm"), (1e6 / 3600, "km/h")
    ),
    "mm/s, m/s, m/min or in/s",
    "in/s",
)
ACCELERATION = Measure(
    "acceleration",
    "m/s²",
    _rates(2, 1e-3) | _table((STANDARD_GRAVITY_M_S2, "g"), (INCH_MM / 1000, "ips2")),
    "m/s², mm/s², in/s² or G",
    "in/s²",
)
MASS = Measure(
    "mass",
    "kg",
    _table(
        (1, "kg kgs kilo kilos kilogram kilograms кг 公斤 千克 キロ"),
        (1e-3, "g gram grams г 克"),
        (1000, "t tonne tonnes т"),
        (POUND_KG, "lb lbs lbm pound pounds"),
        (POUND_KG / 16, "oz ounce ounces"),
    ),
    "kg, g or lb",
    "lb",
)
FORCE = Measure("force", "N", _FORCES, "N, kN, kgf or lbf", "lbf")
MOMENT = Measure("moment", "N·m", _moments(), "N·m, N·mm or lbf·in", "lbf·in")
TIME = Measure("time", "s", _TIMES, "s, ms or min")
HOURS = Measure("running time", "h", _HOURS, "h")
HOURS_A_YEAR = Measure(
    "running time a year",
    "h",
    _HOURS | {f"{name}/{year}": factor for name, factor in _HOURS.items() for year in ("year", "yr", "y", "a")},
    "h",
)
TRAVEL = Measure(
    "distance",
    "km",
    _table(
        (1, "km kilometre kilometres kilometer kilometers км 公里"),
        (1e-3, "m metres meters"),
        (63360 * INCH_MM / 1e6, "mi mile miles"),
        (INCH_MM / 1e6, "in inches"),
    ),
    "km or miles",
)
ANGLE = Measure("angle", "°", _table((1, "° deg degree degrees grad град 度"), (180 / math.pi, "rad")), "° or rad")
RPM = Measure(
    "rotational speed",
    "rpm",
    _table((1, "rpm r/min rev/min 1/min /min min-1 u/min об/мин"), (60, "rps rev/s r/s")),
    "rpm",
)
RATE = Measure(
    "cycle rate",
    "/min",
    {
        f"{count}/{time}": 60 / seconds
        for count in ("", "1", "cycles", "cycle", "回", "次")
        for time, seconds in _TIMES.items()
    }
    | _table((1, "cpm min-1"), (60, "Hz")),
    "/min, /h or Hz",
)
INERTIA = Measure(
    "inertia",
    "kg·cm²",
    _table((1, "kg·cm²"), (1e4, "kg·m²"), (1e-3, "g·cm²"), (1e-2, "kg·mm²"), (POUND_KG * INCH_MM**2 / 100, "lb·in²")),
    "kg·cm² or kg·m²",
)
PERCENT = Measure("percentage", "%", _table((1, "% percent")), "%")
NUMBER = Measure("plain number", "", {"x": 1})
PIECES = Measure("quantity", "", _table((1, "x pc pcs piece pieces ea off unit units stk stück шт 台 個 个 本")))
DAYS = Measure(
    "lead time",
    "days",
    _table((1, "d day days tage 日 天"), (7, "w wk wks week weeks wochen 週 週間 周")),
    "days or weeks",
)

PHYSICAL = (LENGTH, SPEED, MASS, ACCELERATION, FORCE, MOMENT, TIME, TRAVEL, ANGLE, RPM)
BY_UNIT = {measure.unit: measure for measure in PHYSICAL}


def measure_of(unit: str) -> Measure | None:
    """The kind of quantity that a unit most likely belongs to."""
    return next((measure for measure in PHYSICAL if measure.factor(unit)), None)
