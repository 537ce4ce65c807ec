"""What a table's rows mean: totals, units, quantities, moments and currencies."""

import io
import random

import openpyxl
import pytest
from openpyxl.styles import Font

import carena
from carena.errors import InputError
from carena.files.documents import read_document
from carena.files.inputs import hold_locally, load
from carena.files.tables import read_rows
from carena.models.design import Design
from carena.models.table_kinds import TABLE_KINDS
from carena.models.tables import TableOptions
from carena.validation import parse
from validation.examples import example

HEAD = "name,mass_kg,lcg_m,vcg_m\n"
TWO = "plating,3000,5.5,0.8\nengine,1000,2.5,0.6\n"
MORE = "seats,300,6,1.5\nanchor,100,10,1.9\n"


def read(text, kind="weights", **options):
    return read_rows(text.encode() if isinstance(text, str) else text, TABLE_KINDS[kind], TableOptions(**options))


def masses(text):
    return [row.mass_kg for row in read(text).rows]


def remarks(table):
    return [(note.code.removeprefix("table."), note.row) for note in (*table.notes, *table.warnings)]


@pytest.mark.parametrize(
    "total",
    [
        "Total weight,4000,4.75,0.75",
        "PESO TOTAL,4000,,",
        "Lightship,4000,4.75,0.75",
        "Peso leve,4000,4.8,0.8",
        "Boat as built,4000,4.75,0.75",
        "Gesamt,4000,,",
        "Итого,4000,4.75,0.75",
        ",4000,4.75,0.75",
        "Soma,4000,8,1.4",
        "Total,=SUM(B2:B3),#DIV/0!,",
    ],
)
def test_a_total_is_skipped_and_named_below_its_items_or_above(total):
    for text, row in ((f"{HEAD}{TWO}{total}\n", 4), (f"{HEAD}{total}\n{TWO}", 2)):
        table = read(text)
        assert ([each.mass_kg for each in table.rows], remarks(table)) == ([3000, 1000], [("total_skipped", row)])


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        ("port engine,100,2,1\nstarboard engine,100,2,1\nbatteries,200,4,0.5", False),
        ("port engine,100,2,1\nstarboard engine,100,2,1\ngenerator,200,2,1", True),
        ("aft seat,100,2,1\nfore seat,100,4,1\ntable,200,3,1", True),
        ("port engine,100,2,1\nstarboard engine,100,2,1\nfuel,200,2,1", True),
        ("hull,200,2,1\nport engine,100,2,1\nstarboard engine,100,2,1", True),
        ("seat 1,100,1,1\nseat 2,100,2,1\nseat 3,100,3,1\ntank,300,2,1", True),
        ("old engine (removed),500,2,1", True),
        ("pump,100,2,1\nwinch,200,2,1\ntank,300,2,1", True),
        ("engine,100,2,1\nengine,100,2,1", False),
        ("Lightship,4000,5,1\nfuel,500,3,0.5\ncrew,150,6,2", False),
        (TWO + "Total flooding system,80,3,1.5", True),
        ("Hull total,4000,5,1\nMachinery total,900,2,0.5", True),
    ],
)
def test_an_honest_item_stays(rows, warned):
    table = read(HEAD + rows)
    assert (len(table.rows), bool(table.warnings)) == (len(rows.splitlines()), warned)


@pytest.mark.parametrize("seed", range(40))
def test_subtotals_and_totals_of_any_name_leave_the_items(seed):
    draw, lines, items = random.Random(seed), [], []
    above = seed % 2

    def total(name, own):
        kg = sum(each[0] for each in own)
        return f"{name},{kg:.1f}," + ",".join(f"{sum(each[0] * each[i] for each in own) / kg:.2f}" for i in (1, 2))

    for group in range(draw.randint(2, 12)):
        own = [
            (draw.randint(10, 9999) / 10, 2 * i + draw.randint(0, 99) / 100, draw.randint(0, 300) / 100)
            for i in range(draw.randint(2, 9))
        ]
        rows = [f"part {group}.{i},{kg},{x},{z}" for i, (kg, x, z) in enumerate(own)]
        rows.insert(0 if above else len(rows), total(draw.choice([f"Subtotal {group}", f"Block {group}", ""]), own))
        lines, items = lines + rows, items + own
    assert masses(HEAD + "\n".join([*lines, total("Vessel", items)])) == [each[0] for each in items]


def test_a_total_that_does_not_add_up_is_said_or_refused():
    assert remarks(read(f"{HEAD}{TWO}Total,4400,,")) == [("wrong_total", 4)]
    for name in ("Lightship", "Total estrutura"):
        with pytest.raises(InputError, match=r"row 4.*do not add up"):
            read(f"{HEAD}{TWO}{name},4400,4.7,0.7")


@pytest.mark.parametrize(
    "text",
    [
        "Pesos em toneladas\nItem;Peso;LCG;VCG\nCasco;5,2;5,4;0,9",
        "Lancha de 12 m, 40 ft, 300 kg\nUnidades: t, mm\nItem;Peso;LCG;VCG\nCasco;5,2;5400;900",
        "# masses in tonnes\nname,mass,lcg,vcg\nCasco,5.2,5.4,0.9",
        "Tug of 15 t\nname,mass,lcg,vcg\nCasco,5200,5.4,0.9",
        "Weights in tonnes\nname,mass (kg),lcg,vcg\nCasco,5200,5.4,0.9",
        "Item;Peso;LCG;VCG\nCasco;5,2;5,4;0,9\n\nObs.: pesos em t",
        "Item;Peso;LCG;VCG\n;t;m;m\nCasco;5,2;5,4;0,9",
        "Item;Peso;LCG;VCG\n[-];[tf];[cm];[mm]\nCasco;5,2;540;900",
        ";t;m;m\nItem;Peso;LCG;VCG\nCasco;5,2;5,4;0,9",
        "Item;Peso;LCG;VCG\nCasco;5,2 t;5,4 m;900mm",
        "Item;Descrição;Peso (kg);LCG (m);VCG (m)\n1;Casco;5200;5,4;0,9",
        "Nº;Descrição;Fornecedor;Peso (tf);X;Y;Z;%\n1.1;Casco;Estaleiro;5,2;5,4;0;0,9;100",
        "Item;Peso (t);Centro de gravidade (mm);;\n;;X;Y;Z\nCasco;5,2;5400;0;900",
        "name,Weight (lbs),L.C.G. (ft from transom),VCG (in)\nCasco,11464.04,17.71654,35.43307",
        "name,mass (kg),mass (lb),lcg,vcg\nCasco,5200,11464,5.4,0.9",
        "name,mass (x1000 kg),lcg,vcg\nCasco,5.2,5.4,0.9",
        "Item;Qtd;Peso unit. (kg);LCG;VCG\nCasco;2;2600;5,4;0,9",
        "Item;Qtd;Peso unitário;Peso total;LCG;VCG\nCasco;2;2600;5200;5,4;0,9\nTotal;2;;5200;;",
        "name,qty,mass,lcg,moment,vcg,moment\nCasco,2,5200,5.4,28080,0.9,4680",
        "name,qty,mass,lcg,moment,vcg,moment\nCasco,2,2600,5.4,28080,0.9,4680",
        "name,qty,mass,lcg,vcg\nCasco,2,5200,5.4,0.9\nTotal,2,5200,,",
        "name,qty,mass,lcg,vcg\nCasco,2,2600,5.4,0.9",
        "Item;Peso (kg);Mom. Long. (t·m);Momento vertical (kg.m)\nCasco;5200;28,08;4680",
        "Item;Peso (t);ML;MV\nCasco;5,2;28,08;4,68",
        "Item;Peso;Unidade;LCG;VCG\nCasco;5,2;t;5,4;0,9",
        "Item;Qtd;Un;Peso unit;LCG;VCG\nCasco;52;m²;100;5,4;0,9",
        "Item (pesos em t);Peso;LCG;VCG\nCasco;5,2;5,4;0,9",
        "Pesos em 1000 kg\nItem;Peso;LCG;VCG\nCasco;5,2;5,4;0,9",
        "Pesos em kN\nItem;Peso;LCG;VCG\nCasco;50,9946;5,4;0,9",
        "Rebocador de vinte toneladas\nItem;Peso;LCG;VCG\nCasco;5200;5,4;0,9",
        "# name mass lcg vcg\nCasco 5200 5.4 0.9",
        ",name,mass_kg,lcg_m,vcg_m\n0,Casco,5200,5.4,0.9",
    ],
)
def test_one_item_however_it_is_written(text):
    (row,) = read(text).rows
    assert (row.name, [row.mass_kg, row.lcg_m, row.vcg_m]) == ("Casco", pytest.approx([5200, 5.4, 0.9], rel=1e-5))


@pytest.mark.parametrize(
    ("kind", "text", "words"),
    [
        ("weights", "Pesos em kg e toneladas\nItem;Peso;LCG;VCG\na;5,2;5;1", "more than one unit"),
        ("weights", "Item;Peso (kg);LCG;VCG\n;t;m;m\na;5,2;5;1", "disagree"),
        ("weights", "Item;Peso;LCG;VCG\n;arroba;m;m\na;5,2;5;1", "unknown unit"),
        ("weights", "Item;Peso;LCG;VCG\na;5,2;5;1\nEm toneladas\nb;2;3;1", "changes the unit"),
        ("weights", "name,mass,lcg (m from midship),vcg\na,1,2,3", "origin"),
        ("weights", "name,qty,unit mass,total mass,lcg,vcg\na,2,10,30,1,1", "not the row's mass"),
        ("weights", "name,mass,lcg,vcg,status\na,10,1,1,removed", "negative"),
        ("weights", "name,mass,u,lcg,vcg\na,10,t,1,1", "'u' is unknown"),
        ("weights", "name,mass,lcg,tcg,vcg,side\na,10,1,2,1,stbd", "'side' is unknown"),
        ("weights", HEAD + TWO + "winch,heavy,1,1", "B4.*not a number"),
        ("weights", HEAD + TWO + "winch,,1,1", "row 4: mass_kg"),
        ("prices", "code,price (XYZ/bundle)\nresin,4", "unknown unit"),
        ("prices", "code,price (USD/1000 kg)\nresin,4", "unknown unit"),
        ("open-water", "J,KT,KQ (x10^-2)\n0.2,0.3,4.2", "unknown unit"),
        ("cash-flows", "year;cash flow\n0;-R$ 100\n1;€ 50", "mixes"),
    ],
)
def test_what_cannot_be_applied_is_refused(kind, text, words):
    with pytest.raises(InputError, match=words):
        read(text, kind)


def test_groups_come_from_portuguese_names_and_from_headings():
    named = (
        "Item;Grupo;Peso (kg);LCG (m);TCG (m);VCG (m)\nCasco;Estrutura;5.200;5,4;0;0,9\nMotor;Máquinas;1.150;2,1;0;0,7"
    )
    headed = "Item;Peso;LCG;VCG\n1. ESTRUTURA\nCasco;5200;5,4;0,9\nSubtotal;5200\n2. MÁQUINAS\nMotor;1150;2,1;0,7"
    for text in (named, headed):
        assert [(row.group, row.mass_kg) for row in read(text).rows] == [("structure", 5200), ("machinery", 1150)]


def test_a_heading_may_say_that_its_items_are_taken_off():
    assert masses(HEAD + "Itens a acrescentar\nnovo,400,1,1\nItens a remover\nvelho,500,1,1") == [400, -500]


def test_a_title_s_unknown_unit_is_warned_of():
    assert remarks(read("Weights in stones\nname,mass,lcg,vcg\n" + TWO)) == [("unknown_unit", None)]


def test_no_row_goes_without_a_word():
    table = read(f"{HEAD}# 2 pump,40,3,1\n# spare anchor,50,9,1\nliferaft,,,\n{HEAD}{TWO}")
    assert [row.name for row in table.rows] == ["# 2 pump", "plating", "engine"]
    assert sorted(remarks(table)) == [("row_skipped", 3), ("row_skipped", 4), ("row_skipped", 5)]
    assert read(HEAD + TWO).model_dump().keys() == {"rows"}


def test_a_workbook_s_formats_are_read():
    book = openpyxl.Workbook()
    for row in (["name", "mass", "lcg", "vcg"], ["hull", 5.2, 5.4, 0.9], ["old mast", 0.1, 5, 4], ["Total", "=B2"]):
        book.active.append(row)
    book.active["B2"].number_format = '0.0 "t"'
    for cell in book.active[3]:
        cell.font = Font(strike=True)
    book.create_sheet("Read me", 0)["A1"] = "Weighed on the slip"
    book.save(data := io.BytesIO())
    table = read(data.getvalue())
    assert [row.mass_kg for row in table.rows] == [5200]
    assert remarks(table) == [("sheet_skipped", None), ("converted", None), ("total_skipped", 4), ("row_skipped", 3)]


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        ("prices", "code,price (USD/t)\naluminium_plate,4500", {"price": 4.5, "currency": "USD", "unit": "kg"}),
        ("prices", "Preços em R$ por tonelada\nCódigo;Preço\nresin;4500", {"price": 4.5, "currency": "BRL"}),
        (
            "prices",
            "Item;Código;Descrição;Un.;Preço unit.\n1;resin;Resina;t;R$ 4.500,00",
            {"code": "resin", "price": 4.5},
        ),
        ("prices", "code,description,price\nresin,Polyester,4\nTotal,,4", {"price": 4, "currency": None}),
        ("prices", "code,price\nresin,EUR 2/lb", {"price": 4.40925, "currency": "EUR"}),
        *(("open-water", f"J,KT,{kq}\n0.2,0.3,0.42", {"kq": 0.042}) for kq in ("KQ (x10)", "10KQ", "10*Kq", "KQ×10")),
        ("open-water", "B4-70, 10KQ\nJ,KT,KQ,eta0\n0.2,0.3,0.42,0.23", {"kq": 0.042, "kt": 0.3}),
        (
            "engines",
            "Fabricante;Modelo;Potência (cv);Rotação;Peso;Consumo (l/h);Torque (kgf.m);Preço (R$ mil)\n"
            "A;B;400;1800;900;75;200;1,5",
            {"name": "B", "fuel_g_kwh": 214.14, "max_torque_n_m": 1961.33, "price": 1500, "currency": "BRL"},
        ),
        ("gearboxes", "Modelo;Redução;Potência (hp);Peso\nA;2,5:1;100;80", {"ratio": 2.5, "max_power_kw": 74.57}),
        ("similar-vessels", "Vessel,LOA (ft),Cost (million USD)\nA,100,2.5\nAverage,100,2.5", {"build_cost": 2.5e6}),
        ("cross-curves", "KN in mm\nDisplacement (t),0°,10°\n50,0,420", {"heel_deg": 10, "kn_m": 0.42}),
        ("item-codes", "Code;Item code;Description\nresin;00123;Polyester", {"item_code": "00123"}),
    ],
)
def test_other_kinds_take_their_units(kind, text, expected):
    (row,) = read(text, kind).rows
    for name, value in expected.items():
        assert getattr(row, name) == (pytest.approx(value, rel=1e-4) if isinstance(value, int | float) else value)


@pytest.mark.parametrize(
    "text",
    [
        "Valores em R$ mil\nAno;Fluxo de caixa\n0;(1)\n1;0,5\n2;0,5\n3;1\nTotal;1\nVPL;0,6\nTIR;40%",
        "Year,Revenue,Costs,Net cash flow (kUSD),Cumulative\n"
        "0,0,1,-1,-1\n1,1,0.5,0.5,-0.5\n2,1,0.5,0.5,0\n3,2,1,1,1\n,,,1,",
        "Ano;0;1;2;3\nFluxo de caixa;-1000;500;500;1000",
        "Fluxo\n-1.000,00\n500,00\n500,00\n1.000,00",
        "-1000\n500\n500\n1000",
    ],
)
def test_cash_flows_however_they_are_laid_out(text):
    assert read(text, "cash-flows").rows == [-1000, 500, 500, 1000]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Корпус", "cp1251"), ("船体構造", "cp932"), ("主机", "gbk"), ("Tubulação", "cp850"), ("Convés", "mac_roman")],
)
def test_another_code_page_is_asked_for_and_not_garbled(name, encoding):
    data = f"{HEAD}{name},1,2,3".encode(encoding)
    with pytest.raises(InputError, match=f"line 2.*'{name}' in {encoding}.*`encoding`"):
        read(data)
    assert read(data, encoding=encoding).rows[0].name == name
    with pytest.raises(InputError, match=r"Save it as UTF-8\.$"):
        read_document(f"name: {name}".encode(encoding), "f")


def test_western_text_is_not_taken_for_another_code_page():
    name = "Tubulação nº 2 à ré – 5 m² (Ø½”) d’água, AÇÕES, Größe 20°"
    assert read(f'{HEAD}"{name}",1,2,3'.encode("cp1252")).rows[0].name == name


def test_a_removed_item_is_taken_off_the_vessel_and_the_command_says_so(tmp_path, capsys):
    (tmp_path / "w.csv").write_text(HEAD + "crane,300,4,1.5\nold winch,-100,4,1.5\n")
    design = example("aluminium-launch", structure={"remainder_kg_m3": 0})  # or the crane would displace some
    (tmp_path / "d.json").write_text(str(design | {"weights": {"path": "w.csv"}}))
    loaded = load(str(tmp_path / "d.json"), Design, hold_locally)
    assert "w.csv, row 3: note: 'old winch' is removed" in capsys.readouterr().err
    net = [{"name": "crane", "mass_kg": 200, "lcg_m": 4, "vcg_m": 1.5}]
    runs = carena.run(loaded.model_dump(exclude_unset=True)), carena.run(design | {"weights": net})
    assert runs[0].particulars.displacement_t == pytest.approx(runs[1].particulars.displacement_t, rel=1e-6)
    with pytest.raises(InputError, match="removed: true"):
        parse(Design, design | {"weights": [net[0] | {"mass_kg": -200}]})


def test_a_price_s_currency_and_unit_reach_the_cost():
    def cost(text):
        prices = read(text, "prices").model_dump()["rows"]
        return carena.run(example("aluminium-launch", economics={"prices": prices})).economics.build_cost

    assert cost("code,price (USD/t)\naluminium_plate,4500") == cost("code,price\naluminium_plate,4.5")
    with pytest.raises(InputError, match="is in BRL"):
        cost("code,price (R$)\naluminium_plate,30")
    with pytest.raises(InputError, match="is per m2"):
        cost("code,price (per m²)\naluminium_plate,30")
