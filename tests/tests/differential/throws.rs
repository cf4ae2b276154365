//! Loops that throw in every round, so that the fuel runs out at each step of a throw in turn.

use glider_tests::image;
use glider_vm::{Capture, Error, Image, Native, Vm};

const PROGRAM: &str = ": fail  { code }  code throw ;  : pass  ['] fail catch throw ;  \
    : rounds  begin  7 ['] pass catch . drop  again ;  rounds";

#[test]
fn a_step_limit_stops_a_loop_of_throws_in_the_same_round() {
    let image = Image::load(image("")).unwrap();
    for limit in (20_000..20_060).chain(200_000..200_060) {
        let [expected, eager, hot] = [Native::Off, Native::Eager, Native::Hot].map(|native| {
            let output = Capture::default();
            let builder = Vm::builder().native(native).max_steps(limit);
            let mut vm = builder.output(output.clone()).boot(&image).unwrap();
            let end = vm.call_with_text("evaluate", PROGRAM.as_bytes());
            assert!(matches!(end, Err(Error::StepLimit)));
            output.take()
        });
        assert!(expected.starts_with(b"7 7 "));
        assert!(expected == eager && expected == hot, "{limit}");
    }
}
