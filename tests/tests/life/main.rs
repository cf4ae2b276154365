//! The Life program, run as a user runs it.

mod boards;
mod decode;
mod families;
mod frames;
mod golly;
mod options;
mod plain;
mod reading;
mod rules;
mod terminal;
mod worlds;
mod writing;

use glider_tests::{Run, image, vm};
use std::{collections::BTreeSet, process::Command};

const GLIDER: &str = "0 1 0 \n0 0 1 \n1 1 1 \n";

/// Live cells as `(x, y)`.
type Cells = BTreeSet<(i64, i64)>;

/// The Life program with these blank-separated arguments.
fn life(arguments: &str) -> Command {
    let mut command = vm();
    command.arg(image("apl-life.fs"));
    command.args(arguments.split_whitespace());
    command
}

/// What a successful run prints.
#[track_caller]
fn output(arguments: &str) -> String {
    life(arguments).run().success()
}

fn grid_cells(grid: &str) -> Cells {
    let rows = grid.lines().zip(0..);
    let cells =
        rows.flat_map(|(row, y)| row.split(' ').zip(0..).map(move |(cell, x)| (cell, x, y)));
    cells
        .filter(|cell| cell.0 == "1")
        .map(|(_, x, y)| (x, y))
        .collect()
}

fn life106_cells(text: &str) -> Cells {
    let pairs = text.lines().filter(|line| !line.starts_with('#'));
    let pairs = pairs.map(|line| line.split_once(' ').unwrap());
    pairs
        .map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()))
        .collect()
}

/// The same cells with their box's corner at 0,0.
fn cornered(cells: &Cells) -> Cells {
    let left = cells.iter().map(|cell| cell.0).min().unwrap_or(0);
    let top = cells.iter().map(|cell| cell.1).min().unwrap_or(0);
    cells.iter().map(|(x, y)| (x - left, y - top)).collect()
}
