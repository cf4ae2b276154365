//! The heap, against a plain list of its blocks.

use std::collections::BTreeMap;

use fastrand::Rng;
use glider_tests::image;
use glider_vm::{Image, Machine, Vm};

fn boot() -> Vm {
    let image = Image::load(image("")).unwrap();
    Vm::builder().max_memory(16 << 20).boot(image).unwrap()
}

/// The size of the largest block that can be had.
fn largest(machine: &mut Machine) -> i64 {
    (0..30).rev().fold(0, |size, bit| {
        let block = machine.allocate(size | 1 << bit);
        size | i64::from(block.is_some_and(|block| machine.free(block))) << bit
    })
}

#[test]
fn blocks_never_overlap_and_all_their_room_comes_back() {
    let (mut vm, mut random) = (boot(), Rng::with_seed(1));
    let machine = vm.machine();
    let (room, own) = (largest(machine), machine.heap().blocks().count());
    let (mut blocks, mut addresses) = (BTreeMap::new(), Vec::new());
    for _ in 0..12_000 {
        let scale = random.u32(..20);
        let size = random.i64(0..=1 << scale);
        if random.u32(..5) < 3
            && let Some(address) = machine.allocate(size)
        {
            let before = blocks.range(..address + size.max(1)).next_back();
            assert!(before.is_none_or(|(start, size)| start + size <= address));
            assert!(machine.bytes(address, size).is_ok());
            blocks.insert(address, size.max(1));
            addresses.push(address);
        } else if !addresses.is_empty() {
            let address = addresses.swap_remove(random.usize(..addresses.len()));
            assert!(!machine.free(address + 8) && machine.free(address) && !machine.free(address));
            blocks.remove(&address);
        }
    }
    assert_eq!(machine.heap().blocks().count(), own + blocks.len());
    assert!(largest(machine) < room / 4, "the heap was never full");
    assert!(addresses.into_iter().all(|address| machine.free(address)));
    assert_eq!(largest(machine), room);
}
