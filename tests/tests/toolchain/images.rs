//! Image files: what is refused, and how they are written.

use glider_image::{FORMAT_VERSION, Image, ImageError, Instr, Op};
use glider_tests::{Outcome, Run, Tier, asm, image, programs, shell, vm};
use std::{fs, os::unix::fs::PermissionsExt, process::Command};
use tempfile::TempDir;

/// Offsets in the header, from the magic number on.
const VERSION: usize = 8;
const PAYLOAD: usize = 24;

/// The plain Forth image without its `#!` line.
fn plain() -> Vec<u8> {
    let bytes = fs::read(image("")).unwrap();
    let line_end = bytes.iter().position(|&byte| byte == b'\n').unwrap();
    bytes[line_end + 1..].to_vec()
}

/// A file with a correct header round `payload`.
fn sealed(payload: &[u8]) -> Vec<u8> {
    let length = (payload.len() as u64).to_le_bytes();
    let checksum = crc32fast::hash(payload).to_le_bytes();
    [b"\x89GLIDER\n\x01\0\0\0", &length[..], &checksum, payload].concat()
}

fn boot(bytes: &[u8]) -> Outcome {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.img"), bytes).unwrap();
    vm().current_dir(&folder)
        .args(["a.img", "-e", "42 . bye"])
        .run()
}

#[test]
fn the_header_is_as_the_manual_says_and_the_first_line_is_optional() {
    assert!(sealed(&plain()[PAYLOAD..]) == plain());
    assert_eq!(boot(&plain()).success(), "42 ");
    let other_line = [b"#!/opt/glider-vm --sandbox\n", &plain()[..]].concat();
    assert_eq!(boot(&other_line).success(), "42 ");
}

#[test]
fn other_files_are_not_images() {
    for bytes in [
        &b""[..],
        b": main ;\n",
        b"#!/bin/sh\necho\n",
        b"\x89PNG\r\n\x1a\n",
    ] {
        boot(bytes).refused("a.img: not a Glider image");
    }
    vm().arg("/dev/zero")
        .run()
        .refused("/dev/zero: not a Glider image");
    vm().arg("absent.img")
        .run()
        .refused("absent.img: No such file or directory\n");
    vm().arg(".").run().refused(".: Is a directory\n");
}

#[test]
fn an_image_cut_anywhere_is_truncated() {
    let bytes = plain();
    for length in (1..64).chain([bytes.len() / 2, bytes.len() - 1]) {
        assert_eq!(
            Image::from_bytes(&bytes[..length]),
            Err(ImageError::Truncated)
        );
    }
    boot(&bytes[..1000]).refused("a.img: the image is truncated");
}

#[test]
fn a_changed_or_added_byte_is_noticed() {
    let bytes = plain();
    for index in (VERSION + 4..64).chain((64..bytes.len()).step_by(997)) {
        let mut changed = bytes.clone();
        changed[index] ^= 0x10;
        assert_eq!(
            Image::from_bytes(&changed),
            Err(ImageError::Altered),
            "byte {index}"
        );
    }
    boot(&[&bytes[..], b"\n"].concat()).refused("a.img: the image has been altered");
}

#[test]
fn a_newer_format_is_named() {
    let mut bytes = plain();
    bytes[VERSION..VERSION + 4].copy_from_slice(&(FORMAT_VERSION + 1).to_le_bytes());
    boot(&bytes).refused("a.img: the image has a newer format");
}

#[test]
fn a_missing_host_word_is_named() {
    let mut image = Image::from_bytes(&plain()).unwrap();
    image.imports.push("teleport".into());
    boot(&image.to_bytes()).refused("a.img: the image needs the host word \"teleport\"");
}

#[test]
fn a_length_that_the_payload_merely_claims_is_refused() {
    // Each of the payload's five sequences starts with its length.
    for field in 0..5 {
        for claim in [1 << 30, 1 << 40, u64::MAX] {
            let payload = [&vec![0; 8 * field][..], &claim.to_le_bytes()].concat();
            boot(&sealed(&payload)).refused("a.img: the image is malformed");
        }
    }
}

/// An image whose word `bad` has `instr` in the place of an instruction, under a checksum that holds.
fn spoilt(instr: Instr) -> Vec<u8> {
    let source = ": bad  $7a7b7c7d ;  : good  200000 0 do  dup if  bad drop  then  loop ;";
    let mut vm = glider_vm::Vm::builder()
        .boot(Image::from_bytes(&plain()).unwrap())
        .unwrap();
    vm.call_with_text("evaluate", source.as_bytes()).unwrap();
    let image = vm.snapshot().unwrap();
    let index = (0..).find(|&n| image.code.get(n) == Some(Instr::new(Op::Lit, 0x7a7b_7c7d)));
    let file = image.to_bytes();
    let mut payload = file[b"#!/usr/bin/env glider-vm\n".len() + PAYLOAD..].to_vec();
    let opcodes = 16
        + image
            .imports
            .iter()
            .map(|name| 8 + name.len())
            .sum::<usize>();
    payload[opcodes + index.unwrap()] = instr.op as u8;
    let operand = payload
        .windows(4)
        .position(|bytes| bytes == b"\x7d\x7c\x7b\x7a");
    payload[operand.unwrap()..][..4].copy_from_slice(&instr.operand.to_le_bytes());
    sealed(&payload)
}

#[test]
fn a_definition_that_breaks_a_rule_never_runs() {
    let folder = TempDir::new().unwrap();
    for (op, operand, cause) in [
        (Op::Branch, 9, "branch leaves its definition"),
        (Op::Branch, i32::MIN, "branch leaves its definition"),
        (Op::Call, 1, "bad call"),
        (Op::Call, -1, "bad call"),
        (Op::Tail, i32::MAX, "bad call"),
        (Op::LocalStore, 0, "no such local"),
        (Op::Exit, 1, "wrong frame size"),
        (Op::Host, 9999, "no such import"),
        (Op::RPick, -1, "a negative depth"),
        (Op::Enter, 0, "control runs off the end"),
    ] {
        let bytes = spoilt(Instr::new(op, operand));
        let refusal = Image::from_bytes(&bytes).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
        fs::write(folder.path().join("a.img"), bytes).unwrap();
        assert!(Image::load(folder.path().join("a.img")).is_err());
        // What is left after a stray `enter` is a sound definition.
        for tier in Tier::ALL.into_iter().filter(|_| op != Op::Enter) {
            let mut vm = tier.vm();
            vm.current_dir(&folder)
                .args(["a.img", "-e", "0 good  1 ' good catch . bye"]);
            vm.run().refused(&format!("a.img: {refusal}"));
        }
    }
}

#[test]
fn nothing_that_happens_to_the_file_reaches_a_running_program() {
    let folder = TempDir::new().unwrap();
    let spoil =
        r#"s" a.img" w/o create-file throw  s" junk" 2 pick write-file throw  close-file throw"#;
    fs::copy(image("apl-life.fs"), folder.path().join("a.img")).unwrap();
    let mut vm = vm();
    vm.current_dir(&folder)
        .args(["--no-entry", "a.img", "-e", spoil]);
    vm.args(["-e", ": sum  ←{ +/⍳100 } ;  sum show  2e fsqrt f. bye"]);
    assert_eq!(vm.run().success(), "5050 1.4142135623731 ");
    assert_eq!(fs::read(folder.path().join("a.img")).unwrap(), b"junk");
}

#[test]
fn a_marker_cuts_back_code_that_came_from_the_file() {
    let script = "echo ': kept 1 ;  marker m  : gone 2 ;' >a.fs; glider-asm build a.fs -o a.img &&
        glider-vm a.img -e 'gone .  m  : new  kept 2 + ;  s\" b.img\" save-image bye' &&
        glider-vm b.img -e 'new . bye'";
    let folder = TempDir::new().unwrap();
    assert_eq!(shell(script).current_dir(&folder).run().success(), "2 3 ");
}

#[test]
fn the_other_commands_refuse_what_the_vm_refuses() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.img"), &plain()[..1000]).unwrap();
    for command in ["inspect", "dis"] {
        let outcome = asm().current_dir(&folder).args([command, "a.img"]).run();
        outcome.refused("a.img: the image is truncated");
    }
}

#[test]
fn the_same_sources_give_the_same_bytes_in_any_folder() {
    let build = |zone: &str| {
        let folder = TempDir::new().unwrap();
        fs::write(
            folder.path().join("app.fs"),
            "require apl-life.fs  : hello 1 . ;",
        )
        .unwrap();
        let mut command = asm();
        command.current_dir(&folder).env("TZ", zone);
        command
            .args(["build", "app.fs", "-o", "a.img"])
            .run()
            .success();
        fs::read(folder.path().join("a.img")).unwrap()
    };
    assert!(build("UTC") == build("Asia/Tokyo"));
}

/// Runs `script`, which must fail, beside an old `a.img`. Gives the message and the folder's files.
fn spoil_build(script: &str) -> (String, usize) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.img"), "old").unwrap();
    let outcome = shell(script).current_dir(&folder).run();
    assert_ne!(outcome.status, Some(0));
    assert_eq!(fs::read(folder.path().join("a.img")).unwrap(), b"old");
    (outcome.stderr, fs::read_dir(&folder).unwrap().count())
}

#[test]
fn an_error_in_a_source_leaves_the_old_image() {
    let (message, files) = spoil_build("echo oops >a.fs; glider-asm build a.fs -o a.img");
    assert!(message.contains("oops"), "{message}");
    assert_eq!(files, 2);
}

#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_image() {
    let (message, files) = spoil_build("trap '' XFSZ; ulimit -f 8; glider-asm build -o a.img");
    assert!(message.contains("a.img: File too large"), "{message}");
    assert_eq!(files, 1);
}

#[test]
fn a_build_killed_while_it_writes_leaves_the_old_image() {
    // The system kills a process with SIGXFSZ when it writes past this limit.
    spoil_build("ulimit -c 0; ulimit -f 8; glider-asm build -o a.img");
}

#[test]
fn a_file_that_was_open_at_the_snapshot_is_closed() {
    let folder = TempDir::new().unwrap();
    let source = r#"s" a.fs" r/o open-file throw constant old"#;
    fs::write(folder.path().join("a.fs"), source).unwrap();
    asm()
        .current_dir(&folder)
        .args(["build", "a.fs", "-o", "a.img"])
        .run()
        .success();
    let code = r#"s" a.fs" r/o open-file throw drop  pad 9 old read-file throw"#;
    vm().current_dir(&folder)
        .args(["a.img", "-e", code])
        .run()
        .refused("not open");
}

#[test]
fn an_executable_image_runs_by_its_first_line_and_stays_executable() {
    let folder = TempDir::new().unwrap();
    let (source, path) = (folder.path().join("echo.fs"), folder.path().join("echo"));
    fs::write(&source, ": main  next-arg type ;").unwrap();
    let mut build = asm();
    build
        .arg("build")
        .arg(&source)
        .args(["--entry", "main", "-o"])
        .arg(&path);
    build.run().success();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    build.run().success();
    let outcome = Command::new(&path)
        .env("PATH", programs())
        .arg("--help")
        .run();
    assert_eq!(outcome.success(), "--help");
}

#[test]
fn numbers_do_not_depend_on_the_processor() {
    let folder = tempfile::tempdir().unwrap();
    let sample = "(*x),(⍟x),(3⍟x),(x*1.3),(!x),(+/x),(0⌈-0×x),(*0j1×x),∊(¯3,⍳7)○¨⊂x←(⍳3000)÷997";
    let build = |level: u8, tunables: &str| {
        let choice = format!("also arrays  {level} use-instructions drop  previous");
        let source = format!("require apl/apl.fs\n{choice}\n←{{ {sample} }} constant kept");
        fs::write(folder.path().join("a.fs"), source).unwrap();
        let mut build = asm();
        build.current_dir(&folder).env("GLIBC_TUNABLES", tunables);
        build.args(["build", "a.fs", "-o", "a.img"]).run().success();
        Image::load(folder.path().join("a.img")).unwrap().heap
    };
    let best = build(2, "");
    assert!(best == build(2, "glibc.cpu.hwcaps=-FMA,-FMA4,-AVX2") && best == build(0, ""));
}
