"""The `actuator-selector` command. Exit status: 0 done; 1 nothing fits, or some rows were in error; 2 bad input."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from app import __version__
from app.errors import UserError
from app.i18n import ENGLISH, LANGUAGES


def _between(low: int, high: int, text: str) -> int:
    if not (text.isdecimal() and low <= int(text) <= high):
        raise argparse.ArgumentTypeError(f"give a whole number from {low} to {high}")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="actuator-selector",
        description="Sizes THK's SKR and KR LM guide actuators. An independent tool, not a product of THK.",
        epilog="Without a command, it serves. ACTUATOR_DATABASE_URL names the database.",
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: str, summary: str) -> argparse.ArgumentParser:
        """`run` is imported only when it is called, which keeps every command's start short."""
        sub = commands.add_parser(name, help=summary, description=summary)
        sub.set_defaults(run=run)
        return sub

    serve = command("serve", "serving.serve", "migrate the database, load the catalogue and serve the pages")
    serve.add_argument("--host", default="127.0.0.1")
    serve.add_argument("--port", type=lambda text: _between(1, 65535, text), default=8000)
    serve.add_argument("--workers", type=lambda text: _between(1, 256, text), default=1)
    serve.add_argument("--access-log", action="store_true", help="log each request, without its query")

    select = command("select", "sizing.select", "rank every model for an application")
    report = command("report", "sizing.report", "write the calculation report for one unit")
    for sub in select, report:
        sub.add_argument("application", metavar="APPLICATION.json", help="- reads standard input")
    report.add_argument("order_code", metavar="ORDER_CODE")
    report.add_argument("-o", "--output", type=Path, required=True, metavar="FILE.pdf")
    report.add_argument("--motor", metavar="MODEL", help="a motor to judge, such as HG-KR13")

    machine = command("machine", "machines.machine", "size a machine of up to three axes")
    machine.add_argument("machine", metavar="MACHINE.json", help="- reads standard input")
    machine.add_argument("-o", "--output", type=Path, metavar="FILE.pdf|.step", help="also write its report or model")
    for sub in report, machine:
        sub.add_argument("--paper", choices=("a4", "letter"), default="a4", type=str.lower)
        sub.add_argument("--units", choices=("mm", "in"), default="mm")

    drawing = command("drawing", "drawings.drawing", "write an actuator's drawing or CAD file")
    drawing.add_argument("order_code", metavar="ORDER_CODE")
    drawing.add_argument("-o", "--output", type=Path, required=True, metavar="FILE.svg|.dxf|.step")
    drawing.add_argument("--units", choices=("mm", "in"), default="mm", help="of the SVG; CAD files are always in mm")

    for sub in report, machine, drawing:
        sub.add_argument("--language", choices=LANGUAGES, default=ENGLISH, type=str.lower, help="of the file it writes")

    decode = command("decode", "sizing.decode", "explain a model number")
    decode.add_argument("text", nargs="+", metavar="TEXT")
    for sub in select, machine, decode:
        sub.add_argument("--json", action="store_true", help="print what the API would answer")

    batch = command("batch", "sizing.batch", "size every row of a sheet of axes")
    batch.add_argument("axes", metavar="AXES.csv|.xlsx", help="- reads standard input")
    batch.add_argument("-o", "--output", type=Path, metavar="RESULT.csv|.xlsx", help="default: CSV on standard output")
    batch.add_argument("--encoding", default="", help="of a CSV file, such as cp1251; default: detect it")
    batch.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADING=FIELD[:UNIT]",
        help="say what a column is, such as 'Fixture=mass_kg:lb' or 'Station=ignore'; may be repeated",
    )
    batch.add_argument("--strict", action="store_true", help="a row with a number that is not counted is an error")

    user = command("user", "admin.user", "add a user, set a password or disable a user")
    user.add_argument("action", choices=("add", "passwd", "disable", "enable"))
    user.add_argument("username")
    user.add_argument("--name", default="", help="with add: the name that quotes show")
    user.add_argument("--admin", action="store_true", help="with add; the first user is always an admin")
    user.epilog = "The password is asked for, or read from standard input."

    command("backup", "admin.backup", "copy all data to a file, also while serving").add_argument("file", type=Path)
    command("restore", "admin.restore", "replace all data with a backup's").add_argument("file", type=Path)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    words = list(sys.argv[1:] if arguments is None else arguments)
    if not words or words[0].partition("=")[0] in ("--host", "--port", "--workers"):
        words.insert(0, "serve")
    options = _parser().parse_args(words)
    # The arrays are small, so threads of the maths library would only cost memory and start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from sqlalchemy.exc import DBAPIError

    module, _, function = options.run.partition(".")
    try:
        status: int = getattr(import_module(f"app.commands.{module}"), function)(options)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    except UserError as error:
        cause = str(error)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}." if error.filename else str(error)
    except DBAPIError as error:
        cause = f"The database cannot be used: {str(error.orig).splitlines()[0]}. Check ACTUATOR_DATABASE_URL."
    print(f"actuator-selector: {cause}", file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
