//! What a slot can stand for: an instruction, or a superinstruction, which is only a list of them.

use glider_image::Op;

/// A place in the list of kinds, which starts with the two below.
pub(crate) type Kind = u16;
/// The zero that a slot starts as means "not prepared". This is an `enter` without locals, which
/// calls step over.
pub(crate) const PLAIN_ENTER: Kind = 1;

/// Chooses the kind of a slot from its operation and the three after it.
pub(crate) type Select = fn(Op, Option<Op>, Option<Op>, Option<Op>) -> Kind;

macro_rules! kinds {
    (plain: $($op:ident)*; combined: $($($part:ident)+;)*) => {
        const RUNS: &[&[Op]] = &[&[], &[], $(&[Op::$op],)* $(&[$(Op::$part),+],)*];

        /// The first superinstruction that these operations start with, or else the first alone.
        pub(crate) const fn select(a: Op, b: Option<Op>, c: Option<Op>, d: Option<Op>) -> Kind {
            match [Some(a), b, c, d] {
                $([$(Some(Op::$part),)+ ..] => const { kind_of(&[$(Op::$part),+]) },)*
                $([Some(Op::$op), ..] => const { kind_of(&[Op::$op]) },)*
                _ => panic!("every instruction has a kind"),
            }
        }
    };
}

const fn kind_of(run: &[Op]) -> Kind {
    const fn same(a: &[Op], b: &[Op]) -> bool {
        match (a, b) {
            ([x, a @ ..], [y, b @ ..]) => *x as u8 == *y as u8 && same(a, b),
            _ => a.len() == b.len(),
        }
    }
    let mut kind = 0;
    while !same(RUNS[kind], run) {
        kind += 1;
    }
    kind as Kind
}

/// Hands the list of kinds to a macro.
macro_rules! with_kinds {
    ($consumer:ident) => { $consumer! {
    plain:
        Enter Exit Call Tail Execute Host Branch BranchZero QuestionDo Loop PlusLoop Catch Uncatch
        Throw Rethrow Lit LitHigh Dup Drop Swap Over Rot MinusRot Nip Tuck QuestionDup TwoDup
        TwoDrop TwoSwap TwoOver Pick SpFetch SpStore ToR RFrom RFetch RDrop TwoToR TwoRDrop RPick
        RpFetch RpStore LocalFetch LocalStore LocalAddress Add Sub Mul Div Mod DivMod Negate Abs
        Min Max UmStar MStar UmDivMod FmDivMod SmDivRem And Or Xor Invert LShift RShift ArShift
        Equal NotEqual Less Greater LessEqual GreaterEqual ULess UGreater ZeroEqual ZeroNotEqual
        ZeroLess Fetch Store PlusStore CFetch CStore WFetch WStore LFetch LStore TwoFetch TwoStore
        Move Fill FAdd FSub FMul FDiv FNegate FAbs FSqrt FLess FEqual FDup FDrop FSwap FOver
        FFetch FStore IntToFloat FloatToInt BitsToFloat FloatToBits FpFetch FpStore Try;

    // These are the runs that save most dispatches in profiles of a dozen programs: benchmarks,
    // applications and the compiler. A run of three or more is common to several of them, or
    // belongs to a family, such as a comparison with its branch.
    // Longer runs come first. Only the last instruction of a run may jump or call the host.
    combined:
        CFetch And ZeroNotEqual BranchZero;  Dup Lit Add Call;  Dup Lit Add Fetch;
        Dup Lit Equal BranchZero;  Dup Lit Greater BranchZero;  Dup Lit Less BranchZero;
        Dup Lit NotEqual BranchZero;  Dup Lit Store Exit;  Dup Lit Sub Call;  Dup Lit Sub Lit;
        Dup Lit ULess BranchZero;  Enter LocalStore LocalStore LocalStore;  LShift Lit Add Fetch;
        Lit Add Fetch Exit;  Lit Add Store Exit;  Lit And Lit NotEqual;  Lit Fetch Add Exit;
        Lit Fetch Lit Add;  Lit Fetch Lit Fetch;  Lit Fetch Sub Call;  Lit LShift Lit Add;
        Lit Store Lit Fetch;  Lit Swap Lit Add;  LocalFetch Lit Add LFetch;
        LocalFetch RFetch Add CFetch;  Over CFetch Lit ULess;  Over Sub MinusRot Sub;
        Rot Over Add MinusRot;  Swap Lit Add Call;  Swap Lit Sub Call;  ULess Lit And Sub;

        Add Lit Call;  Add Lit Fetch;  Drop Lit Branch;  Drop Lit Exit;  Dup Fetch Dup;
        Dup Lit Add;  Dup Lit And;  Dup Lit Call;  Dup Lit Equal;  Dup Lit Fetch;  Dup Lit LShift;
        Dup Lit RShift;  Dup ZeroEqual BranchZero;  Enter LocalStore LocalStore;
        Fetch Equal BranchZero;  Fetch Greater BranchZero;  Fetch Less BranchZero;  Fetch Lit And;
        Fetch Lit Call;  Fetch Lit Sub;  Fetch NotEqual BranchZero;  Fetch QuestionDup BranchZero;
        Fetch ULess BranchZero;  Lit Add Call;  Lit Add Dup;  Lit Add Exit;  Lit Add Fetch;
        Lit Add LFetch;  Lit And BranchZero;  Lit And Exit;  Lit Equal BranchZero;  Lit Fetch Add;
        Lit Fetch BranchZero;  Lit Fetch Call;  Lit Fetch Execute;  Lit Fetch Exit;  Lit Fetch Mul;
        Lit Fetch Swap;  Lit Greater BranchZero;  Lit LShift Add;  Lit Less BranchZero;
        Lit Lit Add;  Lit Lit Call;  Lit Lit Lit;  Lit Lit PlusStore;  Lit Lit Sub;
        Lit NotEqual BranchZero;  Lit Or Add;  Lit PlusStore Exit;  Lit RFetch CStore;
        Lit RFetch Store;  Lit Store Call;  Lit Store Exit;  Lit Store Lit;  Lit Sub Call;
        Lit ULess BranchZero;  LocalFetch Lit Add;  LocalFetch LocalFetch Call;
        LocalStore LocalFetch Call;  LocalStore LocalFetch Lit;  Mul RFrom Add;  Negate Lit Add;
        Over Add Dup;  Over Equal BranchZero;  Over Fetch Over;  Over Lit Add;  Over Lit Sub;
        RFetch CFetch BranchZero;  RFetch Fetch BranchZero;  RFetch Lit LShift;  Store Lit Fetch;
        Store Lit Lit;  Sub Swap Exit;  Swap Lit Add;  Swap Lit LShift;  Swap Lit RShift;
        Swap Lit Sub;  Swap Store Lit;  TwoDrop Lit Exit;  TwoDup Equal BranchZero;
        TwoDup Less BranchZero;  ZeroEqual And BranchZero;  ZeroEqual Lit And;

        Add Exit;  And BranchZero;  And Exit;  And ZeroNotEqual;  CFetch BranchZero;  Drop Call;
        Drop Exit;  Drop LocalFetch;  Drop Loop;  Drop RFrom;  Dup BranchZero;  Dup Call;  Dup Lit;
        Dup LocalFetch;  Dup PlusLoop;  Equal And;  Equal BranchZero;  Equal Exit;  Fetch And;
        Fetch BranchZero;  Fetch Call;  Fetch Execute;  Fetch Exit;  Fetch Lit;  Fetch Max;
        Fetch Min;  Fetch Or;  Fetch Swap;  Fetch ZeroEqual;  Greater BranchZero;
        LFetch BranchZero;  Less BranchZero;  Lit Add;  Lit And;  Lit ArShift;  Lit Call;
        Lit Equal;  Lit Exit;  Lit Fetch;  Lit LShift;  Lit Less;  Lit LessEqual;  Lit Mul;
        Lit Pick;  Lit PlusLoop;  Lit QuestionDo;  Lit RShift;  Lit Store;  Lit Sub;  Lit Swap;
        LocalFetch BranchZero;  LocalFetch Call;  LocalFetch Execute;  LocalFetch Exit;
        LocalFetch Fetch;  LocalFetch LocalFetch;  LocalFetch Swap;  LocalStore Lit;  Nip Exit;
        NotEqual BranchZero;  Or BranchZero;  Or Call;  Or Exit;  Over Fetch;  PlusStore Exit;
        QuestionDup BranchZero;  RFetch Add;  RFetch CFetch;  RFetch CStore;  RFetch Call;
        RFetch Fetch;  RFetch RShift;  RFetch Store;  RFetch TwoFetch;  RFetch TwoStore;  RFrom Add;
        Rot Call;  Store Exit;  Sub Exit;  Sub RFrom;  Swap Call;  Swap RFrom;  ToR LShift;
        ToR Nip;  TwoDrop Exit;  TwoDup Call;  TwoDup LShift;  TwoDup Sub;  TwoRDrop Branch;
        TwoRDrop Exit;  UGreater BranchZero;  UGreater Exit;  ULess BranchZero;  ZeroEqual And;
        ZeroEqual BranchZero;  ZeroNotEqual Exit;
    } };
}
pub(crate) use with_kinds;

with_kinds!(kinds);
