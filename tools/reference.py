"""Writes the design file's reference and its JSON Schema from the models."""

import json
from pathlib import Path

from carena.models.kinds import file_schema
from tools.caps import with_table

DOCS = Path(__file__).parents[1] / "docs"
ROOTS = ("Design", "Brief", "Fix", "Study", "Turnover", "HullForms", "Repowering")
BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
HEAD = """# The design file

`make docs` writes this page from the models. A file is YAML or JSON, and its `kind` is one of {roots}.
A file with no `kind` is a design, or a brief if it has a `hull_type`.

Every quantity has its unit in its name, and rates are fractions. Axes are x forward, y to port and z up. A field with
no default is estimated or unused when it is left out. An unknown field is refused.

For completion in an editor, run `carena schema > carena.schema.json` or take [this copy](carena.schema.json), and
start the file with `# yaml-language-server: $schema=carena.schema.json`. The schema does not know the `path` of
[hull files and tables](files.md).
"""


def _link(name, met):
    met.setdefault(name)
    return f"[{name}](#{name.lower()})"


def _type(schema, met):
    if options := schema.get("anyOf") or schema.get("oneOf"):
        return " or ".join(dict.fromkeys(_type(each, met) for each in options if each.get("type") != "null"))
    if name := schema.get("$ref", "").rpartition("/")[2]:
        return "any value" if name == "JsonValue" else _link(name, met)
    if values := schema.get("enum") or (schema.get("const") and [schema["const"]]):
        return ", ".join(f"`{each}`" for each in values)
    if "prefixItems" in schema:
        return f"pair of {_type(schema['prefixItems'][0], met)}"
    if schema.get("type") == "array":
        return f"list of {_type(schema['items'], met)}"
    if schema.get("type") == "object":
        inner = schema.get("additionalProperties") or next(iter(schema["patternProperties"].values()))
        keys = schema.get("propertyNames", {})
        return f"map from {_type(keys, met) if 'enum' in keys else 'path'} to {_type(inner, met)}"
    limits = [f"{sign} {schema[name]:g}" for name, sign in BOUNDS.items() if abs(schema.get(name, 1e9)) < 1000]
    return " ".join([schema.get("type", "any value"), ", ".join(limits)]).strip()


def page():
    models, met = file_schema()["$defs"], dict.fromkeys(ROOTS)
    parts = [HEAD.format(roots=", ".join(_link(name, met) for name in ROOTS))]
    while left := list(met)[len(parts) - 1 :]:
        model, rows = models[left[0]], ["| Field | Type | Default | Note |", "| --- | --- | --- | --- |"]
        for name, field in model["properties"].items():
            default = field.get("default")
            plain = default not in (None, [], {}) and not isinstance(default, dict) and "{" not in json.dumps(default)
            shown = (
                "required" if name in model.get("required", ()) else f"`{json.dumps(default)}`".replace('"', "") * plain
            )
            rows.append(f"| `{name}` | {_type(field, met)} | {shown} | {field.get('description', '')} |")
        parts.append("\n\n".join(filter(None, [f"## {left[0]}", model.get("description"), "\n".join(rows)])) + "\n")
    return "\n".join(parts)


def generated():
    schema = json.dumps(file_schema(), indent=1, ensure_ascii=False) + "\n"
    files = with_table((DOCS / "files.md").read_text(encoding="utf-8"))
    return {DOCS / "design-file.md": page(), DOCS / "carena.schema.json": schema, DOCS / "files.md": files}


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8")
