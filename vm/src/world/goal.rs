//! Whether Doggy can turn one world into another.
//!
//! He can walk wherever no wall is in the way, and turn. In a cell that he reaches, he can take the
//! bone, put a mark, and take the mark once the bone is gone. He can change nothing else.

use std::collections::HashSet;

use super::{Direction, Position, World};

/// Why no program can reach a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The goal has another number of columns or rows.
    Size,
    /// Only one of the two worlds has a wall on this side of this cell.
    Wall(Position, Direction),
    /// Only the goal has a bone in this cell.
    NewBone(Position),
    /// The goal keeps the bone of this cell but not its mark, and Doggy takes the bone first.
    MarkUnderBone(Position),
    /// The goal has Doggy in this cell, or something changed in it, and walls keep him out.
    WalledOff(Position),
}

impl World {
    /// The first reason why this world cannot end as `goal`, or `None` if some walk leads there.
    pub fn obstacle_to(&self, goal: &Self) -> Option<Obstacle> {
        if self.size() != goal.size() {
            return Some(Obstacle::Size);
        }
        for (position, _) in self.cells() {
            for side in [Direction::East, Direction::South] {
                if self.neighbour(position, side) != goal.neighbour(position, side) {
                    return Some(Obstacle::Wall(position, side));
                }
            }
        }
        let reachable = self.reachable_cells();
        for (position, before) in self.cells() {
            let after = goal.cell(position);
            if after.bone && !before.bone {
                return Some(Obstacle::NewBone(position));
            }
            if after.bone && before.mark && !after.mark {
                return Some(Obstacle::MarkUnderBone(position));
            }
            let needs_a_visit =
                position == goal.doggy || before.bone != after.bone || before.mark != after.mark;
            if needs_a_visit && !reachable.contains(&position) {
                return Some(Obstacle::WalledOff(position));
            }
        }
        None
    }

    /// A depth-first search from Doggy's cell.
    fn reachable_cells(&self) -> HashSet<Position> {
        let mut reached = HashSet::from([self.doggy]);
        let mut pending = vec![self.doggy];
        while let Some(position) = pending.pop() {
            for side in Direction::CLOCKWISE {
                if let Some(next) = self.neighbour(position, side)
                    && reached.insert(next)
                {
                    pending.push(next);
                }
            }
        }
        reached
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn corridor(cells: &str) -> World {
        let border = "+---".repeat(cells.len() / 4) + "+";
        format!("{border}\n{cells}\n{border}\n").parse().unwrap()
    }

    #[test]
    fn what_doggy_can_and_cannot_change() {
        let start = corridor("| >  * B|  B|");
        for (goal, obstacle) in [
            ("| >  * B|  B|", None),
            ("|*    ^ |  B|", None),
            ("| <  *  |  B|", None),
            ("| >  * B|", Some(Obstacle::Size)),
            ("| >  * B   B|", Some(Obstacle::Wall((1, 0), Direction::East))),
            ("| >B * B|  B|", Some(Obstacle::NewBone((0, 0)))),
            ("| >    B|  B|", Some(Obstacle::MarkUnderBone((1, 0)))),
            ("|    * B| >B|", Some(Obstacle::WalledOff((2, 0)))),
            ("| >  * B|   |", Some(Obstacle::WalledOff((2, 0)))),
            ("| >  * B|* B|", Some(Obstacle::WalledOff((2, 0)))),
        ] {
            assert_eq!(start.obstacle_to(&corridor(goal)), obstacle, "{goal}");
        }
    }
}
