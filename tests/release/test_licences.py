import re
from importlib.metadata import distribution

from packaging.requirements import Requirement

PERMISSIVE = re.compile(
    r"\b(MIT|0?BSD|Apache|ISC|PSF|Python Software Foundation|Mozilla|MPL|Unlicense|Zlib|LGPL|Lesser General)"
    r"|Permission is hereby granted, free of charge",  # how the MIT licence's own text starts
    re.I,
)
STRONG_COPYLEFT = re.compile(r"(?<!L)GPL|GNU (Affero )?General Public")


def needed(name, extras, found):
    if (key := (name.lower().replace("_", "-"), *sorted(extras))) not in found:
        found[key] = distribution(name)
        for requirement in map(Requirement, found[key].requires or ()):
            if not requirement.marker or any(requirement.marker.evaluate({"extra": extra}) for extra in ("", *extras)):
                needed(requirement.name, requirement.extras, found)
    return found


def licence(package):
    metadata = package.metadata
    classifiers = [each for each in metadata.get_all("Classifier", []) if each.startswith("License")]
    return metadata.get("License-Expression") or " ".join(classifiers) or (metadata.get("License") or "")[:200]


def test_every_run_time_dependency_allows_apache_2():
    licences = {key[0]: licence(package) for key, package in needed("carena", {"cad", "otel"}, {}).items()}
    assert licences["carena"] == "Apache-2.0"
    assert {
        name: text for name, text in licences.items() if STRONG_COPYLEFT.search(text) or not PERMISSIVE.search(text)
    } == {}
