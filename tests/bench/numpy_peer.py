"""NumPy's side of the benchmark, on one thread. Importing it fails without NumPy."""

import os
import time
from collections.abc import Callable
from typing import Any

from measure import seconds_each

# NumPy reads these when it loads. A forced core type would keep it from its best kernels.
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")

import numpy as np  # noqa: E402
from numpy.typing import NDArray  # noqa: E402

Array = NDArray[Any]
Result = Array | list[Array] | str

VERSION = np.__version__


def seconds(work: Callable[[], object], clock: Callable[[], float] = time.perf_counter) -> float:
    """Give the time of one call."""

    def seconds_for(count: int) -> float:
        start = clock()
        for _ in range(count):
            work()
        return clock() - start

    return seconds_each(seconds_for)


def life(board: Array) -> Array:
    """Step a torus as the one-liner does: rotate nine ways, add and compare."""
    columns = [np.roll(board, by, 1) for by in (-1, 0, 1)]
    first, *others = (np.roll(each, by, 0) for by in (-1, 0, 1) for each in columns)
    total = sum(others, first)
    alive: Array = (total == 3) | (board & (total == 4))
    return alive


def life_figures(cells: bytes, side: int, generations: int) -> tuple[int, float]:
    """Give the population after some generations, and the time of one."""
    board = np.frombuffer(cells, np.uint8).reshape(side, side)
    for _ in range(generations):
        board = life(board)
    return int(board.sum()), seconds(lambda: life(board), time.process_time)


def window_sums(matrix: Array) -> Array:
    """Add up each 3×3 window, with zeros beyond the edge."""
    padded = np.pad(matrix, 1)
    across = padded[:, :-2] + padded[:, 1:-1] + padded[:, 2:]
    sums: Array = across[:-2] + across[1:-1] + across[2:]
    return sums


def integers() -> tuple[Array, Array]:
    """Give `a` and `b` of `kernels.DATA`."""
    i = np.arange(1, 1_000_001)
    return i * i * 7919 % 1000003, i * i * 104729 % 999983


def kernels() -> dict[str, Callable[[], Array]]:
    """Give NumPy's version of each APL expression, on the same data as `kernels.DATA`."""
    a, b = integers()
    x, y, mask = a / 7, (1 + b) / 3, a < b
    board = mask.astype(np.uint8).reshape(1000, 1000)
    grid = a.reshape(1000, 1000)
    m, n = x.reshape(1000, 1000), y.reshape(1000, 1000)
    p, q = a[:40000].reshape(200, 200), b[:40000].reshape(200, 200)
    return {
        "a+b": lambda: a + b,
        "a×b": lambda: a * b,
        "x+y": lambda: x + y,
        "x÷y": lambda: x / y,
        "a<b": lambda: a < b,
        "x<y": lambda: x < y,
        "+/a": a.sum,
        "+/x": x.sum,
        "x+.×y": lambda: x @ y,
        "m+.×n": lambda: m @ n,
        "p+.×q": lambda: p @ q,
        "mask/a": lambda: np.compress(mask, a),
        "⍋a": lambda: np.argsort(a, kind="stable") + 1,
        "⍋x": lambda: np.argsort(x, kind="stable") + 1,
        "{+/,⍵}⌺3 3⊢board": lambda: window_sums(board),
        "{+/,⍵}⌺3 3⊢grid": lambda: window_sums(grid),
    }


def by_key(keys: Array, weights: Array | None) -> Array:
    """Count small natural keys, or add their weights, in the order in which they first occur."""
    totals = np.bincount(keys, weights)
    first = np.full(totals.size, keys.size)
    first[keys[::-1]] = np.arange(keys.size)[::-1]
    return totals[np.argsort(first)[: np.count_nonzero(first < keys.size)]]


def pieces(mask: Array, items: Array) -> list[Array]:
    """Give a view of the items under each run of ones."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return [items[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]


def occurrences(pattern: list[int], items: Array) -> Array:
    """Mark where the pattern starts."""
    found = np.zeros(items.size, bool)
    room = items.size - len(pattern) + 1
    found[:room] = True
    for offset, item in enumerate(pattern):
        found[:room] &= items[offset : offset + room] == item
    return found


def primitives() -> dict[str, Callable[[], Result]]:
    """As `kernels`. Python formats numbers faster than NumPy does, so that is the peer for text."""
    a, b = integers()
    x, mask, keys, digits = a / 7, a < b, a % 1000, a % 10
    return {
        "{≢⍵}⌸keys": lambda: by_key(keys, None),
        "keys{+/⍵}⌸x": lambda: by_key(keys, x),
        "mask⊆a": lambda: pieces(mask, a),
        "0@{⍵<b}a": lambda: np.where(a < b, 0, a),
        "-@{mask}x": lambda: np.where(mask, -x, x),
        "1 2 3⍷digits": lambda: occurrences([1, 2, 3], digits),
        "(100↑digits)⍷digits": lambda: occurrences(digits[:100].tolist(), digits),
        "⍕a": lambda: " ".join(map(str, a.tolist())),
        "⍕x": lambda: " ".join(["%.10g"] * x.size) % tuple(x.tolist()),
        "2⍕x": lambda: " %.2f" * x.size % tuple(x.tolist()),
    }


def checksum(result: Result) -> float:
    """Weigh the items by position, as `kernels.CHECKSUM` does."""
    if isinstance(result, str):
        result = np.frombuffer(result.encode(), np.uint8)
    if isinstance(result, list):
        result = np.concatenate([[len(piece) for piece in result], *result])
    items = np.ravel(result).astype(float)
    return float(items @ (np.arange(1, items.size + 1) % 7 + 0.5))
