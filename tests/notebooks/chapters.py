from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2] / "notebooks"
CHAPTERS = sorted(path.stem for path in FOLDER.glob("[0-9][0-9]_*.py"))
