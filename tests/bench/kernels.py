"""Ordinary array work on a million items, beside NumPy."""

import math
import resource
import time
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from measure import Command, Failed, run, seconds_each
from programs import Programs
from report import SKIPPED, duration, table, times

Clock = Callable[[], float]

DATA = {
    "index": "⍳1000000",
    "a": "1000003|7919×index×index",
    "b": "999983|104729×index×index",
    "x": "a÷7",
    "y": "(1+b)÷3",
    "mask": "a<b",
    "board": "1000 1000⍴mask",
    "grid": "1000 1000⍴a",
    "m": "1000 1000⍴x",
    "n": "1000 1000⍴y",
    "p": "200 200⍴a",
    "q": "200 200⍴b",
    "keys": "1000|a",
    "digits": "10|a",
}
#: Of pieces it takes the lengths and then the items, and of text the code points.
CHECKSUM = "1<≡⍵:∇(≢¨⍵),∊⍵ ⋄ ' '≡⊃0⍴⍵:∇⎕UCS ⍵ ⋄ +/(,⍵)×0.5+7|⍳≢,⍵"
#: The two sides add floats in different orders.
TOLERANCE = 1e-10


def source(expression: str) -> str:
    """Write Forth that makes the data and defines `work`. `force` computes what was put off."""
    data = (f":noname 0 ←{{ {text} }} force ; execute constant {n}\n" for n, text in DATA.items())
    return f"""warnings off  also arrays
        {"".join(data)}
        : work  0 ←{{ {expression} }} force ;
        : repeatedly  0 do  work drop  loop ;
        : checksum  work ←{{ {CHECKSUM} }} value>float  17 set-precision fs. ;
    """


def processor_time() -> float:
    """Give the seconds that this process and its finished children have computed."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def apl_figures(programs: Programs, expression: str, clock: Clock) -> tuple[float, float]:
    """Give the checksum of an APL expression's result, and its time."""
    file = programs.write("kernel.fs", source(expression))
    start: Command = [*programs.vm("life", "--no-entry"), file, "-e"]
    checksum = float(run([*start, "checksum bye"]).output)

    def seconds_for(count: int) -> float:
        before = clock()
        run([*start, f"{count} repeatedly bye"])
        return clock() - before

    return checksum, seconds_each(seconds_for)


def compared(
    programs: Programs, expression: str, work: Callable[[], Any], clock: Clock
) -> tuple[float, float]:
    """Give our time and NumPy's, once both have given the same result."""
    import numpy_peer

    checksum, ours = apl_figures(programs, expression, clock)
    expected = numpy_peer.checksum(work())
    if not math.isclose(checksum, expected, rel_tol=TOLERANCE):
        raise Failed(f"{expression}: Glider's checksum is {checksum}, NumPy's {expected}")
    return ours, numpy_peer.seconds(work, clock)


def kernels(programs: Programs) -> str:
    """Time the work that is one loop over flat memory."""
    if not find_spec("numpy"):
        return f"NumPy is missing: {SKIPPED}."
    import numpy_peer

    rows = []
    for expression, work in numpy_peer.kernels().items():
        ours, theirs = compared(programs, expression, work, time.perf_counter)
        rows.append([f"`{expression}`", duration(ours), duration(theirs), times(ours / theirs)])
    return table(["Expression", "Glider", "NumPy", "Glider ÷ NumPy"], rows)


def primitives(programs: Programs) -> str:
    """Time grouping, cutting, replacing, finding and formatting."""
    if not find_spec("numpy"):
        return f"NumPy is missing: {SKIPPED}."
    import numpy_peer

    rows = []
    for expression, work in numpy_peer.primitives().items():
        ours, theirs = compared(programs, expression, work, processor_time)
        rows.append([f"`{expression}`", duration(ours), duration(theirs), times(ours / theirs)])
    return table(["Expression", "Glider", "Python with NumPy", "Glider ÷ Python"], rows)
