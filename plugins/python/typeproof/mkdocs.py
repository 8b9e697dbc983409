"""The plugin for MkDocs. Every build checks every page, once all of them are HTML and before any is written."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from jinja2 import Environment
from markdown import Extension, Markdown
from markdown.preprocessors import Preprocessor
from mkdocs.config.base import ConfigErrors, ConfigWarnings, LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, event_priority, get_plugin_logger
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page
from mkdocs.utils.templates import TemplateContext

from typeproof._node import assets
from typeproof._service import Service, TypeproofError

__all__ = ["TypeproofPlugin"]

_logger = get_plugin_logger("typeproof")

_ASSETS = "assets/typeproof"
_UNPUBLISHED = (InclusionLevel.EXCLUDED, InclusionLevel.DRAFT)


@contextmanager
def _reporting() -> Iterator[None]:
    try:
        yield
    except TypeproofError as error:
        raise PluginError(f"typeproof: {error}") from None


def _path_of(file: File, config: MkDocsConfig) -> str:
    """A page that a plugin made comes under the settings of the place where it seems to be."""
    return (
        file.abs_src_path if file.abs_src_path and not file.generated_by else str(Path(config.docs_dir, file.src_uri))
    )


class _Build(Extension, Preprocessor):
    """One build, and its part in Markdown: it shows Node each text that is about to become HTML."""

    def __init__(self) -> None:
        super().__init__()
        self.service = Service()
        self.current_page = ""
        self.html: dict[str, str] = {}
        self.plain: dict[str, str] = {}
        self.failures: dict[str, str] = {}

    def extendMarkdown(self, md: Markdown) -> None:
        # After snippets, which have 32, and before fences.
        md.preprocessors.register(self, "typeproof", 31.5)

    def run(self, lines: list[str]) -> list[str]:
        text = "\n".join(lines)
        if "```" not in text and "~~~" not in text:
            return lines
        with _reporting():
            return self.service.read_markdown(self.current_page, text).split("\n")

    def __deepcopy__(self, _memo: object) -> "_Build":
        """Plugins copy the list of extensions, and a process cannot be copied."""
        return self


class TypeproofPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    _build: _Build
    _is_previewing = False
    _is_dirty = False
    _signals: TemporaryDirectory[str] | None = None

    def load_config(
        self, options: dict[str, Any], config_file_path: str | None = None
    ) -> tuple[ConfigErrors, ConfigWarnings]:
        """The options are those of the config file, and Node knows which are valid."""
        self._options = {name: value for name, value in options.items() if name != "enabled"}
        return super().load_config({}, config_file_path)

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self._is_previewing, self._is_dirty = command == "serve", dirty

    @event_priority(100)
    def on_config(self, config: MkDocsConfig) -> None:
        self._end_build()
        self._build = _Build()
        with _reporting():
            self._build.service.open(config.config_file_path or "mkdocs.yml", self._options)
        extensions: list[Any] = config.markdown_extensions
        extensions[:] = [*(each for each in extensions if not isinstance(each, _Build)), self._build]
        # The query keeps a cached script of another release away from these pages.
        style, script = (f"{_ASSETS}/{name}?v={version('typeproof')}" for name in ("style.css", "reader.js"))
        if style not in config.extra_css:
            config.extra_css.insert(0, style)
            config.extra_javascript.append(script)

    @event_priority(-100)
    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        for asset in assets():
            files.append(File.generated(config, f"{_ASSETS}/{asset.name}", abs_src_path=str(asset)))
        # A dirty build leaves out the pages that are newer than their sources, but their verdicts depend on more.
        for file in files.documentation_pages(inclusion=InclusionLevel.all) if self._is_dirty else ():
            output = Path(file.abs_dest_path)
            with suppress(FileNotFoundError):
                if any(sign in output.read_bytes() for sign in (b"<pre", b'class="typeproof', b"<!-- typeproof")):
                    output.unlink()

    @event_priority(100)
    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        self._build.current_page = _path_of(page.file, config)

    @event_priority(-100)
    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> None:
        build = self._build
        published = [
            file
            for file in files.documentation_pages(inclusion=InclusionLevel.all)
            if file.inclusion not in _UNPUBLISHED or (file.page and file.page.content is not None)
        ]
        paths = {file: _path_of(file, config) for file in published}
        build.html = {path: (file.page and file.page.content) or "" for file, path in paths.items()}
        pages = [
            {
                "file": path,
                "html": build.html[path],
                **({} if path == file.abs_src_path else {"text": file.content_string}),
            }
            for file, path in paths.items()
        ]
        with _reporting():
            try:
                verdict = build.service.check(pages)
            finally:
                self._watch()
            build.failures = {path: notes["failures"] for path, notes in verdict["notes"].items()}
            # Plain code is what search indexes and feeds should read.
            for file, path in paths.items():
                if file.page and file.page.content:
                    build.plain[path] = build.service.replace_in_html(path, build.html[path], draws=False)
                    file.page.content = build.plain[path]
        if verdict["holds"]:
            _logger.info("%s", verdict["report"])
        elif self._is_previewing:
            _logger.error("Some examples are wrong.\n\n%s\n", verdict["report"])
        else:
            raise PluginError(f"typeproof: Some examples are wrong.\n\n{verdict['report']}")

    @event_priority(-200)
    def on_page_context(self, context: TemplateContext, /, *, page: Page, config: MkDocsConfig, nav: object) -> None:
        build, path = self._build, _path_of(page.file, config)
        with _reporting():
            # What another plugin has made of a page since, such as its encryption, must not be undone.
            if path in build.plain and page.content == build.plain[path]:
                page.content = build.service.replace_in_html(path, build.html[path], draws=True)
            if build.failures.get(path):
                page.content = build.failures[path] + (page.content or "")
            # The excerpts on the index of Material's blog.
            posts: Any = context.get("posts", ())
            for post in posts:
                if isinstance(post, Page) and post.content:
                    post.content = build.service.replace_in_html(_path_of(post.file, config), post.content, draws=True)

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: object) -> None:
        self._signals = TemporaryDirectory(prefix="typeproof-")
        server.watch(self._signals.name)
        self._watch()

    def on_shutdown(self) -> None:
        self._end_build()
        if self._signals:
            self._signals.cleanup()

    def _watch(self) -> None:
        """Node knows what the verdicts depend on, and writes a file that the server watches when any of it changes."""
        if self._signals:
            self._build.service.write_on_change(str(Path(self._signals.name, "changed")))

    def _end_build(self) -> None:
        if hasattr(self, "_build"):
            self._build.service.close()
            del self._build
