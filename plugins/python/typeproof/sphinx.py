"""The extension for Sphinx.

Every build checks every page, since a verdict also depends on files that Sphinx knows nothing of. Stored documents keep
their blocks as written, for all builders to share; a block is replaced only as its page is written.
"""

import hashlib
import json
import shutil
from collections.abc import Iterable
from contextlib import closing, suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any, cast

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import get_filetype, logging
from sphinx.util.typing import ExtensionMetadata
from sphinx.writers.html5 import HTML5Translator

from typeproof._doctree import blocks_in, describe, with_caption
from typeproof._node import assets
from typeproof._service import Replacement, Service, TypeproofError

__all__ = ["setup"]

_logger = logging.getLogger(__name__)

_FORMATS = {"restructuredtext": "restructuredtext", "markdown": "markdown"}
_Blocks = dict[str, list[dict[str, object]]]


class drawn_example(nodes.General, nodes.Element):
    """It is written as its attribute `html`. Its text is for the search index."""


def _write_drawn(translator: HTML5Translator, node: drawn_example) -> None:
    translator.body += [translator.starttag(node, "div", "", CLASS="typeproof-block"), node["html"], "</div>\n"]
    raise nodes.SkipNode


def _stored_blocks(env: BuildEnvironment) -> _Blocks:
    return cast(_Blocks, vars(env).setdefault("typeproof_blocks", {}))


def _note_blocks(app: Sphinx, document: nodes.document) -> None:
    blocks = list(blocks_in(document))
    _stored_blocks(app.env)[app.env.docname] = [describe(block) for block in blocks]
    # LaTeX and single-page HTML join documents before they are written.
    for index, block in enumerate(blocks):
        block["typeproof"] = f"{index} {app.env.docname}"


def _forget_blocks(_app: Sphinx, env: BuildEnvironment, name: str) -> None:
    _stored_blocks(env).pop(name, None)


def _merge_blocks(_app: Sphinx, env: BuildEnvironment, names: Iterable[str], other: BuildEnvironment) -> None:
    _stored_blocks(env).update({name: _stored_blocks(other).get(name, []) for name in names})


def _draws(app: Sphinx) -> bool:
    """E-books and help files are HTML without our scripts, and so is HTML that is stored for another program."""
    builder = app.builder
    return (
        isinstance(builder, StandaloneHTMLBuilder) and not builder.embedded and builder.name not in {"json", "pickle"}
    )


def _add_assets(app: Sphinx) -> None:
    if not _draws(app):
        return
    folder = Path(app.outdir, "_static", "typeproof")
    folder.mkdir(parents=True, exist_ok=True)
    for asset in assets():
        shutil.copyfile(asset, folder / asset.name)
    app.add_css_file("typeproof/style.css")
    app.add_js_file("typeproof/reader.js", loading_method="defer")


def _page(app: Sphinx, name: str) -> dict[str, object]:
    file = str(app.env.doc2path(name))
    written_in = _FORMATS.get(get_filetype(app.config.source_suffix, file))
    blocks = _stored_blocks(app.env).get(name, [])
    return {"file": file, "blocks": blocks, **({"format": written_in} if written_in else {})}


class _Build:
    """What one build has found, from the check until its pages are written."""

    def __init__(self) -> None:
        self.replacements: dict[str, Replacement] = {}
        self.failures: dict[str, str] = {}
        self.digests: dict[str, str] = {}
        self.unwritten: set[str] = set()

    def check(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        """Gives the documents that must be written again."""
        self.replacements, self.failures, self.digests = {}, {}, {}
        try:
            with closing(Service()) as service:
                self._consult(app, service)
        except TypeproofError as error:
            _logger.error("typeproof: %s", error)
            app.statuscode = 1
        record = self._record(app)
        written: dict[str, str] = {}
        with suppress(OSError, ValueError):
            written = json.loads(record.read_text(encoding="utf-8"))
            # It would not be true of a build that stops half-way.
            record.unlink()
        self.unwritten = {name for name in env.found_docs if written.get(name, "") != self.digests.get(name)}
        return sorted(self.unwritten)

    def _consult(self, app: Sphinx, service: Service) -> None:
        files = {name: str(app.env.doc2path(name)) for name in sorted(app.env.found_docs)}
        service.open(str(Path(app.confdir, "conf.py")), app.config.typeproof_options)
        verdict = service.check([_page(app, name) for name in files])
        for name, file in files.items():
            notes = verdict["notes"][file]
            replacements = service.replace_blocks(file, draws=_draws(app))
            self.replacements.update({f"{index} {name}": each for index, each in enumerate(replacements)})
            self.failures[name] = notes["failures"]
            self.digests[name] = hashlib.sha256(json.dumps([replacements, notes["failures"]]).encode()).hexdigest()
            # Sphinx itself does not read a page again for a docstring that is inherited from another module.
            app.env.dependencies.setdefault(name, set()).update(cast(Any, map(Path, notes["files"])))
        if verdict["holds"]:
            _logger.info("%s", verdict["report"])
        else:
            # An exception would be printed as a crash of Sphinx.
            _logger.error("Some examples are wrong.\n\n%s\n", verdict["report"])
            app.statuscode = 1

    def note_writing(self, app: Sphinx, document: nodes.document, name: str) -> None:
        self.unwritten.discard(name)
        if _draws(app) and self.failures.get(name):
            document.insert(0, drawn_example(html=self.failures[name]))

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        if error is None:
            # A build of named files writes no others.
            written = {name: digest for name, digest in self.digests.items() if name not in self.unwritten}
            self._record(app).write_text(json.dumps(written), encoding="utf-8")

    @staticmethod
    def _record(app: Sphinx) -> Path:
        """It tells how the pages in one output folder were drawn."""
        output = hashlib.sha256(f"{app.builder.name} {app.outdir}".encode()).hexdigest()[:16]
        return Path(app.doctreedir, f"typeproof-{output}.json")


def _replace(block: nodes.Element, replacement: Replacement) -> None:
    if replacement == "hidden":
        # A label on it must still lead somewhere.
        outer = with_caption(block)
        outer.parent.replace(outer, [nodes.target(ids=outer["ids"])] if outer["ids"] else [])
    elif replacement and "html" in replacement:
        block.replace_self(drawn_example("", nodes.Text(replacement["code"]), html=replacement["html"]))
    elif replacement:
        block.rawsource = replacement["code"]
        block[:] = [nodes.Text(replacement["code"])]
        block.attributes.get("highlight_args", {}).pop("hl_lines", None)


def setup(app: Sphinx) -> ExtensionMetadata:
    build = _Build()

    class ReplaceBlocks(SphinxPostTransform):
        default_priority = 5

        def run(self, **_options: object) -> None:
            for block in list(blocks_in(self.document)):
                _replace(block, build.replacements.get(block.get("typeproof", "")))

    app.require_sphinx("7.3")
    app.add_config_value("typeproof_options", {}, "", types=[dict])
    app.add_node(drawn_example, html=(_write_drawn, None))
    app.add_post_transform(ReplaceBlocks)
    app.connect("builder-inited", _add_assets)
    # Last, so that what other extensions add is seen.
    app.connect("doctree-read", _note_blocks, priority=950)
    app.connect("env-purge-doc", _forget_blocks)
    app.connect("env-merge-info", _merge_blocks)
    app.connect("env-updated", build.check, priority=950)
    app.connect("doctree-resolved", build.note_writing)
    app.connect("build-finished", build.finish)
    return {"version": version("typeproof"), "env_version": 1, "parallel_read_safe": True, "parallel_write_safe": True}
