//! The instruction set, declared once. Opcodes are append-only: stored images depend on them.

use crate::layout::{CELL, RETURN_STACK};

/// What an instruction's operand means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operand {
    /// There is none, and the field is zero.
    None,
    /// A signed number.
    Number,
    /// The number of local slots in the definition's frame.
    Frame,
    /// One slot of that frame.
    Slot,
    /// The distance from this instruction to another in the same definition.
    Offset,
    /// The index of the `enter` of this or an earlier definition.
    Target,
    /// An index into the image's imports.
    Import,
}

/// How many cells an instruction takes from one stack, and how many it leaves there.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    pub takes: i32,
    pub leaves: i32,
}

impl Effect {
    const NONE: Effect = Effect::new(0, 0);

    const fn new(takes: i32, leaves: i32) -> Effect {
        Effect { takes, leaves }
    }

    pub const fn growth(self) -> i32 {
        self.leaves - self.takes
    }
}

/// An instruction's own effect on each stack, without that of any code that it calls. Where the
/// effect depends on data, as for `host`, `pick` and `?dup`, this is the part that is certain.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Effects {
    pub data: Effect,
    pub returns: Effect,
    pub floats: Effect,
}

macro_rules! effect {
    () => {
        Effect::NONE
    };
    ($takes:literal $leaves:literal) => {
        Effect::new($takes, $leaves)
    };
}

/// A row has the opcode, the name in Rust, the mnemonic, the operand, the cells taken and left on
/// the data, return (R) and float (F) stacks, and two texts for the manual.
macro_rules! instructions {
    ($(
        $code:literal $op:ident $name:literal $operand:ident
        [$takes:literal $leaves:literal $(, R $r_takes:literal $r_leaves:literal)? $(, F $f_takes:literal $f_leaves:literal)?]
        $effect:literal $meaning:literal;
    )*) => {
        /// An operation of the machine.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        #[non_exhaustive]
        pub enum Op {
            $(#[doc = concat!("`", $name, " ( ", $effect, " )` ", $meaning)] $op = $code,)*
        }

        impl Op {
            /// Every operation, in the order of its opcode.
            pub const ALL: &[Op] = &[$(Op::$op),*];

            /// The mnemonic.
            pub const fn name(self) -> &'static str {
                match self { $(Op::$op => $name,)* }
            }

            /// What the operand means.
            #[inline]
            pub const fn operand(self) -> Operand {
                const OPERANDS: &[Operand] = &[$(Operand::$operand),*];
                OPERANDS[self as usize]
            }

            #[doc(hidden)]
            #[inline]
            pub const fn effects(self) -> Effects {
                const EFFECTS: &[Effects] = &[$(Effects {
                    data: effect!($takes $leaves),
                    returns: effect!($($r_takes $r_leaves)?),
                    floats: effect!($($f_takes $f_leaves)?),
                }),*];
                EFFECTS[self as usize]
            }

            /// The stack effect, in Forth's notation without the parentheses.
            pub const fn effect(self) -> &'static str {
                match self { $(Op::$op => $effect,)* }
            }

            /// One sentence that says what the operation does.
            pub const fn meaning(self) -> &'static str {
                match self { $(Op::$op => $meaning,)* }
            }
        }
    };
}

instructions! {
     0 Enter        "enter"     Frame  [0 0]         "--"  "Begin a definition and make its zeroed locals.";
     1 Exit         "exit"      Frame  [0 0, R 1 0]  "-- ; R: return --"  "Release the locals and return.";
     2 Call         "call"      Target [0 0, R 0 1]  "-- ; R: -- return"  "Call a definition.";
     3 Tail         "tail"      Target [0 0]         "--"  "Go on with another definition; this one has no locals.";
     4 Execute      "execute"   None   [1 0, R 0 1]  "xt -- ; R: -- return"  "Call the definition that the cell at xt names.";
     5 Host         "host"      Import [0 0]         "... -- ..."  "Call a host word.";
     6 Branch       "branch"    Offset [0 0]         "--"  "Jump.";
     7 BranchZero   "?branch"   Offset [1 0]         "x --"  "Jump if x is zero.";
     8 QuestionDo   "?do"       Offset [2 0, R 0 2]  "limit index -- ; R: -- limit index"  "Start a counted loop, and jump if it is empty.";
     9 Loop         "loop"      Offset [0 0, R 2 2]  "-- ; R: limit i -- limit i+1"  "Count up, and jump unless the limit is reached.";
    10 PlusLoop     "+loop"     Offset [1 0, R 2 2]  "n -- ; R: limit i -- limit i+n"  "Count by n, and jump unless that crosses from limit-1 to limit or back.";
    11 Catch        "catch"     None   [1 0, R 0 1]  "xt -- ; R: -- return"  "Set a handler and call xt; a throw resumes after the `uncatch` that follows.";
    12 Uncatch      "uncatch"   None   [0 1]         "-- 0"  "Remove the newest handler.";
    13 Throw        "throw"     None   [1 0]         "n --"  "Unless n is zero, unwind to the newest handler and leave n.";
    14 Rethrow      "rethrow"   None   [1 0]         "n --"  "Throw, and keep the backtrace of the last throw.";
    15 Lit          "lit"       Number [0 1]         "-- n"  "Push the operand.";
    16 LitHigh      "lit-high"  Number [1 1]         "x -- x'"  "Replace the upper 32 bits of x by the operand.";
    17 Dup          "dup"       None   [1 2]         "x -- x x"  "Copy the top item.";
    18 Drop         "drop"      None   [1 0]         "x --"  "Discard the top item.";
    19 Swap         "swap"      None   [2 2]         "a b -- b a"  "Exchange the top two items.";
    20 Over         "over"      None   [2 3]         "a b -- a b a"  "Copy the second item.";
    21 Rot          "rot"       None   [3 3]         "a b c -- b c a"  "Bring the third item to the top.";
    22 MinusRot     "-rot"      None   [3 3]         "a b c -- c a b"  "Put the top item third.";
    23 Nip          "nip"       None   [2 1]         "a b -- b"  "Discard the second item.";
    24 Tuck         "tuck"      None   [2 3]         "a b -- b a b"  "Copy the top item under the second.";
    25 QuestionDup  "?dup"      None   [1 1]         "x -- 0 | x x"  "Copy the top item unless it is zero.";
    26 TwoDup       "2dup"      None   [2 4]         "a b -- a b a b"  "Copy the top pair.";
    27 TwoDrop      "2drop"     None   [2 0]         "a b --"  "Discard the top pair.";
    28 TwoSwap      "2swap"     None   [4 4]         "a b c d -- c d a b"  "Exchange the top two pairs.";
    29 TwoOver      "2over"     None   [4 6]         "a b c d -- a b c d a b"  "Copy the second pair.";
    30 Pick         "pick"      None   [1 1]         "xu ... x0 u -- xu ... x0 xu"  "Copy the item u places down.";
    31 SpFetch      "sp@"       None   [0 1]         "-- addr"  "Give the address of the top item.";
    32 SpStore      "sp!"       None   [1 0]         "addr --"  "Make addr the top of the data stack.";
    33 ToR          ">r"        None   [1 0, R 0 1]  "x -- ; R: -- x"  "Move an item to the return stack.";
    34 RFrom        "r>"        None   [0 1, R 1 0]  "-- x ; R: x --"  "Move an item from the return stack.";
    35 RFetch       "r@"        None   [0 1, R 1 1]  "-- x ; R: x -- x"  "Copy the top of the return stack.";
    36 RDrop        "rdrop"     None   [0 0, R 1 0]  "-- ; R: x --"  "Discard the top of the return stack.";
    37 TwoToR       "2>r"       None   [2 0, R 0 2]  "a b -- ; R: -- a b"  "Move a pair to the return stack.";
    38 TwoRDrop     "2rdrop"    None   [0 0, R 2 0]  "-- ; R: a b --"  "Discard a pair from the return stack.";
    39 RPick        "rpick"     Number [0 1]         "-- x"  "Copy the return stack's item that lies the operand's places down.";
    40 RpFetch      "rp@"       None   [0 1]         "-- addr"  "Give the address of the top of the return stack.";
    41 RpStore      "rp!"       None   [1 0]         "addr --"  "Make addr the top of the return stack.";
    42 LocalFetch   "local@"    Slot   [0 1]         "-- x"  "Read a local.";
    43 LocalStore   "local!"    Slot   [1 0]         "x --"  "Write a local.";
    44 LocalAddress "local"     Slot   [0 1]         "-- addr"  "Give the address of a local.";
    45 Add          "+"         None   [2 1]         "a b -- n"  "Add, wrapping round.";
    46 Sub          "-"         None   [2 1]         "a b -- n"  "Subtract b from a, wrapping round.";
    47 Mul          "*"         None   [2 1]         "a b -- n"  "Multiply, wrapping round.";
    48 Div          "/"         None   [2 1]         "a b -- quotient"  "Divide, rounding down.";
    49 Mod          "mod"       None   [2 1]         "a b -- remainder"  "Give the remainder, which has the sign of b.";
    50 DivMod       "/mod"      None   [2 2]         "a b -- remainder quotient"  "Divide, rounding down.";
    51 Negate       "negate"    None   [1 1]         "n -- -n"  "Change the sign.";
    52 Abs          "abs"       None   [1 1]         "n -- u"  "Give the magnitude.";
    53 Min          "min"       None   [2 1]         "a b -- n"  "Give the lesser.";
    54 Max          "max"       None   [2 1]         "a b -- n"  "Give the greater.";
    55 UmStar       "um*"       None   [2 2]         "u1 u2 -- ud"  "Multiply to an unsigned double.";
    56 MStar        "m*"        None   [2 2]         "a b -- d"  "Multiply to a double.";
    57 UmDivMod     "um/mod"    None   [3 2]         "ud u -- remainder quotient"  "Divide an unsigned double.";
    58 FmDivMod     "fm/mod"    None   [3 2]         "d n -- remainder quotient"  "Divide a double, rounding down.";
    59 SmDivRem     "sm/rem"    None   [3 2]         "d n -- remainder quotient"  "Divide a double, rounding toward zero.";
    60 And          "and"       None   [2 1]         "a b -- x"  "Keep the bits set in both.";
    61 Or           "or"        None   [2 1]         "a b -- x"  "Keep the bits set in either.";
    62 Xor          "xor"       None   [2 1]         "a b -- x"  "Keep the bits set in just one.";
    63 Invert       "invert"    None   [1 1]         "x -- x'"  "Flip every bit.";
    64 LShift       "lshift"    None   [2 1]         "x u -- x'"  "Shift left by u modulo 64.";
    65 RShift       "rshift"    None   [2 1]         "x u -- x'"  "Shift right by u modulo 64, filling with zeros.";
    66 ArShift      "arshift"   None   [2 1]         "n u -- n'"  "Shift right by u modulo 64, keeping the sign.";
    67 Equal        "="         None   [2 1]         "a b -- flag"  "Tell whether a equals b.";
    68 NotEqual     "<>"        None   [2 1]         "a b -- flag"  "Tell whether a differs from b.";
    69 Less         "<"         None   [2 1]         "a b -- flag"  "Tell whether a is less than b.";
    70 Greater      ">"         None   [2 1]         "a b -- flag"  "Tell whether a is greater than b.";
    71 LessEqual    "<="        None   [2 1]         "a b -- flag"  "Tell whether a is at most b.";
    72 GreaterEqual ">="        None   [2 1]         "a b -- flag"  "Tell whether a is at least b.";
    73 ULess        "u<"        None   [2 1]         "u1 u2 -- flag"  "Tell whether u1 is less than u2, unsigned.";
    74 UGreater     "u>"        None   [2 1]         "u1 u2 -- flag"  "Tell whether u1 is greater than u2, unsigned.";
    75 ZeroEqual    "0="        None   [1 1]         "x -- flag"  "Tell whether x is zero.";
    76 ZeroNotEqual "0<>"       None   [1 1]         "x -- flag"  "Tell whether x is not zero.";
    77 ZeroLess     "0<"        None   [1 1]         "n -- flag"  "Tell whether n is negative.";
    78 Fetch        "@"         None   [1 1]         "addr -- x"  "Read a cell.";
    79 Store        "!"         None   [2 0]         "x addr --"  "Write a cell.";
    80 PlusStore    "+!"        None   [2 0]         "n addr --"  "Add n to a cell.";
    81 CFetch       "c@"        None   [1 1]         "addr -- u"  "Read a byte.";
    82 CStore       "c!"        None   [2 0]         "x addr --"  "Write a byte.";
    83 WFetch       "uw@"       None   [1 1]         "addr -- u"  "Read 16 bits.";
    84 WStore       "w!"        None   [2 0]         "x addr --"  "Write 16 bits.";
    85 LFetch       "ul@"       None   [1 1]         "addr -- u"  "Read 32 bits.";
    86 LStore       "l!"        None   [2 0]         "x addr --"  "Write 32 bits.";
    87 TwoFetch     "2@"        None   [1 2]         "addr -- a b"  "Read b from addr and a from the next cell.";
    88 TwoStore     "2!"        None   [3 0]         "a b addr --"  "Write b to addr and a to the next cell.";
    89 Move         "move"      None   [3 0]         "from to u --"  "Copy u bytes; the ranges may overlap.";
    90 Fill         "fill"      None   [3 0]         "addr u char --"  "Set u bytes to char.";
    91 FAdd         "f+"        None   [0 0, F 2 1]  "-- ; F: a b -- r"  "Add floats.";
    92 FSub         "f-"        None   [0 0, F 2 1]  "-- ; F: a b -- r"  "Subtract b from a.";
    93 FMul         "f*"        None   [0 0, F 2 1]  "-- ; F: a b -- r"  "Multiply floats.";
    94 FDiv         "f/"        None   [0 0, F 2 1]  "-- ; F: a b -- r"  "Divide a by b.";
    95 FNegate      "fnegate"   None   [0 0, F 1 1]  "-- ; F: r -- -r"  "Change a float's sign.";
    96 FAbs         "fabs"      None   [0 0, F 1 1]  "-- ; F: r -- r'"  "Give a float's magnitude.";
    97 FSqrt        "fsqrt"     None   [0 0, F 1 1]  "-- ; F: r -- r'"  "Give the square root.";
    98 FLess        "f<"        None   [0 1, F 2 0]  "-- flag ; F: a b --"  "Tell whether a is less than b.";
    99 FEqual       "f="        None   [0 1, F 2 0]  "-- flag ; F: a b --"  "Tell whether a equals b.";
   100 FDup         "fdup"      None   [0 0, F 1 2]  "-- ; F: r -- r r"  "Copy the top float.";
   101 FDrop        "fdrop"     None   [0 0, F 1 0]  "-- ; F: r --"  "Discard the top float.";
   102 FSwap        "fswap"     None   [0 0, F 2 2]  "-- ; F: a b -- b a"  "Exchange the top two floats.";
   103 FOver        "fover"     None   [0 0, F 2 3]  "-- ; F: a b -- a b a"  "Copy the second float.";
   104 FFetch       "f@"        None   [1 0, F 0 1]  "addr -- ; F: -- r"  "Read a float.";
   105 FStore       "f!"        None   [1 0, F 1 0]  "addr -- ; F: r --"  "Write a float.";
   106 IntToFloat   "s>f"       None   [1 0, F 0 1]  "n -- ; F: -- r"  "Give the nearest float.";
   107 FloatToInt   "f>s"       None   [0 1, F 1 0]  "-- n ; F: r --"  "Round toward zero, saturating; NaN gives 0.";
   108 BitsToFloat  "bits>f"    None   [1 0, F 0 1]  "x -- ; F: -- r"  "Take a cell as the bits of a float.";
   109 FloatToBits  "f>bits"    None   [0 1, F 1 0]  "-- x ; F: r --"  "Give the bits of a float.";
   110 FpFetch      "fp@"       None   [0 1]         "-- addr"  "Give the address of the top float.";
   111 FpStore      "fp!"       None   [1 0]         "addr --"  "Make addr the top of the float stack.";
   112 Try          "try"       Offset [1 0, R 0 1]  "x -- ; R: -- x"  "Set a handler, to which a throw jumps with its code in place of x.";
}

impl Op {
    /// The operation with this opcode.
    #[inline]
    pub fn from_code(code: u8) -> Option<Op> {
        Op::ALL.get(usize::from(code)).copied()
    }

    /// The operation with this mnemonic.
    pub fn from_name(name: &str) -> Option<Op> {
        Op::ALL.iter().copied().find(|op| op.name() == name)
    }

    /// Whether the operation leaves the address of the next instruction on the return stack.
    #[inline]
    pub const fn is_call(self) -> bool {
        matches!(self, Op::Call | Op::Execute | Op::Catch)
    }

    /// Whether control never passes on to the next instruction.
    pub const fn is_final(self) -> bool {
        matches!(self, Op::Exit | Op::Tail | Op::Branch)
    }
}

/// An operation and its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instr {
    /// What to do.
    pub op: Op,
    /// See [`Op::operand`].
    pub operand: i32,
}

impl Instr {
    /// An instruction from its parts.
    #[inline]
    pub const fn new(op: Op, operand: i32) -> Instr {
        Instr { op, operand }
    }

    /// The operation's effects, with the depth that the operand of `rpick` asks for.
    #[doc(hidden)]
    pub fn effects(self) -> Effects {
        let mut effects = self.op.effects();
        if self.op == Op::RPick {
            // One cell more than the stack holds fails just as any larger number does.
            let reach = i64::from(self.operand).min((RETURN_STACK.end - RETURN_STACK.start) / CELL);
            effects.returns = Effect::new(reach as i32 + 1, reach as i32 + 1);
        }
        effects
    }

    /// The form that Forth code handles: the opcode in the low byte, the operand above it.
    pub const fn to_cell(self) -> i64 {
        (self.operand as i64) << 8 | self.op as i64
    }

    /// The inverse of [`Instr::to_cell`].
    pub fn from_cell(cell: i64) -> Option<Instr> {
        let operand = i32::try_from(cell >> 8).ok()?;
        Some(Instr::new(Op::from_code(cell as u8)?, operand))
    }
}

impl From<Op> for Instr {
    fn from(op: Op) -> Instr {
        Instr::new(op, 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn opcodes_are_dense_and_names_unique() {
        for (code, &op) in Op::ALL.iter().enumerate() {
            assert_eq!(op as usize, code);
            assert_eq!(Op::from_name(op.name()), Some(op));
        }
    }
}
