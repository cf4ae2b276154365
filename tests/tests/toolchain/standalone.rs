//! One file that runs by itself, and images that are programs.

use std::fs;
use std::process::Command;

use glider_tests::{Run, asm, image, programs, shell, vm};

const ECHO: &str = ": main  begin next-arg dup while type '|' emit repeat 2drop ;";

#[test]
fn a_standalone_program_needs_nothing_and_gets_every_argument() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("a.fs"), ECHO).unwrap();
    fs::write(path("app"), "a file that is not executable").unwrap();
    let script = "glider-asm build a.fs --entry main -o a.img && glider-asm build a.fs --entry main --standalone -o app";
    shell(script).current_dir(&folder).run().success();

    let arguments = ["--help", "--sandbox", "-e", "é x", "--"];
    let printed = Command::new(path("app"))
        .env_clear()
        .args(arguments)
        .run()
        .success();
    assert_eq!(printed, "--help|--sandbox|-e|é x|--|");
    assert_eq!(Command::new(path("app")).run().success(), "");

    let size = |path| fs::metadata(path).unwrap().len();
    assert!(size(path("app")) <= size(programs().join("glider-vm")) + size(path("a.img")));
    let summary = |name| asm().arg("inspect").arg(path(name)).run().success();
    assert_eq!(summary("app"), summary("a.img"));
    assert_eq!(vm().arg(path("app")).arg("x").run().success(), "x|");
    assert_eq!(
        shell("./a.img y").current_dir(&folder).run().success(),
        "y|"
    );

    let damage =
        "printf X | dd of=app bs=1 seek=$(($(wc -c <app) - 999)) conv=notrunc 2>/dev/null; ./app";
    shell(damage)
        .current_dir(&folder)
        .run()
        .refused("has been altered");
}

#[test]
fn without_a_vm_that_can_do_it_the_error_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"cp "$0" . && echo 'an older VM' > glider-vm && PATH=. ./glider-asm build --standalone -o app"#;
    let outcome = shell(script)
        .arg(asm().get_program())
        .current_dir(&folder)
        .run();
    outcome.refused("needs the glider-vm of this release");
    assert!(!folder.path().join("app").exists());
}

#[test]
fn an_image_that_is_cut_short_at_any_time_does_no_harm() {
    let folder = tempfile::tempdir().unwrap();
    let (path, whole) = (folder.path().join("a.img"), fs::read(image("")).unwrap());
    fs::write(&path, &whole).unwrap();
    let code = format!(
        r#"0. s" {}" w/o open-file throw resize-file throw  1e f. words bye"#,
        path.display()
    );
    assert!(
        vm().arg(&path)
            .args(["-e", &code])
            .run()
            .success()
            .starts_with("1. ")
    );

    std::thread::scope(|scope| {
        let boots = scope.spawn(|| {
            for _ in 0..200 {
                let outcome = vm().arg(&path).args(["-e", "bye"]).run();
                assert!(outcome.status == Some(0) || outcome.failure(1).contains("image"));
            }
        });
        while !boots.is_finished() {
            fs::write(&path, &whole).unwrap();
            std::thread::yield_now();
        }
    });
}
