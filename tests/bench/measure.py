"""Runs commands, and measures their time and peak memory."""

import resource
import shutil
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | int | Path]

#: No single command may take longer, in seconds.
TIME_LIMIT = 60
#: A command is run again, up to this many times, until it has had this many seconds.
MOST_RUNS, ENOUGH_SECONDS = 3, 1.5
#: The same for commands that take turns.
MOST_TURNS, ENOUGH_IN_TURNS = 9, 8
#: A repeated piece of work is timed over at least this many seconds.
BATCH_SECONDS = 0.25


class Failed(Exception):
    """A command failed, or two sides disagree: the figure would mean nothing."""


@dataclass(frozen=True)
class Run:
    """One finished command."""

    seconds: float
    output: str
    errors: str
    #: In the program and in the system on its behalf.
    processor_seconds: float


def children_seconds() -> float:
    """Give the processor time of all the commands that have finished."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: Command, folder: Path | None = None, limit: int = TIME_LIMIT) -> Run:
    """Run a command that must succeed within so many seconds."""
    words = [str(word) for word in command]
    start, used = time.perf_counter(), children_seconds()
    try:
        done = subprocess.run(
            words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=limit
        )
    except subprocess.TimeoutExpired:
        raise Failed(f"{' '.join(words)}: over {limit} s") from None
    seconds = time.perf_counter() - start
    output, errors = (text.decode(errors="replace") for text in (done.stdout, done.stderr))
    if done.returncode != 0:
        raise Failed(f"{' '.join(words)}: status {done.returncode}: {errors.strip()[:400]}")
    return Run(seconds, output, errors, children_seconds() - used)


def best(command: Command) -> Run:
    """Give the fastest of a few runs."""
    runs = [run(command)]
    while len(runs) < MOST_RUNS and sum(each.seconds for each in runs) < ENOUGH_SECONDS:
        runs.append(run(command))
    return min(runs, key=lambda each: each.seconds)


def best_in_turns(commands: Sequence[Command], folder: Path) -> list[Run]:
    """Give each command's run with the least processor time.

    They take turns, so that a slow spell of a shared machine does not fall on one of them alone.
    """
    runs: list[list[Run]] = [[] for _ in commands]
    for _ in range(MOST_TURNS):
        for command, done in zip(commands, runs, strict=True):
            if sum(each.seconds for each in done) < ENOUGH_IN_TURNS:
                done.append(run(command, folder))
    return [min(done, key=lambda each: each.processor_seconds) for done in runs]


def seconds_each(seconds_for: Callable[[int], float]) -> float:
    """Give the time of one repetition, less what it costs to start with a single one."""
    start = min(seconds_for(1) for _ in range(3))
    enough = max(BATCH_SECONDS, start)
    count = 4
    while True:
        # One slow run must not pass for enough work, so a long one is confirmed by a second.
        extra = seconds_for(1 + count) - start
        if extra >= enough and (extra := min(extra, seconds_for(1 + count) - start)) >= enough:
            return extra / count
        count = int(count * min(10, max(2, 1.3 * enough / max(extra, 1e-6))))


def start_to_exit(commands: Sequence[Command], rounds: int = 50) -> list[float]:
    """Give the median time of each of some short commands, which take turns."""

    def once(command: Command) -> float:
        words, nowhere = [str(word) for word in command], subprocess.DEVNULL
        start = time.perf_counter()
        subprocess.call(words, stdin=nowhere, stdout=nowhere, stderr=nowhere)
        return time.perf_counter() - start

    for command in commands:
        run(command)
    times = [[once(command) for command in commands] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def peak_bytes(command: Command) -> float | None:
    """Give the peak resident memory, or None without GNU time.

    A child of this process would start with Python's own peak.
    """
    if not (gnu_time := shutil.which("time")):
        return None
    return 1024 * float(run([gnu_time, "-f", "\n%M", *command]).errors.split()[-1])


def agree(what: str, ours: object, theirs: object) -> None:
    """Check that both sides gave the same result."""
    if ours != theirs:
        raise Failed(f"{what}: Glider gives {ours!r:.300}, the peer {theirs!r:.300}")
