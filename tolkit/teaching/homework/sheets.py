"""Sheets and keys, as Markdown to edit and as self-contained HTML to print."""

import base64
import importlib
import io
import pkgutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

import mistune

from ...core.errors import TolkitError, TooLarge
from ...core.progress import progress
from .questions import SETTERS, Question

MAX_VARIANTS = 500

PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><title>{title}</title>
<style>
body {{ font: 11.5pt/1.45 system-ui, sans-serif; max-width: 46em; margin: 2em auto; }}
h2 {{ font-size: 1.1em; margin-top: 1.8em; break-after: avoid; }}
table {{ border-collapse: collapse; break-inside: avoid; }}
th, td {{ border: 1px solid #999; padding: 0.15em 0.7em; text-align: left; }}
img {{ max-width: 100%; max-height: 7.5cm; }}
</style>
{body}</html>
"""


def chapters_with_questions() -> list[int]:
    """Load every chapter's questions, and return the chapters' numbers."""
    for module in pkgutil.iter_modules([str(Path(__file__).parent)], f"{__package__}."):
        importlib.import_module(module.name)
    return sorted(SETTERS)


def draw_questions(chapters: Sequence[int], variant: int, seed: int) -> list[tuple[int, Question]]:
    """Return one variant's questions. Each has its own seed, so other chapters do not change it."""
    return [
        (chapter, setter(Random(f"{seed} {variant} {chapter} {place}")))
        for chapter in chapters
        for place, setter in enumerate(SETTERS[chapter])
    ]


def _marks(question: Question) -> int:
    return sum(marks for marks, _ in question.marking)


def _documents(chapters: Sequence[int], variant: int, seed: int) -> Iterator[tuple[str, bytes]]:
    questions, stem = draw_questions(chapters, variant, seed), f"variant-{variant:03}"
    about = f"Chapters {', '.join(map(str, chapters))}. "
    about += f"{sum(_marks(question) for _, question in questions)} marks. "
    sheet = [f"# Homework, variant {variant}", f"{about}Show your working.", "Name:"]
    key = [f"# Answer key, variant {variant}", f"{about}Made with seed {seed}."]
    pictures = {}
    for number, (chapter, question) in enumerate(questions, 1):
        asked = [f"## {number}. Chapter {chapter} ({_marks(question)} marks)", question.text]
        if question.picture is not None:
            png, path = io.BytesIO(), f"pictures/{stem}-{number}.png"
            question.picture.save(png, format="png", dpi=110, metadata={"Software": None})
            pictures[path] = png.getvalue()
            asked.append(f"![The picture for question {number}]({path})")
        sheet += asked
        notes = "\n".join(f"- {marks} for: {words}" for marks, words in question.marking)
        key += [*asked, "**Answer.**", question.answer, "**Marking.**", notes]
    for folder, parts in (("sheets", sheet), ("keys", key)):
        markdown = "\n\n".join(part.strip() for part in parts) + "\n"
        body = str(mistune.create_markdown(plugins=["table"])(markdown))
        for path, picture in pictures.items():
            yield f"{folder}/{path}", picture
            body = body.replace(path, f"data:image/png;base64,{base64.b64encode(picture).decode()}")
        yield f"{folder}/{stem}.md", markdown.encode()
        yield f"{folder}/{stem}.html", PAGE.format(title=parts[0][2:], body=body).encode()


def homework_files(chapters: Sequence[int] | None, variants: int, seed: int) -> dict[str, bytes]:
    """Return the files of `variants` sheets and of their keys, by relative path."""
    known = chapters_with_questions()
    for chapter in chapters or ():
        if chapter not in known:
            raise TolkitError(
                f"Chapter {chapter} has no homework; choose from {known[0]} to {known[-1]}."
            )
    if variants < 1:
        raise TolkitError(f"There cannot be {variants} variants; ask for at least 1.")
    if variants > MAX_VARIANTS:
        raise TooLarge(f"One run writes up to {MAX_VARIANTS} variants; use another seed for more.")
    wanted = sorted(set(chapters or known))
    numbers = progress(range(1, variants + 1), "variants")
    return dict(file for variant in numbers for file in _documents(wanted, variant, seed))
