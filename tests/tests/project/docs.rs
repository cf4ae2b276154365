//! Runs the examples in the README and the manual, a page at a time, in an empty folder.
//!
//! | Block | What must hold |
//! |---|---|
//! | `console` | Each `$ command` prints the lines below it. `…` matches anything. |
//! | `sh` | Each line that runs one of the two programs succeeds. |
//! | `forth` | The page's blocks, in order, load on `life.img`. One that starts with `\ NAME.fs` is also saved there. |
//! | `forth`, with `> ` first | At `glider-asm run`, the lines after `> ` print the other lines. A page is one session. |
//! | `apl` | The lines indented by six blanks print the other lines. A page is one session. |

use glider_tests::{Outcome, Run, asm, image, root, shell, vm};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const FORTH_PROMPT: &str = "> ";
const APL_PROMPT: &str = "      ";

fn pages() -> Vec<PathBuf> {
    let manual = fs::read_dir(root().join("docs")).unwrap();
    let mut pages: Vec<_> = manual.map(|entry| entry.unwrap().path()).collect();
    pages.retain(|page| page.extension().is_some_and(|kind| kind == "md"));
    pages.push(root().join("README.md"));
    pages
}

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced.filter_map(|block| block.split_once('\n'))
}

/// Whether `text` is `pattern`, in which `…` stands for anything. Blanks at line ends do not count.
fn matches(pattern: &str, text: &str) -> bool {
    let tidy = |text: &str| {
        let lines: Vec<_> = text.trim_end().lines().map(str::trim_end).collect();
        lines.join("\n")
    };
    let (pattern, text) = (tidy(pattern), tidy(text));
    let Some((start, pattern)) = pattern.split_once('…') else {
        return pattern == text;
    };
    let (middle, end) = pattern.rsplit_once('…').unwrap_or(("", pattern));
    let inside = text.strip_prefix(start).and_then(|t| t.strip_suffix(end));
    let skip = |text, piece| Some(str::split_once(text, piece)?.1);
    inside.is_some_and(|text| middle.split('…').try_fold(text, skip).is_some())
}

/// Someone who follows one page, and what went wrong for them.
struct Reader {
    folder: TempDir,
    forth: String,
    typed: String,
    apl: String,
    surprises: Vec<String>,
}

impl Reader {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        for (name, source) in [
            ("forth.img", ""),
            ("life.img", "apl-life.fs"),
            ("apl.img", "apl-prompt.fs"),
        ] {
            fs::copy(image(source), folder.path().join(name)).unwrap();
        }
        Self {
            folder,
            forth: String::new(),
            typed: String::new(),
            apl: String::new(),
            surprises: Vec::new(),
        }
    }

    fn shell(&self, command: &str) -> Outcome {
        shell(&format!("exec 2>&1\n{command}"))
            .current_dir(&self.folder)
            .run()
    }

    fn expect_success(&mut self, input: &str, outcome: &Outcome) {
        if outcome.status != Some(0) {
            let Outcome { stdout, stderr, .. } = outcome;
            let surprise = format!("{input}\n-- fails:\n{stdout}{stderr}");
            self.surprises.push(surprise);
        }
    }

    fn expect_output(&mut self, input: &str, expected: &str, printed: &str) {
        if !matches(expected, printed) {
            let surprise = format!("{input}\n-- prints:\n{printed}\n-- and not:\n{expected}");
            self.surprises.push(surprise);
        }
    }

    fn console(&mut self, block: &str) {
        for exchange in format!("\n{block}").split("\n$ ").skip(1) {
            let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
            self.expect_output(command, expected, &self.shell(command).stdout);
        }
    }

    fn sh(&mut self, block: &str) {
        let block = block.replace("cargo run --release --bin glider-asm --", "glider-asm");
        for command in block.lines().filter(|line| line.starts_with("glider-")) {
            self.expect_success(command, &self.shell(command));
        }
    }

    fn forth(&mut self, block: &str) {
        let title = block
            .lines()
            .next()
            .and_then(|line| line.strip_prefix("\\ "));
        if let Some(name) = title.filter(|name| name.ends_with(".fs")) {
            fs::write(self.folder.path().join(name), block).unwrap();
        }
        self.forth += &format!("{block}\n");
        fs::write(self.folder.path().join("page.fs"), &self.forth).unwrap();
        self.expect_success(block, &self.shell("glider-vm --no-entry life.img page.fs"));
    }

    /// A form feed marks where the block's output starts, and a `cr` stands for a terminal's `ok`.
    fn forth_prompt(&mut self, block: &str) {
        let (input, expected): (Vec<_>, Vec<_>) = block
            .lines()
            .partition(|line| line.starts_with(FORTH_PROMPT));
        let lines = input
            .iter()
            .map(|line| format!("{}\ncr\n", &line[FORTH_PROMPT.len()..]));
        self.typed += &format!("12 emit\n{}", String::from_iter(lines));
        let outcome = asm().arg("run").run_with(&self.typed);
        let printed = outcome.stdout.rsplit('\x0c').next().unwrap_or_default();
        let printed: Vec<_> = printed.lines().filter(|line| !line.is_empty()).collect();
        self.expect_success(block, &outcome);
        self.expect_output(&input.join("\n"), &expected.join("\n"), &printed.join("\n"));
    }

    fn apl(&mut self, block: &str) {
        let (input, expected): (Vec<_>, Vec<_>) =
            block.lines().partition(|line| line.starts_with(APL_PROMPT));
        let input = input.join("\n");
        let session = |lines: &str| vm().arg(image("apl-prompt.fs")).run_with(lines);
        let before = session(&self.apl);
        self.apl += &format!("{input}\n");
        let Outcome { stdout, stderr, .. } = session(&self.apl);
        let printed = stdout[before.stdout.len()..].to_owned() + &stderr[before.stderr.len()..];
        self.expect_output(&input, &expected.join("\n"), &printed);
    }
}

#[test]
fn examples_do_what_the_pages_say() {
    let mut surprises = Vec::new();
    for page in pages() {
        let mut reader = Reader::new();
        for (language, block) in blocks(&fs::read_to_string(&page).unwrap()) {
            match language {
                "console" => reader.console(block),
                "sh" => reader.sh(block),
                "forth" if block.starts_with(FORTH_PROMPT) => reader.forth_prompt(block),
                "forth" => reader.forth(block),
                "apl" => reader.apl(block),
                _ => {}
            }
        }
        let place = |surprise| format!("== {}\n{surprise}", page.display());
        surprises.extend(reader.surprises.iter().map(place));
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

/// The names by which links reach the headings of a page.
fn anchors(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap().to_lowercase();
    let headings = text.lines().filter(|line| line.starts_with('#'));
    let is_dropped = |c: char| !c.is_alphanumeric() && !"- ".contains(c);
    headings
        .map(|line| line.replace(is_dropped, "").trim().replace(' ', "-"))
        .collect()
}

#[test]
fn links_lead_to_files_and_headings() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1) {
            let link = link.split(')').next().unwrap();
            let (name, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if name.is_empty() {
                page.clone()
            } else {
                page.with_file_name(name)
            };
            let found = link.contains("://")
                || target.exists()
                    && (anchor.is_empty() || anchors(&target).contains(&anchor.into()));
            assert!(found, "{} links to {link}", page.display());
        }
    }
}

#[test]
fn an_ellipsis_matches_anything_and_nothing_else_does() {
    assert!(matches("a \nb", "a\nb \n"));
    assert!(matches("a…c…e", "ab\ncde"));
    assert!(!matches("a…c…e", "abde"));
    assert!(!matches("ab…bc", "abc"));
    assert!(!matches("", "a"));
}

#[test]
#[ignore = "needs minutes to build a crate of its own"]
fn the_embedding_page_is_a_crate_that_runs() {
    let folder = TempDir::new().unwrap();
    let app = folder.path().join("app");
    std::os::unix::fs::symlink(root(), folder.path().join("glider")).unwrap();
    fs::create_dir_all(app.join("src")).unwrap();
    fs::copy(root().join("Cargo.lock"), app.join("Cargo.lock")).unwrap();
    for (language, block) in blocks(&fs::read_to_string(root().join("docs/embedding.md")).unwrap())
    {
        // A source names its file in a comment on its first line.
        let (name, head) = match language {
            "toml" => (
                "Cargo.toml",
                "[package]\nname = \"app\"\nedition = \"2024\"\n",
            ),
            _ => (block.split_whitespace().nth(1).unwrap(), ""),
        };
        fs::write(app.join(name), [head, block].concat()).unwrap();
    }
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo
        .current_dir(app)
        .args(["run", "--quiet"])
        .run()
        .success();
}
