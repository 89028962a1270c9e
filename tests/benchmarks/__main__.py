"""`python -m tests.benchmarks [MODULE [WORDS]]` runs every row, or one module's matching rows."""

import importlib
import os
import sys
from pathlib import Path

os.environ["TQDM_DISABLE"] = "1"


def main(module="", words=""):
    for path in sorted(Path(__file__).parent.glob(f"bench_{module}*.py")):
        for row in importlib.import_module(f"{__package__}.{path.stem}").rows():
            if words in row.name:
                print(row.run(), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
