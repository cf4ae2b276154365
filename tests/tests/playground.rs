//! The playground's Forth on `life.img`, without a browser. It leans on private words of the
//! translator, so this is where a change to one of those shows.

use std::cell::Cell;
use std::fs;

use glider_core::{Capture, Vm};
use glider_tests::{Run, image, root, shell};
use glider_web::{Host, Session};

const ONE_LINER: &str = "{↑1 ⍵∨.∧3 4=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵}";

thread_local! {
    /// Microseconds. Each look at it takes ten, however busy the machine is.
    static CLOCK: Cell<i64> = const { Cell::new(0) };
}

/// Its user wants every slow request stopped.
const IMPATIENT: Host = Host {
    now: || CLOCK.replace(CLOCK.get() + 10),
    local_time: || [5, 4, 3, 2, 1, 2000],
    stop_wanted: || true,
};

const PATIENT: Host = Host {
    stop_wanted: || false,
    ..IMPATIENT
};

struct Page {
    session: Session,
    output: Capture,
}

impl Page {
    fn boot(source: &str, host: Host) -> Page {
        let output = Capture::default();
        let builder = Vm::builder().output(output.clone()).errors(output.clone());
        let session = Session::boot(builder, host, &fs::read(image(source)).unwrap()).unwrap();
        Page { session, output }
    }

    fn life(host: Host) -> Page {
        let mut page = Page::boot("apl-life.fs", host);
        page.session.learn_requests().unwrap();
        page
    }

    fn with(file: &str, program: &str) -> Page {
        let mut page = Page::life(PATIENT);
        page.ask("load-file", &[], file);
        page.ask("rule", &[], "");
        page.ask("program", &[], program);
        page.ask("try-step", &[], "");
        page
    }

    fn printed(&self) -> String {
        String::from_utf8_lossy(&self.output.take()).into_owned()
    }

    #[track_caller]
    fn ask(&mut self, word: &str, numbers: &[i64], input: &str) -> String {
        let status = self.session.request(word, numbers, input.into()).unwrap();
        let answer = self.printed();
        assert_eq!(status, 0, "{word}: {answer}");
        answer
    }

    fn refusal(&mut self, word: &str, numbers: &[i64], input: &str) -> String {
        assert_eq!(
            self.session.request(word, numbers, input.into()).unwrap(),
            1
        );
        self.printed()
    }

    /// A request goes only as far as it has time for.
    fn run_to(&mut self, goal: i64) -> String {
        loop {
            let status = self.ask("status", &[], "");
            match goal - status.split('"').nth(3).unwrap().parse::<i64>().unwrap() {
                0 => return status,
                rest => self.ask("advance", &[rest], ""),
            };
        }
    }
}

#[test]
fn the_page_starts_with_the_one_liner_of_the_image() {
    let read = |path| fs::read_to_string(root().join(path)).unwrap();
    assert!(read("stdlib/apl-life.fs").contains(ONE_LINER.trim_matches(['{', '}'])));
    assert!(read("vm/web/page/index.html").contains(&format!(">{ONE_LINER}</textarea>")));
}

#[test]
fn a_built_in_pattern_runs() {
    let mut page = Page::life(PATIENT);
    page.ask("load-built-in", &[], "r-pentomino");
    page.ask("program", &[], ONE_LINER);
    let status = r#"{"generation":"1103","population":"116","edges":"","size":null}"#;
    assert_eq!(page.run_to(1103), status);
    assert_eq!(page.ask("rule", &[], ""), "");
}

#[test]
fn a_snapshot_keeps_every_cell_in_its_place() {
    for edges in ["", ":T7,6", ":K7*,6", ":P9,0"] {
        let header = format!("x = 3, y = 3, rule = B3/S23{edges}");
        let mut old = Page::with(&format!("{header}\nbo$2bo$3o!"), ONE_LINER);
        old.run_to(9);
        let mut new = Page::with(&old.ask("macrocell", &[], ""), "{⍵}");
        for (word, numbers) in [("status", &[][..]), ("view", &[-1, -1, 8, 8, 0])] {
            assert_eq!(new.ask(word, numbers, ""), old.ask(word, numbers, ""));
        }
    }
}

#[test]
fn edges_come_and_go() {
    let mut page = Page::life(PATIENT);
    page.ask("edges", &[], "T6,6");
    page.ask("load-built-in", &[], "glider");
    assert_eq!(page.ask("extent", &[], ""), "[0,0,6,6]");
    page.ask("no-edges", &[], "");
    page.ask("program", &[], ONE_LINER);
    page.run_to(40);
    assert_eq!(page.ask("extent", &[], ""), "[11,11,3,3]");

    let mut soup = Page::life(PATIENT);
    soup.ask("load-soup", &[1], "");
    assert_eq!(soup.ask("extent", &[], ""), "[0,0,16,16]");
}

#[test]
fn drawn_cells_take_part() {
    // The second is no circuit, and so runs on the other kind of board.
    for program in [ONE_LINER, &ONE_LINER.replace("⊂⍵", "⊂⍵∧?1")] {
        let mut page = Page::with("b!", program);
        page.run_to(1);
        page.ask("draw", &[-100, 5, -97, 5, 1], "");
        page.ask("draw", &[-97, 5, -97, 5, 0], "");
        assert_eq!(page.ask("extent", &[], ""), "[-100,5,3,1]");
        page.run_to(2);
        assert_eq!(page.ask("extent", &[], ""), "[-99,4,1,3]");
    }
}

#[test]
fn a_line_ends_at_the_edge_of_a_torus() {
    let mut page = Page::with("x = 1, y = 1, rule = B3/S23:T3,2\nb!", ONE_LINER);
    page.ask("draw", &[-2, 1, 70, 1, 1], "");
    assert!(page.ask("rle", &[], "").ends_with("\n$3o!\n"));
}

#[test]
fn a_file_s_rule_becomes_apl() {
    // The second has three states, and the third takes another step every other generation.
    for rule in ["B36/S23", "345/2/3", "B017/S01"] {
        let file = format!("x = 3, y = 3, rule = {rule}\nb2o$2o$bo!");
        let mut page = Page::life(PATIENT);
        page.ask("load-file", &[], &file);
        let apl = page.ask("rule", &[], "");
        page.ask("program", &[], &apl);
        page.run_to(7);
        page.ask("view", &[0, 0, 8, 8, 0], "");
        let mut life = shell("printf %s \"$FILE\" | glider-vm \"$IMAGE\" - -g 7 --format rle");
        life.env("FILE", file).env("IMAGE", image("apl-life.fs"));
        assert_eq!(page.ask("rle", &[], ""), life.run().success(), "{rule}");
    }
}

#[test]
fn a_failure_says_where() {
    let file = Page::life(PATIENT).refusal("load-file", &[], "x = 3, y = 2\n3o$o?o!");
    assert!(
        file.starts_with("{\"line\":2}\nunexpected character"),
        "{file}"
    );

    let mut page = Page::life(PATIENT);
    page.ask("load-built-in", &[], "block");
    let syntax = page.refusal("program", &[], "{⍵+nope}");
    assert!(
        syntax.starts_with("{\"from\":3,\"to\":7}\nVALUE ERROR"),
        "{syntax}"
    );

    page.ask("program", &[], "{⍵∧1 2+1 2 3}");
    let length = page.refusal("try-step", &[], "");
    assert!(
        length.starts_with("{\"from\":6,\"to\":7}\nLENGTH ERROR"),
        "{length}"
    );
}

#[test]
fn a_program_falls_into_parts() {
    let mut page = Page::life(PATIENT);
    for (program, starts) in [
        (ONE_LINER, "[34,33,24,15,14,12,8,2,1,35]"),
        ("{(⌽⊖)⍣2⊢⍵}", "[8,7,1,9]"),
        ("{-a←~⍵}", "[5,2,1,6]"),
        ("{a←⍵ ⋄ a}", "[]"),
        ("⌽", "[]"),
    ] {
        assert_eq!(page.ask("parts", &[], program), starts, "{program}");
    }
}

#[test]
fn a_part_has_a_value_and_forth() {
    let mut page = Page::life(PATIENT);
    page.ask("apply", &[], "{+/,⍵}");
    page.ask("feed-back", &[], "");
    page.ask("apply", &[], "{⍵ (⊂,-⍵)}");
    let value =
        r#"{"shape":[2],"items":[[53],{"shape":[],"items":[{"shape":[1],"items":[[175,53]]}]}]}"#;
    assert_eq!(page.ask("result", &[], ""), value);
    assert!(
        page.ask("translation", &[], "{⊂⍵}")
            .contains("{ ⍵ } ⍵ enclose ;")
    );
}

#[test]
fn the_forth_prompt_outlasts_errors_and_endless_loops() {
    let mut page = Page::life(IMPATIENT);
    let mut enter = |line| page.ask("forth", &[], line);
    assert_eq!(enter("7 : square\n"), " compiling");
    assert_eq!(enter("dup * ;\n"), " ok 1");
    assert_eq!(enter("square .\n"), "49  ok");
    assert!(enter(": broken nope\n").contains("undefined word: nope"));
    assert!(enter(": spin begin again ; spin\n1 .\n").contains("interrupt"));
    assert!(enter("100000 ms\n").contains("interrupt"));
    assert_eq!(enter("3 square .\n"), "9  ok");
}

#[test]
fn the_apl_prompt_is_the_image_s_own() {
    let mut page = Page::boot("apl-prompt.fs", IMPATIENT);
    let mut enter = |line: &str| {
        page.session.run(line.into()).unwrap();
        page.printed()
    };
    assert_eq!(enter("a←⍳3\n"), "");
    assert!(enter("a+1 2\n").starts_with("LENGTH ERROR"));
    assert!(enter("{∇⍵}0\n").to_lowercase().contains("interrupt"));
    assert_eq!(enter("a,3↑⎕TS\n"), "1 2 3 2000 1 2\n");
}
