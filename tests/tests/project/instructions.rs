//! Keeps the manual's page of instructions in step with their table.

use glider_image::{Op, Operand};
use glider_tests::{golden, root};

const PAGE: &str = "docs/instructions.md";
const TABLE_HEAD: &str = "\
| Opcode | Mnemonic | Operand | Stack effect | Meaning |
|---:|---|---|---|---|
";

fn row(&op: &Op) -> String {
    let operand = match op.operand() {
        Operand::None => String::new(),
        kind => format!("{kind:?}").to_lowercase(),
    };
    let (name, effect, meaning) = (op.name(), op.effect().replace('|', "\\|"), op.meaning());
    format!(
        "| {} | `{name}` | {operand} | `{effect}` | {meaning} |\n",
        op as u8
    )
}

#[test]
fn the_page_is_current() {
    let page = std::fs::read_to_string(root().join(PAGE)).unwrap();
    let (introduction, _) = page.split_once(TABLE_HEAD).unwrap();
    let rows: String = Op::ALL.iter().map(row).collect();
    golden(PAGE, &[introduction, TABLE_HEAD, &rows].concat());
}
