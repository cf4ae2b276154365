//! Writes a program that is `glider-vm` with an image after it. Only `main.rs` uses this.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use glider_image::{Image, replace_program, standalone};

/// Where `glider-vm` may be: beside this program, and then on the search path.
fn places() -> impl Iterator<Item = PathBuf> {
    let own = env::current_exe()
        .ok()
        .and_then(|path| Some(path.parent()?.to_owned()));
    let others: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    let name = format!("glider-vm{}", env::consts::EXE_SUFFIX);
    own.into_iter()
        .chain(others)
        .map(move |folder| folder.join(&name))
}

pub fn write(image: &Image, path: &Path) -> io::Result<()> {
    let image = image.to_bytes();
    let program = places().find_map(|vm| standalone::join(&fs::read(vm).ok()?, &image));
    let absent =
        "--standalone needs the glider-vm of this release, beside glider-asm or on the PATH";
    replace_program(path, &program.ok_or(io::Error::other(absent))?)?;
    // A file that was there has kept its permissions. Whoever may read it may now run it.
    #[cfg(unix)]
    if let Ok(file) = fs::metadata(path)
        && file.is_file()
    {
        use std::os::unix::fs::PermissionsExt;
        let mode = file.permissions().mode();
        if mode & 0o100 == 0 {
            fs::set_permissions(path, PermissionsExt::from_mode(mode | (mode & 0o444) >> 2))?;
        }
    }
    Ok(())
}
