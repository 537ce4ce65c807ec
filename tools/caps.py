"""The table of caps in docs/files.md, from the schema."""

import re
from collections import defaultdict

from carena.models.kinds import file_schema

ROOTS = {
    "Design": "",
    "Study": "study: ",
    "Turnover": "turnover: ",
    "HullForms": "hull forms: ",
    "Repowering": "repowering: ",
}
HEAD = "| Most entries | Lists |\n| --- | --- |\n"


def caps_in(schema, models, path, met=()):
    """Each capped list or map by its path. A model within itself, or a design within a study, is not entered."""
    if (name := schema.get("$ref", "").rpartition("/")[2]) and name not in met:
        for field, each in models[name].get("properties", {}).items():
            yield from caps_in(each, models, f"{path}.{field}".lstrip("."), (*met, name))
    for option in schema.get("anyOf") or schema.get("oneOf") or ():
        yield from caps_in(option, models, path, met)
    if (cap := schema.get("maxItems") or schema.get("maxProperties")) and "prefixItems" not in schema:
        yield path, cap
    for inner in (schema.get("items"), schema.get("additionalProperties")):
        if isinstance(inner, dict):
            yield from caps_in(inner, models, path, met)


def table():
    models, by_cap = file_schema()["$defs"], defaultdict(dict)
    for root, label in ROOTS.items():
        for path, cap in caps_in({"$ref": root}, models, "", () if root == "Design" else ("Design", "Brief")):
            short = re.sub(r"\.(demihull|base)\b", "", path)
            by_cap[cap].setdefault(label, {})[f"`{short}`"] = None
    rows = (
        f"| {cap:,} | {'; '.join(label + ', '.join(paths) for label, paths in by_cap[cap].items())} |\n"
        for cap in sorted(by_cap, reverse=True)
    )
    return HEAD + "".join(rows)


def with_table(page):
    return re.sub(re.escape(HEAD) + r"(\|.*\n)*", lambda _: table(), page)
