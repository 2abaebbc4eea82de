"""Checks that Python's csv module reads the cells that the writer's property test expects."""

import csv
import io
import json
import sys

with open(sys.argv[1], encoding="utf-8") as export:
    files = json.load(export)
assert files, "the export is empty"
for file in files:
    reader = csv.reader(io.StringIO(file["text"], newline=""), delimiter=file["delimiter"], strict=True)
    assert list(reader) == file["cells"], file["text"]
print(f"Python reads the same cells from {len(files)} files.")
