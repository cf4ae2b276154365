//! All that differs between operating systems. Each has a module with the same items.

#[cfg_attr(
    not(all(target_os = "linux", target_arch = "x86_64", feature = "cli")),
    path = "no_stock.rs"
)]
pub(crate) mod stock;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub(crate) use unix::*;
#[cfg(windows)]
pub(crate) use windows::*;
