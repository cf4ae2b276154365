"""How long Glider takes from start to exit, beside a process that does nothing."""

import json
import shlex
import shutil
import statistics

from measure import Command, run
from programs import Programs
from report import SKIPPED, duration, table, times

#: The commands take turns this often, so that a change in the machine's load meets them all.
ROUNDS = 10


def medians(programs: Programs, commands: list[Command]) -> list[float]:
    """Give the median time of each command, by hyperfine without a shell."""
    report = programs.folder / "boot.json"
    lines = [shlex.join(map(str, command)) for command in commands]
    run(["hyperfine", "-N", "--warmup=10", "--runs=100", "--export-json", report, *lines])
    return [result["median"] for result in json.loads(report.read_text("utf-8"))["results"]]


def boot(programs: Programs) -> str:
    """Time an empty process, the plain system and Life's demonstration."""
    if not shutil.which("hyperfine"):
        return SKIPPED
    commands: dict[str, Command] = {
        "`/bin/true`": ["/bin/true"],
        "`-e bye`": [*programs.vm("forth"), "-e", "bye"],
        "`life.img`": programs.vm("life"),
    }
    rounds = [medians(programs, list(commands.values())) for _ in range(ROUNDS)]
    seconds = [statistics.median(column) for column in zip(*rounds, strict=True)]
    rows = zip(commands, seconds, strict=True)
    return table(
        ["", "Time", "Against an empty process"],
        [[name, duration(time), times(time / seconds[0])] for name, time in rows],
    )
