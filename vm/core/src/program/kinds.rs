//! What a slot can stand for: an instruction, or a superinstruction, which is only a list of them.

use glider_image::Op;

/// Chooses the kind of a slot from its operation and the three after it.
pub(crate) type Select = fn(Op, Option<Op>, Option<Op>, Option<Op>) -> Kind;

macro_rules! kinds {
    (plain: $($op:ident)*; combined: $($name:ident = $($part:ident)+;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        #[repr(u16)]
        pub(crate) enum Kind {
            /// The zero that a slot starts as.
            #[expect(dead_code, reason = "slots are zeroed by the system")]
            Unprepared,
            /// An `enter` without locals, which calls step over.
            PlainEnter,
            $($op,)*
            $($name,)*
        }

        /// The first superinstruction that these operations start with, or else the first alone.
        pub(crate) const fn select(a: Op, b: Option<Op>, c: Option<Op>, d: Option<Op>) -> Kind {
            match [Some(a), b, c, d] {
                $([$(Some(Op::$part),)+ ..] => Kind::$name,)*
                $([Some(Op::$op), ..] => Kind::$op,)*
                _ => panic!("every instruction has a kind"),
            }
        }
    };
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
        FFetch FStore IntToFloat FloatToInt BitsToFloat FloatToBits FpFetch FpStore;

    // These are the runs that save most dispatches in profiles of a dozen programs: benchmarks,
    // applications and the compiler. A run of three or more is common to several of them, or
    // belongs to a family, such as a comparison with its branch.
    // Longer runs come first. Only the last instruction of a run may jump or call the host.
    combined:
        CFetchAndZeroNotEqualBranchZero = CFetch And ZeroNotEqual BranchZero;
        DupLitAddCall = Dup Lit Add Call;
        DupLitAddFetch = Dup Lit Add Fetch;
        DupLitEqualBranchZero = Dup Lit Equal BranchZero;
        DupLitGreaterBranchZero = Dup Lit Greater BranchZero;
        DupLitLessBranchZero = Dup Lit Less BranchZero;
        DupLitNotEqualBranchZero = Dup Lit NotEqual BranchZero;
        DupLitStoreExit = Dup Lit Store Exit;
        DupLitSubCall = Dup Lit Sub Call;
        DupLitSubLit = Dup Lit Sub Lit;
        DupLitULessBranchZero = Dup Lit ULess BranchZero;
        EnterLocalStoreLocalStoreLocalStore = Enter LocalStore LocalStore LocalStore;
        LShiftLitAddFetch = LShift Lit Add Fetch;
        LitAddFetchExit = Lit Add Fetch Exit;
        LitAddStoreExit = Lit Add Store Exit;
        LitAndLitNotEqual = Lit And Lit NotEqual;
        LitFetchAddExit = Lit Fetch Add Exit;
        LitFetchLitAdd = Lit Fetch Lit Add;
        LitFetchLitFetch = Lit Fetch Lit Fetch;
        LitFetchSubCall = Lit Fetch Sub Call;
        LitLShiftLitAdd = Lit LShift Lit Add;
        LitStoreLitFetch = Lit Store Lit Fetch;
        LitSwapLitAdd = Lit Swap Lit Add;
        LocalFetchLitAddLFetch = LocalFetch Lit Add LFetch;
        LocalFetchRFetchAddCFetch = LocalFetch RFetch Add CFetch;
        OverCFetchLitULess = Over CFetch Lit ULess;
        OverSubMinusRotSub = Over Sub MinusRot Sub;
        RotOverAddMinusRot = Rot Over Add MinusRot;
        SwapLitAddCall = Swap Lit Add Call;
        SwapLitSubCall = Swap Lit Sub Call;
        ULessLitAndSub = ULess Lit And Sub;
        AddLitCall = Add Lit Call;
        AddLitFetch = Add Lit Fetch;
        DropLitBranch = Drop Lit Branch;
        DropLitExit = Drop Lit Exit;
        DupFetchDup = Dup Fetch Dup;
        DupLitAdd = Dup Lit Add;
        DupLitAnd = Dup Lit And;
        DupLitCall = Dup Lit Call;
        DupLitEqual = Dup Lit Equal;
        DupLitFetch = Dup Lit Fetch;
        DupLitLShift = Dup Lit LShift;
        DupLitRShift = Dup Lit RShift;
        DupZeroEqualBranchZero = Dup ZeroEqual BranchZero;
        EnterLocalStoreLocalStore = Enter LocalStore LocalStore;
        FetchEqualBranchZero = Fetch Equal BranchZero;
        FetchGreaterBranchZero = Fetch Greater BranchZero;
        FetchLessBranchZero = Fetch Less BranchZero;
        FetchLitAnd = Fetch Lit And;
        FetchLitCall = Fetch Lit Call;
        FetchLitSub = Fetch Lit Sub;
        FetchNotEqualBranchZero = Fetch NotEqual BranchZero;
        FetchQuestionDupBranchZero = Fetch QuestionDup BranchZero;
        FetchULessBranchZero = Fetch ULess BranchZero;
        LitAddCall = Lit Add Call;
        LitAddDup = Lit Add Dup;
        LitAddExit = Lit Add Exit;
        LitAddFetch = Lit Add Fetch;
        LitAddLFetch = Lit Add LFetch;
        LitAndBranchZero = Lit And BranchZero;
        LitAndExit = Lit And Exit;
        LitEqualBranchZero = Lit Equal BranchZero;
        LitFetchAdd = Lit Fetch Add;
        LitFetchBranchZero = Lit Fetch BranchZero;
        LitFetchCall = Lit Fetch Call;
        LitFetchExecute = Lit Fetch Execute;
        LitFetchExit = Lit Fetch Exit;
        LitFetchMul = Lit Fetch Mul;
        LitFetchSwap = Lit Fetch Swap;
        LitGreaterBranchZero = Lit Greater BranchZero;
        LitLShiftAdd = Lit LShift Add;
        LitLessBranchZero = Lit Less BranchZero;
        LitLitAdd = Lit Lit Add;
        LitLitCall = Lit Lit Call;
        LitLitLit = Lit Lit Lit;
        LitLitPlusStore = Lit Lit PlusStore;
        LitLitSub = Lit Lit Sub;
        LitNotEqualBranchZero = Lit NotEqual BranchZero;
        LitOrAdd = Lit Or Add;
        LitPlusStoreExit = Lit PlusStore Exit;
        LitRFetchCStore = Lit RFetch CStore;
        LitRFetchStore = Lit RFetch Store;
        LitStoreCall = Lit Store Call;
        LitStoreExit = Lit Store Exit;
        LitStoreLit = Lit Store Lit;
        LitSubCall = Lit Sub Call;
        LitULessBranchZero = Lit ULess BranchZero;
        LocalFetchLitAdd = LocalFetch Lit Add;
        LocalFetchLocalFetchCall = LocalFetch LocalFetch Call;
        LocalStoreLocalFetchCall = LocalStore LocalFetch Call;
        LocalStoreLocalFetchLit = LocalStore LocalFetch Lit;
        MulRFromAdd = Mul RFrom Add;
        NegateLitAdd = Negate Lit Add;
        OverAddDup = Over Add Dup;
        OverEqualBranchZero = Over Equal BranchZero;
        OverFetchOver = Over Fetch Over;
        OverLitAdd = Over Lit Add;
        OverLitSub = Over Lit Sub;
        RFetchCFetchBranchZero = RFetch CFetch BranchZero;
        RFetchFetchBranchZero = RFetch Fetch BranchZero;
        RFetchLitLShift = RFetch Lit LShift;
        StoreLitFetch = Store Lit Fetch;
        StoreLitLit = Store Lit Lit;
        SubSwapExit = Sub Swap Exit;
        SwapLitAdd = Swap Lit Add;
        SwapLitLShift = Swap Lit LShift;
        SwapLitRShift = Swap Lit RShift;
        SwapLitSub = Swap Lit Sub;
        SwapStoreLit = Swap Store Lit;
        TwoDropLitExit = TwoDrop Lit Exit;
        TwoDupEqualBranchZero = TwoDup Equal BranchZero;
        TwoDupLessBranchZero = TwoDup Less BranchZero;
        ZeroEqualAndBranchZero = ZeroEqual And BranchZero;
        ZeroEqualLitAnd = ZeroEqual Lit And;
        AddExit = Add Exit;
        AndBranchZero = And BranchZero;
        AndExit = And Exit;
        AndZeroNotEqual = And ZeroNotEqual;
        CFetchBranchZero = CFetch BranchZero;
        DropCall = Drop Call;
        DropExit = Drop Exit;
        DropLocalFetch = Drop LocalFetch;
        DropLoop = Drop Loop;
        DropRFrom = Drop RFrom;
        DupBranchZero = Dup BranchZero;
        DupCall = Dup Call;
        DupLit = Dup Lit;
        DupLocalFetch = Dup LocalFetch;
        DupPlusLoop = Dup PlusLoop;
        EqualAnd = Equal And;
        EqualBranchZero = Equal BranchZero;
        EqualExit = Equal Exit;
        FetchAnd = Fetch And;
        FetchBranchZero = Fetch BranchZero;
        FetchCall = Fetch Call;
        FetchExecute = Fetch Execute;
        FetchExit = Fetch Exit;
        FetchLit = Fetch Lit;
        FetchMax = Fetch Max;
        FetchMin = Fetch Min;
        FetchOr = Fetch Or;
        FetchSwap = Fetch Swap;
        FetchZeroEqual = Fetch ZeroEqual;
        GreaterBranchZero = Greater BranchZero;
        LFetchBranchZero = LFetch BranchZero;
        LessBranchZero = Less BranchZero;
        LitAdd = Lit Add;
        LitAnd = Lit And;
        LitArShift = Lit ArShift;
        LitCall = Lit Call;
        LitEqual = Lit Equal;
        LitExit = Lit Exit;
        LitFetch = Lit Fetch;
        LitLShift = Lit LShift;
        LitLess = Lit Less;
        LitLessEqual = Lit LessEqual;
        LitMul = Lit Mul;
        LitPick = Lit Pick;
        LitPlusLoop = Lit PlusLoop;
        LitQuestionDo = Lit QuestionDo;
        LitRShift = Lit RShift;
        LitStore = Lit Store;
        LitSub = Lit Sub;
        LitSwap = Lit Swap;
        LocalFetchBranchZero = LocalFetch BranchZero;
        LocalFetchCall = LocalFetch Call;
        LocalFetchExecute = LocalFetch Execute;
        LocalFetchExit = LocalFetch Exit;
        LocalFetchFetch = LocalFetch Fetch;
        LocalFetchLocalFetch = LocalFetch LocalFetch;
        LocalFetchSwap = LocalFetch Swap;
        LocalStoreLit = LocalStore Lit;
        NipExit = Nip Exit;
        NotEqualBranchZero = NotEqual BranchZero;
        OrBranchZero = Or BranchZero;
        OrCall = Or Call;
        OrExit = Or Exit;
        OverFetch = Over Fetch;
        PlusStoreExit = PlusStore Exit;
        QuestionDupBranchZero = QuestionDup BranchZero;
        RFetchAdd = RFetch Add;
        RFetchCFetch = RFetch CFetch;
        RFetchCStore = RFetch CStore;
        RFetchCall = RFetch Call;
        RFetchFetch = RFetch Fetch;
        RFetchRShift = RFetch RShift;
        RFetchStore = RFetch Store;
        RFetchTwoFetch = RFetch TwoFetch;
        RFetchTwoStore = RFetch TwoStore;
        RFromAdd = RFrom Add;
        RotCall = Rot Call;
        StoreExit = Store Exit;
        SubExit = Sub Exit;
        SubRFrom = Sub RFrom;
        SwapCall = Swap Call;
        SwapRFrom = Swap RFrom;
        ToRLShift = ToR LShift;
        ToRNip = ToR Nip;
        TwoDropExit = TwoDrop Exit;
        TwoDupCall = TwoDup Call;
        TwoDupLShift = TwoDup LShift;
        TwoDupSub = TwoDup Sub;
        TwoRDropBranch = TwoRDrop Branch;
        TwoRDropExit = TwoRDrop Exit;
        UGreaterBranchZero = UGreater BranchZero;
        UGreaterExit = UGreater Exit;
        ULessBranchZero = ULess BranchZero;
        ZeroEqualAnd = ZeroEqual And;
        ZeroEqualBranchZero = ZeroEqual BranchZero;
        ZeroNotEqualExit = ZeroNotEqual Exit;
} };
}
pub(crate) use with_kinds;

with_kinds!(kinds);
