"""The kinds of quantity, and the units that each may be written in. Every unit factor of the product is here.

The spellings in other languages were listed by an AI model.
"""

import math
import re
import unicodedata
from dataclasses import dataclass

from app.i18n import N_

INCH_MM = 25.4
POUND_KG = 0.45359237
STANDARD_GRAVITY_M_S2 = 9.80665

Factors = dict[str, float]

_UNIT_MARKS = str.maketrans("∕⁄−’′”″“º˚", '//-\'\'"""°°', " .·⋅•∙・*^_×")
_PER = re.compile(r"/?\b(?:per|pro|je|в)\b/?|[毎每]")


@dataclass(frozen=True, eq=False)
class Measure:
    """One kind of quantity. `factors` turns each spelling of a unit into the base unit."""

    noun: str
    """As it stands in “a unit of …”."""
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
    text = _PER.sub("/", unicodedata.normalize("NFKC", unit).casefold().replace("''", '"'))
    return re.sub(r"(?<=\D)-(?=\D)", "", text.translate(_UNIT_MARKS))


def _table(*rows: tuple[float, str]) -> Factors:
    return {spelling(name): factor for factor, names in rows for name in names.split()}


_LENGTHS = _table(
    (
        1e-3,
        "µm um micron microns micrometre micrometres micrometer micrometers мкм 微米 "
        "mikrometer микрон ミクロン マイクロメートル 마이크로미터 미크론",
    ),
    (
        1,
        "mm millimetre millimetres millimeter millimeters мм 毫米 ミリ ミリメートル 밀리미터 "
        "миллиметр миллиметра миллиметров миллиметры миллиметрах",
    ),
    (
        10,
        "cm centimetre centimetres centimeter centimeters см 厘米 公分 zentimeter センチ センチメートル "
        "센티미터 сантиметр сантиметра сантиметров",
    ),
    (1000, "m metre metres meter meters м 米 公尺 メートル 미터 метр метра метров метры метрах"),
    (INCH_MM, 'in inch inches " zoll дюйм дюйма дюймов 英寸 インチ 인치'),
    (12 * INCH_MM, "ft foot feet '"),
    (INCH_MM / 1000, "thou"),
)  # not for users
_TIMES = _table(
    (1e-3, "ms msec millisecond milliseconds мс мсек 毫秒 ミリ秒 밀리초 millisekunde millisekunden"),
    (1, "s sec secs second seconds sek с сек секунда секунды секунду секунд секундах 秒 秒钟 초 sekunde sekunden"),
    (60, "min mins minute minutes мин минута минуты минуту минут 分 分間 分钟 分鐘 분 minuten"),
    (3600, "h hr hrs hour hours std ч час часа часов часы часах 時間 時 时 小时 小時 시간 stunde stunden"),
)  # not for users
_POUND_FORCE_N = POUND_KG * STANDARD_GRAVITY_M_S2
_FORCES = _table(
    (1, "N newton newtons Н ньютон ньютона ньютонов 牛 牛顿 牛頓 ニュートン 뉴턴"),
    (10, "daN"),
    (1000, "kN kilonewton кН 千牛"),
    (STANDARD_GRAVITY_M_S2, "kgf kp кгс 公斤力 千克力"),
    (STANDARD_GRAVITY_M_S2 / 1000, "gf"),
    (_POUND_FORCE_N, "lbf lb lbs pound pounds"),
    (_POUND_FORCE_N / 16, "ozf oz ounce ounces"),
)  # not for users
_YEARS = ("year", "yr", "y", "a", "jahr", "год", "г", "年", "년", "연")
_CYCLES = _table(
    (1, "1 cycle cycles zyklus zyklen takte цикл цикла циклов циклы раз 回 サイクル 次 循环 회 사이클")
)  # not for users
_TURNS = _table((1, "r rev revs revolutions u umdr umdrehungen об оборотов 回転 转 轉 회전"))  # not for users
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


_ARM_NAMES = ("m", "cm", "mm", "in", "inch", "inches", "ft", "foot", "feet", "м", "см", "мм", "米")
_ARMS_M = {name: _LENGTHS[name] / 1000 for name in _ARM_NAMES}
_WEIGHTS_KG = _table(
    (1, "kg кг"), (1e-3, "g г"), (POUND_KG, "lb lbs lbm pound"), (POUND_KG / 16, "oz ounce")
)  # not for users


def _moments() -> Factors:
    """Motor makers write kg·cm for kgf·cm."""
    forces = _FORCES | {name: kg * STANDARD_GRAVITY_M_S2 for name, kg in _WEIGHTS_KG.items() if name != "lbm"}
    products = {force + arm: n * m for force, n in forces.items() for arm, m in _ARMS_M.items()}
    arm_first = {
        arm + force: forces[force] * _ARMS_M[arm]
        for force in ("lb", "lbs", "lbf", "pound", "pounds", "oz", "ozf", "ounce", "ounces")
        for arm in ("in", "inch", "ft", "foot")
    }
    return products | arm_first | _table((1e-3, "mNm"), (1e-2, "cNm"))


def _inertias() -> Factors:
    """Mass × length², or torque × s². Not kgf·m², in which GD² is given: that is four times the inertia."""
    by_mass = {f"{mass}{arm}2": kg * (100 * m) ** 2 for mass, kg in _WEIGHTS_KG.items() for arm, m in _ARMS_M.items()}
    return by_mass | {f"{name}{s}2": nm * 1e4 for name, nm in _moments().items() for s in ("s", "sec", "с")}


def _rotational_speeds() -> Factors:
    turns = _TURNS | _table((1 / (2 * math.pi), "rad рад"), (1 / 360, "° deg"))
    return (
        {f"{name}/{time}": n * 60 / s for name, n in turns.items() for time, s in _TIMES.items() if s in (1, 60)}
        | {f"{one}/{time}": 1.0 for one in ("", "1") for time, s in _TIMES.items() if s == 60}
        | _table((1, "rpm upm min-1 мин-1"), (1000, "krpm"), (60, "rps"), (30 / math.pi, "rad·s-1"))
    )  # not for users


LENGTH = Measure(N_("length"), "mm", _LENGTHS, N_("mm, m or in"), "in")
TOLERANCE = Measure(N_("length"), "mm", _LENGTHS, N_("mm, µm or in"), "in", plus_minus=True)
SPEED = Measure(
    N_("speed"),
    "mm/s",
    _rates(1, 1)
    | _table(
        (INCH_MM, "ips"), (INCH_MM / 60, "ipm"), (12 * INCH_MM, "fps"), (INCH_MM / 5, "fpm"), (1e6 / 3600, "km/h")
    ),
    N_("mm/s, m/s, m/min or in/s"),
    "in/s",
)
ACCELERATION = Measure(
    N_("acceleration"),
    "m/s²",
    _rates(2, 1e-3) | _table((STANDARD_GRAVITY_M_S2, "g"), (INCH_MM / 1000, "ips2")),
    N_("m/s², mm/s², in/s² or G"),
    "in/s²",
)
MASS = Measure(
    N_("mass"),
    "kg",
    _table(
        (
            1,
            "kg kgs kilo kilos kilogram kilograms кг 公斤 千克 キロ キログラム 킬로그램 kilogramm "
            "килограмм килограмма килограммов",
        ),
        (1e-3, "g gram grams г 克 gramm грамм граммов グラム 그램"),
        (1000, "t tonne tonnes tonnen т"),
        (POUND_KG, "lb lbs lbm pound pounds"),
        (POUND_KG / 16, "oz ounce ounces"),
    ),
    N_("kg, g or lb"),
    "lb",
)  # not for users
FORCE = Measure(N_("force"), "N", _FORCES, N_("N, kN, kgf or lbf"), "lbf")
MOMENT = Measure(N_("moment"), "N·m", _moments(), N_("N·m, N·mm or lbf·in"), "lbf·in")
TIME = Measure(N_("time"), "s", _TIMES, N_("s, ms or min"))
HOURS = Measure(N_("running time"), "h", _HOURS, "h")
HOURS_A_YEAR = Measure(
    N_("running time a year"),
    "h",
    _HOURS | {f"{name}/{year}": factor for name, factor in _HOURS.items() for year in _YEARS},
    "h",
)
TRAVEL = Measure(
    N_("distance"),
    "km",
    _table(
        (1, "km kilometre kilometres kilometer kilometers км километров 公里 千米 キロメートル 킬로미터"),
        (1e-3, "m metres meters"),
        (63360 * INCH_MM / 1e6, "mi mile miles"),
        (INCH_MM / 1e6, "in inches"),
    ),
    N_("km or miles"),
)  # not for users
ANGLE = Measure(
    N_("angle"),
    "°",
    _table((1, "° deg degree degrees grad град градус градуса градусов градусы 度 도"), (180 / math.pi, "rad")),
    N_("° or rad"),
)  # not for users
RPM = Measure(N_("rotational speed"), "rpm", _rotational_speeds(), N_("rpm, rev/s or rad/s"))
RATE = Measure(
    N_("cycle rate"),
    "/min",
    {f"{count}/{time}": 60 / seconds for count in ("", *_CYCLES) for time, seconds in _TIMES.items()}
    | _table((1, "cpm min-1"), (60, "Hz")),
    N_("/min, /h or Hz"),
)
INERTIA = Measure(N_("inertia"), "kg·cm²", _inertias(), N_("kg·cm², kg·m², oz·in² or oz·in·s²"))
PERCENT = Measure(N_("percentage"), "%", _table((1, "% percent")), "%")
NUMBER = Measure(N_("plain number"), "", {"x": 1})
SHARE = Measure(NUMBER.noun, "", {"%": 0.01})
PIECES = Measure(
    N_("quantity"), "", _table((1, "x pc pcs piece pieces ea off unit units stk stück шт штук 台 個 个 本 件 개 대"))
)  # not for users
DAYS = Measure(
    N_("lead time"),
    "days",
    _table(
        (1, "d day days tag tage tagen дн день дня дней 日 日間 天 일"),
        (7, "w wk wks week weeks woche wochen нед неделя недели недель 週 週間 周 주"),
    ),
    N_("days or weeks"),
)  # not for users

PHYSICAL = (LENGTH, SPEED, MASS, ACCELERATION, FORCE, MOMENT, TIME, TRAVEL, ANGLE, RPM)
BY_UNIT = {measure.unit: measure for measure in PHYSICAL}


def measure_of(unit: str) -> Measure | None:
    """The kind of quantity that a unit most likely belongs to."""
    return next((measure for measure in PHYSICAL if measure.factor(unit)), None)
