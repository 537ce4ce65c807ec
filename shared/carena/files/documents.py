"""Design and request files, in YAML or JSON."""

import json
import re
from contextlib import suppress
from typing import Any

import yaml

from carena.errors import InputError, TooLargeError
from carena.files.code_pages import code_page_doubt
from carena.files.unpacking import DEEPEST_NESTING, DOCUMENT_MB, MOST_VALUES, decoded, unpacked

_TAG = "tag:yaml.org,2002:"


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """YAML 1.2's plain values. In 1.1, 010 is eight, 1:30 is ninety, `no` is false and 1e-6 is text."""

    yaml_implicit_resolvers: dict[str, Any] = {}  # noqa: RUF012


for _name, _pattern in {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?[0-9]{1,30}",
    "float": r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?",
    "merge": "<<",
}.items():
    _Loader.add_implicit_resolver(_TAG + _name, re.compile(f"^({_pattern})$"), None)
_Loader.add_constructor(_TAG + "int", lambda _, node: int(node.value))


def _check_size(text: str, filename: str) -> None:
    """Count what the aliases would expand to, from the parser's events, before anything is built."""
    sizes: dict[str | None, int] = {}
    opened: list[tuple[str | None, int]] = []
    count = 0
    for event in yaml.parse(text, _Loader):
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, count))
            sizes[event.anchor] = MOST_VALUES  # an alias to what is still open would never end
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            sizes[anchor] = count - before
        count += sizes.get(event.anchor, 1) if isinstance(event, yaml.AliasEvent) else 1
        if len(opened) > DEEPEST_NESTING or count > MOST_VALUES:
            raise TooLargeError(
                f"{filename} nests deeper than {DEEPEST_NESTING} levels, or expands to over {MOST_VALUES:,} values."
            )


def _check_keys(node: yaml.Node, filename: str) -> None:
    children = node.value if isinstance(node, yaml.SequenceNode) else []
    if isinstance(node, yaml.MappingNode):
        seen = set()
        for key, _ in node.value:
            where = f"{filename}, line {key.start_mark.line + 1}"
            if not isinstance(key, yaml.ScalarNode) or key.value in seen:
                raise InputError(f"{where}: the field {str(key.value)[:60]!r} is given twice, or is no name.")
            if key.tag != _TAG + "str" and key.value != "<<":
                raise InputError(f"{where}: {key.value!r} is no field name. Write decimals with a point, as 1.5.")
            seen.add(key.value)
        children = [value for _, value in node.value]
    for child in children:
        _check_keys(child, filename)


def document_text(data: bytes, filename: str) -> str:
    data = unpacked(data, filename, DOCUMENT_MB)
    if doubt := code_page_doubt(data):
        raise InputError(f"{filename}, {doubt} Save it as UTF-8.")
    try:
        text = decoded(data, filename)
    except InputError:
        raise InputError(f"{filename} is not text in a known encoding. Save it as UTF-8.") from None
    # What a copy from a web page, a chat or a word processor brings along. Lines keep their numbers.
    text = re.sub(r"\A(\s*)```\w*(\n.*\n)```\s*\Z", r"\1\2", text, flags=re.DOTALL)
    text = (
        re.sub(r"(?m)^[ \xa0-]*(\w+:\xa0+)?", lambda start: start[0].replace("\xa0", " "), text)
        if "\xa0" in text
        else text
    )
    bare = re.sub(r"(?m)^[ \t]*//.*", "", text)
    return bare.replace("\t", " ") if bare.lstrip().startswith("{") else text


def read_document(data: bytes, filename: str) -> dict[str, Any]:
    # JSON writes a character beyond U+FFFF as two escapes, which YAML does not join.
    text = re.sub(
        r"\\ud[89ab]\w\w\\ud[c-f]\w\w", lambda pair: json.loads(f'"{pair[0]}"'), document_text(data, filename)
    )
    try:
        _check_size(text, filename)
        loader = _Loader(text)
        if not isinstance(node := loader.get_single_node(), yaml.MappingNode):
            raise InputError(f"{filename} should hold fields such as `name: …`, but holds none.")
        _check_keys(node, filename)
        return loader.construct_document(node)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        if re.match(r" *\t", text.split("\n")[min(line - 1, text.count("\n"))]):
            raise InputError(f"{filename}, line {line}: YAML is indented with spaces, and this has a tab.") from None
        raise InputError(f"{filename}, line {line}: this is neither YAML nor JSON ({error.problem}).") from None
    except (yaml.YAMLError, ValueError, KeyError, AttributeError, RecursionError) as error:
        raise InputError(f"{filename} is neither YAML nor JSON ({str(error)[:100]}).") from None


def line_of(data: bytes, pointer: str) -> int:
    """The line of the field that a JSON pointer names, or of the nearest one around it."""
    line = 0
    with suppress(yaml.YAMLError, StopIteration, ValueError, IndexError, TypeError):
        node: Any = yaml.compose(document_text(data, ""), _Loader)
        for part in pointer.split("/")[1:]:
            if isinstance(node, yaml.MappingNode):
                key, node = next(pair for pair in node.value if pair[0].value == part)
            else:
                key = node = node.value[int(part)]
            line = key.start_mark.line
    return line + 1
