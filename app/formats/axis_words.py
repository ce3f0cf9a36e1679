"""The everyday words in a sheet of axes: for its headings, and for the choices in its cells."""

import re

from app.formats.tables.headings import words_of


def _by_word(**meanings: str) -> dict[str, str]:
    return {words_of(word): name for name, words in meanings.items() for word in (name, *words.split(","))}


def _offset(axis: str) -> str:
    names = (
        "offset",
        "cog",
        "cg",
        "com",
        "centre of gravity",
        "center of gravity",
        "versatz",
        "schwerpunkt",
        "смещение",
    )
    east_asian = (f"{name}{axis},{axis}{name},{name} {axis}" for name in ("重心", "偏移", "オフセット"))
    return ",".join([axis, *(f"{name} {axis},{axis} {name},{name}s {axis}" for name in names), *east_asian])


HEADINGS = _by_word(
    name="axis,axis name,label,tag,achse,bezeichnung,nom,nombre,название,наименование,имя,ось,名称,名前,軸,轴,軸名,"
    "轴名",
    quantity="qty,pcs,anzahl,menge,количество,数量,台数",
    orientation="mounting,mount,mounting orientation,mounting position,installation,einbaulage,lage,montage,montaje,"
    "ориентация,монтаж,положение,姿勢,取付,取付姿勢,取付方向,安装,安装方式,安装方向",
    stroke_mm="stroke,travel,stroke length,travel distance,hub,course,carrera,corsa,ход,ストローク,行程",
    speed_mm_s="speed,velocity,vel,geschwindigkeit,vitesse,velocidad,скорость,速度,最高速度",
    acceleration_m_s2="acceleration,accel,acc,beschleunigung,aceleración,ускорение,加速度",
    deceleration_m_s2="deceleration,decel,dec,verzögerung,замедление,減速度,减速度",
    move_time_s="move time,travel time,verfahrzeit,移動時間,移动时间",
    dwell_s="dwell,dwell time,pause,wait,пауза,停止時間,停止时间",
    mass_kg="mass,payload,payload mass,payload weight,moving mass,load mass,weight,masse,gewicht,nutzlast,poids,"
    "masa,peso,масса,вес,груз,質量,质量,重量,搬送質量,可搬質量",
    x_mm=_offset("x"),
    y_mm=_offset("y"),
    z_mm=_offset("z"),
    incline_deg="incline,inclination,tilt,slope,neigung,наклон,傾斜,倾角",
    drag_n="drag,drag force,cable drag",
    spare_stroke_mm="spare stroke,overtravel,stroke reserve",
    offsets_from="offset from",
    include_carriage_mass="",
    cycles_per_minute="cycles min,cycles per min,cycle rate,cpm",
    hours_per_year="hours a year,hours year,annual hours,operating hours per year",
    min_static_safety="static safety,safety,safety factor,static safety factor,sicherheit,安全率,安全系数",
    load_factor="fw,service factor,荷重係数,负荷系数",
    reliability_percent="reliability",
    max_repeatability_mm="repeatability,wiederholgenauigkeit,повторяемость,繰返し精度,重复定位精度",
    max_positioning_accuracy_mm="positioning accuracy,位置決め精度,定位精度",
    max_overall_length_mm="overall length,全長,全长",
    max_motor_rpm="motor rpm,motor speed",
    min_life_km="",
    min_life_hours="",
    series="",
    blocks="block,block type",
    grades="grade,accuracy grade",
    protection="cover",
    lubricator="",
    sort="sort by",
)
NEED_A_UNIT = {
    **dict.fromkeys(
        map(words_of, ("life", "lifetime", "service life", "lebensdauer", "ресурс", "寿命")),
        ("min_life_km", "min_life_hours"),
    ),
    **dict.fromkeys(
        map(words_of, ("load", "last", "charge", "carga", "нагрузка", "荷重", "負荷", "负载")), ("mass_kg",)
    ),
}
"""Headings that only a unit makes clear."""

FILLERS = {"max", "maximum", "required", "needed", "target", "total", "desired", "peak", "top"}
AT_LEAST = {"min", "minimum"}

LOAD_OR_LIMIT = re.compile(
    r"\b(?:(?:pay|pre|work|over)?loads?|mass(?:es)?|weights?|wt|forces?|thrust|moments?|torque|inertia|speeds?|vel|velocity|"
    r"acc\w*el\w*|acc|decel\w*|jerk|strokes?|travel|distance|offsets?|overhang|arm|cog|cg|height|length|life\w*|safety|"
    r"factor|limits?|max\w*|min|minimum|accuracy|precision|repeat\w*|tolerance|cycles?|duty|time|dwell|angle|incl\w*|"
    r"friction|drag|shock|impact|vibration|temp\w*|orient\w*|mount\w*|direction|vertical|horizontal|bellows|"
    r"[fm] ?[xyzabcr]|[xyzvamf]\d?|[va] ?max|rpm|kg|lbs?|lbf|kgf|kn|nm|mm|km)\b|"
    r"gravity|schwerpunkt|uberhang|hebel|lebensdauer|sicherheit|вылет|ресурс|オーバーハング|オフセット|偏|悬臂|"
    r"kraft|last\b|gewicht|masse|geschw|beschl|hub\b|einbau|charge|carga|fuerza|сил|нагруз|момент|масс|скорост|"
    r"荷|力|重|速|质量|質量|寿命|精度|モーメント"
)
REMARKS = re.compile(
    r"^(?:notes?|comments?|remarks?|info|bemerkung\w*|примечани\w*|備考|备注)\b|\b(?:lead|delivery) time\b"
)
INCH_WORDS = re.compile(r"\b(?:inch|inches|imperial|zoll)\b|[(\[]in[)\]]", re.I)
POUND_WORDS = re.compile(r"\b(?:lbs?|lbf|pounds?|imperial)\b", re.I)

_NO, _YES = "no,n,false,0,without,nein,нет,なし,無,无", "yes,y,true,1,with,ja,да,あり,有"
CHOICES = {
    "orientation": _by_word(
        horizontal="horiz,hor,h,flat,level,floor,table,horizontally,waagerecht,waagrecht,liegend,horizontale,горизонтально,"
        "горизонтальная,горизонтальный,水平",
        vertical="vert,v,upright,lift,lifting,up down,vertically,senkrecht,vertikal,stehend,verticale,вертикально,"
        "вертикальная,вертикальный,垂直,竖直,縦",
        wall="side,sideways,on side,on its side,on wall,side wall,lateral,wand,wandmontage,seitlich,mur,pared,стена,"
        "на стене,настенная,настенный,壁,壁掛,壁掛け,壁挂,侧装,横向き",
        inverted="ceiling,upside down,overhead,invert,über kopf,überkopf,decke,plafond,techo,потолок,перевёрнутая,"
        "перевёрнутый,天吊,天吊り,逆さ,倒装,倒挂",
    ),
    "protection": _by_word(
        none=f"open,no cover,{_NO}", cover=f"covered,with cover,{_YES}", bellows="bellow,with bellows"
    ),
    "lubricator": _by_word(none=f"no lubricator,{_NO}"),
    "include_carriage_mass": _by_word(true=f"counted,wahr,{_YES}", false=f"left out,falsch,{_NO}"),
    "offsets_from": _by_word(table="table top,the table top", screw_axis="screw,the screw axis"),
    "grades": _by_word(normal="standard", H="high", P="precision"),
}
CHOICE_FILLERS = {"mount", "mounted", "mounting", "axis"}
