"""Runs Glider beside its peers and prints Markdown tables. See docs/performance.md."""

import argparse
import os
import platform
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

import apl
import boot
import forth
import kernels
import life
import patterns
import scale
from measure import Failed, run
from programs import ROOT, Programs, build, gforth_folder
from report import rewrite

PAGE = ROOT / "docs/performance.md"
ARTICLE = ROOT.parent / "shared/original/program.fs"


def machine(programs: Programs) -> str:
    """Name the hardware and the versions."""
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    facts = {name.strip(): text.strip() for name, _, text in (s.partition(":") for s in lines)}
    vectors = [name for name in ("avx2", "avx512f") if name in facts.get("flags", "").split()]
    processor = [facts.get("model name", platform.machine()), f"{os.cpu_count()} cores", *vectors]
    versions = [platform.system(), " ".join(run(["rustc", "--version"]).output.split()[:2])]
    if find_spec("numpy"):
        versions.append(f"NumPy {version('numpy')}")
    for gforth in filter(None, (programs.gforth, programs.second_gforth)):
        answer = run([gforth, "--version"])
        versions.append((answer.output + answer.errors).strip())
    return f"{', '.join(processor)}; {', '.join(versions)}."


SECTIONS: dict[str, Callable[[Programs], str]] = {
    "machine": machine,
    "patterns": patterns.patterns,
    "life": life.speed,
    "memory": life.memory,
    "apl": apl.everyday,
    "more-apl": apl.more,
    "spellings": apl.spellings,
    "kernels": kernels.kernels,
    "primitives": kernels.primitives,
    "forth": forth.small_benchmarks,
    "everyday": forth.everyday,
    "services": forth.services,
    "applications": forth.applications,
    "start": forth.start_and_article,
    "boot": boot.boot,
    "footprint": scale.footprint,
    "scale": scale.scale,
}


def section(name: str) -> str:
    """Check an argument that names a section."""
    if name not in SECTIONS:
        raise argparse.ArgumentTypeError(f"there is no section {name!r}")
    return name


def program(name: str) -> str:
    """Check an argument that names a program."""
    if not (found := shutil.which(name)):
        raise argparse.ArgumentTypeError(f"cannot run {name!r}")
    return str(Path(found).absolute())


def checkout(name: str) -> Path:
    """Check an argument that names a checkout of rpyforth."""
    if not (folder := Path(name, forth.APPBENCH).resolve()).is_dir():
        raise argparse.ArgumentTypeError(f"{folder} is not a folder")
    return folder


def options() -> argparse.Namespace:
    """Read the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("sections", nargs="*", type=section, help=f"any of {', '.join(SECTIONS)}; default all")
    add("--applications", type=checkout, metavar="DIR", help="a checkout of pli-tmu/rpyforth")
    add("--second-gforth", type=program, metavar="PATH", help="the development gforth-fast")
    add("--article", type=Path, default=ARTICLE, metavar="FILE", help="the article's program")
    add("--cbqn", type=program, metavar="PATH", help="dzaima/CBQN, built with `make o3n`")
    add("--write", action="store_true", help="also put the tables into docs/performance.md")
    return parser.parse_args()


def main() -> int:
    """Run the chosen sections. The status is 1 if one fails."""
    chosen = options()
    sections = chosen.sections or list(SECTIONS)
    gforth, article = shutil.which("gforth-fast"), chosen.article.resolve()
    status = 0
    with tempfile.TemporaryDirectory() as folder:
        build(Path(folder), without_native="footprint" in sections)
        programs = Programs(
            folder=Path(folder),
            gforth=gforth,
            second_gforth=chosen.second_gforth,
            cbqn=chosen.cbqn,
            bgolly=shutil.which("bgolly"),
            article=article if article.exists() else None,
            small_benchmarks=gforth_folder(gforth),
            applications=chosen.applications,
        )
        for name in sections:
            start = time.perf_counter()
            try:
                text = SECTIONS[name](programs)
            except Failed as cause:
                print(f"{name} failed: {cause}", file=sys.stderr)
                status = 1
                continue
            print(f"## {name}\n\n{text}\n", flush=True)
            print(f"({name} took {time.perf_counter() - start:.0f} s)", file=sys.stderr)
            if chosen.write:
                rewrite(PAGE, name, text)
    return status


if __name__ == "__main__":
    sys.exit(main())
