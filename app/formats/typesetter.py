"""Has typst compile a template in a process of its own.

typst and its fonts take up to 70 MB that a process never gives back. This one starts with the first document and ends
when it has been idle for a while, and a fault in it cannot end the server.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Literal

IDLE_S = 300.0

_PROGRAM = Path(__file__).with_name("typst_process.py")


class Typesetter:
    """Documents take turns: a compiler cannot be shared, and PDFs should not take every core."""

    def __init__(self, idle_s: float = IDLE_S) -> None:
        self._idle_s = idle_s
        self._turn = threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None

    def compile(self, template: str, kind: Literal["pdf", "svg"], inputs: dict[str, str]) -> bytes | list[bytes]:
        """An SVG of several pages is a list. Raises what typst raised, or RuntimeError where the process ends."""
        job = pickle.dumps((template, kind, inputs))
        with self._turn:
            # The process may end for idleness just as the job is sent.
            answer = self._ask(job) or self._ask(job) or RuntimeError("typst ended early")  # not for users
        if isinstance(answer, Exception):
            raise answer
        return answer

    def _ask(self, job: bytes) -> bytes | list[bytes] | Exception | None:
        if self.process is None or self.process.poll() is not None:
            self.close()
            self.process = subprocess.Popen(
                [sys.executable, "-P", str(_PROGRAM), str(self._idle_s)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            )
        assert self.process.stdin and self.process.stdout
        answer = None
        try:
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                self.process.stdin.write(job)
                self.process.stdin.flush()
                answer = pickle.load(self.process.stdout)
        finally:
            # Also after an interrupt: an answer that is left in the pipe would be taken for the next document.
            if answer is None:
                self.close()
        return answer

    def disown(self) -> None:
        """In a fork: the process is the parent's, and so is any turn that was taken."""
        self._turn, self.process = threading.Lock(), None

    def close(self) -> None:
        if process := self.process:
            self.process = None
            process.kill()
            with suppress(OSError), process:
                pass


typesetter = Typesetter()
atexit.register(typesetter.close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=typesetter.disown)
