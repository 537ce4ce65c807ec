import pytest

from carena.models.design import Design
from carena.models.kinds import file_schema
from carena.operations.registry import OPERATIONS
from carena_gateway.reports.booklet import MOST_ROWS_PRINTED, Booklet, Cell
from carena_gateway.reports.words import Words
from tools.caps import caps_in, table

DESIGN = dict(caps_in({"$ref": Design.__name__}, file_schema()["$defs"], ""))
ASKED = {"weights": 20_000, "arrangement.tanks": 200, "structure.bulkheads_x_m": 100, "mission.route.legs": 500}


@pytest.mark.parametrize(("path", "least"), ASKED.items())
def test_a_cap_lies_above_real_use_in_the_design_and_in_every_request(path, least):
    assert DESIGN[path] >= least
    assert f"`{path}`" in next(row for row in table().splitlines() if row.startswith(f"| {DESIGN[path]:,} |"))
    for operation in OPERATIONS.values():
        schema = operation.request.model_json_schema()
        caps = caps_in({"$ref": "root"}, schema.get("$defs", {}) | {"root": schema}, "")
        assert [each for each, cap in caps if each.split(".")[-1] == path.split(".")[-1] and cap < least] == []


@pytest.mark.parametrize(("whole", "rows", "blocks"), [(False, MOST_ROWS_PRINTED, 2), (True, 3000, 1)])
def test_a_long_list_is_cut_short_in_print_with_a_note(whole, rows, blocks):
    book = Booklet("", "", "pass", Words("en"), whole=whole)
    book.chapter("Summary")
    book.grid("", [], [[Cell("item")]] * 3000)
    book.cut_short()
    assert (len(book.chapters[0].blocks[0].rows), len(book.chapters[0].blocks)) == (rows, blocks)
