"""Life: the time of a generation beside its peers, and memory on long runs and large boards."""

import random
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from measure import Command, agree, best, peak_bytes, run, seconds_each
from programs import Programs, instruction_sets
from report import duration, megabytes, ratio, table, times

SIDES = (64, 1024, 4096)
#: The side of the board on which spellings and bgolly are compared.
USUAL = 1024
LARGE = 16384
#: Both sides must have the same population after this many generations.
CHECKED = 12
#: QuickLife speeds up as a soup settles, so it gets a fixed run.
GOLLY_GENERATIONS = 200

ONE_LINER = "{↑1 ⍵∨.∧3 4=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵}"
EACH = "{↑1 ⍵∨.∧3 4=+/,¯1 0 1∘.⊖¯1 0 1⌽¨⊂⍵}"
BY_HAND = "{h←⍵+(1⌽⍵)+¯1⌽⍵ ⋄ n←(h+(1⊖h)+¯1⊖h)-⍵ ⋄ (n=3)∨⍵∧n=2}"


@dataclass(frozen=True)
class Board:
    """A random square torus, in the forms that the programs read."""

    side: int
    cells: bytes
    rle: Path


def random_board(programs: Programs, side: int) -> Board:
    """Make a board with about half its cells alive, the same one every time."""
    cells = random.Random(side).randbytes(side * side).translate(bytes([0, 1] * 128))
    letters = cells.translate(b"BO".ljust(256)).decode()
    text = "$\n".join(letters[start : start + side] for start in range(0, len(letters), side))
    for length in range(9, 1, -1):
        text = text.replace("B" * length, f"{length}b").replace("O" * length, f"{length}o")
    header = f"x = {side}, y = {side}, rule = B3/S23:T{side},{side}\n"
    return Board(side, cells, programs.write(f"{side}.rle", f"{header}{text.lower()}!\n"))


def population(programs: Programs, generations: int, *options: str | Path) -> Command:
    """Give the command that prints a population."""
    return [*programs.vm("life"), *options, "-g", generations, "--format", "population"]


def soup(programs: Programs, side: int, generations: int, *options: str) -> Command:
    """Give the command that runs a random torus with no file to read."""
    return population(programs, generations, "--soup", "1", "--size", f"{side}x{side}", *options)


def generation(programs: Programs, side: int, *options: str) -> float:
    """Give Glider's time for one generation."""
    return seconds_each(lambda count: run(soup(programs, side, count, *options)).processor_seconds)


def checked_population(programs: Programs, board: Board, *options: str) -> int:
    """Give the population that Glider's peers must reach too."""
    return int(run(population(programs, CHECKED, board.rle, *options)).output)


def numpy_generation(board: Board, expected: int) -> float | None:
    """Give NumPy's time for one generation."""
    if not find_spec("numpy"):
        return None
    import numpy_peer

    found, seconds = numpy_peer.life_figures(board.cells, board.side, CHECKED)
    agree("NumPy's population", expected, found)
    return seconds


def fused_generation(programs: Programs, board: Board, expected: int, simd: str) -> float:
    """Give the fused loop's time for one generation."""
    cells = programs.folder / "cells"
    cells.write_bytes(board.cells)
    fused: Command = [programs.folder / f"fused-{simd}", cells, board.side]
    agree("the fused loop's population", expected, int(run([*fused, CHECKED]).output))
    return seconds_each(lambda count: run([*fused, count]).processor_seconds)


def capped(programs: Programs, board: Board, expected: int, simd: str) -> list[str]:
    """Compare Glider and the fused loop on one set of instructions."""
    agree(simd, checked_population(programs, board, "--simd", simd), expected)
    ours = generation(programs, board.side, "--simd", simd)
    fused = fused_generation(programs, board, expected, simd)
    return [f"{board.side}²", simd, duration(ours), duration(fused), times(ours / fused)]


def power(programs: Programs, side: int) -> float:
    """Give the time of one generation in APL's own `life⍣n`."""

    def seconds(count: int) -> float:
        code = f"←{{ life←{ONE_LINER} ⋄ +/,life⍣{count}⊢2=?{side} {side}⍴2 }} . bye"
        return run([*programs.vm("life", "--no-entry"), "-e", code]).processor_seconds

    return seconds_each(seconds)


def golly_generation(programs: Programs, board: Board, expected: int) -> float | None:
    """Give QuickLife's time for one generation."""
    if programs.bgolly is None or board.side != USUAL:
        return None
    golly = [programs.bgolly, "-a", "QuickLife"]
    last = run([*golly, "-m", CHECKED, board.rle]).output.split()[-1]
    agree("bgolly's population", expected, int(last.replace(",", "")))
    short, long = (
        best([*golly, "-q", "-q", "-m", 1 + n, board.rle]) for n in (0, GOLLY_GENERATIONS)
    )
    return (long.processor_seconds - short.processor_seconds) / GOLLY_GENERATIONS


def spellings(programs: Programs, board: Board, one_liner: float, numpy: float | None) -> str:
    """Time the same rule, written in other ways."""
    expected = checked_population(programs, board)
    for step in (EACH, BY_HAND):
        agree(step, checked_population(programs, board, "--step", step), expected)
    each, by_hand = (generation(programs, board.side, "--step", step) for step in (EACH, BY_HAND))
    return table(
        [f"`--step` on {board.side}²", "Glider", "Speed against", "Ratio"],
        [
            [f"`{EACH}`", duration(each), "the one-liner", times(one_liner / each)],
            [f"`{BY_HAND}`", duration(by_hand), "NumPy", times(ratio(numpy, by_hand))],
        ],
    )


def speed(programs: Programs) -> str:
    """Time one generation at each size."""
    against_numpy, against_limit, others = [], [], []
    for side in SIDES:
        board = random_board(programs, side)
        expected = checked_population(programs, board)
        ours = generation(programs, side)
        numpy = numpy_generation(board, expected)
        start = [f"{side}²", duration(ours)]
        in_apl = duration(power(programs, side))
        against_numpy.append([*start, in_apl, duration(numpy), times(ratio(numpy, ours))])
        against_limit += [capped(programs, board, expected, simd) for simd in instruction_sets()]
        if side == USUAL:
            golly = golly_generation(programs, board, expected)
            row = [*start, duration(golly), times(ratio(golly, ours))]
            others.append(table(["Torus", "Glider", "bgolly, QuickLife", "Speed-up"], [row]))
            others.append(spellings(programs, board, ours, numpy))
    return "\n\n".join(
        [
            table(["Torus", "Glider", "`life⍣n` in APL", "NumPy", "Speed-up"], against_numpy),
            table(["Torus", "`--simd`", "Glider", "Fused loop", "Glider ÷ loop"], against_limit),
            *others,
        ]
    )


def flat_memory(what: str, short: Command, long: Command) -> list[str]:
    """Compare the peak memory of a short and a long run."""
    before, after = peak_bytes(short), peak_bytes(long)
    return [what, megabytes(before), megabytes(after), times(ratio(after, before))]


def memory(programs: Programs) -> str:
    """Measure long runs, a large board and a large file."""
    glider = programs.write("glider.rle", "x = 3, y = 3\nbo$2bo$3o!\n")
    usual, large = (generation(programs, side) / side**2 for side in (USUAL, LARGE))
    peak, packed = peak_bytes(soup(programs, LARGE, 10)), LARGE**2 / 8
    board = random_board(programs, 3700)
    load = best(population(programs, 0, board.rle))
    agree("the population of the large file", int(load.output), board.cells.count(1))
    rows = [
        flat_memory(
            "Peak memory, 256² soup: 1,000 and 100,000 generations",
            soup(programs, 256, 1000),
            soup(programs, 256, 100_000),
        ),
        flat_memory(
            "Peak memory, glider on the plane: 1,000 and 100,000 generations",
            population(programs, 1000, glider),
            population(programs, 100_000, glider),
        ),
        [
            f"Time per million cells: {USUAL}² and {LARGE}²",
            *(duration(each * 1e6) for each in (usual, large)),
            times(large / usual),
        ],
        [
            f"{LARGE}²: the bit-packed board and peak memory",
            *(megabytes(each) for each in (packed, peak)),
            times(ratio(peak, packed)),
        ],
        [
            "An RLE file and the time to load it",
            megabytes(board.rle.stat().st_size),
            duration(load.processor_seconds),
            "",
        ],
    ]
    return table(["", "First", "Second", "Ratio"], rows)
