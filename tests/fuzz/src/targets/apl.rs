//! The targets for APL: programs for the session, and texts that a program reads as data.

use std::fs;
use std::sync::LazyLock;

use super::Target;
use super::programs::{APL_IMAGE, NUMBERS, Outcome, STEPS, confined, spaced, survives, texts};

const KEYWORDS: &str = ":If :AndIf :OrIf :ElseIf :Else :While :Repeat :Until :For :In :Select :Case \
    :CaseList :Trap :Leave :Continue :Return :GoTo :End :EndIf :EndFor l:";

pub static APL: Target = Target {
    check: |input| {
        matches!(
            survives(confined(STEPS), &APL_IMAGE, "", input),
            Outcome::Printed(_)
        )
    },
    samples: LazyLock::new(|| {
        texts(&[
            "{↑1 ⍵∨.∧3 4=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵}3 3⍴0 1 1",
            "a←2 3 4⍴⍳24 ⋄ a[1;;2]←0 ⋄ +⌿⍉a",
            "f←{⍵≤1:1 ⋄ ⍵×∇⍵-1} ⋄ f¨⍳5",
            "(+/÷≢)1.5 2E3 ¯3",
            "1 0 1⊂'abc' (1 2) ⍬",
            "2 2↑3↓[1]5 5⍴'xy'",
            "(⌽⍣2)10⊥⍋3 1 2",
            "2+/(⊂⍤1)2 70⍴1 0 0",
            "x←'ab' (1J2 3) ⋄ (1↑¨x)←0 ⋄ ⍕{⍺,≢⍵}⌸∊⌽@1 2⊢x",
            "{0::⎕DM ⋄ ⎕IO←0 ⋄ 6 2⍕⌹2⊥⍣¯1⍎⍵}'[1 ⋄ 2],[0.5]3'",
            "∇r←f x;i\n:For i :In x\n:If i ⋄ →l ⋄ :End\n:End\nl:r←1 1⊆x⍷x\n∇\nf 0 1",
            "∇{r}←{a}f(b c);n\n:Select b\n:Case 1\nr←c\n:CaseList 2 3\n:Return\n:Else\nr←⎕NC'a'\n:EndSelect\n∇\nf 1 2 ⋄ 3 f 4 5",
            "∇g;n\nn←0\n:While n<3\nn+←1\n:If n=1\n:OrIf n=5\n:Continue\n:ElseIf n=2\n:Leave\n:EndIf\n:EndWhile\n:Repeat\nn-←1\n:Until n<0\n∇\ng",
            "∇r←(f op g)x\n:Trap 11 5\nr←f g x\n:Else\nr←⎕EN\n:EndTrap\n→(r>0)/0\n∇\n(-op÷)0",
            "⎕FX'r←h x' 'r←⍎x' '→0' ⋄ h'1+⍎''⍳3'' ⋄ y←2'",
            "⍎¨'a←{⍵+1}' 'a 2' (⍕1.5 ¯2) ⋄ {⍎'⍵+b←3'}4 ⋄ ⎕VFI'1 ¯2.5 x 1E3'",
        ])
    }),
    pieces: LazyLock::new(|| {
        let glyphs = "+-×÷*⍟|⌈⌊○!?~∧∨⍲⍱<≤=≥>≠≡≢⍴,⍪⌽⊖⍉↑↓⊂⊃⊆∊⍷⍳⍸∪∩⍋⍒⊤⊥⌷⌹⍎⍕⊢⊣/⌿\\⍀¨⍨⍣∘.⍤⍥⍛→J@⌸⌺←⋄⍝⍺⍵∇⍬¯'()[]{};:a\n";
        let glyphs = glyphs.chars().map(|glyph| glyph.to_string().into_bytes());
        glyphs
            .chain(spaced(&[
                &NUMBERS.replace('-', "¯"),
                "0.5 1E308 'ab' (⊂1) (0⍴⊂⍬) ⎕UCS ⎕FX ⎕VFI ⎕SIGNAL ⎕IO",
                KEYWORDS,
            ]))
            .collect()
    }),
    ends_piece: |_, byte| byte.is_ascii(),
};

/// An input is a file for `⎕NGET`, whose text goes on to `⎕VFI`. Its length chooses the encoding.
pub static APL_DATA: Target = Target {
    check: |input| {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, input).unwrap();
        let encoding = ENCODINGS.get(input.len() % 16).unwrap_or(&"");
        let script = READER
            .replace("ENCODING", encoding)
            .replace("FILE", file.path().to_str().unwrap());
        // The script is fixed and only reads, so it needs no sandbox.
        match survives(
            confined(STEPS).sandbox(false),
            &APL_IMAGE,
            "",
            script.as_bytes(),
        ) {
            Outcome::Printed(checks) => assert_eq!(checks, "1 1 1 1\n"),
            Outcome::Refused(message) => {
                assert!(
                    message.contains("⎕NGET") && !message.contains("⎕VFI"),
                    "{message}"
                );
                return false;
            }
            Outcome::Unfinished => return false,
        }
        true
    },
    samples: LazyLock::new(|| {
        let mut files = texts(&[
            "1 ¯2.5 -3 1E3 .5 1J2 x\n",
            "\u{feff}12;7,5;;1e-9\r\nπ;⍳\r\n",
            "1\r2\u{85}3\u{2028}",
        ]);
        let text = "\u{feff}1 2\r\n𝕩 3e2";
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(
            text.encode_utf16()
                .skip(1)
                .flat_map(u16::to_be_bytes)
                .collect(),
        );
        files.push(
            text.chars()
                .map(u32::from)
                .flat_map(u32::to_le_bytes)
                .collect(),
        );
        files.push(b"caf\xe9 \x80 12\n".into());
        files
    }),
    pieces: LazyLock::new(|| {
        let marks = "¯-+.,;EeJj \t\r\n\0\u{85}\u{feff}"
            .chars()
            .map(|mark| mark.to_string().into_bytes());
        let halves = [[0xd8, 0x35], [0x35, 0xd8], [0xff, 0xfe], [0xfe, 0xff]].map(Vec::from);
        marks
            .chain(halves)
            .chain(spaced(&[NUMBERS, "1E308 1E999 1E¯999"]))
            .collect()
    }),
    ends_piece: |_, _| true,
};

const ENCODINGS: [&str; 6] = [
    "'UTF-8'",
    "'UTF-16LE'",
    "'UTF-16BE'",
    "'UTF-32LE'",
    "'Windows-1252'",
    "'ASCII'",
];

/// The lines are the text, and a field that is no number gives 0.
const READER: &str = "{t←⊃ENCODING ⎕NGET ⍵ ⋄ lines←⊃ENCODING ⎕NGET ⍵ 1 ⋄ lf←⎕UCS 10
    agree←{good numbers←⍵ ⋄ ((≢good)=≢numbers)∧∧/good∨numbers=0}
    fields←⎕VFI t
    parts←(';',lf)⎕VFI t
    ((' ',t~lf)≡' ',∊lines),((≢lines)=(+/lf=t)+(0<≢t)∧lf≠⊃⌽t),(agree fields),agree parts}'FILE'
";
