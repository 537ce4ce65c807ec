"""The names that people give to weight groups, and to the other fixed choices in a table."""

import re

from carena.files.measures import plain

_GROUPS = {
    "structure": "estrutura estruturas estrutural structures structural hull casco hull_structure estrutura_do_casco"
    " casco_e_estrutura superstructure superestrutura steel aco",
    "machinery": "maquinas maquina maquinario maquinaria propulsao propulsion auxiliary auxiliaries auxiliares"
    " maquinas_auxiliares praca_de_maquinas maquinas_e_propulsao piping tubulacao tubulacoes redes",
    "electrical": "eletrica eletrico eletricos eletricidade electrica electricidade electric electrics electronics"
    " eletronica sistema_eletrico instalacao_eletrica instalacoes_eletricas",
    "outfit": "acabamento acabamentos equipamento equipamentos aprestamento acomodacao acomodacoes acessorios"
    " outfitting equipment accommodation furnishings mobiliario equipamentos_de_conves acessorios_de_conves",
    "safety": "seguranca salvatagem equipamentos_de_seguranca safety_equipment lifesaving",
    "ballast": "lastro lastro_fixo lastro_solido lastro_permanente fixed_ballast solid_ballast",
    "margin": "margem margens margins reserva contingencia contingency",
    "crew": "tripulacao tripulantes",
    "passengers": "passageiros passageiro passenger pax",
    "luggage": "bagagem bagagens baggage",
    "cargo": "carga cargas",
    "stores": "provisoes mantimentos viveres rancho suprimentos provisions",
    "fuel": "combustivel combustiveis oleo_diesel oleo_combustivel diesel fuel_oil",
    "fresh_water": "agua_doce agua_potavel aguada freshwater",
    "sewage": "esgoto aguas_servidas aguas_negras dejetos black_water",
    "water_ballast": "agua_de_lastro lastro_liquido lastro_de_agua ballast_water",
}
_BY_WORD = {word: group for group, words in _GROUPS.items() for word in (group, *words.split())}
_CHOICES = {"leve": "light", "medio": "medium", "pesado": "heavy", "informado": "stated", "estimado": "estimated"}
YES = frozenset({"true", "yes", "y", "x", "1", "sim", "s", "verdadeiro"})
NO = frozenset({"false", "no", "n", "0", "nao", "falso", ""})


def group_named(text: str) -> str | None:
    """A number before the name, as in "100 - Estrutura", is passed over."""
    return _BY_WORD.get(re.sub(r"^((grupo|group)_)?(\d+_)*", "", plain(text)))


def choice_named(field: str, text: str) -> str:
    word = plain(text)
    return (group_named(text) if field == "group" else _CHOICES.get(word)) or word.removesuffix("_duty")
