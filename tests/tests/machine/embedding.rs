//! The Rust API, as an embedding program uses it.

use glider_tests::image;
use glider_vm::{Capture, Error, Image, Throw, Vm};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

fn forth() -> Image {
    Image::load(image("")).unwrap()
}

fn evaluate(vm: &mut Vm, code: &str) -> Result<(), Error> {
    vm.call_with_text("evaluate", code.as_bytes())
}

fn thrown(outcome: Result<(), Error>) -> (i64, String) {
    match outcome {
        Err(Error::Throw { code, message, .. }) => (code, message),
        other => panic!("no throw: {other:?}"),
    }
}

#[test]
fn errors_are_typed_and_the_vm_carries_on() {
    let mut vm = Vm::builder().boot(forth()).unwrap();
    vm.push(7).unwrap();
    assert!(matches!(vm.call("absent"), Err(Error::UnknownWord(name)) if name == "absent"));
    assert_eq!(thrown(evaluate(&mut vm, "1 0 /")).0, -10);
    assert_eq!(thrown(evaluate(&mut vm, ": half-made 1 absent ;")).0, -13);
    let failure = evaluate(&mut vm, r#": x  1 abort" no luck" ; x"#);
    assert!(matches!(thrown(failure), (-2, message) if message.contains("no luck")));
    assert!(matches!(evaluate(&mut vm, "3 (bye)"), Err(Error::Exit(3))));
    evaluate(&mut vm, "6 *").unwrap();
    assert_eq!(vm.pop().unwrap(), 42);
    assert!(matches!(vm.pop(), Err(Error::Throw { code: -4, .. })));
}

#[test]
fn the_streams_can_be_replaced() {
    let (output, errors) = (Capture::default(), Capture::default());
    let builder = Vm::builder().input(&b"6 7 * .\nabsent\n"[..]);
    let mut vm = builder
        .output(output.clone())
        .errors(errors.clone())
        .boot(forth())
        .unwrap();
    vm.run().unwrap();
    assert_eq!(output.take(), b"42 ");
    assert!(String::from_utf8(errors.take()).unwrap().contains("absent"));
}

#[test]
fn a_host_word_can_throw_and_a_snapshot_needs_it() {
    let with_root = || {
        Vm::builder().host_word("root", |machine| {
            let root = machine.pop()?.checked_isqrt().ok_or(Throw(-24))?;
            machine.push(root)
        })
    };
    let mut vm = with_root().boot(forth()).unwrap();
    evaluate(&mut vm, "import root  -1 ' root catch nip").unwrap();
    assert_eq!(vm.pop().unwrap(), -24);

    let snapshot = vm.snapshot().unwrap();
    let without = Vm::builder().boot(&snapshot);
    assert!(matches!(without, Err(Error::MissingHostWord(name)) if name == "root"));
    let mut vm = with_root().boot(&snapshot).unwrap();
    evaluate(&mut vm, "49 root").unwrap();
    assert_eq!(vm.pop().unwrap(), 7);
}

#[test]
fn the_step_limit_can_be_renewed() {
    let mut vm = Vm::builder().max_steps(100_000).boot(forth()).unwrap();
    assert!(matches!(
        evaluate(&mut vm, ": x  begin again ; x"),
        Err(Error::StepLimit)
    ));
    assert!(matches!(evaluate(&mut vm, "1"), Err(Error::StepLimit)));
    vm.set_max_steps(100_000);
    evaluate(&mut vm, "6 7 *").unwrap();
    assert_eq!(vm.pop().unwrap(), 42);
}

#[test]
fn the_interrupt_flag_stops_a_running_word() {
    let flag = Arc::new(AtomicBool::new(false));
    let builder = Vm::builder()
        .interrupt(Arc::clone(&flag))
        .host_word("alarm", move |_| {
            flag.store(true, Ordering::Relaxed);
            Ok(())
        });
    let mut vm = builder.boot(forth()).unwrap();
    assert_eq!(
        thrown(evaluate(
            &mut vm,
            "import alarm  : x  alarm begin again ; x"
        ))
        .0,
        -28
    );
}

#[test]
fn two_vms_run_on_two_threads_and_share_nothing() {
    let image = forth();
    let count = "variable n  : tally  3000000 0 do dup n +! loop drop n @ ; tally";
    let threads = [1, 2].map(|step| {
        let mut vm = Vm::builder().boot(&image).unwrap();
        thread::spawn(move || {
            vm.push(step).unwrap();
            evaluate(&mut vm, count).unwrap();
            vm.pop().unwrap()
        })
    });
    assert_eq!(
        threads.map(|thread| thread.join().unwrap()),
        [3_000_000, 6_000_000]
    );
}
