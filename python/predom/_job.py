"""How a call into the compiled part is to run."""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = bool | Callable[[int, int], object] | None

# More than any machine has cores. Beyond it, starting the threads could exhaust the system.
MOST_THREADS = 1024


class Job:
    """The checked values of `threads=` and `progress=`."""

    def __init__(self, threads: int | None = None, progress: Progress = None) -> None:
        self.threads = 0 if threads is None else operator.index(threads)
        if threads is not None and not 1 <= self.threads <= MOST_THREADS:
            raise ValueError(f"threads={threads} is not from 1 to {MOST_THREADS}; None uses every core")
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise TypeError("progress= takes True, or a function of the steps that are done and their total")
        self.progress = _show if progress is True else progress or None


def _show(done: int, total: int) -> None:
    line = f"\rpredom: {done / max(total, 1):4.0%} of {total:,} steps"
    print(line, end="\n" if done >= total else "", file=sys.stderr, flush=True)


SERIAL = Job(threads=1)
