"""Describes the blocks of code in a document of Sphinx, for Node to find where each was written."""

import re
from collections.abc import Iterator
from pathlib import Path

from docutils import nodes

_COMMENT = re.compile(r"\s*(?:<!--\s*)?typeproof:(.*?)(?:-->)?\s*", re.DOTALL)


def blocks_in(document: nodes.Element) -> Iterator[nodes.Element]:
    for node in document.children:
        if isinstance(node, nodes.literal_block | nodes.doctest_block):
            yield node
        elif isinstance(node, nodes.Element) and not isinstance(node, nodes.system_message):
            yield from blocks_in(node)


def with_caption(block: nodes.Element) -> nodes.Element:
    return block.parent if block.parent.get("literal_block") else block


def _attributes_above(block: nodes.Element) -> str | None:
    outer = with_caption(block)
    siblings = outer.parent.children[: outer.parent.index(outer)]
    above = next((node for node in reversed(siblings) if not isinstance(node, nodes.target)), None)
    comment = _COMMENT.fullmatch(above.astext()) if isinstance(above, nodes.comment | nodes.raw) else None
    return " ".join(comment[1].split()) or "check" if comment else None


def describe(block: nodes.Element) -> dict[str, object]:
    # A doctest paragraph in a docstring may leave its source to an ancestor.
    placed = block
    while not placed.source and placed.parent:
        placed = placed.parent
    file, in_docstring, owner = str(block.get("source") or placed.source or "").partition("docstring of ")
    file = file.removesuffix(":")
    highlighting = block.attributes.get("highlight_args", {})
    described = {
        "code": block.astext(),
        "language": "pycon" if isinstance(block, nodes.doctest_block) else block.get("language"),
        "meta": _attributes_above(block),
        "origin": "docstring" if in_docstring else "include" if "source" in block else None,
        "file": str(Path(file).resolve()) if file else None,
        "line": block.line,
        "owner": owner,
        "hasCaption": with_caption(block) is not block,
        "highlighted": highlighting.get("hl_lines"),
        "firstNumber": highlighting.get("linenostart", 1) if block.get("linenos") else None,
    }
    return {name: value for name, value in described.items() if value is not None}
