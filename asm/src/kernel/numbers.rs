//! The numbers that Rust and Forth share. Each is written once, in Rust, and Forth asks for it with
//! `layout NAME`.

use glider_image::layout::{self, CODE_BASE, DICTIONARY, Root};

use crate::header;

/// The kernel asks for this name to get the text of [`of_arrays`].
pub(super) const ARRAY_TABLE: &str = "array-layout";

pub(super) fn of_kernel(name: &str) -> Option<i64> {
    Some(match name {
        "stack-base" => layout::DATA_STACK.end,
        "return-base" => layout::RETURN_STACK.end,
        "float-base" => layout::FLOAT_STACK.end,
        "pad" => layout::PAD.start,
        "/pad" => layout::PAD.end - layout::PAD.start,
        "dictionary-start" => DICTIONARY,
        "code-base" => CODE_BASE,
        "max-locals" => layout::MAX_FRAME.into(),
        "dp" => Root::Here.address(),
        "start-root" => Root::Start.address(),
        "main-root" => Root::Main.address(),
        "find-root" => Root::Find.address(),
        "explain-root" => Root::Explain.address(),
        "entry-root" => Root::Entry.address(),
        "newest" => Root::Latest.address(),
        _ => return header::number(name),
    })
}

/// The array library's numbers, as text: a name, its number, and so on.
/// That library is not in the kernel, so it looks them up when it is loaded.
pub(super) fn of_arrays() -> String {
    let pairs = glider_vm::array_layout().map(|(name, number)| format!("{name} {number} "));
    pairs.collect()
}
