"""No stated input is dropped in silence. `fields.yaml` has an entry for every field of the design file.

EVERY_DESIGN=1 also tries each field on every design, where it must move the result, or be refused or warned of.
"""

import asyncio
import copy
import math
import os
import re
from contextlib import suppress
from functools import cache
from pathlib import Path

import pytest
import yaml

from carena.errors import CarenaError, InputError
from carena.geometry.shapes import hull_mesh
from carena.models.design import Design
from carena.models.hull import BoxHull
from carena.models.kinds import file_schema
from carena.validation import parse
from carena_gateway.runs import spiral
from carena_gateway.runs.spiral import run_design, silent
from carena_library.running import call
from tests.meshes import held
from validation.examples import merged


class Loader(yaml.SafeLoader):
    """`!box 14` is the id of an uploaded box of that length."""


Loader.add_constructor(
    "!box", lambda _, node: held(hull_mesh(BoxHull(length_m=float(node.value), beam_m=4.6, depth_m=1.9)))["id"]
)
TABLE = yaml.load((Path(__file__).parent / "fields.yaml").read_text(encoding="utf-8"), Loader)
FIELDS = {f"{block}.{name}".lstrip("."): entry for block, own in TABLE["fields"].items() for name, entry in own.items()}
_answers = {}


def paths_in(schema, models, prefix=""):
    """A list's items are `0`, a map's are `*`, and a union's members have their kind in brackets."""
    if options := [each for each in schema.get("anyOf") or schema.get("oneOf") or () if each != {"type": "null"}]:
        for option in options:
            kind = models.get(option.get("$ref", "").rpartition("/")[2], {}).get("properties", {}).get("kind", {})
            tag = f"[{kind.get('const') or kind['enum'][0]}]" if kind and len(options) > 1 else ""
            yield from paths_in(option, models, prefix + tag)
    elif re.search(r"\.(demihull|base)$", prefix.rpartition("[")[0] if prefix.endswith("]") else prefix):
        yield prefix.rpartition("[")[0]  # a hull within a hull has the fields of any hull
    elif "$ref" in schema:
        for name, field in models[schema["$ref"].rpartition("/")[2]]["properties"].items():
            if name != "kind" or "enum" in field or "anyOf" in field:
                yield from paths_in(field, models, f"{prefix}.{name}".lstrip("."))
    elif any(key in schema.get("items", {}) for key in ("$ref", "oneOf")):
        yield from paths_in(schema["items"], models, f"{prefix}.0")
    elif "$ref" in (schema.get("additionalProperties") or {}):
        yield from paths_in(schema["additionalProperties"], models, f"{prefix}.*")
    else:
        yield prefix


def test_every_field_has_an_entry():
    assert set(paths_in({"$ref": "#/$defs/Design"}, file_schema()["$defs"])) == set(FIELDS)


@cache
def design(name):
    own = dict(TABLE["designs"][name])
    base = design(own.pop("from")) if "from" in own else {}
    return merged(base, own) | ({"hull": own["hull"]} if "hull" in own else {})


def with_value(document, path, value):
    """None where the design lacks the list, or the kind of thing, that holds the field."""
    holder = changed = copy.deepcopy(document)
    *blocks, last = path.split(".")
    for block in blocks:
        name, _, kind = block.rstrip("]").partition("[")
        if name in ("0", "*"):
            holder = (holder[0] if name == "0" else next(iter(holder.values()))) if holder else None
        else:
            holder[name] = holder.get(name) or {}
            holder = holder[name]
        if holder is None or (kind and holder.get("kind") != kind):
            return None
    holder[last] = value
    return changed


async def remembering(operation, request):
    """Most steps do not read most fields."""
    if (key := (operation.name, request.model_dump_json())) not in _answers:
        _answers[key] = await call(operation, request)
    return _answers[key]


def outcome(document, turns=2):
    """The result without its copy of the design, and the subjects of the warnings that an input has no effect.

    Most fields show in one turn, with no tables. By the second every field has been read.
    """
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(spiral, "_is_settled", lambda history, *_: len(history) >= turns)
        patch.setattr(spiral, "ROUGH_MASS_CHANGE", math.inf)
        result = asyncio.run(run_design(parse(Design, document), remembering, silent, tables=turns > 1))
    idle = [each for each in result.warnings if "unused" in each.code]
    figures = result.model_dump(exclude={"design", "warnings"})
    sections = {name: each | {"warnings": None} if isinstance(each, dict) else each for name, each in figures.items()}
    return (sections, [each for each in result.warnings if each not in idle]), {each.subject for each in idle}


@cache
def unchanged(name, turns=2):
    return outcome(design(name), turns)


@pytest.mark.parametrize("path", [path for path, entry in FIELDS.items() if entry[1]])
def test_a_field_moves_the_result_where_it_applies(path):
    value, name, *_ = FIELDS[path]

    def moves(turns):
        (figures, idle), (before, idle_before) = (
            outcome(with_value(design(name), path, value), turns),
            unchanged(name, turns),
        )
        return idle <= idle_before and figures != before

    assert moves(1) or moves(2)


@pytest.mark.parametrize(("path", "name"), [(path, name) for path, entry in FIELDS.items() for name in entry[2:]])
def test_a_field_that_cannot_apply_is_refused_or_warned_of(path, name):
    stem = re.sub(r"\[\w+\]", "", path).partition(".*")[0]

    def is_named(turns):
        _, idle = outcome(with_value(design(name), path, FIELDS[path][0]), turns)
        return any(stem.startswith(each.partition(":")[0].split()[0]) or each.startswith(stem) for each in idle)

    with suppress(InputError):
        assert is_named(1) or is_named(2)


@pytest.mark.skipif(not os.getenv("EVERY_DESIGN"), reason="the long form")
@pytest.mark.parametrize("name", TABLE["contrasting"])
def test_no_field_is_silent_on_any_design(name):
    silent_fields = []
    for path, (value, applies_to, *_) in FIELDS.items():
        # `defaulted` only records which fields were left out, and these designs do leave out the one that it names.
        if applies_to is None or path in ("defaulted", *TABLE["contrasting"][name]):
            continue
        try:
            if (changed := with_value(design(name), path, value)) not in (None, design(name)):
                silent_fields += [path] * all(outcome(changed, turns) == unchanged(name, turns) for turns in (1, 2))
        except CarenaError:
            continue
    assert silent_fields == [], " ".join(silent_fields)
