"""Tables of offsets, lists of points and GHS files. Each volume is worked out from the table's own figures."""

import io
import re

import numpy as np
import openpyxl
import pytest

from carena import calc
from carena.errors import InputError
from carena.files.hulls import read_hull
from carena.models.hull_file import HullFileOptions
from tests.meshes import held
from tests.references import hull_file

FT = 0.3048


def read(text, filename="hull.csv", **options):
    data = text.replace("|", "\n").encode() if isinstance(text, str) else text
    return read_hull(data, HullFileOptions(filename=filename, **options))


def displaced(mesh, draft_m):
    return calc("stability/hydrostatics", hull=held(mesh), drafts_m=[draft_m]).rows[0].volume_m3


def codes(report):
    return {each.code.removeprefix("hull.") for each in [*report.repairs, *report.warnings]}


def prism(section, stations=(0, 6, 12), header="x,y,z|"):
    return header + "|".join(f"{x},{y},{z}" for x in stations for y, z in section)


def rows(header, keys, cells, separator=","):
    return header + "".join(f"|{key}{separator}{cells}" for key in keys)


TUNNEL = [(0, 0.7), (0.5, 0.6), (0.8, 0), (2, 0), (2, 1.5)]
BULWARK = [(0, 0), (3, 0), (3, 2.5), (2.9, 2.5), (2.9, 1.5), (0, 1.5)]
BOX = [(0, 0), (2, 0), (2, 1.5)]
TITLE = "Half-breadths (m). Stations 2.4 m apart; waterlines 0.5 m apart|"
NUMBERED = rows("Station,WL0,WL1,WL2", range(9), "2,2,2") + "|9,1,1,1|10,0,0,0"
LAUNCH = (
    "0,0,1.6,0.43,1.8,1.6|6,0,1.6,0.43,1.8,1.6|9,0,1.25,0.6,1.6,1.6|11,0.35,0.5,0.95,0.85,1.6|12,1.1,0.05,1.3,0.1,1.6"
)
VEE = ("0,1.5,0.5,2,1.5", 10 * (0.75 + 1.625), 10 * (0.75 + 3.5))  # keel, chine and sheer of a 10 m prism

# The table, its volume below z = 1 m, its whole volume, and what the report must say.
POINTS = {
    "tunnel": (prism(TUNNEL), 38.04, 62.04, ""),
    "tunnel from the deck down": (prism(TUNNEL[::-1], (12, 6, 0)), 38.04, 62.04, ""),
    "tunnel, both sides": (prism([(-y, z) for y, z in TUNNEL[:0:-1]] + TUNNEL), 38.04, 62.04, "one_side_used"),
    "bulwark": (prism(BULWARK, (0, 10, 20)), 120, 180, ""),  # its 4 m³ of bulwark are no hull
    "bulwark of no thickness": (prism([(0, 0), (3, 0), (3, 2.5), (3, 1.5), (0, 1.5)]), 72, 108, "thin_bulwark"),
    "ring": (prism([*BOX, (-2, 1.5), (-2, 0), (0, 0)]), 48, 72, ""),
    "closed half": (prism([*BOX, (0, 1.5), (0, 0)]), 48, 72, ""),
    "side after side": (prism(BOX + [(-y, z) for y, z in BOX]), 48, 72, ""),
    "sides unlike": (prism([(-1, 1.5), (-1, 0), (2, 0), (2, 1.5)]), 36, 54, ""),
    "from one side": (prism([(0, 1.5), (0, 0), (4, 0), (4, 1.5)]), 48, 72, ""),
    "demihull": (prism([(2, 1.5), (2, 0), (3, 0), (3, 1.5)]), 24, 36, "twin_hulls"),
    "bridge deck": (prism([(0, 1.2), (2, 1.2), (2, 0), (3, 0), (3, 1.5)]), 24, 50.4, ""),
    "scrambled": (prism([(2, 1), (0, 0), (2, 1.5), (2, 0), (2, 0.5)]), 48, 72, "sorted_points"),
    "sorted by height": (prism([(0, 0), (2, 0), (0, 1.5), (2, 1.5)]), 48, 72, "sorted_points"),
    "line by line": ("x,y,z|" + "|".join(f"{x},{y},{z}" for y, z in BOX for x in (0, 6, 12)), 48, 72, ""),
    "surveyed": (
        "x,y,z|" + "|".join(f"{x},0,0|{x},2,0|{x}.001,2,0.75|{x}.001,2,1.5" for x in (0, 5, 10)),
        40,
        60,
        "gathered_stations",
    ),
    "raked transom": (
        "x,y,z|0,0,0|0,2,0|-0.3,2,0.75|-0.6,2,1.5|" + prism(BOX, (6, 12), ""),
        48.8,
        73.8,
        "gathered_stations",
    ),
    "raked transom, listed down": (
        prism(BOX[::-1], (12, 6)) + "|-0.6,2,1.5|0,2,0|0,0,0",
        48.8,
        73.8,
        "gathered_stations",
    ),
    "raked tunnel": (
        "x,y,z|" + "|".join(f"{-0.4 * z},{y},{z}" for y, z in TUNNEL) + "|" + prism(TUNNEL, (6, 12), ""),
        38.04 + 0.701,
        62.04 + 1.701,
        "gathered_stations",
    ),
    "raked bow": (prism(BOX, (0, 6)) + "|12,0,0|12,2,0|13.5,2,1.5", 50, 76.5, "gathered_stations"),
    "step in the deck": (prism(BOX, (0, 6)) + "|" + prism([*BOX, (2, 3)], (6.001, 12), ""), 48, 108, ""),
    "no header": ("Launch, 12 m|" + prism(BOX, header=""), 48, 72, ""),
    "spaces and commas": (
        "|".join(f"{x:.3f} {y:.3f} {z:.3f}".replace(".", ",") for x in (0, 5, 10) for y, z in BOX),
        40,
        60,
        "",
    ),
    "Portuguese": (
        "Baliza;Posição (m);Meia-boca (mm);Altura (mm)|"
        + "|".join(f"{n};{6 * n};{1000 * y};{1000 * z:.0f}" for n in range(3) for y, z in BOX),
        48,
        72,
        "",
    ),
    "numbered": ("Station spacing: 6 m|" + prism(BOX, range(3), "station,y,z|"), 48, 72, "numbered_stations"),
    "in rows": ("x,0,0,0,12,12,12|y,0,2,2,0,2,2|z,0,0,1.5,0,0,1.5", 48, 72, ""),
    "in blocks": ("|".join(f"Station {x} m|0 0|2 0|2 1.5" for x in (0, 6, 12)), 48, 72, ""),
}
TABLES = {
    "numbered": (TITLE + NUMBERED, 86.4, 86.4, "numbered_stations"),
    "numbered, Portuguese": (
        "Tabela de cotas|Espaçamento entre balizas: 2,4 m|Distância entre linhas d'água: 500 mm|Meias-bocas em metros|"
        + rows("Baliza;LA 0;LA 1;LA 2", range(11), "2;2;2", ";"),
        96,
        96,
        "numbered_waterlines",
    ),
    "spacings in cells": (
        "Station spacing,2.4,m|Waterline spacing,0.5,m|" + rows(",WL0,WL1,WL2", range(11), "2,2,2"),
        96,
        96,
        "",
    ),
    "perpendiculars and halves": (
        "LBP 24 m|" + rows("Station,0,0.5,1", ["AP", "½", *range(1, 10), "9 1/2", "FP"], "2,2,2"),
        96,
        96,
        "spacing_from_length",
    ),
    "above the sheer": (
        rows("x,0,0.5,1.0,2.0", (0, 4, 8, 12), "2,2,2,") + "|12.01,2,2,2,2|16,2,2,2,2",
        64,
        80,
        "above_sheer",
    ),
    "number beside x": (
        rows("Baliza;x (m);0;0,5;1,0;1,5", [f"{n};{5 * n}" for n in range(5)], "2;2;2;2", ";"),
        80,
        120,
        "",
    ),
    "two header rows": (rows("Station,x,WL0,WL1,WL2|,,0,0.75,1.5", ["0,0", "1,5", "2,10"], "2,2,2"), 40, 60, ""),
    "heights over numbers": (rows("z (m),0,0.75,1.5|x (m),WL0,WL1,WL2", (0, 5, 10), "2,2,2"), 40, 60, ""),
    "banner": (rows(",Half-breadths (mm),,|x (m),WL 0 m,WL 0.75 m,WL 1.5 m", (0, 5, 10), "2000,2000,2000"), 40, 60, ""),
    "named stations": (rows("Station,x,0,1.5", ["Transom,0", "A,5", "Stem,10"], "2,2"), 40, 60, ""),
    "remarks": (
        rows("x,0,1.5,Notes", (0, 5, 10), "2,2,as built") + "|Measured to the outside of the planking",
        40,
        60,
        "",
    ),
    "sums": (rows("x,0,1.5", (0, 5, 10), "2,2") + "|Total,6,6", 40, 60, "skipped_columns"),
    "chine and sheer": ("x,keel z,chine y,chine z,sheer y,sheer z|" + LAUNCH, 24.013, 45.497, ""),
    "lines under banners": (
        rows(",Heights,,,Half-breadths,|x,Sheer,Chine,Keel,Sheer,Chine", (0, 5, 10), "1.5,0.5,0,2,1.5"),
        *VEE[1:],
        "",
    ),
    "axes under lines": (rows("x,Keel,Chine,,Sheer,|,z,y,z,y,z", (0, 5, 10), VEE[0]), *VEE[1:], ""),
    "lines, Portuguese": (
        rows(
            "Baliza,x (m),Altura da quilha,Meia-boca da quina,Altura da quina,Meia-boca da borda,Altura da borda",
            ["0,0", "1,5", "2,10"],
            VEE[0],
        ),
        *VEE[1:],
        "",
    ),
    "two chines": (
        rows(
            "x,keel_ht,chine1_hb,chine1_ht,chine2_hb,chine2_ht,sheer_hb,sheer_ht", (0, 5, 10), "0,1.5,0.5,1.75,1,2,1.5"
        ),
        *VEE[1:],
        "",
    ),
    "waterlines and a sheer": (
        rows("x,0,0.5,1,2,Sheer height,Sheer half-breadth", (0, 5, 10), "0,1.5,1.75,,1.5,2"),
        *VEE[1:],
        "",
    ),
}
BLOCKS = {
    "repeated header": ("x,0,1,2|0,2,2,2|5,2,2,2|x,0,1,2|10,2,2,2", 40, 80, ""),
    "x last": ("WL 0 m,WL 1.5 m,x|2,2,0|2,2,5|2,2,10", 40, 60, ""),
    "long corner": (rows("Offset outboard by level along hull,0,1.5", (0, 5, 10), "2,2"), 40, 60, ""),
    "unit before a spacing": (
        "Half-breadths in mm, stations 5000 mm apart|" + rows("Station,0,1500", range(3), "2000,2000"),
        40,
        60,
        "",
    ),
    "lines in rows": (
        "Stations 5 m apart|Station,0,1,2|Heights above base|Sheer,1.5,1.5,1.5|Chine,0.5,0.5,0.5|Keel,0,0,0|"
        "Half-breadths|Sheer,2,2,2|Chine,1.5,1.5,1.5",
        *VEE[1:],
        "numbered_stations",
    ),
    "one table under another": (
        rows("Heights|x,Keel,Chine,Sheer", (0, 5, 10), "0,0.5,1.5")
        + rows("|Half-breadths|x,Chine,Sheer", (0, 5, 10), "1.5,2"),
        *VEE[1:],
        "",
    ),
}
CASES = {f"points: {name}": case for name, case in POINTS.items()} | TABLES | BLOCKS


@pytest.mark.parametrize("name", CASES)
def test_a_table_gives_the_volume_of_its_figures(name):
    text, afloat_m3, whole_m3, code = CASES[name]
    mesh, report = read(text)
    assert (displaced(mesh, 1), report.volume_m3) == pytest.approx((afloat_m3, whole_m3), rel=0.005)
    assert not code or code in codes(report)


@pytest.mark.parametrize("form", ["transposed", "reversed", "workbook", "utf-16", "spaced out"])
@pytest.mark.parametrize("name", TABLES)
def test_a_table_is_the_same_however_it_is_saved(name, form):
    text = TABLES[name][0]
    separator = ";" if ";2;" in text else ","
    lines = [line.split(separator) for line in text.split("|")]
    width = len(lines[-2])
    grid = [line for line in lines if len(line) == width and "spacing" not in line[0]]
    title = [line for line in lines if line not in grid]
    heads = (
        2
        if name in ("two header rows", "heights over numbers", "banner", "lines under banners", "axes under lines")
        else 1
    )
    grid = {"transposed": list(zip(*grid, strict=True)), "reversed": grid[:heads] + grid[: heads - 1 : -1]}.get(
        form, grid
    )
    gap = f"\r\n{separator * 3}\r\n" if form == "spaced out" else "\n"
    data = gap.join(separator.join(line) for line in title + grid).encode("utf-16" if form == "utf-16" else "cp1252")
    if form == "workbook":
        book, stream = openpyxl.Workbook(), io.BytesIO()
        for line in [[], *title, [], *grid]:
            book.active.append(
                [None, *(float(c.replace(",", ".")) if re.fullmatch(r"[\d.,]+", c) else c for c in line)]
            )
        book.save(stream)
        data = stream.getvalue()
    report, expected = read(data, "hull.xlsx" if form == "workbook" else "hull.csv")[1], read(text)[1]
    assert (*report.high_m, report.volume_m3) == pytest.approx((*expected.high_m, expected.volume_m3))


@pytest.mark.parametrize("written", ["2-6-4", "2-06-4", "2-6-3+", "2' 6 1/2\"", "2′-6½″", "2-6 1/2", "30.5 in", '30½"'])
def test_feet_inches_and_eighths(written):
    cell = '"' + written.replace('"', '""') + '"'
    mesh, _ = read(rows("Station,0,2,4", (0, 8, 16), ",".join([cell] * 3)), units="ft")
    inches = 30.4375 if written.endswith("+") else 30.5
    assert displaced(mesh, 2 * FT) == pytest.approx(16 * inches / 6 * 2 * FT**3)


@pytest.mark.parametrize(
    ("title", "station_m", "waterline_m"),
    [
        ("Stations spaced 2' 6\" apart; waterlines every 6 in", 2.5 * FT, 0.5 * FT),
        ("11 stations at 2400 mm; 3 waterlines at 250 mm", 2.4, 0.25),
        ("Stations 0 to 10 spaced 2 m; WL spacing = 0.4 m", 2, 0.4),
        ("2.4 m between stations and 0.5 m between waterlines", 2.4, 0.5),
        ("Station spacing (mm): 1500|Waterline spacing (mm): 300", 1.5, 0.3),
        ("Balizas a cada 1,2 m e linhas d'água a cada 0,3 m", 1.2, 0.3),
    ],
)
def test_spacings_are_read_from_the_title(title, station_m, waterline_m):
    report = read(f"Half-breadths in metres|{title}|" + NUMBERED.replace(",", ";"))[1]
    assert report.extents_m == pytest.approx((10 * station_m, 4, 2 * waterline_m))


def test_numbers_without_spacings_are_a_question_that_the_options_answer():
    with pytest.raises(InputError, match=r"station_spacing_m.*waterline_spacing_m"):
        read(NUMBERED)
    assert read(NUMBERED, station_spacing_m=2.4, waterline_spacing_m=0.5)[1].extents_m == pytest.approx((24, 4, 1))
    report = read(TITLE + NUMBERED, station_spacing_m=2)[1]
    assert report.extents_m[0] == pytest.approx(20) and "spacing_differs" in codes(report)
    assert "spacing_unused" in codes(read(prism(BOX), station_spacing_m=2)[1])


def test_a_table_measured_from_the_bow_is_turned():
    mesh, report = read("Station,x,0,1|FP,0,0,0|5,5,2,2|AP,10,2,2")
    assert "bow_first" in codes(report) and np.abs(mesh.vertices[mesh.vertices[:, 0] == 10, 1]).max() == 0


def test_a_regular_net_of_points_keeps_the_volume_that_release_0_1_gave():
    net = [
        (x, (1 - (x / 10 - 1) ** 2) * 2 * (1 - (1 - k / 5) ** 2), 0.3 * k) for x in range(0, 21, 2) for k in range(6)
    ]
    assert read("x,y,z|" + "|".join(f"{x},{y:.4f},{z:.4f}" for x, y, z in net))[1].volume_m3 == pytest.approx(
        51.888, abs=1e-4
    )


def test_half_does_not_mirror_a_table_twice():
    assert read(prism(BOX), half=True)[1].volume_m3 == pytest.approx(72)


@pytest.mark.parametrize("seed", range(3))
def test_a_surveyed_wigley_hull_keeps_its_volume(seed):
    x, z = np.meshgrid(np.linspace(-5, 5, 31), np.linspace(0, 1, 21), indexing="ij")
    y = (1 - (x / 5) ** 2) * (1 - (1 - z) ** 2)
    x = x + np.random.default_rng(seed).uniform(-0.01, 0.01, x.shape)
    text = "x,y,z|" + "|".join(f"{a:.3f},{b:.4f},{c:.4f}" for a, b, c in zip(x.flat, y.flat, z.flat, strict=True))
    assert read(text)[1].volume_m3 == pytest.approx(4 / 9 * 10 * 2, rel=0.005)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x,0,1,2|0,2,,2|9,2,2,2", "no half-breadth at waterline 1"),
        ("x,0,1|0,2,2|5,2,2o|9,2,2", "cell C3"),
        ("x,0,1|0,2,2|5,2,2|9,2o,2o", "cell B4"),
        ("x,0,1|0,2,2|5,,|9,2,2", "station 5 has no"),
        ("x,0,1|0,2,2|0,2,2|9,2,2", "twice"),
        ("x,0,1|0,2,2|5,2,-2|9,2,2", "negative"),
        ("x,0,1|0,2,2|5,2,2,5|9,2,2", "decimal comma"),
        ("x,0,1|0,2-6-9,2-6-4|9,2-6-4,2-6-4", "eighths up to 7"),
        ("x,0,#REF!,2|0,2,2,2|9,2,2,2", "#REF!"),
        ("x,0,1,DWL|0,2,2,2|9,2,2,2", "DWL"),
        (rows("x,keel z,chine y,sheer y,sheer z", (0, 9), "0,1,2,2"), "chine has no heights"),
        (prism(BOX, range(4), "station,y,z|"), "station_spacing_m"),
        (prism(BOX) + "|12,2,", "lacks"),
    ],
)
def test_what_cannot_be_known_is_refused_with_its_cause(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def ghs(*components):
    """A part of prisms, each as (side, effectiveness, shift, half length, section), in feet."""
    text = "BARGE|\\a comment|P:M|"
    for n, (side, effectiveness, shift, half, section) in enumerate(components):
        points = "|".join(f"{y},{z}" for y, z in section)
        text += f"*|S{n}|2|{-half},{len(section)}|{points}|{half},{len(section)}|{points}|0,0,0|"
        text += f"**|C{n}|{side}|{effectiveness}|{shift}|S{n}|"
    names = "|".join(f"C{n}" for n in range(len(components)))
    return f"{text}***|HULL|WATER|1|1.025|0,0,0|{len(components)}|{names}|*CRT|1,VENT|0,0,6|****|"


def block(inner, outer, low=0, high=6):
    return [(inner, low), (outer, low), (outer, high), (inner, high)]


BARGE = (0, 1, "0,0,0", 30, block(0, 10))


@pytest.mark.parametrize(
    ("components", "volume_ft3", "y_ft"),
    [
        ([BARGE], 7200, (-10, 10)),
        ([(0, 1, "0,0,0", 30, [(8, 0), (10, 2), (10, 6)])], 6960, (-10, 10)),
        ([(0, 1, "0,0,0", 30, block(6, 10))], 2880, (-10, 10)),
        ([(0, 1, "0,0,0", 30, [*block(6, 10), (6, 0)])], 2880, (-10, 10)),
        ([(1, 1, "0,0,0", 30, block(0, 10)), (-1, 1, "0,0,0", 30, block(0, 10))], 7200, (-10, 10)),
        ([(1, 1, "0,8,0", 30, block(-2, 2)), (-1, 1, "0,-8,0", 30, block(-2, 2))], 2880, (-10, 10)),
        ([(1, 1, "0,0,0", 30, block(-4, 10))], 5040, (-10, 4)),
        ([BARGE, (1, 1, "0,0,0", 10, block(10, 12))], 7440, (-12, 10)),
        ([BARGE, (-1, 1, "0,0,0", 10, block(10, 12))], 7440, (-10, 12)),
        ([BARGE, (0, -1, "0,0,0", 5, block(0, 3))], 7200 - 360, (-10, 10)),
        ([BARGE, (0, -1, "20,0,0", 10, block(0, 3, 0, 2))], 7200 - 240, (-10, 10)),
        ([BARGE, (1, -1, "0,0,0", 5, block(8, 10, 0, 2))], 7200 - 40, (-10, 10)),
    ],
)
def test_ghs_components_are_placed_added_and_deducted(components, volume_ft3, y_ft):
    report = read(ghs(*components), "hull.gf")[1]
    assert report.volume_m3 == pytest.approx(volume_ft3 * FT**3)
    assert (report.low_m[1], report.high_m[1]) == pytest.approx(np.array(y_ft) * FT)


def test_a_ghs_component_that_is_half_effective_is_refused():
    with pytest.raises(InputError, match=r"C0 has an effectiveness of 0\.5"):
        read(ghs((0, 0.5, *BARGE[2:])), "hull.gf")


def theirs(name):
    path = hull_file(name)
    return path.read_text(encoding="utf-8"), *read(path.read_bytes(), name)


def test_cartopper_agrees_with_simpson_s_rule_between_its_stations():
    text, _, report = theirs("cartopper_offsets.csv")
    cells = [line.split(",")[2:] for line in text.splitlines()[1:]]
    feet = np.array([[np.dot([int(n) for n in cell.split("-")], [1, 1 / 12, 1 / 96]) for cell in row] for row in cells])

    def area(offsets):
        return np.trapezoid(2 * offsets[4:], offsets[1:4], axis=0)

    ends, middles = area(feet), area((feet[:, 1:] + feet[:, :-1]) / 2)
    assert report.volume_m3 == pytest.approx(
        np.diff(feet[0]) @ (ends[1:] + 4 * middles + ends[:-1]) / 6 * FT**3, rel=1e-6
    )
    assert report.low_m[2] == 0 and {"heights_downward", "feet_inches"} <= codes(report) and not report.warnings


def test_jara_agrees_with_the_trapezoidal_rule():
    text, _, report = theirs("jara_offsets.csv")
    table = np.loadtxt(text.replace(",", ".").splitlines()[1:], delimiter=";")
    volume_m3 = 2 * np.trapezoid(np.trapezoid(table[:, 2:], np.linspace(0, 0.11, 7)), table[:, 1])
    assert report.volume_m3 == pytest.approx(volume_m3, rel=0.002)


def test_both_delftship_exports_agree_with_the_trapezoidal_rule_and_each_other():
    text, from_offsets, report = theirs("delftship_offsets.txt")
    table = np.loadtxt(text.replace(",", ".").splitlines()[12:33])
    assert "no_deck_line" in codes(report)
    volume_m3 = 2 * np.trapezoid(np.trapezoid(table[:, 1:10]), table[:, 0])
    assert displaced(from_offsets, 8) == pytest.approx(volume_m3, rel=0.005)

    text, from_stations, report = theirs("delftship_stations.txt")
    assert {"upperworks", "loose_segments"} <= codes(report)
    for draft_m in (4, 8.573):
        areas_m2 = []
        for station in text.replace(",", ".").split("Station")[1:]:
            outlines = [
                np.array(re.findall(r"(\S+\.\d+) +(\S+\.\d+)", each), dtype=float)
                for each in station.split("Segment ")[1:]
            ]
            areas_m2.append(
                sum(2 * abs(np.trapezoid(y, np.minimum(z, draft_m))) for y, z in (each.T for each in outlines))
            )
        assert displaced(from_stations, draft_m) == pytest.approx(np.trapezoid(areas_m2, dx=10), rel=0.005)
    assert displaced(from_offsets, 8.573) == pytest.approx(displaced(from_stations, 8.573), rel=0.01)


def test_hull_30fr_agrees_with_the_independent_figure():
    assert displaced(theirs("hull_30fr.gf")[1], 6) == pytest.approx(6363, rel=0.005)
