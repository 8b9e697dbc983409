"""Reads check requests as JSON, runs mypy on each, and writes what it printed as JSON."""

import json
import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from mypy import api


def run(request, scratch):
    folder = Path(tempfile.mkdtemp(dir=scratch))
    for path, text in request["files"].items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text, encoding="utf-8")
    os.chdir(folder)
    cache = Path(scratch, f"cache-{os.getpid()}")
    # The standard library stays cached. The example's own modules must not: others have had their names.
    for path in request["files"]:
        stem = Path(path).parts[0].split(".")[0]
        for stale in [*cache.glob(f"*/{stem}.*"), *cache.glob(f"*/{stem}/**/*.*")]:
            stale.unlink()
    defaults = ["--python-version", "3.14", "--platform", "linux", "--show-column-numbers", "--no-error-summary"]
    caching = ["--no-sqlite-cache", "--cache-dir", str(cache)]
    output, errors, _ = api.run([*defaults, *caching, *request["flags"], *request["entry"]])
    return output + errors


if __name__ == "__main__":
    requests = json.load(sys.stdin)
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor() as pool:
        json.dump(list(pool.map(run, requests, [scratch] * len(requests))), sys.stdout)
