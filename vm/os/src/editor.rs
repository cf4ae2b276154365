//! The line editor: history, completion and backtick keys, on `rustyline`.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};

use glider_core::seams::{HostWord, StateKey, read_plain_line};
use glider_core::{Machine, Throw};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::MemHistory;
use rustyline::validate::Validator;
use rustyline::{
    Cmd, CompletionType, ConditionalEventHandler, Config, Context, Editor, Event, EventContext,
    EventHandler, Helper, KeyCode, KeyEvent, Modifiers, RepeatCount,
};

use crate::raw_mode::RawMode;
use crate::unix::stdin;

pub(crate) const WORDS: &[HostWord] = &[HostWord::new("edit-line", edit_line)];

static SESSION: StateKey<Session> = StateKey::new();

const HISTORY_LINES: usize = 1000;
const BRACKETED_PASTE_OFF: &[u8] = b"\x1b[?2004l";
const CHARACTER_IO_FAILED: Throw = Throw(-57);

#[derive(Default)]
struct Session {
    editor: Option<Editor<Words, MemHistory>>,
    /// A paste comes as one text, and is handed out a line at a time.
    lines: VecDeque<String>,
}

/// `( prompt u1 words u2 keys u3 -- c-addr u true | false )` The line is allocated. Tab completes
/// from the blank-separated words. Keys are pairs: after a backtick, the first types the second.
fn edit_line(m: &mut Machine) -> Result<(), Throw> {
    let [true, true, _] = m.console().is_terminal else {
        return read_plain_line(m);
    };
    let (keys, words, prompt) = (pop_text(m)?, pop_text(m)?, pop_text(m)?);
    match read(m, &prompt, words, &keys)? {
        Some(line) => m.push_bytes(&line).and_then(|()| m.push(-1)),
        None => m.push(0),
    }
}

fn pop_text(m: &mut Machine) -> Result<String, Throw> {
    Ok(String::from_utf8_lossy(m.pop_bytes()?).into_owned())
}

fn read(
    m: &mut Machine,
    prompt: &str,
    words: String,
    keys: &str,
) -> Result<Option<Vec<u8>>, Throw> {
    if m.state(&SESSION).lines.is_empty() {
        m.console().release();
        let _mode = RawMode::guard(stdin()?, BRACKETED_PASTE_OFF.to_vec())?;
        let outcome = m.state(&SESSION).edit(prompt, words, keys);
        // A Ctrl-C from before this line is not meant for it.
        m.interrupt().store(false, Ordering::Relaxed);
        match outcome {
            Ok(()) | Err(ReadlineError::Eof) => {}
            Err(ReadlineError::Interrupted) => return Err(Throw::INTERRUPT),
            Err(ReadlineError::Io(error)) => return Err(error.into()),
            Err(_) => return Err(CHARACTER_IO_FAILED),
        }
    }
    Ok(m.state(&SESSION).lines.pop_front().map(String::into_bytes))
}

impl Session {
    fn edit(&mut self, prompt: &str, words: String, keys: &str) -> rustyline::Result<()> {
        let editor = match &mut self.editor {
            Some(editor) => editor,
            None => self.editor.insert(new_editor()?),
        };
        editor.set_helper(Some(Words(words)));
        let backtick = EventHandler::Conditional(Box::new(Backtick::new(keys)));
        editor.bind_sequence(Event::Any, backtick);
        let text = editor.readline(prompt)?;
        self.lines
            .extend(text.trim_end_matches('\n').split('\n').map(String::from));
        Ok(())
    }
}

fn new_editor() -> rustyline::Result<Editor<Words, MemHistory>> {
    let config = Config::builder()
        .auto_add_history(true)
        .max_history_size(HISTORY_LINES)?
        .completion_type(CompletionType::List)
        .build();
    let history = MemHistory::with_config(&config);
    Editor::with_history(config, history)
}

/// The candidates for completion, with blanks between them.
struct Words(String);

impl Helper for Words {}
impl Highlighter for Words {}
impl Validator for Words {}
impl Hinter for Words {
    type Hint = String;
}

impl Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before = line.get(..cursor).unwrap_or_default();
        let stem = before
            .rsplit(char::is_whitespace)
            .next()
            .unwrap_or_default();
        let fits = |word: &&str| {
            let start = word.get(..stem.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(stem))
                && !word.contains(char::is_control)
        };
        let mut found: Vec<_> = self
            .0
            .split_whitespace()
            .filter(fits)
            .map(String::from)
            .collect();
        found.sort_unstable();
        found.dedup();
        Ok((before.len() - stem.len(), found))
    }
}

/// Turns a backtick and the key after it into the character that a table gives.
struct Backtick {
    table: Vec<[char; 2]>,
    is_pending: AtomicBool,
}

impl Backtick {
    fn new(pairs: &str) -> Backtick {
        let characters: Vec<char> = pairs.chars().collect();
        Backtick {
            table: characters.as_chunks().0.to_vec(),
            is_pending: false.into(),
        }
    }

    /// A second backtick gives one, and a key that is not in the table stays as it was typed.
    fn text_for(&self, key: char) -> String {
        match self.table.iter().find(|[listed, _]| *listed == key) {
            Some([_, glyph]) => glyph.to_string(),
            None if key == '`' => key.to_string(),
            None => format!("`{key}"),
        }
    }
}

impl ConditionalEventHandler for Backtick {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, _: &EventContext) -> Option<Cmd> {
        let was_pending = self.is_pending.swap(false, Ordering::Relaxed);
        let &KeyEvent(KeyCode::Char(key), Modifiers::NONE) = event.get(0)? else {
            return None;
        };
        if was_pending {
            return Some(Cmd::Insert(1, self.text_for(key)));
        }
        (key == '`' && !self.table.is_empty()).then(|| {
            self.is_pending.store(true, Ordering::Relaxed);
            Cmd::Noop
        })
    }
}
