//! The target for Life's readers: every format, and the rules and grids that files name.

use std::sync::LazyLock;

use super::Target;
use super::programs::{
    LIFE_IMAGE, NUMBERS, Outcome, STEPS, check_message, confined, survives, texts,
};

/// What Life writes, it must read as the same pattern.
pub static PATTERN: Target = Target {
    check: |input| {
        let format = ["rle", "mc"][input.len() % 2];
        let run = |generations: u8, input: &[u8]| {
            let args = format!("- -g {generations} --format {format}");
            survives(confined(STEPS), &LIFE_IMAGE, &args, input)
        };
        let Outcome::Printed(written) = run([0, 1, 5][input.len() % 3], input) else {
            return false;
        };
        check_message(&written);
        match run(0, written.as_bytes()) {
            Outcome::Printed(again) => assert_eq!(without_notes(&again), without_notes(&written)),
            Outcome::Refused(message) => assert!(message.contains("memory"), "{written}{message}"),
            Outcome::Unfinished => {}
        }
        true
    },
    samples: LazyLock::new(|| {
        let with_rule = |rule| format!("x = 3, y = 3, rule = {rule}\nbo$2bo$3o!").into_bytes();
        let rules = RULES.split_whitespace().map(with_rule);
        texts(&PATTERNS).into_iter().chain(rules).collect()
    }),
    pieces: LazyLock::new(|| {
        let parts = |text: &'static str| text.split_inclusive([' ', '\n', '$', '/', ',']);
        let words = PATTERNS
            .into_iter()
            .flat_map(parts)
            .chain(RULES.split([' ', '/', ',']));
        let words = words.chain(NUMBERS.split(' ')).chain(GRIDS.split(' '));
        texts(&Vec::from_iter(
            words.chain(["\r", "\x1b", "\u{a0}", "[code]"]),
        ))
    }),
    ends_piece: |_, _| true,
};

fn without_notes(text: &str) -> Vec<&str> {
    let is_note = |line: &str| {
        ["#C ", "#N ", "#O "]
            .iter()
            .any(|key| line.starts_with(key))
    };
    text.lines()
        .filter(|&line| !is_note(line) && line != "#C")
        .collect()
}

const PATTERNS: [&str; 15] = [
    "#N Glider\n#CXRLE Pos=-1,-1 Gen=7\nx = 3, y = 3, rule = B3/S23\nbo$2bo$3o!\n",
    "x = 4, y = 2, rule = 345/2/256\n.A2pB$yO2.X!",
    "x = 4, y = 2, rule = LifeHistory\nBAD$2.CF!",
    "!Name: Glider\n!Rule: B36/S23\n!Edges: T9,7\n.O.\n..O\nOOO\n",
    ".#.\n..#\n###\n",
    "#Life 1.05\n#R 23/3\n#P -1 -1\n.*\n..*\n***\n",
    "#Life 1.06\n0 -1\n1 0\n-1 1\n0 1\n1 1\n",
    "0 1 0 \n0 0 1 \n1 1 1 \n",
    "[M2]\n#R B3/S23\n.*$..*$***$\n4 1 0 0 1\n",
    "[M2]\n#R B3/S23:T200,150\n#G 12\n$$**$**$\n4 0 1 1 0\n5 2 0 0 2\n6 3 3 0 0\n7 0 0 0 4\n",
    "[M2]\n#R 23/3/3\n1 0 1 0 2\n1 1 1 0 0\n2 1 2 0 1\n3 3 0 0 3\n",
    "#MCell 4.20\n#GAME Generations\n#RULE 345/2/40\n#BOARD 20x30\n#WRAP 1\n#D Two\n#L .A2B$3.aC\n#L $3A\n",
    "#MCell 4.20\n#RULE R2,C0,M1,S5..9,B6..8,NM\n#BOARD 12x12\n#WRAP 0\n#L 3A$3A$A.A\n",
    "xq4_153\n",
    "xp15_4r4z4r4y1wx3",
];

const RULES: &str = "B3/S2-i34q B2/S34H B13/S012V B03/S23 B0/S8 B2/S/C3 W30 MAPARYXfg MAPFgFoF2gXgH5oF4B+gH4A6A/4 \
    R2,C3,M0,S3..9,B6..8,NC R17,C0,M1,S1..9,B2..3,NN 2,6,8,5,9 B3/S23:T9+2,8 B3/S23:P0,7 \
    B3/S23:K8*+1,7 B3/S23:C6,7 B2/S/4:S7";

const GRIDS: &str = ":T8,8 :T0,5 :P7,0 :K6,6* :C4,4 :S5 * +1 -1";
