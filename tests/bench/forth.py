"""Forth programs and start-up times, beside gforth. The development gforth is the first peer."""

import re
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from measure import Command, agree, best_in_turns, run, seconds_each, start_to_exit
from programs import HERE, Programs
from report import SKIPPED, duration, ratio, table, times

#: Each of gforth's benchmarks drops its result, so each has a phrase that prints one.
SMALL = {
    "siev": "primes .",
    "bubble": "list elements checksum .",
    "matrix": "imr mat-size checksum .",
    "fib": "25 fib .",
}
TEN_TIMES = """
: checksum ( addr u -- x )  0 -rot cells bounds do  31 * i @ +  1 cells +loop ;
: ten-times ( -- )  10 0 do main loop ;  ten-times
"""

APPBENCH = "appbench/appbench-1.4"
APPLICATIONS = {
    "benchgc": "64000 include bench-gc5.fs bye",
    "brainless": "include benchmark.fs benchmark bye",
    "cd16sim": ": 3drop 2drop drop ; include bench.f 1000000 benchmark bye",
    "fcp": "include fcp-1.31-64.f bench bye",
}
#: Readings of the clock and of the dictionary's size.
READINGS = r"-?\d+ (ms|Hz|nps|seconds|total bytes)|\d+\.\d{3}"

#: How many lines the file has that everyday work reads.
LINES = 4_000_000

#: The time of each program on one engine, or None if the engine is missing.
Column = list[float | None]


def comparable(output: str) -> list[str]:
    """Give the words of a program's output that must be the same on every engine."""
    return re.sub(READINGS, "", output).split()


def peers(programs: Programs) -> dict[str, Command]:
    """Give the command that starts each gforth that is there, the stronger first."""
    found: dict[str, Command] = {}
    if program := programs.second_gforth:
        # One that is not installed finds its image only where it was built.
        folder = Path(program).parent
        path = ["--path", f".:{folder}"] if (folder / "gforth.fi").exists() else []
        found["Development `gforth-fast`"] = [program, *path]
    if programs.gforth:
        found["`gforth-fast` 0.7.3"] = [programs.gforth]
    return found


def mean(column: Sequence[float | None]) -> float | None:
    """Give the geometric mean of a column that has no gaps."""
    known = [each for each in column if each is not None]
    return geometric_mean(known) if len(known) == len(column) else None


def speed_ups(names: list[str], columns: dict[str, Column]) -> str:
    """Show times with speed-ups over the first column, and their means."""
    peer, *others = columns.values()

    def cell(column: Column, row: int) -> str:
        factor = ratio(peer[row], column[row])
        return duration(column[row]) + ("" if factor is None else f", {times(factor)}")

    rows = [
        [name, duration(peer[row]), *(cell(column, row) for column in others)]
        for row, name in enumerate(names)
    ]
    means = (times(ratio(mean(peer), mean(column))) for column in others)
    return table(["", *columns], [*rows, ["Geometric mean", "", *means]])


def engines(programs: Programs) -> dict[str, Command | None]:
    """Name the engines to compare: the stronger gforth, Glider, and the other gforth."""
    named: list[tuple[str, Command | None]] = [
        (head, [*start, "-m", "16M"]) for head, start in peers(programs).items()
    ]
    first, *others = named or [("`gforth-fast`", None)]
    return dict([first, ("Glider", programs.vm("forth")), *others])


def race(racers: dict[str, Command | None], jobs: dict[str, tuple[Command, Path]]) -> str:
    """Time each job, given as arguments and a folder, on each engine."""
    columns: dict[str, Column] = {head: [] for head in racers}
    for name, (arguments, folder) in jobs.items():
        commands = {head: [*start, *arguments] for head, start in racers.items() if start}
        runs = dict(zip(commands, best_in_turns(list(commands.values()), folder), strict=True))
        for head, column in columns.items():
            column.append(runs[head].processor_seconds if head in runs else None)
        ours = runs["Glider"].output
        for head, each in runs.items():
            if each.output != ours:
                agree(f"{name}, {head}", comparable(ours), comparable(each.output))
    return speed_ups(list(jobs), columns)


def small_benchmarks(programs: Programs) -> str:
    """Run the four benchmarks that gforth ships."""
    if (folder := programs.small_benchmarks) is None:
        return f"gforth and its benchmarks are missing: {SKIPPED}."
    repeat = programs.write("ten-times.fs", TEN_TIMES)
    jobs: dict[str, tuple[Command, Path]] = {
        name: ([f"{name}.fs", repeat, "-e", f"{result} bye"], folder)
        for name, result in SMALL.items()
    }
    return race({**engines(programs), "`--no-native`": programs.vm("forth", "--no-native")}, jobs)


def one_liners(programs: Programs, listing: str) -> str:
    """Run each line of a list. Some use words that only the development gforth has."""
    if not programs.second_gforth:
        return f"`--second-gforth` is not given: {SKIPPED}."
    programs.write("lines.txt", "".join(f"line {n} of a plain text file.\n" for n in range(LINES)))
    rows = (line.split("\t") for line in (HERE / listing).read_text("utf-8").splitlines())
    jobs: dict[str, tuple[Command, Path]] = {
        name: (["-e", code, "-e", "bye"], programs.folder) for name, code in rows
    }
    return race(dict(list(engines(programs).items())[:2]), jobs)


def everyday(programs: Programs) -> str:
    """Time a mix of what programs do all the time."""
    return one_liners(programs, "everyday.tsv")


def services(programs: Programs) -> str:
    """Time more work on memory, strings, files and exceptions."""
    return one_liners(programs, "services.tsv")


def applications(programs: Programs) -> str:
    """Run four larger programs, compile time included."""
    if (folder := programs.applications) is None:
        return f"`--applications` is not given: {SKIPPED}."
    jobs: dict[str, tuple[Command, Path]] = {
        name: (["../setup/gforth.fs", "-e", code], folder / name)
        for name, code in APPLICATIONS.items()
    }
    return race(engines(programs), jobs)


def frames(output: str) -> list[str]:
    """Pick the rows of 6×6 boards out of a program's output."""
    return re.findall(r"(?:[01] ){6}", output)


def article_generation(programs: Programs, start: Command) -> float:
    """Time a generation of the article's own Life. A marker takes its garbage back."""
    step = ': steps 0 do  s" marker gc  grid life drop  gc" evaluate  loop ;'
    command = [*start, str(programs.article), "-e", step, "-e"]
    return seconds_each(lambda count: run([*command, f"{count} steps bye"]).seconds)


def start_and_article(programs: Programs) -> str:
    """Time start-up and the article's program."""
    ours = programs.vm("forth")
    named = peers(programs)
    gforths = list(named.values())

    def row(what: str, seconds: Sequence[float]) -> list[str]:
        own, *theirs = [*seconds, None, None, None][: 1 + len(gforths)]
        cells = (f"{duration(peer)}, {times(ratio(peer, own))}" for peer in theirs)
        return [what, duration(own), *cells]

    boots = start_to_exit([[*start, "-e", "bye"] for start in (ours, *gforths)])
    demos, generations = start_to_exit([programs.vm("life")]), []
    if programs.article:
        articles: list[Command] = [
            [*start, programs.article, "-e", "bye"] for start in (ours, *gforths)
        ]
        shown = frames(run(programs.vm("life")).output)
        for command in articles:
            agree("the article's frames", shown, frames(run(command).output))
        demos = start_to_exit([programs.vm("life"), *articles[1:]])
        generations = [article_generation(programs, start) for start in (ours, *gforths)]
    return table(
        ["", "Glider", *named],
        [
            row("`-e bye`", boots),
            row("`life.img` against the article's program", demos),
            row("The article's own Life, one generation", generations),
        ],
    )
