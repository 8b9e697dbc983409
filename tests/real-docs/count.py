"""Prints a project's Python examples as JSON, found without Typeproof: by Sphinx, or by Python-Markdown."""

import ast
import inspect
import io
import json
import sys
import tempfile
import textwrap
from pathlib import Path

import markdown
from docutils import nodes
from docutils.parsers.rst import Directive, directives
from sphinx.application import Sphinx

PYTHON = {"python", "py", "python3", "py3", "pycon", "pycon3"}
EXTENSIONS = ["myst_parser", "sphinx_tabs.tabs", "sphinx.ext.autodoc", "sphinx.ext.doctest", "sphinx.ext.napoleon"]


class ClickExample(Directive):
    """Stands in for the directives of click's theme, which would run their code."""

    has_content = True

    def run(self):
        code = "\n".join(self.content)
        return [nodes.literal_block(code, code, language="python")]


def parses(code):
    try:
        ast.parse(textwrap.dedent(code))
    except SyntaxError:
        return False
    return True


def by_sphinx(root):
    sys.path.insert(0, str(root / "src"))
    directives.register_directive("click:example", ClickExample)
    directives.register_directive("click:run", ClickExample)
    settings = {"extensions": EXTENSIONS, "myst_enable_extensions": ["colon_fence", "deflist", "attrs_block"]}
    with tempfile.TemporaryDirectory() as out:
        app = Sphinx(root / "docs", None, out, out, "dummy", settings, status=None, warning=io.StringIO())
        app.build()
        for name in sorted(app.env.found_docs):
            for node in app.env.get_doctree(name).findall((lambda each: isinstance(each, nodes.FixedTextElement))):
                code, language = node.astext(), node.get("language", "default")
                is_code = isinstance(node, (nodes.literal_block, nodes.doctest_block))
                is_presumed = language == "default" and (code.startswith(">>>") or parses(code))
                if is_code and code.strip() and (language in PYTHON or is_presumed):
                    yield code


def by_markdown(root, package):
    found = []
    fences = [{"name": name, "class": name, "format": lambda code, *_, **__: found.append(code) or ""} for name in ("python", "Python")]
    texts = [(root / "README.md").read_text()]
    for path in sorted((root / package).rglob("*.py")):
        statements = (node for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Expr))
        strings = (each.value.value for each in statements if isinstance(each.value, ast.Constant))
        texts += [inspect.cleandoc(text) for text in strings if isinstance(text, str)]
    for text in texts:
        markdown.markdown(text, extensions=["pymdownx.superfences"], extension_configs={"pymdownx.superfences": {"custom_fences": fences}})
    return found


root, package = Path(sys.argv[1]), sys.argv[2]
print(json.dumps(list(by_sphinx(root) if (root / "docs/conf.py").exists() else by_markdown(root, package))))
