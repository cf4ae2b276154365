"""Everyday APL beside the same work in BQN, on CBQN."""

import math
import re
import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from measure import BATCH_SECONDS, run
from programs import ROOT, Programs
from report import SKIPPED, duration, table, times

SHARED = ROOT.parent / "shared/apl/speed.tsv"
OWN = Path(__file__).with_name("apl.tsv")
OPENERS, CLOSERS = "({⟨", ")}⟩"
#: Each side is timed in so many processes, and the quickest counts.
ROUNDS = 2

BOARD = "b←1=?1024 1024⍴2"
NINE = "¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵"
SPELLINGS = [
    f"↑1 ⍵∨.∧3 4=+/,{NINE}",
    *(
        f"3=s-⍵∧4=s←{total}"
        for total in (
            "{+/,⍵}⌺3 3⊢⍵",
            "{+/(,⍵)}⌺3 3⊢⍵",
            "{+/+/⍵}⌺3 3⊢⍵",
            f"+⌿↑,{NINE}",
            "{⍉⍵+(1⊖⍵)+¯1⊖⍵}⍣2⊢⍵",
            "3+/3+⌿0,0,⍨0⍪⍵⍪0",
            "{⍉3+⌿(¯1↑⍵)⍪⍵⍪1↑⍵}⍣2⊢⍵",
            "{⍉3+/(⊢/⍵),⍵,⊣/⍵}⍣2⊢⍵",
        )
    ),
    f"∨⌿(↑(⍵≥0)⍵)∧3 4∘.=↑+/,{NINE}",
]


@dataclass(frozen=True)
class Task:
    """Set-up and an expression to time, in each language. The set-up of the APL starts with N."""

    name: str
    setup: str
    work: str
    bqn_setup: str
    bqn_work: str


def last_separator(line: str) -> int:
    """Find where the last statement of a line of BQN starts."""
    depth = found = 0
    for position, character in enumerate(line):
        depth += (character in OPENERS) - (character in CLOSERS)
        if character == "⋄" and depth == 0:
            found = position
    return found


def tasks(file: Path) -> Iterator[Task]:
    """Read lines of a name, APL's set-up and expression, and BQN that ends with its expression."""
    for line in file.read_text("utf-8").splitlines():
        name, setup, work, bqn = line.split("\t")
        cut = last_separator(bqn)
        yield Task(name, setup, work, bqn[:cut], bqn[cut + 1 :])


def apl_seconds(programs: Programs, setup: str, work: str) -> float:
    """Give the time of an expression, repeated after a first run until the clock can tell."""

    def batch(count: int) -> float:
        repeat = f"_←{{_←{work} ⋄ 0}}⍣{count}⊢0"
        script = f"{setup}\n_←{work}\nstart←⎕AI[3]\n{repeat}\n⎕AI[3]-start\n"
        return float(run([*programs.vm("apl"), programs.write("task.apl", script)]).output) / 1000

    count = 1
    while (seconds := batch(count)) < BATCH_SECONDS / 2:
        count = math.ceil(count * min(100, BATCH_SECONDS / max(seconds, 1e-3)))
    return min(seconds, *(batch(count) for _ in range(ROUNDS - 1))) / count


def bqn_seconds(cbqn: str, task: Task) -> float:
    """Give the same for BQN."""
    count = f"⌈{BATCH_SECONDS}÷1e¯6⌈Work•_timed@"
    script = f"{task.bqn_setup}⋄Work←{{𝕊:{task.bqn_work}}}⋄•Show ({count})Work•_timed@"
    outputs = (run([cbqn, "-e", script]).output for _ in range(ROUNDS))
    return min(float(output.replace("¯", "-")) for output in outputs)


def compared(programs: Programs, file: Path) -> str:
    """Time each task of a file, and again at a tenth of its size."""
    if not programs.cbqn or not file.exists():
        return f"CBQN or the tasks are missing: {SKIPPED}."
    rows, ratios = [], []
    for task in tasks(file):
        ours = apl_seconds(programs, task.setup, task.work)
        theirs = bqn_seconds(programs.cbqn, task)
        tenth = re.sub(r"^N←(\d+)0", r"N←\1", task.setup)
        growth = ours / apl_seconds(programs, tenth, task.work)
        ratios.append(ours / theirs)
        rows.append([task.name, duration(ours), duration(theirs), times(ratios[-1]), times(growth)])
    rows.append(["Geometric mean", "", "", times(statistics.geometric_mean(ratios)), ""])
    return table(["Task", "Glider", "CBQN", "Glider ÷ CBQN", "Time ÷ that at a tenth"], rows)


def everyday(programs: Programs) -> str:
    """Time the tasks that come with the test input."""
    return compared(programs, SHARED)


def more(programs: Programs) -> str:
    """Time the project's own tasks."""
    return compared(programs, OWN)


def spellings(programs: Programs) -> str:
    """Time a generation of Life, written in several ways."""
    seconds = [apl_seconds(programs, f"{BOARD} ⋄ life←{{{s}}}", "+/,life b") for s in SPELLINGS]
    rows = [
        [f"`{s}`", duration(t), times(t / seconds[0])]
        for s, t in zip(SPELLINGS, seconds, strict=True)
    ]
    return table(["Spelling", "Time", "÷ the one-liner"], rows)
