//! Refuses a goal that no program can reach, since every submission would fail it.

use std::path::Path;

use polyc_messages::message;
use polyc_vm::{Obstacle, World};

use super::part::{Part, file_name};
use crate::{Argument, Code, Diagnostic, Message};

/// `world_file` is the file that draws the start, if the test called `stem` has one.
pub(super) fn check_reachable(
    goal: &World,
    start: &World,
    world_file: Option<&Path>,
    stem: &Path,
) -> Result<(), Diagnostic> {
    let Some(obstacle) = start.obstacle_to(goal) else { return Ok(()) };
    let error = |from| Diagnostic::error(Code::BadWorld, wording(obstacle, from, start, goal));
    Err(match world_file {
        None => error(message!("goal-open-field").into())
            .help(message!("goal-no-world", file = file_name(&Part::World.beside(stem)))),
        Some(file) if obstacle == Obstacle::Size => error(file_name(file)),
        Some(file) => error(file_name(file)).help(message!("goal-counting")),
    })
}

fn wording(obstacle: Obstacle, from: Argument, start: &World, goal: &World) -> Message {
    let size = |world: &World| {
        let (columns, rows) = world.size();
        message!("goal-size", columns = columns, rows = rows)
    };
    let cell = |(column, row)| message!("goal-cell", column = column, row = row);
    match obstacle {
        Obstacle::Size => {
            message!("goal-other-size", from = from, goal = size(goal), start = size(start))
        }
        Obstacle::Wall(position, side) => {
            message!("goal-other-wall", from = from, side = side.name(), cell = cell(position))
        }
        Obstacle::NewBone(position) => {
            message!("goal-new-bone", from = from, cell = cell(position))
        }
        Obstacle::MarkUnderBone(position) => {
            message!("goal-mark-under-bone", from = from, cell = cell(position))
        }
        Obstacle::WalledOff(position) => {
            message!("goal-walled-off", from = from, cell = cell(position))
        }
        // The VM may come to know more obstacles.
        _ => message!("goal-unreachable", from = from),
    }
}
