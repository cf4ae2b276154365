//! The console, made to look like a terminal: UTF-8 and escape sequences, in both directions.

use std::collections::VecDeque;
use std::fs::File;
use std::io;
use std::os::windows::io::{AsHandle, AsRawHandle};
use std::ptr::null;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use windows_sys::Win32::Foundation::{HANDLE, WAIT_OBJECT_0};
use windows_sys::Win32::System::Console::{self as api, INPUT_RECORD, KEY_EVENT_RECORD};
use windows_sys::Win32::System::Threading::WaitForSingleObject;
use windows_sys::Win32::UI::Input::KeyboardAndMouse as keys;

/// What Ctrl-Z types. At the start of a line it ends the input.
const END_OF_FILE: u16 = 0x1a;

/// A process has one console.
static INPUT: Mutex<Input> = Mutex::new(Input {
    bytes: VecDeque::new(),
    half: None,
});
/// The start of a character whose end has yet to be written.
static UNFINISHED: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// Text that has left the console, and the first half of a surrogate pair.
struct Input {
    bytes: VecDeque<u8>,
    half: Option<u16>,
}

impl Input {
    fn push(&mut self, unit: u16) {
        if (0xd800..0xdc00).contains(&unit) {
            self.half = Some(unit);
        } else {
            let units: Vec<u16> = self.half.take().into_iter().chain([unit]).collect();
            self.bytes.extend(String::from_utf16_lossy(&units).bytes());
        }
    }

    fn press(&mut self, key: KEY_EVENT_RECORD) {
        let held = |mask: u32| key.dwControlKeyState & mask != 0;
        let control = held(api::LEFT_CTRL_PRESSED | api::RIGHT_CTRL_PRESSED);
        let alt = held(api::LEFT_ALT_PRESSED | api::RIGHT_ALT_PRESSED);
        // SAFETY: both fields of the union are plain numbers.
        let unit = unsafe { key.uChar.UnicodeChar };
        if unit != 0 {
            // With Ctrl too, it is the AltGr of many keyboards.
            self.bytes.extend((alt && !control).then_some(0x1b));
            return self.push(unit);
        }
        let (number, last) = match key.wVirtualKeyCode {
            keys::VK_UP => (1, 'A'),
            keys::VK_DOWN => (1, 'B'),
            keys::VK_RIGHT => (1, 'C'),
            keys::VK_LEFT => (1, 'D'),
            keys::VK_END => (1, 'F'),
            keys::VK_HOME => (1, 'H'),
            keys::VK_INSERT => (2, '~'),
            keys::VK_DELETE => (3, '~'),
            keys::VK_PRIOR => (5, '~'),
            keys::VK_NEXT => (6, '~'),
            code @ keys::VK_F1..=keys::VK_F12 => {
                let numbers = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];
                (numbers[usize::from(code - keys::VK_F1)], '~')
            }
            _ => return,
        };
        let modifiers =
            u8::from(held(api::SHIFT_PRESSED)) + 2 * u8::from(alt) + 4 * u8::from(control);
        let sequence = match (number, modifiers) {
            (1, 0) => format!("\x1b[{last}"),
            (_, 0) => format!("\x1b[{number}{last}"),
            _ => format!("\x1b[{number};{}{last}", modifiers + 1),
        };
        self.bytes.extend(sequence.bytes());
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn raw(handle: &impl AsHandle) -> HANDLE {
    handle.as_handle().as_raw_handle()
}

fn check(succeeded: i32) -> io::Result<()> {
    (succeeded != 0)
        .then_some(())
        .ok_or_else(io::Error::last_os_error)
}

fn mode(handle: &impl AsHandle) -> io::Result<u32> {
    let mut mode = 0;
    // SAFETY: see the parent module.
    check(unsafe { api::GetConsoleMode(raw(handle), &mut mode) }).map(|()| mode)
}

pub(super) fn is_console(handle: &impl AsHandle) -> bool {
    mode(handle).is_ok()
}

fn reads_lines(handle: &impl AsHandle) -> bool {
    mode(handle).is_ok_and(|mode| mode & api::ENABLE_LINE_INPUT != 0)
}

/// A read of a line waits by itself, and Ctrl-C ends it.
pub(super) fn is_readable(handle: &impl AsHandle, patience: Duration) -> bool {
    let start = Instant::now();
    while locked(&INPUT).bytes.is_empty() && !reads_lines(handle) {
        let left = patience.saturating_sub(start.elapsed()).as_millis() as u32;
        let (mut record, mut count) = (INPUT_RECORD::default(), 0);
        // SAFETY: see the parent module. The event's type says which field of the union holds.
        unsafe {
            if WaitForSingleObject(raw(handle), left) != WAIT_OBJECT_0 {
                return false;
            }
            if api::ReadConsoleInputW(raw(handle), &mut record, 1, &mut count) == 0 {
                return true;
            }
            let key = record.Event.KeyEvent;
            // A character that is typed by its number comes as Alt is let go.
            let is_numbered = key.wVirtualKeyCode == keys::VK_MENU && key.uChar.UnicodeChar != 0;
            if u32::from(record.EventType) == api::KEY_EVENT && (key.bKeyDown != 0 || is_numbered) {
                (0..key.wRepeatCount.max(1)).for_each(|_| locked(&INPUT).press(key));
            }
        }
    }
    true
}

pub(super) fn read(handle: &impl AsHandle, bytes: &mut [u8]) -> io::Result<usize> {
    while !is_readable(handle, Duration::from_secs(1)) {}
    let mut input = locked(&INPUT);
    if input.bytes.is_empty() {
        let (mut units, mut count) = ([0_u16; 4096], 0);
        let room = units.len() as u32;
        // SAFETY: see the parent module.
        check(unsafe {
            api::ReadConsoleW(
                raw(handle),
                units.as_mut_ptr().cast(),
                room,
                &mut count,
                null(),
            )
        })?;
        match units[..count as usize] {
            // That was Ctrl-C. The caller looks at its flag, and asks again.
            [] => return Err(io::ErrorKind::WouldBlock.into()),
            [END_OF_FILE, ..] => return Ok(0),
            ref line => line.iter().for_each(|&unit| input.push(unit)),
        }
    }
    io::Read::read(&mut input.bytes, bytes)
}

pub(super) fn write(handle: &impl AsHandle, bytes: &[u8]) -> io::Result<usize> {
    let mut text = locked(&UNFINISHED);
    text.extend(bytes);
    let tail = text
        .utf8_chunks()
        .last()
        .map_or(&[][..], |chunk| chunk.invalid());
    let is_cut = str::from_utf8(tail).is_err_and(|error| error.error_len().is_none());
    let whole = text.len() - if is_cut { tail.len() } else { 0 };
    let units: Vec<u16> = String::from_utf8_lossy(&text[..whole])
        .encode_utf16()
        .collect();
    text.drain(..whole);
    let escapes = api::ENABLE_PROCESSED_OUTPUT | api::ENABLE_VIRTUAL_TERMINAL_PROCESSING;
    let (mut rest, mut count) = (&units[..], 0);
    // SAFETY: see the parent module.
    unsafe {
        api::SetConsoleMode(raw(handle), mode(handle)? | escapes);
        while !rest.is_empty() {
            check(api::WriteConsoleW(
                raw(handle),
                rest.as_ptr(),
                rest.len() as u32,
                &mut count,
                null(),
            ))?;
            rest = &rest[count as usize..];
        }
    }
    Ok(bytes.len())
}

/// The rows and columns of the window behind the process's stream 0, 1 or 2.
pub(crate) fn terminal_size(stream: usize) -> Option<(u16, u16)> {
    let screen = if stream == 2 {
        raw(&io::stderr())
    } else {
        raw(&io::stdout())
    };
    let mut facts = api::CONSOLE_SCREEN_BUFFER_INFO::default();
    // SAFETY: see the parent module.
    check(unsafe { api::GetConsoleScreenBufferInfo(screen, &mut facts) }).ok()?;
    let window = facts.srWindow;
    Some((
        (window.Bottom - window.Top + 1) as u16,
        (window.Right - window.Left + 1) as u16,
    ))
}

/// A console's mode.
#[derive(Clone)]
pub(crate) struct Settings(u32);

impl Settings {
    pub(crate) fn of(keyboard: &File) -> io::Result<Settings> {
        mode(keyboard).map(Settings)
    }

    pub(crate) fn apply(&self, keyboard: &File) -> io::Result<()> {
        // SAFETY: see the parent module.
        check(unsafe { api::SetConsoleMode(raw(keyboard), self.0) })
    }

    /// Keys come one by one and without an echo. Ctrl-C stays a signal.
    pub(crate) fn for_keys(&self) -> Settings {
        Settings(self.0 & !(api::ENABLE_LINE_INPUT | api::ENABLE_ECHO_INPUT))
    }

    /// Every key is the editor's.
    #[cfg(feature = "cli")]
    pub(crate) fn for_editing(&self) -> Settings {
        Settings(self.for_keys().0 & !api::ENABLE_PROCESSED_INPUT)
    }

    /// No mode holds the output.
    #[cfg(feature = "cli")]
    pub(crate) fn flowing(&self) -> Settings {
        self.clone()
    }
}
