"""Life on the patterns that people run, from start to exit, beside Golly and lifelib."""

import re
import sys
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from statistics import geometric_mean

from life import population
from measure import Command, agree, run
from programs import HERE, Programs
from report import SKIPPED, duration, table, times

COLLECTION = Path("/usr/share/golly/Patterns")
#: The two programs take turns for about so many seconds each, within these numbers of rounds.
ENOUGH_SECONDS, FEWEST_ROUNDS, MOST_ROUNDS = 0.5, 2, 15
#: The seconds for a run of lifelib, which first compiles itself for a rule that is new to it.
LIFELIB_LIMIT = 600


@dataclass(frozen=True)
class Case:
    """A built-in pattern or one of Golly's, and the quicker of Golly's algorithms for it."""

    name: str
    generations: int
    algorithm: str


TUNED_ON = [
    Case("acorn", 5206, "QuickLife"),
    Case("Life/Methuselahs/rabbits.lif", 17331, "QuickLife"),
    Case("Life/Methuselahs/lidka-predecessor.rle", 29055, "QuickLife"),
    Case("gosper-gun", 1000000000, "HashLife"),
    Case("Life/Breeders/breeder.lif", 1000000, "HashLife"),
    Case("Life/Puffers/puffer-train.rle", 100000, "HashLife"),
    Case("Life/Signal-Circuitry/Turing-Machine-3-state.rle", 100000, "HashLife"),
    Case("HashLife/metapixel-galaxy.mc.gz", 65536, "HashLife"),
    Case("Life-Like/coral.rle", 5000, "QuickLife"),
    Case("Generations/Sawfish.rle", 2048, "Generations"),
]
OTHERS = [
    Case("Life/Methuselahs/justyna.rle", 26458, "QuickLife"),
    Case("Life/Methuselahs/ark2.rle", 1000000, "HashLife"),
    Case("Life/Breeders/rake-breeder.rle", 1000000, "HashLife"),
    Case("Life/Guns/2c5-spaceship-gun-p690.rle", 1000000, "HashLife"),
    Case("Life/Miscellaneous/fermat-primes.rle", 50000, "HashLife"),
    Case("Life/Still-Lifes/eaters.rle", 10000, "HashLife"),
    Case("Life-Like/spiral-growth.rle", 20000, "QuickLife"),
    Case("HashLife/metacatacryst.mc", 100000000, "HashLife"),
]


def file_of(programs: Programs, case: Case) -> Path:
    """Give a file that all the programs can read."""
    if "/" in case.name:
        return COLLECTION / case.name
    return programs.write(
        "built-in.rle", run([*programs.vm("life"), case.name, "--format=rle"]).output
    )


def lifelib_seconds(programs: Programs, file: Path, case: Case, expected: int) -> float | None:
    """Give lifelib's time, for two states. It gets the pattern as a macrocell file of Glider's."""
    if not find_spec("lifelib") or case.algorithm not in ("QuickLife", "HashLife"):
        return None
    text = run([*programs.vm("life"), file, "--format=mc"]).output
    (rule,) = re.findall(r"^#R (\S+)$", text, re.MULTILINE)
    if not re.fullmatch(r"B\d*/S\d*", rule):
        return None
    peer: Command = [sys.executable, HERE / "lifelib_peer.py", rule]
    command = [*peer, programs.write("lifelib.mc", text), case.generations]
    answers = [run(command, limit=LIFELIB_LIMIT).output.split()[-2:] for _ in range(2)]
    agree(f"lifelib's population of {case.name}", expected, int(answers[0][0]))
    return min(float(seconds) for _, seconds in answers)


def compare(programs: Programs, bgolly: str, case: Case) -> tuple[list[str], float]:
    """Give a row of the table, and Glider's speed-up over Golly."""
    file = file_of(programs, case)
    ours = population(programs, case.generations, file)
    golly: Command = [bgolly, "-a", case.algorithm, "-m", case.generations]
    first, theirs_first = run(ours), run([*golly, file])
    last = theirs_first.output.split()[-1]
    agree(f"bgolly's population of {case.name}", int(first.output), int(last.replace(",", "")))
    commands = [ours, [*golly, "-q", "-q", file]]
    rounds = int(
        min(max(ENOUGH_SECONDS / theirs_first.processor_seconds, FEWEST_ROUNDS), MOST_ROUNDS)
    )
    turns = [[run(command).processor_seconds for command in commands] for _ in range(rounds)]
    mine, theirs = map(min, zip(*turns, strict=True))
    lifelib = lifelib_seconds(programs, file, case, int(first.output))
    name = Path(case.name).name.partition(".")[0]
    figures = [duration(mine), duration(theirs), case.algorithm, times(theirs / mine)]
    return [name, f"{case.generations:,}", *figures, duration(lifelib)], theirs / mine


def compared(programs: Programs, bgolly: str, title: str, cases: list[Case]) -> str:
    """Lay out the comparison of some patterns."""
    rows, ratios = zip(*(compare(programs, bgolly, case) for case in cases), strict=True)
    mean = ["Geometric mean", "", "", "", "", times(geometric_mean(ratios)), ""]
    heads = [title, "Generations", "Glider", "bgolly", "Its algorithm", "Speed-up", "lifelib"]
    return table(heads, [*rows, mean])


def patterns(programs: Programs) -> str:
    """Time the patterns that Glider was tuned on, and others of the collection."""
    if programs.bgolly is None or not COLLECTION.is_dir():
        return SKIPPED
    groups = {"Pattern": TUNED_ON, "Other pattern": OTHERS}
    return "\n\n".join(
        compared(programs, programs.bgolly, title, cases) for title, cases in groups.items()
    )
