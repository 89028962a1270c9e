"""A Sphinx extension: chapters as pages, a contents list, and mathematics that needs no script."""

import json
import shutil
from pathlib import Path

from docutils import nodes
from latex2mathml.converter import convert

MANUAL = (
    *("teaching", "solutions", "graphs", "pareto", "multiflows", "files"),
    *("glossary", "papers", "api", "benchmarks", "development"),
)


def contents():
    manual = "\n".join(f"docs/{page}" for page in MANUAL)
    return (
        "\n```{toctree}\n:hidden:\n:caption: Chapters\n:glob:\nnotebooks/*\n```\n"
        f"\n```{{toctree}}\n:hidden:\n:caption: Manual\n{manual}\n```\n"
    )


def as_page(notebook):
    """Fold the solutions, pass on each picture's alt text, and put a widget's words under it."""
    for cell in notebook["cells"]:
        metadata, options = cell["metadata"], {}
        if cell["cell_type"] == "code" and "solution" in metadata.get("tags", []):
            metadata["tags"].append("hide-cell")
            options |= {"code_prompt_show": "Solution", "code_prompt_hide": "Solution"}
        for output in list(cell.get("outputs", [])):
            picture = output.get("metadata", {}).get("image/png")
            if picture:
                options["image"] = {"alt": picture["alt"]}
            if picture and picture.get("widget"):
                words = f"{picture['alt']}\n(In the notebook, this picture has controls.)"
                cell["outputs"].append({"output_type": "stream", "name": "stdout", "text": words})
        metadata["mystnb"] = options
    return notebook


def read(app, name, source):
    if name == app.config.root_doc:
        source[0] += contents()
    elif name.startswith("notebooks/"):
        source[0] = json.dumps(as_page(json.loads(source[0])))


def write_inline(writer, node):
    writer.body.append(convert(node.astext()))
    raise nodes.SkipNode


def write_block(writer, node):
    writer.body.append(f'<div class="formula">{convert(node.astext(), display="block")}</div>')
    raise nodes.SkipNode


def add_index(app, error):
    if error is None:
        shutil.copy(Path(app.outdir) / "README.html", Path(app.outdir) / "index.html")


def setup(app):
    app.connect("source-read", read)
    app.connect("build-finished", add_index)
    app.add_html_math_renderer("mathml", (write_inline, None), (write_block, None))
    return {"parallel_read_safe": True}
