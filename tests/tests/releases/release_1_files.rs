//! Images of format 1 as the first release wrote them. Every later VM must run them alike, so
//! they are never built again.

use glider_tests::{Run, Tier, root};

/// What the image prints, which must be the same in each tier.
fn output(image: &str, args: &[&str], input: &str) -> String {
    let path = root().join("tests/format-1").join(image);
    let [first, others @ ..] =
        Tier::ALL.map(|tier| tier.vm().arg(&path).args(args).run_with(input).success());
    assert!(
        others.iter().all(|other| *other == first),
        "{first}\n{others:#?}"
    );
    first
}

#[test]
fn a_forth_program_keeps_its_data_and_its_compiler() {
    assert_eq!(
        output("tour.img", &[": cube  dup dup * * ;  3 cube ten+ ."], ""),
        "hello kept on the heap\n4 15 4611686018427387904 500000500000 6 \n-9 \n37 \n"
    );
}

#[test]
fn life_runs_its_demonstration() {
    let expected = concat!(
        "The glider:\n",
        "0 0 0 0 0 0 \n",
        "0 0 0 0 0 0 \n",
        "0 0 1 1 1 0 \n",
        "0 0 1 0 0 0 \n",
        "0 0 0 1 0 0 \n",
        "0 0 0 0 0 0 \n",
        "The glider after 4 steps:\n",
        "0 0 0 0 0 0 \n",
        "0 1 1 1 0 0 \n",
        "0 1 0 0 0 0 \n",
        "0 0 1 0 0 0 \n",
        "0 0 0 0 0 0 \n",
        "0 0 0 0 0 0 \n",
    );
    assert_eq!(output("life.img", &[], ""), expected);
}

#[test]
fn life_runs_the_r_pentomino_to_its_end() {
    let args = ["-", "-g", "1103", "--format", "population"];
    assert_eq!(
        output("life.img", &args, "x = 3, y = 3\nb2o$2o$bo!\n"),
        "116\n"
    );
}

/// Its Forth knows no complex numbers, so the kernels must make none for it.
#[test]
fn apl_still_refuses_a_complex_result() {
    let mut vm = glider_tests::vm();
    vm.arg(root().join("tests/format-1/apl.img"));
    vm.run_with("4 ¯4*0.5").refused("NONCE ERROR: complex");
}

#[test]
fn apl_translates_and_runs_new_lines() {
    let lines = "+/⍳100\n(+/÷≢)1 2\n⌽'redilg'\n2 2⍴⍋4 2 3 1\n";
    assert_eq!(
        output("apl.img", &[], lines),
        "5050\n1.5\nglider\n4 2\n3 1\n"
    );
}
