"""The public interface as data, and what breaks between two versions of it.

`python -m tools.interface` writes the baseline of this version. An earlier version's is never changed.
"""

import importlib
import inspect
import json
import pkgutil
from pathlib import Path

import typer.main

import carena.models
import carena.operations
from carena import __version__
from carena.kit.keys import KeyRing
from carena.operations.operation import Operation
from carena.settings import Settings
from carena_cli.main import app
from carena_gateway.app import gateway_app
from carena_gateway.gateway import Gateway

RELEASES = Path(__file__).parents[1] / "tests" / "release"
LOWER = ("minimum", "exclusiveMinimum", "minLength", "minItems")
UPPER = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")


def openapi():
    gateway = Gateway(Settings(nats="nats://127.0.0.1:1"))  # never opened
    return json.loads(json.dumps(gateway_app(gateway, KeyRing(gateway.bus)).openapi()))


def _commands(command, path):
    """Each flag with its default, as a function's parameters are."""
    found = {}
    for position, each in enumerate(each for each in command.params if each.param_type_name == "argument"):
        found[f"#{position}"] = "required" if each.required else "optional"
    for each in (each for each in command.params if each.param_type_name == "option"):
        found |= dict.fromkeys(
            each.opts, "required" if each.required else str(getattr(each.default, "value", each.default))
        )
    yield path, found
    for name, child in getattr(command, "commands", {}).items():
        yield from _commands(child, f"{path} {name}")


def _parameters(function):
    listed = enumerate(inspect.signature(function).parameters.values())
    return {
        (each.name if each.kind in (each.KEYWORD_ONLY, each.VAR_KEYWORD) else f"#{position} {each.name}"): (
            "required" if each.default is each.empty and each.kind != each.VAR_KEYWORD else repr(each.default)
        )
        for position, each in listed
    }


def _python():
    packages = (carena.models, carena.operations)
    modules = [
        each.name for package in packages for each in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    ]
    for module in map(importlib.import_module, ["carena.errors", *modules]):
        for name, value in vars(module).items():
            own = inspect.isclass(value) and value.__module__ == module.__name__
            if not name.startswith("_") and (own or isinstance(value, Operation)):
                yield f"{module.__name__}.{name}", {}
    for name in ("Client", "AsyncClient"):
        for method, function in vars(getattr(importlib.import_module("carena.client"), name)).items():
            if inspect.isfunction(function) and (method.startswith("__") or not method.startswith("_")):
                yield f"carena.client.{name}.{method}", _parameters(function)


def names():
    """Commands, Python names and settings, each with its parameters."""
    settings = {f"CARENA_{name.upper()}": {} for name in Settings.model_fields}
    return dict(_commands(typer.main.get_command(app), "carena")) | dict(_python()) | settings


def broken_names(old, new):
    for name, parameters in old.items():
        if name not in new:
            yield f"{name} is gone"
            continue
        for parameter, default in parameters.items():
            if parameter not in new[name] or default not in ("required", new[name][parameter]):
                yield f"{name}: {parameter} is gone, has moved, or has another default"
        yield from (
            f"{name}: {each} is new and required"
            for each, default in new[name].items()
            if default == "required" and each not in parameters
        )


def _alternatives(schema):
    listed = schema.get("anyOf") or schema.get("oneOf")
    return [leaf for each in listed for leaf in _alternatives(each)] if listed else [schema]


class Comparison:
    """Of two OpenAPI documents. What was sent must still be accepted, and what was received must still come."""

    def __init__(self, old, new):
        self.old, self.new, self.found = old, new, {}

    def breaks(self):
        for path, methods in self.old["paths"].items():
            for method, old in methods.items():
                place = f"{method.upper()} {path}"
                if new := self.new["paths"].get(path, {}).get(method):
                    yield from (f"{place}: {fault}" for fault in self._route(old, new))
                else:
                    yield f"{place} is gone"

    def _route(self, old, new):
        def parameters(route):
            listed = {f"{each['in']} {each['name']}": each for each in route.get("parameters", [])}
            required = [name for name, each in listed.items() if each.get("required")]
            return {
                "type": "object",
                "properties": {name: each["schema"] for name, each in listed.items()},
                "required": required,
            }

        yield from self._schema(parameters(old), parameters(new), sent=True)
        if old.get("security") != new.get("security"):
            yield "it needs another scope"
        bodies = [(old.get("requestBody", {}), new.get("requestBody", {}), True)]
        for status in (status for status in old["responses"] if status.startswith("2")):
            yield from [f"the answer {status} is gone"] * (status not in new["responses"])
            bodies.append((old["responses"][status], new["responses"].get(status, {}), False))
        for before, after, sent in bodies:
            for media_type, content in before.get("content", {}).items():
                if (now := after.get("content", {}).get(media_type)) is None:
                    yield f"{media_type} is gone"
                else:
                    yield from self._schema(content.get("schema", {}), now.get("schema", {}), sent)

    def _schema(self, old, new, sent):
        if "default" in old and sent and not isinstance(old["default"], dict) and old["default"] != new.get("default"):
            return ["the default has changed"]
        olds, news = _alternatives(old), _alternatives(new)
        if not sent and {"type": "null"} in news and {"type": "null"} not in olds:
            return ["it can now be null"]
        return [fault for each in olds for fault in min((self._one(each, other, sent) for other in news), key=len)]

    def _one(self, old, new, sent):
        if "$ref" not in old and "$ref" not in new:
            return list(self._plain(old, new, sent))
        key = (old.get("$ref") or str(old), new.get("$ref") or str(new), sent)
        if key not in self.found:
            self.found[key] = []  # for a model that holds itself
            before, after = (
                document["components"]["schemas"][each["$ref"].rpartition("/")[2]] if "$ref" in each else each
                for document, each in ((self.old, old), (self.new, new))
            )
            self.found[key] = self._schema(before, after, sent)
        return self.found[key]

    def _plain(self, old, new, sent):
        if old.get("type") != new.get("type") and not (
            sent and (old.get("type"), new.get("type")) == ("integer", "number")
        ):
            yield f"the type is no longer {old.get('type')}"
        before, after = (each.get("enum") or ([each["const"]] if "const" in each else None) for each in (old, new))
        if after and (not set(before) <= set(after) if before else sent):
            yield "a value is no longer allowed"
        if sent:
            yield from (f"{name} is tighter" for name in LOWER if new.get(name, -1e300) > old.get(name, -1e300))
            yield from (f"{name} is tighter" for name in UPPER if new.get(name, 1e300) < old.get(name, 1e300))
            yield from ["the pattern has changed"] * (new.get("pattern") not in (None, old.get("pattern")))
        was, now = (set(each.get("required", ())) for each in (old, new))
        yield from (f"{name} is now required" for name in sorted(now - was) if sent)
        for name, field in old.get("properties", {}).items():
            if name in new.get("properties", {}):
                yield from (f"{name}: {fault}" for fault in self._schema(field, new["properties"][name], sent))
            else:
                yield f"{name} is gone"
        for name in ("items", "additionalProperties", "propertyNames"):
            if isinstance(old.get(name), dict) and isinstance(new.get(name), dict):
                yield from self._schema(old[name], new[name], sent)
        for pair in zip(old.get("prefixItems", ()), new.get("prefixItems", ()), strict=False):
            yield from self._schema(*pair, sent)


if __name__ == "__main__":
    (folder := RELEASES / __version__).mkdir(exist_ok=True)
    for name, content in (("openapi", openapi()), ("names", names())):
        (folder / f"{name}.json").write_text(json.dumps(content, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
