"""Which field a column's header means, and in what unit."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from carena.files.measures import UNITS, Measure, measure_of, words_of


def _both_ways(nouns: str, marks: str) -> str:
    return " ".join(f"{noun}_{mark} {mark}_{noun}" for noun in nouns.split() for mark in marks.split())


_MASS, _PRICE, _EACH = "mass massa peso weight wt", "price preco valor custo cost", "unit unitario unitaria each un"
_MOMENT, _CENTRE = "moment momento mom mmt mto m", "cg cog arm braco lever centre centro"
# By a field's name without its unit. Of two columns of text for one field, the earlier word has it.
SYNONYMS = {
    "name": "nome item_name vessel_name embarcacao vessel modelo model motor engine gearbox reversor item equipamento"
    " equipment componente component descricao description item_description descricao_do_item discriminacao"
    " designacao designation denominacao part peca",
    "group": "grupo weight_group grupo_de_peso categoria category",
    "mass": f"{_MASS} pesos weights dry_weight dry_mass peso_seco",
    "unit_mass": _both_ways(_MASS, _EACH) + " weight_per_unit mass_per_unit peso_por_unidade",
    "total_mass": _both_ways(_MASS, "total tot") + " total",
    "quantity": "qty qtd qtde qde quant quantidade count no_off",
    "vcg": f"kg zg z cgv zcg {_both_ways(_CENTRE, 'z vertical vert')}",
    "lcg": f"xg x cgl xcg {_both_ways(_CENTRE, 'x longitudinal long')}",
    "tcg": f"yg y cgt ycg {_both_ways(_CENTRE, 'y transversal transverse transv trans')}",
    "l_moment": f"ml lm lmom mx {_both_ways(_MOMENT, 'l x lcg long longitudinal')} {_both_ways(_MASS, 'x_lcg lcg')}",
    "t_moment": f"mt tmom my {_both_ways(_MOMENT, 'y tcg trans transv transversal transverse')} t_mom"
    f" {_both_ways(_MASS, 'x_tcg tcg')}",
    "v_moment": f"mv vm vmom mz {_both_ways(_MOMENT, 'v z vcg vert vertical')} {_both_ways(_MASS, 'x_vcg vcg')}",
    "moment": "momento mom",
    "removed": "removido retirado",
    "length": "l loa comprimento length_overall comprimento_total",
    "beam": "b boca breadth",
    "depth": "d pontal",
    "draft": "t calado draught",
    "passengers": "passageiros pax capacidade capacity",
    "speed": "velocidade v service_speed velocidade_de_servico",
    "power": "potencia rated_power potencia_nominal installed_power potencia_instalada",
    "max_power": "potencia_maxima potencia_max power potencia",
    "ratio": "reducao relacao relacao_de_reducao reduction gear_ratio reduction_ratio",
    "rated": "rotacao rpm rated_speed rotacao_nominal speed",
    "fuel": "consumo sfc sfoc bsfc consumo_especifico fuel_consumption consumption consumo_de_combustivel",
    "max_torque": "torque torque_maximo",
    "duty": "regime servico rating",
    "heel": "banda angulo angle inclinacao heel_angle angulo_de_banda",
    "displacement": "deslocamento displ desloc",
    "price": f"{_both_ways(_PRICE, _EACH)} {_PRICE} precos prices",
    "total_price": _both_ways(_PRICE, "total") + " total",
    "build_cost": f"custo_de_construcao {_PRICE}",
    "code": "codigo cod part_code carena_code codigo_carena commodity material insumo item",
    "item_code": "codigo_do_item codigo_erp erp_code sku",
    "unit": "unidade un und unid uom per",
    "currency": "moeda",
    "year": "ano years anos period periodo",
    "cash_flow": "fluxo fluxo_de_caixa cash_flows cashflow net_cash_flow fluxo_liquido fluxo_de_caixa_liquido net"
    " amount valor",
    "j": "advance_ratio coeficiente_de_avanco",
    "kt": "k_t",
    "kq": "k_q",
}
_DIMENSIONS = {"price": "price", "total_price": "money", "cash_flow": "money", "build_cost": "money"}
_DIMENSIONS |= dict.fromkeys(("j", "kt", "kq", "ratio"), "ratio") | dict.fromkeys(("quantity", "passengers"), "count")


class Heading(NamedTuple):
    field: str
    measure: Measure | None  # None for a unit that is not known
    rank: int = 0  # of its word among the field's synonyms


def dimension_of(field: str) -> str:
    suffixes = (unit for unit in sorted(UNITS, key=len, reverse=True) if field.endswith(f"_{unit}"))
    return _DIMENSIONS.get(field) or next(suffixes, "")


@lru_cache(maxsize=64)
def _phrases(fields: tuple[str, ...]) -> dict[str, tuple[str, int]]:
    phrases: dict[str, tuple[str, int]] = {}
    for field in fields:
        stem = field.removesuffix(f"_{dimension_of(field)}") if field not in _DIMENSIONS else field
        for rank, phrase in enumerate((stem, *SYNONYMS.get(stem, "").split())):
            phrases.setdefault(phrase, (field, rank))
    return phrases


def heading_of(header: str, fields: Iterable[str]) -> Heading | None:
    names = tuple(fields)
    if (whole := "_".join(words_of(header))) in names:
        unit = dimension_of(whole)
        return Heading(whole, Measure(1, unit) if whole.endswith(f"_{unit}") and unit in UNITS else Measure())
    header = re.sub(r"^(10+) ?[*x×·.]? ?(K_?[QT])\b|^(K_?[QT])[x*](10+)", r"\2\3 x \1\4", header, flags=re.IGNORECASE)
    header = re.sub(r"\b([A-Za-z])\.([A-Za-z])\.([A-Za-z])\b", r"\1\2\3", header)  # L.C.G.
    words, outside = words_of(header), words_of(re.split(r"[(\[]", header)[0])
    unknown = None
    for count in range(min(len(outside), 5), 0, -1):
        if found := _phrases(names).get("_".join(words[:count])):
            field, rank = found
            negative_power = re.search(r"10 ?(\^|\*\*|e)? ?[-⁻]|/ ?10", header)
            if not negative_power and (measure := measure_of(words[count:], dimension_of(field))):
                return Heading(field, measure, rank)
            if count == len(outside):
                unknown = Heading(field, None if dimension_of(field) else Measure(), rank)
    return unknown
