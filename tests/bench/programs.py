"""Builds Glider in release, and finds its peers."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from measure import Command, run

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
IMAGES = {"forth": [], "life": ["apl-life.fs"], "apl": ["apl-prompt.fs"]}


@dataclass(frozen=True)
class Programs:
    """What the benchmark runs. A peer that is missing is None."""

    folder: Path
    gforth: str | None
    second_gforth: str | None
    cbqn: str | None
    bgolly: str | None
    article: Path | None
    small_benchmarks: Path | None
    applications: Path | None

    def vm(self, image: str, *options: str, program: str = "glider-vm") -> Command:
        """Give the command that boots one of the images."""
        return [self.folder / program, *options, self.folder / f"{image}.img"]

    def write(self, name: str, text: str) -> Path:
        """Make an input file."""
        path = self.folder / name
        path.write_text(text, "utf-8")
        return path


def instruction_sets() -> dict[str, str]:
    """Give this processor's values for Life's `--simd`, the best first, each with rustc's name."""
    info = Path("/proc/cpuinfo")
    flags = info.read_text().split() if info.exists() else []
    if "avx512f" in flags:
        return {"avx512": "native", "avx2": "x86-64-v3"}
    return {"avx2" if "avx2" in flags else "portable": "native"}


def cargo_build(*options: str) -> None:
    """Build in release, with cargo's progress on stderr."""
    subprocess.run(["cargo", "build", "--release", *options], cwd=ROOT, check=True)


def build(folder: Path, *, without_native: bool) -> None:
    """Put the programs and the fused loop into a folder."""
    if without_native:
        cargo_build("-p", "glider-vm", "--no-default-features", "--features", "cli")
        shutil.copy(TARGET / "release/glider-vm", folder / "glider-vm-small")
    cargo_build("-p", "glider-vm", "-p", "glider-asm")
    for program in ("glider-vm", "glider-asm"):
        shutil.copy(TARGET / "release" / program, folder)
    for name, processor in instruction_sets().items():
        tuned = ["--edition=2024", "-Copt-level=3", f"-Ctarget-cpu={processor}"]
        run(["rustc", *tuned, HERE / "fused.rs", "-o", folder / f"fused-{name}"])
    for image, sources in IMAGES.items():
        run([folder / "glider-asm", "build", *sources, "-o", f"{image}.img"], folder)


def gforth_folder(gforth: str | None) -> Path | None:
    """Find the folder in which gforth ships its small benchmarks."""
    if gforth is None:
        return None
    folders = run([gforth, "-e", ".fpath bye"]).output.split()
    return next((Path(each) for each in folders if Path(each, "siev.fs").exists()), None)
