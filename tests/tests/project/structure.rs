//! The shape of the Rust code: which crate may use which, and that modules form no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

use crate::files;
use glider_core::seams::STANDARD_HOST_WORDS;
use glider_image::Image;
use glider_tests::{image, root};

/// Each crate's folder, and the crates of ours that it may depend on.
const CRATES: [(&str, &[&str]); 10] = [
    ("image", &[]),
    ("stdlib", &[]),
    ("vm/core", &["image"]),
    ("vm/os", &["core", "image"]),
    ("vm/circuit", &[]),
    ("vm/arrays", &["circuit", "core", "image"]),
    ("vm/native", &["circuit", "core", "image"]),
    ("vm", &["arrays", "core", "image", "native", "os", "stdlib"]),
    ("vm/web", &["arrays", "core", "image"]),
    ("asm", &["image", "stdlib", "vm"]),
];

type Module = Vec<String>;

/// The source of each module of a library, without comments and tests.
fn modules(folder: &str) -> BTreeMap<Module, String> {
    let src = root().join(folder).join("src");
    let read = |path: PathBuf| {
        let name = path.strip_prefix(&src).unwrap().with_extension("");
        let parts = name.iter().map(|part| part.to_str().unwrap().to_owned());
        let text = fs::read_to_string(&path).unwrap();
        let code = text.split("#[cfg(test)]").next().unwrap().lines();
        let code = code.map(|line| line.split("//").next().unwrap());
        (
            parts
                .filter(|part| part != "mod" && part != "lib")
                .collect(),
            code.collect::<Vec<_>>().join(" "),
        )
    };
    files(&src, "rs").into_iter().map(read).collect()
}

/// The paths that start at `crate` or `super` in a module's source, with their braces multiplied out.
fn paths(module: &Module, code: &str) -> Vec<Module> {
    fn follow<'a>(
        mut path: Module,
        tokens: &mut impl Iterator<Item = &'a str>,
        found: &mut Vec<Module>,
    ) -> Option<&'a str> {
        loop {
            match tokens.next()? {
                "super" => drop(path.pop()),
                "{" => {
                    while follow(path.clone(), tokens, found)? == "," {}
                    return tokens.next();
                }
                "}" => return Some("}"),
                name => path.push(name.into()),
            }
            let mut next = tokens.next()?;
            if next == "as" {
                next = tokens.nth(1)?;
            }
            if next != "::" {
                found.push(path);
                return Some(next);
            }
        }
    }
    let mut spaced = code.replace("::", " :: ");
    for mark in ["{", "}", ",", ";", "(", ")", "<", ">", "&", "$", "[", "]"] {
        spaced = spaced.replace(mark, &format!(" {mark} "));
    }
    let (mut tokens, mut found) = (spaced.split_whitespace(), Vec::new());
    while let Some(token) = tokens.next() {
        let start = match token {
            "crate" => Vec::new(),
            "super" => module[..module.len() - 1].to_vec(),
            _ => continue,
        };
        if tokens.next() == Some("::") {
            follow(start, &mut tokens, &mut found);
        }
    }
    found
}

/// The modules that lie on a circle, or lead to one. A module leads to those inside it, and to
/// what it names. Between folders, what any file of one names counts for the whole folder.
fn tangled(modules: &BTreeMap<Module, String>) -> Vec<String> {
    let mut edges = BTreeSet::new();
    for (module, code) in modules {
        if let Some((_, parent)) = module.split_last() {
            edges.insert((parent.to_vec(), module.clone()));
        }
        for mut target in paths(module, code) {
            while !modules.contains_key(&target) {
                target.pop();
            }
            let shared = module
                .iter()
                .zip(&target)
                .take_while(|(a, b)| a == b)
                .count();
            let outermost = |path: &Module| path[..path.len().min(shared + 1)].to_vec();
            if target != *module {
                edges.insert((outermost(module), outermost(&target)));
            }
        }
    }
    loop {
        let sources: BTreeSet<Module> = edges.iter().map(|(from, _)| from.clone()).collect();
        let before = edges.len();
        edges.retain(|(_, to)| sources.contains(to));
        if edges.len() == before {
            let show =
                |(from, to): &(Module, Module)| format!("{} -> {}", from.join("::"), to.join("::"));
            return edges.iter().map(show).collect();
        }
    }
}

#[test]
fn no_modules_form_a_circle() {
    let circles = CRATES.map(|(folder, _)| (folder, tangled(&modules(folder))));
    assert!(
        circles.iter().all(|(_, edges)| edges.is_empty()),
        "{circles:#?}"
    );
}

#[test]
fn a_circle_would_be_seen() {
    let crate_with = |b: &str| {
        let files = [
            ("", ""),
            ("a", ""),
            ("a x", "use crate::{b::{B, C as D}, c};"),
            ("b", b),
            ("c", ""),
        ];
        let module = |name: &str| name.split_whitespace().map(String::from).collect();
        tangled(&files.map(|(name, code)| (module(name), code.into())).into())
    };
    assert!(crate_with("use super::c::C;").is_empty());
    assert!(crate_with("fn f() { super::a::x::g() }").contains(&"b -> a".into()));
    assert!(crate_with("use crate::Item;").contains(&"b -> ".into()));
}

#[test]
fn crates_depend_only_on_those_below() {
    for (folder, allowed) in CRATES {
        let manifest = fs::read_to_string(root().join(folder).join("Cargo.toml")).unwrap();
        let ours = manifest
            .lines()
            .filter_map(|line| line.strip_prefix("glider-"));
        let used: Vec<_> = ours
            .filter_map(|line| line.split(['.', ' ']).next())
            .collect();
        assert_eq!(used, allowed, "{folder}");
    }
}

#[test]
fn the_standard_host_words_are_those_of_the_full_vm() {
    let mut vm = glider_vm::Vm::builder()
        .boot(Image::load(image("")).unwrap())
        .unwrap();
    let offered = BTreeSet::from_iter(vm.machine().offered_words());
    let mut standard = BTreeSet::from_iter(STANDARD_HOST_WORDS.split_whitespace());
    if !cfg!(feature = "native") {
        standard.remove("(wake-native)");
    }
    assert_eq!(offered, standard);
}
