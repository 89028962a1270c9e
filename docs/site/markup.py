"""Markdown, Python and TeX as HTML that needs no script."""

import re

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

OPERATOR = r"\\(?:log|ln|max|min|gcd|deg|operatorname\{\w+\})(?![a-z])"
LETTER, PRIME = r"<mi>[^<]+</mi>", r"<m[io]>&#x0203[23];</m[io]>"
SCRIPTS = r"(?:[_^](?:\w|\{(?:[^{}]|\{[^{}]*\})*\}))*+"


def formula(tex, *, block=False):
    """Return MathML, with the thin spaces that TeX puts round "log" and its kind."""
    tex = re.sub(rf"(?<=[\w)])\s*(?={OPERATOR})", r"\\,", tex)
    tex = re.sub(rf"({OPERATOR}{SCRIPTS})\s*(?=\w|\\(?!big|Big|left))", r"\1\\,", tex)
    mathml = convert(tex, display="block" if block else "inline")
    mathml = re.sub(r"<mo>([a-z]{2,})</mo>", r"<mi>\1</mi>", mathml)
    # Without a mathematical font, a raised prime is too high and too small to see.
    mathml = re.sub(rf"<msup>({LETTER}{PRIME})</msup>", r"<mrow>\1</mrow>", mathml)
    both = rf"<msubsup>({LETTER})((?:(?!<msub).)*?)({PRIME})</msubsup>"
    mathml = re.sub(both, r"<msub><mrow>\1\3</mrow>\2</msub>", mathml)
    bar = '<mo stretchy="false">&#x0007C;'  # A browser would space it as a relation.
    mathml = mathml.replace(bar, '<mo stretchy="false" lspace="0" rspace="0">|')
    return f'<span class="formula">{mathml}</span>' if block else mathml


def python(source):
    return highlight(source, PythonLexer(), HtmlFormatter())


def prose(markdown):
    def math(tex, options):
        return formula(tex, block=options["display_mode"])

    def fence(renderer, tokens, index, options, environment):
        return python(tokens[index].content)

    parser = MarkdownIt("commonmark").enable("table")
    parser.use(dollarmath_plugin, double_inline=True, renderer=math)
    parser.add_render_rule("fence", fence)
    return parser.render(markdown)
