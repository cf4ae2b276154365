//! The two real programs and the images they make, each brought up to date on first use.

use crate::{Run, root};
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
    sync::{LazyLock, Mutex, PoisonError},
    time::UNIX_EPOCH,
};

/// The folder that holds `glider-asm` and `glider-vm`, built with this test's profile and features.
/// `GLIDER_PROGRAMS` names another, such as one of scripts that run the programs of another system.
pub fn programs() -> &'static Path {
    static FOLDER: LazyLock<PathBuf> =
        LazyLock::new(|| env::var_os("GLIDER_PROGRAMS").map_or_else(build_programs, PathBuf::from));
    &FOLDER
}

/// A command for the real `glider-asm`.
pub fn asm() -> Command {
    Command::new(programs().join("glider-asm"))
}

/// A command for the real `glider-vm`.
pub fn vm() -> Command {
    Command::new(programs().join("glider-vm"))
}

/// A command for a shell that runs `script` with both programs on its `PATH`.
pub fn shell(script: &str) -> Command {
    let path = env::var("PATH").unwrap_or_default();
    let mut shell = Command::new("sh");
    shell
        .args(["-c", script])
        .env("PATH", format!("{}:{path}", programs().display()));
    shell
}

/// The image of a source in the embedded library; that of `""` is the plain Forth system.
pub fn image(source: &str) -> PathBuf {
    static FOLDER: LazyLock<Mutex<PathBuf>> = LazyLock::new(|| Mutex::new(image_folder()));
    let folder = FOLDER.lock().unwrap_or_else(PoisonError::into_inner);
    let source = Some(source).filter(|source| !source.is_empty());
    let name = source.unwrap_or("forth").replace('/', "-");
    let path = folder.join(name).with_extension("img");
    if !path.exists() {
        let mut build = asm();
        build.current_dir(&*folder).arg("build").args(source);
        build.arg("-o").arg(&path).run().success();
    }
    path
}

/// Cargo gives a test only its own package's programs, so ask it for those of the others.
fn build_programs() -> PathBuf {
    let test = env::current_exe().expect("this program's path");
    let mut folders = test.ancestors().skip(1);
    let folder = folders.find(|folder| !folder.ends_with("deps") && !folder.ends_with("examples"));
    let folder = folder.expect("a profile's folder");

    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root());
    cargo.args("build --workspace --bin glider-asm --bin glider-vm --target-dir".split(' '));
    cargo.arg(folder.parent().expect("a target folder"));
    if !folder.ends_with("debug") {
        cargo.arg("--profile").args(folder.file_name());
    }
    if !cfg!(feature = "native") {
        cargo.arg("--no-default-features");
    }
    let built = cargo.run();
    assert_eq!(built.status, Some(0), "{}", built.stderr);
    folder.to_owned()
}

/// A folder named after this build of `glider-asm`. The images of other builds are removed.
fn image_folder() -> PathBuf {
    let built = fs::metadata(asm().get_program()).and_then(|file| file.modified());
    let built = built.expect("the time of glider-asm");
    let stamp = built.duration_since(UNIX_EPOCH).unwrap_or_default();
    let cache = programs().join("images");
    let folder = cache.join(stamp.as_nanos().to_string());
    for other in fs::read_dir(&cache).into_iter().flatten().flatten() {
        if other.path() != folder {
            // Another test process may have got there first.
            fs::remove_dir_all(other.path()).ok();
        }
    }
    fs::create_dir_all(&folder).expect("a folder for images");
    folder
}
