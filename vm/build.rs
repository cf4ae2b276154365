//! Links the program so that it starts sooner: statically, where glibc's archives are installed.
//!
//! A package cannot ask for `crt-static`, so the linker is given a folder in which the name of each
//! shared library leads to its archive. `-C target-feature=-crt-static` keeps the shared ones.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// What Rust's library asks for, and the archive that stands in for it.
const LIBRARIES: [(&str, &str); 7] = [
    ("c", "c"),
    ("dl", "dl"),
    ("gcc_s", "gcc_eh"),
    ("m", "m"),
    ("pthread", "pthread"),
    ("rt", "rt"),
    ("util", "util"),
];
/// They are fewer pages to read, but need a recent glibc.
const PACKED_RELOCATIONS: &str = "-Wl,-z,pack-relative-relocs";
/// Without glibc's archives, this is still one shared library less to load and to have installed.
const STATIC_UNWINDER: &str = "-Wl,--push-state,--whole-archive,-l:libgcc_eh.a,--pop-state";
const PROBE: &str =
    "fn main() { assert!(std::thread::spawn(|| std::env::args().len()).join().unwrap() == 1) }";

fn static_arguments(folder: &Path) -> io::Result<[String; 2]> {
    for (name, archive) in LIBRARIES {
        let script = format!("GROUP(-l:lib{archive}.a -l:libgcc_eh.a -l:libgcc.a)");
        fs::write(folder.join(format!("lib{name}.so")), script)?;
    }
    Ok([format!("-L{}", folder.display()), "-static-pie".into()])
}

/// Whether a small program that is linked so runs.
fn works(arguments: &[&str], flags: &str, folder: &Path) -> io::Result<bool> {
    let (source, program) = (folder.join("probe.rs"), folder.join("probe"));
    fs::write(&source, PROBE)?;
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.arg(source).arg("-o").arg(&program);
    rustc.args(flags.split('\x1f').filter(|flag| !flag.is_empty()));
    rustc.args(arguments.iter().map(|each| format!("-Clink-arg={each}")));
    Ok(rustc.output()?.status.success()
        && Command::new(program)
            .current_dir(folder)
            .output()?
            .status
            .success())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name| env::var(name).unwrap_or_default();
    let (target, flags) = (variable("TARGET"), variable("CARGO_ENCODED_RUSTFLAGS"));
    let is_plain = variable("HOST") == target
        && variable("RUSTC_LINKER").is_empty()
        && !flags.contains("crt-static");
    if target == "x86_64-unknown-linux-gnu" && is_plain {
        let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
        let [search, static_pie] = static_arguments(&folder)?;
        let choices: [&[&str]; 3] = [
            &[&search, &static_pie, PACKED_RELOCATIONS],
            &[&search, &static_pie],
            &[STATIC_UNWINDER],
        ];
        let chosen = choices
            .into_iter()
            .find(|choice| works(choice, &flags, &folder).unwrap_or(false));
        for argument in chosen.unwrap_or_default() {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
    }
    Ok(())
}
