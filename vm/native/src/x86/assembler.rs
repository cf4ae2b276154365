//! Machine code under construction: its labels, its jumps and the order of its parts.
//!
//! The code that reconciles two paths is only known when the later one arrives, so code is kept
//! as chunks that can still grow. [`Assembler::link`] strings them together, cold ones last, and
//! gives each jump its shortest form.

use dynasmrt::SimpleAssembler;

use super::operands::{Cond, Reg};

/// The processor fetches code in lines of this size.
const LINE: usize = 64;
/// A loop up to this size is kept from spanning more lines than it must.
const SMALL_LOOP: usize = 2 * LINE;
const SHORT_JUMP: usize = 2;

/// No-operations by length, as the processor manuals recommend them.
const PADDING: [&[u8]; 9] = [
    &[],
    &[0x90],
    &[0x66, 0x90],
    &[0x0f, 0x1f, 0x00],
    &[0x0f, 0x1f, 0x40, 0x00],
    &[0x0f, 0x1f, 0x44, 0x00, 0x00],
    &[0x66, 0x0f, 0x1f, 0x44, 0x00, 0x00],
    &[0x0f, 0x1f, 0x80, 0x00, 0x00, 0x00, 0x00],
    &[0x0f, 0x1f, 0x84, 0x00, 0x00, 0x00, 0x00, 0x00],
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Label(usize);

#[derive(Clone, Copy)]
pub struct Chunk(usize);

#[derive(Clone, Copy)]
enum Piece {
    Bytes(usize, usize),
    Label(Label),
    /// Comes before the head of a loop, which has this label and, once known, this size.
    Align(Label, usize),
    Jump {
        cond: Option<Cond>,
        to: Label,
        long: bool,
    },
    /// The last four bytes of an instruction: the distance to this host address.
    Distance(usize),
    /// The same for a label.
    Reference(Label),
}

impl Piece {
    /// The most bytes that the piece takes.
    fn size(self) -> usize {
        match self {
            Piece::Bytes(start, end) => end - start,
            Piece::Label(_) => 0,
            Piece::Align(_, 0) => 0,
            Piece::Align(..) => LINE - 1,
            Piece::Jump { long: false, .. } => SHORT_JUMP,
            Piece::Jump { cond, .. } => 5 + usize::from(cond.is_some()),
            Piece::Distance(_) | Piece::Reference(_) => 4,
        }
    }
}

pub struct Assembler {
    /// Where instructions are assembled. They belong to the current chunk.
    pub ops: SimpleAssembler,
    /// The register whose value the zero flag tells of, and the length of `ops` when it did.
    pub last_result: Option<(Reg, usize)>,
    claimed: usize,
    /// Each piece with its chunk's place in the final order.
    pieces: Vec<(usize, Piece)>,
    current: usize,
    chunks: usize,
    labels: usize,
}

impl Assembler {
    const COLD: usize = usize::MAX / 2;

    pub fn new() -> Self {
        Self {
            ops: SimpleAssembler::new(),
            last_result: None,
            claimed: 0,
            pieces: Vec::new(),
            current: 0,
            chunks: 0,
            labels: 0,
        }
    }

    /// Start a chunk that follows all chunks so far, except the cold ones.
    pub fn open(&mut self) {
        self.chunks += 1;
        self.resume(Chunk(self.chunks));
    }

    /// Start a chunk that lies out of the way.
    pub fn open_cold(&mut self) {
        self.chunks += 1;
        self.resume(Chunk(Self::COLD + self.chunks));
    }

    pub fn chunk(&self) -> Chunk {
        Chunk(self.current)
    }

    /// Go on at the end of an earlier chunk.
    pub fn resume(&mut self, chunk: Chunk) {
        self.claim();
        self.current = chunk.0;
    }

    pub fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    pub fn bind(&mut self, label: Label) {
        self.add(Piece::Label(label));
    }

    pub fn bind_loop(&mut self, label: Label) {
        self.add(Piece::Align(label, 0));
        self.bind(label);
    }

    pub fn jump(&mut self, to: Label) {
        self.jump_if(None, to);
    }

    pub fn jump_if(&mut self, cond: impl Into<Option<Cond>>, to: Label) {
        let (cond, long) = (cond.into(), true);
        self.add(Piece::Jump { cond, to, long });
    }

    /// Point the instruction just assembled, which ends in a 32-bit distance, at a host address.
    pub fn aim(&mut self, address: usize) {
        self.ops.ops.truncate(self.ops.ops.len() - 4);
        self.add(Piece::Distance(address));
    }

    /// The same for a label.
    pub fn aim_at_label(&mut self, label: Label) {
        self.ops.ops.truncate(self.ops.ops.len() - 4);
        self.distance_to(label);
    }

    /// Four bytes that hold the distance from their end to a label.
    pub fn distance_to(&mut self, label: Label) {
        self.add(Piece::Reference(label));
    }

    fn add(&mut self, piece: Piece) {
        self.claim();
        self.pieces.push((self.current, piece));
    }

    fn claim(&mut self) {
        self.last_result = None;
        let end = self.ops.ops.len();
        if end > self.claimed {
            let bytes = Piece::Bytes(self.claimed, end);
            self.pieces.push((self.current, bytes));
            self.claimed = end;
        }
    }

    /// The finished code, to be run at `origin`, and the host address of each label.
    pub fn link(mut self, origin: usize) -> Linked {
        self.claim();
        self.pieces.sort_by_key(|&(chunk, _)| chunk);
        let mut pieces: Vec<Piece> = self.pieces.iter().map(|&(_, piece)| piece).collect();
        drop_idle_jumps(&mut pieces);
        let mut labels = vec![0; self.labels];
        measure_loops(&mut pieces);
        shorten_jumps(&mut pieces, &mut labels);

        let mut bytes = Vec::with_capacity(2 * self.ops.ops.len());
        let mut jumps = Vec::new();
        for piece in pieces {
            let here = origin + bytes.len();
            match piece {
                Piece::Bytes(start, end) => bytes.extend_from_slice(&self.ops.ops[start..end]),
                Piece::Label(label) => labels[label.0] = here,
                Piece::Align(_, size)
                    if (here % LINE + size).div_ceil(LINE) > size.div_ceil(LINE) && size > 0 =>
                {
                    pad(&mut bytes, LINE - here % LINE);
                }
                Piece::Align(..) => {}
                Piece::Distance(address) => bytes.extend(distance(here + 4, address)),
                Piece::Reference(to) => {
                    bytes.extend([0; 4]);
                    jumps.push((bytes.len(), 4, to));
                }
                Piece::Jump { cond, to, long } => {
                    match (cond, long) {
                        (None, false) => bytes.extend([0xeb, 0]),
                        (None, true) => bytes.extend([0xe9, 0, 0, 0, 0]),
                        (Some(cond), false) => bytes.extend([0x70 | cond as u8, 0]),
                        (Some(cond), true) => bytes.extend([0x0f, 0x80 | cond as u8, 0, 0, 0, 0]),
                    }
                    jumps.push((bytes.len(), if long { 4 } else { 1 }, to));
                }
            }
        }
        for (end, width, to) in jumps {
            let distance = distance(origin + end, labels[to.0]);
            bytes[end - width..end].copy_from_slice(&distance[..width]);
        }
        Linked { bytes, labels }
    }
}

pub struct Linked {
    pub bytes: Vec<u8>,
    labels: Vec<usize>,
}

impl Linked {
    pub fn address(&self, label: Label) -> usize {
        self.labels[label.0]
    }
}

fn distance(from: usize, to: usize) -> [u8; 4] {
    (to.wrapping_sub(from) as i32).to_le_bytes()
}

fn pad(bytes: &mut Vec<u8>, mut count: usize) {
    while count > 0 {
        let length = count.min(PADDING.len() - 1);
        bytes.extend_from_slice(PADDING[length]);
        count -= length;
    }
}

/// Whether `label` is bound before the first byte of `pieces`.
fn starts_with(pieces: &[Piece], label: Label) -> bool {
    let is_empty = |piece: &&Piece| piece.size() == 0 && !matches!(piece, Piece::Align(..));
    let mut start = pieces.iter().take_while(is_empty);
    start.any(|piece| matches!(piece, Piece::Label(bound) if *bound == label))
}

/// Remove jumps to the next instruction, and turn round a branch over a jump.
fn drop_idle_jumps(pieces: &mut [Piece]) {
    const NOTHING: Piece = Piece::Bytes(0, 0);
    for at in (0..pieces.len()).rev() {
        match &mut pieces[at..] {
            [jump @ Piece::Jump { .. }, rest @ ..] if matches!(*jump, Piece::Jump { to, .. } if starts_with(rest, to)) =>
            {
                *jump = NOTHING;
            }
            [
                Piece::Jump {
                    cond: Some(cond),
                    to,
                    ..
                },
                next,
                rest @ ..,
            ] => {
                if let Piece::Jump {
                    cond: None,
                    to: far,
                    ..
                } = *next
                    && starts_with(rest, *to)
                {
                    (*cond, *to, *next) = (!*cond, far, NOTHING);
                }
            }
            _ => {}
        }
    }
}

/// Note the size of each small loop that has no other in it. Its jump back will be short.
fn measure_loops(pieces: &mut [Piece]) {
    for at in 0..pieces.len() {
        let Piece::Align(head, _) = pieces[at] else {
            continue;
        };
        let mut size = 0;
        for next in at + 1..pieces.len() {
            match pieces[next] {
                Piece::Jump { to, .. } if to == head => {
                    pieces[at] = Piece::Align(head, size + SHORT_JUMP);
                    break;
                }
                Piece::Align(..) => break,
                _ if size > SMALL_LOOP => break,
                piece => size += piece.size(),
            }
        }
    }
}

/// Shorten the jumps that would reach even if every other piece took its largest size.
fn shorten_jumps(pieces: &mut [Piece], labels: &mut [usize]) {
    let mut here = 0;
    for piece in pieces.iter() {
        if let Piece::Label(label) = piece {
            labels[label.0] = here;
        }
        here += piece.size();
    }
    let mut here = 0;
    for piece in pieces {
        let end = here + SHORT_JUMP;
        here += piece.size();
        if let Piece::Jump { to, long, .. } = piece {
            *long = labels[to.0].abs_diff(end) > i8::MAX as usize;
        }
    }
}
