//! The line editor: history, completion and backtick keys.
//!
//! It takes no byte beyond the end of its line, so what is typed ahead is there for whoever reads
//! next. That is why it is not `rustyline` or `reedline`, which read ahead into buffers of their own.

mod history;
mod key;
mod line;
mod offers;
mod view;

use std::collections::HashMap;
use std::sync::atomic::Ordering;
use std::time::Duration;

use glider_core::seams::{HostWord, StateKey, read_plain_line};
use glider_core::{Machine, Throw};

use crate::raw_mode::RawMode;
use crate::system;
use crate::terminal::{self, Modes};
use history::History;
use key::{Bytes, Key};
use line::{Cut, Line};
use offers::Stem;
use view::View;

pub(crate) const WORDS: &[HostWord] = &[
    HostWord::new("edit-line", edit_line),
    HostWord::new("edit-as-prompt", edit_as_prompt),
];

const MARK_PASTES: &str = "\x1b[?2004h";
const STOP_MARKING_PASTES: &str = "\x1b[?2004l";
const PASTE_END: &[u8] = b"\x1b[201~";
const CLEAR_SCREEN: &str = "\x1b[H\x1b[2J";
/// The bytes of one key come within this time of each other.
const KEY_GAP: Duration = Duration::from_millis(100);
/// More candidates than this are only counted.
const MAX_LISTED: usize = 200;
/// The earlier states of a line have at most so many characters in all.
const MAX_UNDO: usize = 1 << 20;

/// A prompt has at most so many bytes of name, and of words that a file name follows.
const MAX_PROMPT_TEXT: usize = 200;

/// What a prompt has said about itself.
#[derive(Default)]
struct Prompt {
    name: String,
    file_words: String,
}

/// What lasts from one line to the next.
#[derive(Default)]
struct Memory {
    /// Each prompt's history by its name, and under no name that of the lines which programs read.
    histories: HashMap<String, History>,
    next_prompt: Option<Prompt>,
    cut: Cut,
}

static MEMORY: StateKey<Memory> = StateKey::new();

/// `( name u1 words u2 -- )` The next line is for the prompt of this name, whose history lasts from
/// run to run. After one of the blank-separated words, Tab completes the name of a file.
fn edit_as_prompt(m: &mut Machine) -> Result<(), Throw> {
    let mut pop_text = || match m.pop_bytes()? {
        text if text.len() > MAX_PROMPT_TEXT => Err(Throw::INVALID_ARGUMENT),
        text => Ok(String::from_utf8_lossy(text).into_owned()),
    };
    let (file_words, name) = (pop_text()?, pop_text()?);
    if name.is_empty() || !name.chars().all(|c| c.is_ascii_lowercase()) {
        return Err(Throw::INVALID_ARGUMENT);
    }
    // In a sandbox a prompt gets no files, so its lines are like any others.
    m.state(&MEMORY).next_prompt = (!m.is_sandboxed()).then_some(Prompt { name, file_words });
    Ok(())
}

/// `( prompt u1 words u2 keys u3 -- c-addr u true | false )` The line is allocated. Tab completes
/// from the blank-separated words. Keys are pairs: after a backtick, the first types the second.
fn edit_line(m: &mut Machine) -> Result<(), Throw> {
    let Prompt { name, file_words } = m.state(&MEMORY).next_prompt.take().unwrap_or_default();
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    if is_dumb || !m.console().is_terminal.is_interactive() {
        return read_plain_line(m);
    }
    let mut pop_text = || Ok::<_, Throw>(String::from_utf8_lossy(m.pop_bytes()?).into_owned());
    let (pairs, words, prompt) = (pop_text()?, pop_text()?, pop_text()?);
    m.console().release();
    let mode = RawMode::enter(
        system::stdin()?,
        system::Settings::for_editing,
        STOP_MARKING_PASTES.into(),
    )?;
    // A Ctrl-C from before this line is not meant for it.
    m.interrupt().store(false, Ordering::Relaxed);
    let history = match m.state(&MEMORY).histories.remove(&name) {
        Some(history) => history,
        None if name.is_empty() => History::default(),
        None => History::stored(&name),
    };
    let mut editor = Editor {
        m,
        history,
        file_words,
        mode,
        prompt,
        words,
        pairs,
        view: View::default(),
        line: Line::default(),
        draft: Line::default(),
        age: 0,
        undo: Vec::new(),
    };
    let outcome = editor.run();
    let mut history = std::mem::take(&mut editor.history);
    if let Ok(Some(line)) = &outcome {
        history.add(line);
    }
    editor.m.state(&MEMORY).histories.insert(name, history);
    editor.finish()?;
    let Some(line) = outcome? else {
        return m.push(0);
    };
    m.push_bytes(line.as_bytes())?;
    m.push(-1)
}

struct Editor<'a> {
    m: &'a mut Machine,
    mode: RawMode,
    prompt: String,
    history: History,
    words: String,
    file_words: String,
    pairs: String,
    view: View,
    line: Line,
    /// The new line, while one of this age from the history is shown instead.
    draft: Line,
    age: usize,
    undo: Vec<Line>,
}

impl Bytes for Editor<'_> {
    fn wait(&mut self) -> Result<Option<u8>, Throw> {
        terminal::next_byte(self.m)
    }

    fn follower(&mut self, test: fn(u8) -> bool) -> Result<Option<u8>, Throw> {
        if !terminal::has_byte(self.m, KEY_GAP) {
            return Ok(None);
        }
        terminal::next_byte_if(self.m, test)
    }
}

impl Editor<'_> {
    fn run(&mut self) -> Result<Option<String>, Throw> {
        self.show(MARK_PASTES)?;
        let mut pending = None;
        loop {
            let key = match pending.take() {
                Some(key) => Some(key),
                None => self.next_key(&self.prompt.clone())?,
            };
            match key {
                None => return Ok(None),
                Some(Key::Control('d')) if self.line.text.is_empty() => return Ok(None),
                Some(Key::Control('m' | 'j')) => return Ok(Some(self.line.string())),
                Some(Key::Control('c')) => return Err(Throw::INTERRUPT),
                Some(Key::Control('_')) => self.line = self.undo.pop().unwrap_or_default(),
                Some(Key::Control('r')) => pending = self.search()?,
                Some(key) => {
                    let before = self.line.clone();
                    pending = self.obey(key)?;
                    if before.text != self.line.text && !matches!(key, Key::Text('!'..)) {
                        self.remember(before);
                    }
                }
            }
        }
    }

    /// Keep a line to go back to. The oldest make room for it.
    fn remember(&mut self, line: Line) {
        self.undo.push(line);
        let mut size: usize = self.undo.iter().map(|line| line.text.len()).sum();
        while size > MAX_UNDO && self.undo.len() > 1 {
            size -= self.undo.remove(0).text.len();
        }
    }

    /// Gives the key to obey next, if it has read one.
    fn obey(&mut self, key: Key) -> Result<Option<Key>, Throw> {
        match key {
            Key::Control('p') => self.recall(self.age + 1),
            Key::Control('n') => self.recall(self.age.saturating_sub(1)),
            Key::Control('i') => self.complete()?,
            Key::Control('l') => self.start_afresh(CLEAR_SCREEN)?,
            Key::Control('z') => {
                self.start_afresh("\n")?;
                self.mode.set_aside(system::suspend)?;
            }
            Key::Text('`') if !self.pairs.is_empty() => match key::read(self)? {
                Some(Key::Text(key)) => self.line.insert(&offers::after_backtick(key, &self.pairs)),
                Some(Key::Control('i')) => {
                    self.start_afresh(&format!("\n{}\n", offers::key_table(&self.pairs)))?;
                }
                other => return Ok(other),
            },
            Key::PasteStart => self.take_paste()?,
            _ => self.line.obey(key, &mut self.m.state(&MEMORY).cut),
        }
        Ok(None)
    }

    /// Pasted text goes straight into the line, up to its first line end.
    fn next_key(&mut self, prompt: &str) -> Result<Option<Key>, Throw> {
        while Modes::of(self.m).ahead().is_pasted() {
            match self.wait()? {
                None | Some(b'\n') => return Ok(Some(Key::Control('m'))),
                Some(lead) => {
                    let character = key::character(lead, self)?;
                    self.line.obey(Key::Text(character), &mut Cut::default());
                }
            }
        }
        if !terminal::has_byte(self.m, Duration::ZERO) {
            self.draw(prompt)?;
        }
        key::read(self)
    }

    /// Read a whole paste, and put it back without its marks.
    fn take_paste(&mut self) -> Result<(), Throw> {
        let mut text = Vec::new();
        while !text.ends_with(PASTE_END) {
            let Some(byte) = self.wait()? else { break };
            text.push(byte);
        }
        Modes::of(self.m)
            .ahead()
            .paste(text.strip_suffix(PASTE_END).unwrap_or(&text));
        Ok(())
    }

    fn recall(&mut self, age: usize) {
        let line = match self.history.get(age) {
            Some(text) => Line::of(text),
            None if age == 0 && self.age > 0 => self.draft.clone(),
            None => return,
        };
        let left = std::mem::replace(&mut self.line, line);
        if std::mem::replace(&mut self.age, age) == 0 {
            self.draft = left;
        }
    }

    /// Look back through the history as the user types. Gives the key that ended the search.
    fn search(&mut self) -> Result<Option<Key>, Throw> {
        let (mut text, first_age) = (String::new(), self.age);
        loop {
            let mut age = self.age;
            match self.next_key(&format!("(search: {text}) "))? {
                Some(Key::Text(character)) if !character.is_control() => text.push(character),
                Some(Key::Control('h')) => drop(text.pop()),
                Some(Key::Control('r')) => age += 1,
                Some(Key::Control('g')) => {
                    self.recall(first_age);
                    return Ok(None);
                }
                other => return Ok(other),
            }
            if let Some(age) = self.history.search(&text, age) {
                self.recall(age);
            }
        }
    }

    fn complete(&mut self) -> Result<(), Throw> {
        let stem = Stem::at_cursor(&self.line);
        let found = if stem.follows(&self.file_words) {
            stem.files()
        } else {
            stem.words(&self.words)
        };
        let list = match stem.complete(&mut self.line, found) {
            found if found.is_empty() => return Ok(()),
            found if found.len() > MAX_LISTED => format!("{} choices", found.len()),
            found => found.join("  "),
        };
        self.start_afresh(&format!("\n{list}\n"))
    }

    fn show(&mut self, text: &str) -> Result<(), Throw> {
        let console = self.m.console();
        Ok(console
            .write(text.as_bytes())
            .and_then(|()| console.flush())?)
    }

    fn draw(&mut self, prompt: &str) -> Result<(), Throw> {
        let (_, columns) = terminal::size(self.m);
        let text = self.view.draw(prompt, &self.line, columns.into());
        self.show(&text)
    }

    /// Write `text` after the whole line. The next drawing starts where that ends.
    fn start_afresh(&mut self, text: &str) -> Result<(), Throw> {
        let cursor = std::mem::replace(&mut self.line.cursor, self.line.text.len());
        self.draw(&self.prompt.clone())?;
        (self.line.cursor, self.view) = (cursor, View::default());
        self.show(text)
    }

    fn finish(mut self) -> Result<(), Throw> {
        Modes::of(self.m).note_unechoed();
        self.start_afresh("\n")
    }
}
