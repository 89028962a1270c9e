"""`python -m tests.browser.screenshots FOLDER 02 ...` saves chapters' slides, four to a sheet."""

import io
import sys
from pathlib import Path

from PIL import Image

from tests.notebooks.chapters import CHAPTERS

from .lab import serve


def main(folder, *numbers):
    Path(folder).mkdir(parents=True, exist_ok=True)
    with serve() as lab:
        for chapter in (name for name in CHAPTERS if name.startswith(numbers or "")):
            lab.run(chapter)
            for place, (words, overflow) in enumerate(lab.slides()):
                if overflow:
                    print(f"{chapter}, slide {place + 1}, {words!r}: {overflow} px too large")
                if place % 4 == 0:
                    sheet = Image.new("RGB", (2570, 1450), "grey")
                shot = Image.open(io.BytesIO(lab.page.screenshot()))
                sheet.paste(shot, (place % 2 * 1290, place // 2 % 2 * 730))
                sheet.save(Path(folder) / f"{chapter[:2]}-{place // 4 + 1}.png", compress_level=1)


if __name__ == "__main__":
    main(*sys.argv[1:])
