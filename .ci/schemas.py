"""Holds each exported schema against its cases: as Python's jsonschema has it, and with the patterns
run by regress, which has JavaScript's meaning of them."""

import json
import sys

import regress
from jsonschema import Draft202012Validator, ValidationError, validators


def javascript_pattern(_validator, pattern, instance, _schema):
    expression = regress.Regex(pattern, "u")
    if isinstance(instance, str) and expression.find(instance) is None:
        yield ValidationError(f"{instance!r} does not match {pattern!r}")


InJavaScript = validators.extend(Draft202012Validator, {"pattern": javascript_pattern})

for path in sys.argv[1:]:
    with open(path, encoding="utf-8") as file:
        exported = json.load(file)
    for kind in (Draft202012Validator, InJavaScript):
        kind.check_schema(exported["schema"])
        validator = kind(exported["schema"])
        for is_valid, case in exported["cases"]:
            error = next(validator.iter_errors(case), None)
            if (error is None) != is_valid:
                sys.exit(f"{path}: {error.message if error else f'accepts {case}'}")
    print(f"{path}: OK")
