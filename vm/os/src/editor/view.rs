//! Draws a prompt and a line, which may wrap, over what was drawn before.

use unicode_width::UnicodeWidthChar;

use super::line::Line;

#[derive(Default)]
pub(super) struct View {
    /// What is on the screen, and the row of it that has the cursor.
    shown: Option<(String, Line)>,
    row: usize,
}

impl View {
    /// The text that brings the screen up to date. The first drawing starts where the cursor is.
    pub(super) fn draw(&mut self, prompt: &str, line: &Line, columns: usize) -> String {
        let wanted = Some((prompt.to_owned(), line.clone()));
        if self.shown == wanted {
            return String::new();
        }
        let mut out = String::new();
        if self.shown.is_some() {
            out += &format!("\r{}\x1b[J", step(self.row, 'A'));
        }
        let visible = |&c: &char| match c {
            '\t' => ' ',
            _ if c.is_control() => char::REPLACEMENT_CHARACTER,
            _ => c,
        };
        let text: Vec<char> = line.text.iter().map(visible).collect();
        out += prompt;
        out.extend(&text);
        let prompt = without_styles(prompt);
        let place = |end: usize| place(prompt.iter().chain(&text[..end]), columns);
        let ((last_row, last_column), (row, column)) = (place(text.len()), place(line.cursor));
        // A terminal does not wrap until there is something to put on the next row.
        if last_row > 0 && last_column == 0 {
            out += " \r";
        }
        if line.cursor < text.len() {
            out += &format!("\r{}{}", step(last_row - row, 'A'), step(column, 'C'));
        }
        (self.shown, self.row) = (wanted, row);
        out
    }
}

fn step(count: usize, direction: char) -> String {
    if count == 0 {
        String::new()
    } else {
        format!("\x1b[{count}{direction}")
    }
}

fn without_styles(prompt: &str) -> Vec<char> {
    let mut parts = prompt.split("\x1b[");
    let first = parts.next();
    let rest = parts.map(|part| part.split_once(char::is_alphabetic).unwrap_or_default().1);
    first.into_iter().chain(rest).flat_map(str::chars).collect()
}

/// The row and the column after this text.
fn place<'a>(text: impl Iterator<Item = &'a char>, columns: usize) -> (usize, usize) {
    let (mut row, mut column) = (0, 0);
    for &character in text {
        let width = character.width().unwrap_or(0);
        if column + width > columns || character == '\n' {
            (row, column) = (row + 1, 0);
        }
        column += width;
    }
    if column >= columns {
        (row + 1, 0)
    } else {
        (row, column)
    }
}
