"""What is entered for a motor: labels, units, and the headings that mean each. An AI model listed the headings."""

from dataclasses import dataclass

from app.formats.measures import INERTIA, MOMENT, NUMBER, RPM, Measure
from app.i18n import N_

POWER = Measure(
    N_("power"), "W", {"w": 1, "watt": 1, "watts": 1, "вт": 1, "kw": 1000, "квт": 1000}, N_("W or kW")
)  # not for users


@dataclass(frozen=True)
class Field:
    label: str
    headings: str
    """With commas between them. The field's own name is a heading too, and includes its unit."""
    measure: Measure | None = None
    """None for text."""
    required: bool = False


_HEADINGS = {
    "model": "model,motor,motor model,model number,model no,part number,part no,name,type,modell,typ,型式,形式,型番,"
    "型号,модель,모델",
    "maker": "maker,manufacturer,make,brand,hersteller,メーカー,メーカ,厂家,制造商,品牌,производитель,제조사",
    "output": "rated output,output,rated power,power,nominal power,rated output power,nennleistung,leistung,定格出力,"
    "额定功率,额定输出,номинальная мощность,мощность,정격 출력",
    "rated_torque": "rated torque,nominal torque,continuous torque,torque rated,nenndrehmoment,nennmoment,定格トルク,"
    "额定转矩,额定扭矩,номинальный момент,정격 토크",
    "peak_torque": "peak torque,max torque,maximum torque,instantaneous maximum torque,instantaneous peak torque,"
    "momentary max peak torque,torque peak,torque max,spitzendrehmoment,spitzenmoment,瞬時最大トルク,最大トルク,"
    "最大转矩,峰值扭矩,пиковый момент,максимальный момент,최대 토크",
    "inertia": "rotor inertia,inertia,motor inertia,moment of inertia,rotor moment of inertia,motor moment of inertia,"
    "moment of inertia j,j,jm,rotor inertia without brake,inertia without brake,trägheitsmoment,rotorträgheitsmoment,"
    "慣性モーメント,回転子慣性モーメント,ロータ慣性モーメント,ロータイナーシャ,转动惯量,转子惯量,"
    "момент инерции,момент инерции ротора,관성 모멘트",
    "brake": "rotor inertia with brake,rotor inertia with a brake,inertia with brake,moment of inertia with brake,"
    "rotor moment of inertia with brake,trägheitsmoment mit bremse,ブレーキ付きロータ慣性モーメント",
    "ratio": "inertia ratio limit,inertia ratio,max inertia ratio,maximum inertia ratio,allowable inertia ratio,"
    "load inertia ratio,trägheitsverhältnis,慣性モーメント比,許容慣性モーメント比,惯量比",
    "rated_speed": "rated speed,nominal speed,rated motor speed,speed rated,nenndrehzahl,定格回転速度,定格回転数,"
    "额定转速,номинальная скорость,정격 속도",
    "top_speed": "top speed,max speed,maximum speed,maximum motor speed,speed max,maximaldrehzahl,max drehzahl,"
    "motor top speed,最高回転速度,最高回転数,最大回転速度,最高转速,максимальная скорость,최대 속도",
    "source": "source,data sheet,datasheet,quelle,出典,来源,источник,출처",
}  # not for users

FIELDS = {
    "model": Field(N_("Model"), _HEADINGS["model"], required=True),
    "maker": Field(N_("Maker"), _HEADINGS["maker"]),
    "rated_output_w": Field(N_("Rated output"), _HEADINGS["output"], POWER),
    "rated_torque_nm": Field(N_("Rated torque"), _HEADINGS["rated_torque"], MOMENT, True),
    "peak_torque_nm": Field(N_("Peak torque"), _HEADINGS["peak_torque"], MOMENT, True),
    "rated_rpm": Field(N_("Rated speed"), _HEADINGS["rated_speed"], RPM, True),
    "max_rpm": Field(N_("Motor top speed"), _HEADINGS["top_speed"], RPM, True),
    "rotor_inertia_1e4_kgm2": Field(N_("Rotor inertia"), _HEADINGS["inertia"], INERTIA, True),
    "brake_rotor_inertia_1e4_kgm2": Field(N_("Rotor inertia with a brake"), _HEADINGS["brake"], INERTIA),
    "max_inertia_ratio": Field(N_("Inertia ratio limit"), _HEADINGS["ratio"], NUMBER),
    "source": Field(N_("Source"), _HEADINGS["source"]),
}


def flange_field(size: str) -> str:
    return f"flange_{size}"
