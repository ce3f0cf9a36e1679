"""The program that runs typst for `typesetter`. It imports nothing of ours, so that it starts quickly and stays small.

Each job and each answer is one pickle on standard input or output.
"""

import os
import pickle
import signal
import sys
import threading
from functools import cache
from pathlib import Path

import font_roboto
import noto_cjk_sans_jp_regular
import pylopdf_fonts_th
import typst

_TEMPLATES = Path(__file__).parent / "typst"
_CACHED_COMPILATIONS = 10


@cache
def _fonts() -> typst.Fonts:
    files = (noto_cjk_sans_jp_regular.FONT_PATH, pylopdf_fonts_th.sans_path())
    folders = [str(font_roboto.font_directory), *(str(Path(file).parent) for file in files)]
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=True, font_paths=folders)


@cache
def _compiler(template: str) -> typst.Compiler:
    return typst.Compiler(str(_TEMPLATES / f"{template}.typ"), root=str(_TEMPLATES), font_paths=_fonts())


def _forget_layouts() -> None:
    """typst keeps the layouts of its last compilations, some 13 MB each, and has no call to drop them."""
    for _compilation in range(_CACHED_COMPILATIONS + 1):
        _compiler("empty").compile(format="svg")


def main(idle_s: float) -> None:
    """Ends with its parent, or after `idle_s` without a job."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    while True:
        idle = threading.Timer(idle_s, os._exit, [0])
        idle.start()
        try:
            template, kind, inputs = pickle.load(sys.stdin.buffer)
        except (EOFError, pickle.UnpicklingError):
            return
        finally:
            idle.cancel()
        answer: object
        try:
            answer = _compiler(template).compile(format=kind, sys_inputs=inputs)
        except Exception as error:  # The caller raises it.
            answer = error
        try:
            pickle.dump(answer, sys.stdout.buffer)
            sys.stdout.buffer.flush()
        except OSError:
            os._exit(0)
        del inputs, answer
        _forget_layouts()


if __name__ == "__main__":
    main(float(sys.argv[1]))
