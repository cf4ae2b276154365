"""Formats figures as Markdown tables, and puts them into the performance page."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

SKIPPED = "skipped"


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Lay out a table, with its figures to the right."""
    lines = [heads, ["---"] + ["--:"] * (len(heads) - 1), *rows]
    escaped = ([cell.replace("|", "\\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in escaped)


def figure(value: float) -> str:
    """Round to three digits, or to a whole number."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}" if value >= 10 else f"{value:.2f}"


def duration(seconds: float | None) -> str:
    """Show a time in a unit that suits it."""
    if seconds is None:
        return SKIPPED
    if seconds >= 1:
        return f"{figure(seconds)} s"
    return f"{figure(seconds * 1e3)} ms" if seconds >= 1e-3 else f"{figure(seconds * 1e6)} µs"


def megabytes(size: float | None) -> str:
    """Show a size in bytes."""
    return SKIPPED if size is None else f"{figure(size / 1e6)} MB"


def ratio(top: float | None, bottom: float | None) -> float | None:
    """Divide two figures, either of which may be missing."""
    return None if top is None or bottom is None else top / bottom


def times(factor: float | None) -> str:
    """Show a ratio."""
    return SKIPPED if factor is None else f"{figure(factor)}×"


def rewrite(page: Path, section: str, text: str) -> None:
    """Replace what stands between a section's markers."""
    start, end = f"<!-- {section} -->\n", f"<!-- end {section} -->"
    between = re.compile(f"{re.escape(start)}.*?{re.escape(end)}", re.DOTALL)
    new, count = between.subn(lambda _: f"{start}{text}\n{end}", page.read_text("utf-8"))
    if count != 1:
        raise SystemExit(f"{page}: expected one pair of markers for {section}")
    page.write_text(new, "utf-8")
