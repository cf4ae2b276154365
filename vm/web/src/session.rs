//! A booted image that answers requests. Each request is one run of its main program.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use glider_core::{Builder, Error, Image, Vm};

use crate::host::{self, Host};

/// The same words as in `glider-vm`, which cannot be built without an operating system.
#[path = "../../src/codecs/gzip.rs"]
mod gzip;

const MAX_MEMORY: u64 = 512 << 20;

/// What the page needs of `life.img` beyond its own words.
const REQUESTS: [&str; 4] = [
    include_str!("../forth/requests.fs"),
    include_str!("../forth/board.fs"),
    include_str!("../forth/steps.fs"),
    include_str!("../forth/prompt.fs"),
];

/// One machine of the page.
pub struct Session {
    vm: Vm,
    input: Input,
}

impl Session {
    /// Boot an image, with the streams and the memory that `builder` has been given.
    pub fn boot(builder: Builder, host: Host, image: &[u8]) -> Result<Session, Error> {
        let input = Input::default();
        let builder = builder.superinstructions().max_memory(MAX_MEMORY);
        let builder = builder.host_words(&[gzip::WORDS]).input(input.clone());
        let builder = glider_arrays::install(host::install(builder, host), None);
        let vm = builder.boot(Image::from_bytes(image)?)?;
        Ok(Session { vm, input })
    }

    /// Teach `life.img` the words that [`Session::request`] can name.
    pub fn learn_requests(&mut self) -> Result<(), Error> {
        let mut lines = REQUESTS.iter().flat_map(|source| source.lines());
        lines.try_for_each(|line| self.vm.call_with_text("evaluate", line.as_bytes()))
    }

    /// Run the main program on this standard input, and give its exit status.
    pub fn run(&mut self, input: Vec<u8>) -> Result<u8, Error> {
        // An earlier run that was stopped has left some unread.
        self.input.unread().clear();
        io::copy(self.vm.machine().console().unread(), &mut io::sink())?;
        *self.input.unread() = input.into();
        host::start_watch(self.vm.machine());
        self.vm.run()
    }

    /// Run the request `word` on `numbers`. Users' text goes in `input`, and so is never code.
    pub fn request(&mut self, word: &str, numbers: &[i64], input: Vec<u8>) -> Result<u8, Error> {
        let m = self.vm.machine();
        numbers.iter().try_for_each(|&number| m.push(number))?;
        m.push_bytes(word.as_bytes())?;
        self.run(input)
    }
}

/// Standard input, which can be filled again after its end.
#[derive(Clone, Default)]
struct Input(Arc<Mutex<VecDeque<u8>>>);

impl Input {
    fn unread(&self) -> MutexGuard<'_, VecDeque<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.unread().read(buffer)
    }
}
