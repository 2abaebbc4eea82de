"""Refuses a JSON file in which an object has a key twice. Python's parser would keep the last."""

import json
import sys


def unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    keys = [key for key, _ in pairs]
    for key in keys:
        if keys.count(key) > 1:
            raise ValueError(f"the key {key!r} is repeated")
    return dict(pairs)


for path in sys.argv[1:]:
    with open(path, encoding="utf-8") as file:
        try:
            json.load(file, object_pairs_hook=unique)
        except ValueError as error:
            sys.exit(f"{path}: {error}")
