import io

import openpyxl
import pytest

from carena.errors import InputError, TooLargeError
from carena.files.documents import read_document
from carena.files.inputs import hold_locally, load
from carena.files.tables import read_table
from carena.models.tables import TableOptions
from carena.models.weights import WeightItem
from carena.operations.economics import APPRAISE

CLEAN = [WeightItem(name="Guincho à ré", mass_kg=1234.5, lcg_m=2.125, vcg_m=1)]
BRAZILIAN = (
    "Lista de pesos;;;\r\n\r\nNOME;Peso (t);LCG [mm];vcg\r\n;;;\r\nGuincho à ré;1,2345;2.125;1\r\nTotal;1,2345;;\r\n"
)


def workbook():
    book = openpyxl.Workbook()
    for row in (["Weights"], [], ["Name", "Mass (kg)", "LCG", "VCG"], ["Guincho à ré", 1234.5, "2.125", "1.0"]):
        book.active.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        'name,mass_kg,lcg_m,vcg_m\nGuincho à ré,"1,234.5",2.125,1\n'.encode(),
        *(BRAZILIAN.encode(name) for name in ("utf-8-sig", "cp1252", "utf-16", "utf-16-le")),
        BRAZILIAN.replace(";", "\t").encode(),
        workbook(),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(data):
    (row,) = read_table(data, WeightItem, TableOptions())
    assert dict(row) == pytest.approx(dict(CLEAN[0]))


def test_an_ambiguous_number_names_its_cell_and_the_option():
    data = b"name;mass_kg;lcg_m;vcg_m\nwinch;1.234;2;1\n"
    with pytest.raises(InputError, match=r"cell B2.*`decimal`"):
        read_table(data, WeightItem, TableOptions())
    assert read_table(data, WeightItem, TableOptions(decimal="comma"))[0].mass_kg == 1234


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,mass_kg,lcg_m,vcg_m,tcgg\na,1,2,1,3", "tcg_m"),
        ("name,mass_kg,lcg_m,vcg_m\na,1,5,2,1", "decimal comma"),
        ("name;mass (stone);lcg;vcg\na;1;2;1", "unknown unit"),
        ("name;mass;lcg;vcg\na;1,5;2.5;1", "decimal mark"),
        ("name,mass_kg,lcg_m,vcg_m\na,-1,2,1", "row 2: mass_kg"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_table(text.encode(), WeightItem, TableOptions())


def test_yaml_values_mean_what_they_show():
    text = "name: no\r\nsize: 010\r\ntime: 1:30\r\nnu: 1e-6\r\n"
    assert read_document(text.encode("utf-16"), "f") == {"name": "no", "size": 10, "time": "1:30", "nu": 1e-6}


@pytest.mark.parametrize(
    ("text", "error", "words"),
    [
        ("a: 1\nb: 2\na: 3", InputError, "line 3.*twice"),
        ("a:\n\tb: 1", InputError, "line 2.*tab"),
        ("a: {b: 1,5}", InputError, "decimals with a point"),
        ("a: " + "[" * 60 + "]" * 60, TooLargeError, "nests"),
        ("a: &a [*a]", TooLargeError, "expands"),
        (
            "a0: &a0 [1]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40)),
            TooLargeError,
            "expands",
        ),
    ],
    ids=["repeat", "tab", "comma", "depth", "cycle", "aliases"],
)
def test_a_bad_document_is_refused(text, error, words):
    with pytest.raises(error, match=words):
        read_document(text.encode(), "f")


def test_a_file_names_its_tables_by_path_and_its_errors_by_line(tmp_path):
    (tmp_path / "flows.csv").write_text("Ano;Fluxo de caixa\n0;-R$ 1.000,00\n1;1.210,00\n")
    (request := tmp_path / "r.yaml").write_text("cash_flows: {path: flows.csv}\ndiscount_rate: 0.1\n")
    assert load(str(request), APPRAISE.request, hold_locally).cash_flows == [-1000, 1210]
    request.write_text("cash_flows: [1, 2]\ndiscount_rate: ten\n")
    with pytest.raises(InputError, match="line 2: discount_rate"):
        load(str(request), APPRAISE.request, hold_locally)


@pytest.mark.parametrize("text", ['// by hand\n{"a": {"b": 1}}', "```yaml\na:\n  b: 1\n```\n", "a:\n\xa0\xa0b:\xa01\n"])
def test_a_pasted_document_is_read(text):
    assert read_document(text.encode(), "f") == {"a": {"b": 1}}
