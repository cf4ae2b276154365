//! Files, streams, clocks and small hosts: what surrounds the VM loses nothing in silence.

use std::fs::{self, Permissions};
use std::io::Read;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::Command;

use glider_tests::{Outcome, Run, Tier, image, is_asleep, programs, shell, vm};
use glider_vm::{Image, Native, Vm};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use tempfile::TempDir;

const NOBODY: u32 = 65534;

fn is_root() -> bool {
    rustix::process::geteuid().is_root()
}

/// A folder with a VM and an image, in which even a test that runs as root is an ordinary user.
struct Home(TempDir);

impl Home {
    fn new() -> Home {
        let home = Home(TempDir::new().unwrap());
        fs::copy(image(""), home.path("forth.img")).unwrap();
        // A program that this process wrote could still be open in a child of another test.
        let mut copy = Command::new("cp");
        copy.arg(programs().join("glider-vm"))
            .arg(home.path(""))
            .run()
            .success();
        home.allow("", 0o777);
        home
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn allow(&self, name: &str, mode: u32) {
        fs::set_permissions(self.path(name), Permissions::from_mode(mode)).unwrap();
    }

    fn file(&self, name: &str, mode: u32) {
        fs::write(self.path(name), "old").unwrap();
        self.allow(name, mode);
    }

    fn forth(&self, code: &str) -> Outcome {
        let mut vm = Command::new(self.path("glider-vm"));
        if is_root() {
            vm.uid(NOBODY).gid(NOBODY);
        }
        vm.current_dir(&self.0)
            .args(["forth.img", "-e", code, "-e", "bye"])
            .run()
    }

    fn is_image(&self, name: &str) -> bool {
        Image::load(self.path(name)).is_ok()
    }
}

#[test]
fn saving_does_what_a_shell_does() {
    let home = Home::new();
    home.file("protected", 0o444);
    home.forth("savesystem protected")
        .refused("Permission denied");
    assert_eq!(fs::read(home.path("protected")).unwrap(), b"old");

    fs::create_dir(home.path("closed")).unwrap();
    home.file("closed/open", 0o666);
    home.allow("closed", 0o555);
    home.file("shared", 0o666);
    home.file("one", 0o666);
    fs::hard_link(home.path("one"), home.path("two")).unwrap();
    symlink("target", home.path("dangling")).unwrap();
    let owner = fs::metadata(home.path("shared")).unwrap().uid();
    let code = "savesystem closed/open  savesystem shared  savesystem one  savesystem dangling";
    home.forth(code).success();
    home.allow("closed", 0o755);
    for name in ["closed/open", "shared", "two", "target"] {
        assert!(home.is_image(name), "{name}");
    }
    assert!(home.path("dangling").is_symlink());
    assert_eq!(fs::metadata(home.path("shared")).unwrap().uid(), owner);
    let names = fs::read_dir(home.path(""))
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    assert_eq!(
        names
            .filter(|name| name.as_encoded_bytes().starts_with(b"."))
            .count(),
        0
    );
}

#[test]
fn saving_is_atomic_and_keeps_owner_and_mode() {
    let home = Home::new();
    home.file("private", 0o640);
    if is_root() {
        chown(home.path("private"), Some(NOBODY), Some(NOBODY)).unwrap();
    }
    let facts = || fs::metadata(home.path("private")).unwrap();
    let before = facts();
    Image::load(image(""))
        .unwrap()
        .save(home.path("private"))
        .unwrap();
    let kept = |facts: &fs::Metadata| (facts.uid(), facts.gid(), facts.mode());
    assert_eq!(kept(&facts()), kept(&before));
    assert!(home.is_image("private") && facts().ino() != before.ino());
}

#[test]
fn a_write_that_fails_at_the_end_is_reported() {
    for end in ["bye", "3 (bye)", ""] {
        let code = format!(r#"s" text" s" /dev/full" w/o open-file throw write-file throw {end}"#);
        let outcome = vm().arg(image("")).args(["-e", &code]).run();
        outcome.refused(r#"cannot write "/dev/full": No space left"#);
    }
}

#[test]
fn a_file_that_is_open_for_reading_takes_no_writes() {
    let home = Home::new();
    let code = r#"s" a" r/o create-file throw value f  s" x" f write-file .  9. f resize-file ."#;
    assert_eq!(home.forth(code).success(), "-521 -521 ");
    assert_eq!(fs::read(home.path("a")).unwrap(), b"");

    home.file("blocks", 0o444);
    assert_eq!(home.forth("use blocks  0 block 3 type").success(), "old");
    home.forth("use blocks  0 block drop update").failure(1);
}

#[test]
fn output_that_does_not_block_loses_nothing() {
    let (mut ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    let watched = theirs.try_clone().unwrap();
    let code = ": t  300000 0 do  s\" 0123456789\" type  loop ;  t  ' t >stderr bye";
    let mut child = vm()
        .arg(image(""))
        .args(["-e", code])
        .stderr(std::os::fd::OwnedFd::from(theirs.try_clone().unwrap()))
        .stdout(std::os::fd::OwnedFd::from(theirs))
        .spawn()
        .unwrap();
    let is_full = || {
        let mut room = [PollFd::new(&watched, PollFlags::OUT)];
        poll(&mut room, Some(&Timespec::default())) == Ok(0)
    };
    while !(is_full() && is_asleep(&child)) && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    drop(watched);
    let mut text = Vec::new();
    ours.read_to_end(&mut text).unwrap();
    assert!(child.wait().unwrap().success() && text == b"0123456789".repeat(600_000));
}

#[test]
fn the_local_time_goes_on() {
    let code = ": second  time&date 2drop 2drop drop ;
        : tick  second begin  dup second <> until ;  tick 0 60 within . bye";
    let mut vm = vm();
    vm.args(["--max-steps", "2000000000"]).arg(image(""));
    assert_eq!(vm.args(["-e", code]).run().success(), "-1 ");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_is_read_whole_whatever_size_it_claims() {
    // The first has the size 0, and the second 4096.
    for path in ["/proc/version", "/sys/devices/system/cpu/online"] {
        let script = r#"glider-vm "$0" -e "s\" $1\" slurp-file type bye""#;
        if let Ok(text) = std::fs::read_to_string(path) {
            assert_eq!(shell(script).arg(image("")).arg(path).run().success(), text);
        }
    }
}

#[test]
fn a_time_zone_is_read_as_the_system_reads_it() {
    let script = r#"date +%-H; glider-vm "$0" -e 'time&date drop 2drop . cr bye'; date +%-H"#;
    for zone in [
        "CET-1CEST",
        "NZST-12NZDT",
        "EST5",
        "<+03>-3",
        ":JST-9",
        "",
        "AAA3BBB,M1.1.0,M12.5.0",
    ] {
        let text = shell(script).arg(image("")).env("TZ", zone).run().success();
        let hours: Vec<_> = text.split_whitespace().collect();
        assert!(
            hours[1] == hours[0] || hours[1] == hours[2],
            "{zone}: {text}"
        );
    }
    let unknown = shell(script).arg(image("")).env("TZ", "Nowhere/Else").run();
    assert!(
        unknown
            .stderr
            .contains("\"Nowhere/Else\" is no known time zone")
    );
}

#[test]
fn a_small_address_space_gives_a_smaller_heap() {
    for kibibytes in [2_000_000, 500_000, 100_000] {
        let size = kibibytes * 100;
        let script = format!(
            r#"ulimit -v {kibibytes}; glider-vm "$0" acorn -g 99 --format population
               glider-vm --no-entry "$0" -e '{size} allocate . drop 1700000000 allocate 0= . bye'"#
        );
        assert_eq!(
            shell(&script).arg(image("apl-life.fs")).run().success(),
            "81\n0 0 "
        );
    }
}

const DEEP: &str =
    "defer d  : r  dup if 1- d 1+ then ;  ' r is d  : t  0 20 0 do  100000 r +  loop ;";

#[test]
fn deep_recursion_needs_little_of_the_hosts_stack() {
    for tier in Tier::ALL {
        let vm = tier.vm();
        let mut small = shell(r#"ulimit -s 128; exec "$0" "$@""#);
        small
            .arg(vm.get_program())
            .args(vm.get_args())
            .arg(image(""));
        small.envs(
            vm.get_envs()
                .filter_map(|(name, value)| Some((name, value?))),
        );
        assert_eq!(
            small.args(["-e", DEEP, "-e", "t . bye"]).run().success(),
            "2000000 "
        );
    }
    for native in [Native::Off, Native::Hot, Native::Eager] {
        let mut vm = Vm::builder()
            .native(native)
            .boot(Image::load(image("")).unwrap())
            .unwrap();
        let work = move || {
            vm.call_with_text("evaluate", DEEP.as_bytes()).unwrap();
            vm.call("t").and_then(|()| vm.pop()).unwrap()
        };
        let thread = std::thread::Builder::new()
            .stack_size(64 << 10)
            .spawn(work)
            .unwrap();
        assert_eq!(thread.join().unwrap(), 2_000_000);
    }
}
