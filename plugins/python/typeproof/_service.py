"""Talks to the one Node process that finds, checks and draws the examples of a build."""

import json
import subprocess
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Literal, TypedDict, cast

from typeproof._node import command, environment


class TypeproofError(Exception):
    """The examples could not be checked. The message names the cause."""


class Notes(TypedDict):
    failures: str
    """The report on one page as HTML, or nothing if its examples hold."""
    files: list[str]
    """The other files that it publishes a part of."""


class Verdict(TypedDict):
    report: str
    holds: bool
    notes: dict[str, Notes]


class Shown(TypedDict, total=False):
    code: str
    html: str


Replacement = Shown | Literal["hidden"] | None


class Service:
    def __init__(self) -> None:
        self._process = subprocess.Popen(
            command("site"), stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment()
        )

    def open(self, config_file: str, options: Mapping[str, object]) -> None:
        self._ask("open", config_file, options=dict(options))

    def read_markdown(self, page: str, text: str) -> str:
        return cast(str, self._ask("markdown", page, text=text))

    def check(self, pages: Sequence[Mapping[str, object]]) -> Verdict:
        return cast(Verdict, self._ask("check", "", pages=pages))

    def replace_blocks(self, page: str, *, draws: bool) -> list[Replacement]:
        return cast(list[Replacement], self._ask("blocks", page, draws=draws))

    def replace_in_html(self, page: str, html: str, *, draws: bool) -> str:
        return cast(str, self._ask("html", page, html=html, draws=draws))

    def write_on_change(self, file: str) -> None:
        self._ask("watch", file)

    def close(self) -> None:
        self._process.communicate()

    def _ask(self, action: str, file: str, **details: object) -> object:
        assert self._process.stdin and self._process.stdout
        # Options may hold paths.
        request = json.dumps({"action": action, "file": file, **details}, default=str)
        with suppress(OSError):
            self._process.stdin.write(f"{request}\n".encode())
            self._process.stdin.flush()
        line = self._process.stdout.readline()
        if not line:
            raise TypeproofError(f"Node ended with status {self._process.wait()}, so the examples were not checked")
        reply = json.loads(line)
        if "error" in reply:
            raise TypeproofError(reply["error"])
        return reply["result"]
