"""Running the library's work so that Python stays in charge: notes, progress and Ctrl-C."""

import contextlib
import math
import queue
import re
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from dataclasses import dataclass, field
from types import FrameType
from typing import TypeAlias, TypeVar

from . import _core
from ._arguments import real_number, whole_number

Result = TypeVar("Result")
Progress: TypeAlias = bool | Callable[[str, float], object] | None

POLL_SECONDS = 0.1
QUIET_SECONDS = 2.0  # Shorter work shows no progress unless that is asked for.
STOPPING_SECONDS = 0.3
OWN_SPELLINGS = {
    "--return": "return_",
    "--capacity-column": "capacities",
    "--flow": "flow=True",
    "--no-tanks": "read(..., tanks=False)",
}


class Note(UserWarning):
    """A remark on the input or the run, such as that self-loops were dropped."""


def note(text: str) -> None:
    """Warns at the line that called into this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, Note, stacklevel=level)


def respelled(text: str) -> str:
    """The program's --walk-length is the keyword walk_length."""
    text = re.sub(r"(--[a-z-]+) (?=\d)", r"\1=", text)
    text = re.sub(r"--[a-z-]+", lambda flag: OWN_SPELLINGS.get(flag[0], flag[0]), text)
    text = re.sub(r"--no-([a-z-]+)", r"--\1=False", text)
    return re.sub(r"--([a-z][a-z-]*)", lambda flag: flag[1].replace("-", "_"), text)


@contextlib.contextmanager
def in_keywords() -> Iterator[None]:
    """Gives the library's errors as plain ones, with options in the spelling of Python."""
    try:
        yield
    except _core.UnreachableTarget:
        raise
    except _core.Stopped:
        raise KeyboardInterrupt from None  # There was no answer yet to keep.
    except (_core.UsageError, _core.InputError) as fault:
        raise ValueError(respelled(str(fault))) from None


class ProgressLine:
    """One line on standard error that is written over, and wiped at the end."""

    def __init__(self, delay: float) -> None:
        self.start = time.monotonic() + delay
        self.text = ""

    def __call__(self, stage: str, fraction: float) -> None:
        if time.monotonic() >= self.start:
            self.show(stage if math.isnan(fraction) else f"{fraction:4.0%} {stage}")

    def show(self, text: str) -> None:
        if text != self.text and sys.stderr:
            sys.stderr.write(f"\r{text:<{len(self.text)}}" + ("" if text else "\r"))
            sys.stderr.flush()
        self.text = text


def is_watched() -> bool:
    return "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())


def in_background(work: Callable[[], Result]) -> "Future[Result]":
    result: Future[Result] = Future()

    def fulfil() -> None:
        try:
            result.set_result(work())
        except BaseException as fault:
            result.set_exception(fault)

    threading.Thread(target=fulfil, name="geodismantle").start()
    return result


class Errands:
    """Calls that the work needs made on the watching thread.

    There Ctrl-C reaches the user's own code, and what that raises comes through as it is.
    """

    def __init__(self) -> None:
        self.waiting: queue.SimpleQueue[Callable[[], object]] = queue.SimpleQueue()
        self.closed = False

    def ask(self, call: Callable[[], Result]) -> Result | None:
        """None if the watching thread has left."""
        answer: Future[Result] = Future()
        self.waiting.put(lambda: answer.set_result(call()))
        while not self.closed:
            if wait([answer], POLL_SECONDS).done:
                return answer.result()
        return None

    def wake(self) -> None:
        self.waiting.put(lambda: None)

    def run_next(self) -> None:
        """Waits a moment for one."""
        try:
            errand = self.waiting.get(timeout=POLL_SECONDS)
        except queue.Empty:
            return
        errand()


@dataclass
class Runner:
    """Does work on another thread, and watches it from the calling one.

    So Ctrl-C is answered at once, however long the library takes to notice that it should stop.
    """

    seed: int = 1
    threads: int = 0
    time_limit: float | None = None
    progress: Progress = None
    keeps_best: bool = False
    """Whether the first Ctrl-C only asks for the best answer so far."""
    interrupted: bool = field(default=False, init=False)
    errands: Errands = field(default_factory=Errands, init=False)

    def __post_init__(self) -> None:
        self.seed = whole_number("seed", self.seed, 0, 2**64 - 1)
        self.threads = whole_number("threads", self.threads, 0, 4096)
        if self.time_limit is not None:
            self.time_limit = real_number("time_limit", self.time_limit)
        if not (
            self.progress is None or isinstance(self.progress, bool) or callable(self.progress)
        ):
            raise TypeError(f"progress must be True, False or a callable, not {self.progress!r}")

    def do(self, work: Callable[[_core.Run], Result]) -> Result:
        run = _core.Run(self.seed, self.threads, self.time_limit)
        line = ProgressLine(0 if self.progress else QUIET_SECONDS if is_watched() else math.inf)
        result = in_background(lambda: work(run))
        result.add_done_callback(lambda _: self.errands.wake())
        try:
            self.watch(run, result, line)
        finally:
            line.show("")
            run.stop()
            self.errands.closed = True
            wait([result], STOPPING_SECONDS)
        with in_keywords():
            return result.result()

    def watch(self, run: _core.Run, result: "Future[Result]", line: ProgressLine) -> None:
        done = False
        while not done:
            try:
                self.errands.run_next()
                done = result.done()
                for text in run.take_notes():
                    note(respelled(text))
                stage, fraction = run.progress()
                if stage and callable(self.progress):
                    self.progress(stage, fraction)
                elif stage and self.progress is not False:
                    line(stage, fraction)
            except KeyboardInterrupt:
                if self.interrupted or not self.keeps_best:
                    raise
                self.interrupted = True
                run.stop()
