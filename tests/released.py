"""The course as each release gave it to learners.

tests/releases has an archive for each: its notebooks, without their pictures, and its data.
"""

import zipfile
from pathlib import Path

ARCHIVES = Path(__file__).parent / "releases"
RELEASES = sorted(path.stem for path in ARCHIVES.glob("*.zip"))


def chapters(release):
    with zipfile.ZipFile(ARCHIVES / f"{release}.zip") as archive:
        return [name for name in archive.namelist() if name.endswith(".ipynb")]


def course_copy(folder, release="6a9da59"):
    """Put a learner's copy of that release into `folder`, and return the folder."""
    with zipfile.ZipFile(ARCHIVES / f"{release}.zip") as archive:
        archive.extractall(folder)
    return folder
