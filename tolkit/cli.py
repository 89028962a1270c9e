"""The `tolkit` command."""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from .core.errors import TolkitError
from .teaching.copies import course_files, write_all, write_new

FIRST = "00_start_here.ipynb"


def parser() -> argparse.ArgumentParser:
    """Describe the commands."""
    top = argparse.ArgumentParser(
        prog="tolkit", description="How much can change before the optimum does? A course."
    )
    commands = top.add_subparsers(dest="command", required=True)

    def command(name: str, folder: str, words: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=words, description=words, allow_abbrev=False)
        about = "where to write (default: %(default)s)"
        sub.add_argument("folder", nargs="?", type=Path, default=folder, metavar="DIR", help=about)
        return sub

    lab = command("lab", "tolkit-course", "copy the course, keeping your files, and open it")
    lab.epilog = "Any other option, such as --no-browser or --port=8890, goes to JupyterLab."
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    command("student-copy", "student-course", "write the chapters without their solutions")
    sets = command("homework", "homework", "write seeded homework sheets and their answer keys")
    sets.add_argument(
        "--chapters", nargs="+", type=int, metavar="N", help="from 1 to 10 (default: all)"
    )
    sets.add_argument("--variants", type=int, default=1, metavar="N", help="how many (default: 1)")
    sets.add_argument("--seed", type=int, default=0, help="change it for new sheets (default: 0)")
    return top


def start_lab(folder: Path, options: Sequence[str]) -> int:
    """Run JupyterLab in `folder` until it is stopped."""
    command = [sys.executable, "-m", "jupyterlab", f"--LabApp.default_url=/lab/tree/{FIRST}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in options:
        command.append("--allow-root")  # In a container there is often no other user.
    # Our defaults turn off scrolling past the end, which would leave slides half out of view.
    settings = [os.environ.get("JUPYTER_CONFIG_PATH"), str(Path(__file__).parent / "jupyter")]
    environment = {"JUPYTER_PREFER_ENV_PATH": "1", **os.environ}
    environment["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, settings))
    if os.name == "posix":
        os.chdir(folder)
        os.execve(sys.executable, [*command, *options], environment)
    try:
        return subprocess.call([*command, *options], cwd=folder, env=environment)
    except KeyboardInterrupt:
        return 0


def run(arguments: argparse.Namespace, options: Sequence[str]) -> int:
    """Carry out a parsed command."""
    folder = arguments.folder
    if arguments.command == "homework":
        from .teaching.homework.sheets import homework_files

        write_all(folder, homework_files(arguments.chapters, arguments.variants, arguments.seed))
        print(f"Hand out {folder / 'sheets'}, and keep {folder / 'keys'} to yourself.")
    elif arguments.command == "student-copy":
        write_all(folder, dict(course_files(solutions=False)))
        print(f"The chapters without their solutions are in {folder}.")
    else:
        written, kept = write_new(folder, dict(course_files()))
        print(f"The course is in {folder}: {len(written)} files copied.", flush=True)
        if kept:
            print(f"Kept your own {', '.join(kept)}. Rename one to get it afresh.", flush=True)
        if not arguments.copy_only:
            return start_lab(folder, options)
    return 0


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    top = parser()
    arguments, options = top.parse_known_args(argv)
    if options and (arguments.command != "lab" or arguments.copy_only):
        top.error(f"unrecognized arguments: {' '.join(options)}")
    if any(not option.startswith("-") for option in options) or "--port" in options:
        top.error("give one folder, and join JupyterLab's options to their values: --port=8890")
    try:
        return run(arguments, options)
    except (TolkitError, OSError) as error:
        print(f"tolkit: {error}", file=sys.stderr)
        return 1
