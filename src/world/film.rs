//! The moving parts of the picture of a walk, as SVG with SMIL animations.
//!
//! An animation lists one value for each frame, or the times at which its value changes. Every
//! element is drawn as it is at the end, so a viewer that cannot animate still shows the result.

use std::collections::HashMap;

use polyc_vm::{Cell, Direction, Position, World};

/// The side of a cell, in the picture's units.
pub(super) const CELL: usize = 48;

/// How long an action takes, unless the walk is too long for that.
const SECONDS_PER_ACTION: f64 = 0.4;
/// A long walk is sped up to fit in this time.
const LONGEST_WALK_SECONDS: f64 = 45.0;
const OPENING_PAUSE_SECONDS: f64 = 0.8;
const CLOSING_PAUSE_SECONDS: f64 = 3.0;

/// The middle of a cell, as SVG writes a point.
pub(super) fn centre((column, row): Position) -> String {
    format!("{} {}", column * CELL + CELL / 2, row * CELL + CELL / 2)
}

/// Doggy in one frame.
#[derive(Clone, Copy)]
struct Pose {
    position: Position,
    facing: Direction,
}

impl Pose {
    fn in_world(world: &World) -> Self {
        Self { position: world.doggy(), facing: world.facing() }
    }
}

/// From this frame on, an element is shown or hidden.
#[derive(Clone, Copy)]
struct Change {
    frame: usize,
    is_shown: bool,
}

/// Evenly spaced frames: a pause at the start, one for each recorded action, and a pause at the end.
pub(super) struct Film<'a> {
    start: &'a World,
    end: &'a World,
    frames: Vec<Pose>,
    first_action_frame: usize,
    /// The first frame that shows the end.
    end_frame: usize,
    seconds: f64,
}

impl<'a> Film<'a> {
    pub(super) fn new(start: &'a World, end: &'a World) -> Self {
        let moments = &end.walk().moments;
        let frame_seconds =
            SECONDS_PER_ACTION.min(LONGEST_WALK_SECONDS / moments.len().max(1) as f64);
        let frames_in = |seconds: f64| (seconds / frame_seconds).ceil() as usize;

        let mut frames = vec![Pose::in_world(start); frames_in(OPENING_PAUSE_SECONDS)];
        let first_action_frame = frames.len();
        for moment in moments {
            frames.push(Pose { position: moment.position, facing: moment.facing });
        }
        let end_frame = frames.len();
        frames.resize(end_frame + frames_in(CLOSING_PAUSE_SECONDS), Pose::in_world(end));
        let seconds = frame_seconds * frames.len() as f64;
        Self { start, end, frames, first_action_frame, end_frame, seconds }
    }

    /// The attributes that keep all animations in step.
    fn timing(&self) -> String {
        format!("dur=\"{:.2}s\" repeatCount=\"indefinite\"", self.seconds)
    }

    /// An animation that shows and hides its parent. The first change must be at frame 0.
    fn visibility(&self, changes: &[Change]) -> String {
        let last_frame = self.frames.len() - 1;
        let mut times = Vec::new();
        let mut opacities = Vec::new();
        for change in changes {
            times.push(format!("{:.5}", change.frame as f64 / last_frame as f64));
            opacities.push(opacity(change.is_shown));
        }
        format!(
            "<animate attributeName=\"opacity\" calcMode=\"discrete\" \
             values=\"{}\" keyTimes=\"{}\" {}/>",
            opacities.join(";"),
            times.join(";"),
            self.timing()
        )
    }

    /// Something that appears when the walk is over.
    pub(super) fn at_the_end(&self, content: &str) -> String {
        let hide = Change { frame: 0, is_shown: false };
        let show = Change { frame: self.end_frame, is_shown: true };
        format!("<g>{}{content}</g>\n", self.visibility(&[hide, show]))
    }

    /// The bones or the marks: the drawing with this `id`, in each cell while `is_in` holds for it.
    pub(super) fn things(&self, id: &str, is_in: fn(Cell) -> bool) -> String {
        let mut visits: HashMap<Position, Vec<Change>> = HashMap::new();
        for (action, moment) in self.end.walk().moments.iter().enumerate() {
            let frame = self.first_action_frame + action;
            let change = Change { frame, is_shown: is_in(moment.cell) };
            visits.entry(moment.position).or_default().push(change);
        }

        let mut svg = String::new();
        for ((position, before), (_, after)) in self.start.cells().zip(self.end.cells()) {
            let mut changes = vec![Change { frame: 0, is_shown: is_in(before) }];
            changes.extend(visits.remove(&position).unwrap_or_default());
            changes.push(Change { frame: self.end_frame, is_shown: is_in(after) });
            changes.dedup_by_key(|change| change.is_shown);

            let attributes =
                format!("href=\"#{id}\" transform=\"translate({})\"", centre(position));
            if changes.len() > 1 {
                let opacity = opacity(is_in(after));
                let animation = self.visibility(&changes);
                svg += &format!("<use {attributes} opacity=\"{opacity}\">{animation}</use>\n");
            } else if is_in(after) {
                svg += &format!("<use {attributes}/>\n");
            }
        }
        svg
    }

    /// The line that grows behind Doggy. It is one dash as long as the whole path, which starts out
    /// shifted back by its own length, and slides into view as he walks.
    pub(super) fn trail(&self) -> String {
        let mut route: Vec<Position> = Vec::new();
        let mut length_by_frame = Vec::new();
        for (frame, pose) in self.frames.iter().enumerate() {
            // After the last recorded action he may jump to the end, which leaves no trail.
            if frame < self.end_frame && route.last() != Some(&pose.position) {
                route.push(pose.position);
            }
            length_by_frame.push((route.len() - 1) * CELL);
        }
        let dash = (route.len() - 1) * CELL;
        let gap = dash + CELL;
        let points: Vec<String> = route.into_iter().map(centre).collect();
        let shifts: Vec<String> =
            length_by_frame.iter().map(|length| (dash - length).to_string()).collect();
        format!(
            "<path d=\"M{}\" fill=\"none\" stroke=\"#f3e3b0\" stroke-width=\"12\" \
             stroke-linejoin=\"round\" stroke-linecap=\"round\" stroke-dasharray=\"{dash} {gap}\">\
             <animate attributeName=\"stroke-dashoffset\" values=\"{}\" {}/></path>\n",
            points.join("L"),
            shifts.join(";"),
            self.timing()
        )
    }

    pub(super) fn doggy(&self) -> String {
        let mut points = Vec::new();
        let mut angles = Vec::new();
        let mut quarter_turns = self.frames[0].facing as i64;
        for pose in &self.frames {
            quarter_turns = turn_towards(quarter_turns, pose.facing);
            points.push(centre(pose.position));
            angles.push((quarter_turns * 90).to_string());
        }
        let moving = self.open_transformed_group("translate", &points);
        let turning = self.open_transformed_group("rotate", &angles);
        format!("{moving}{turning}<use href=\"#doggy\"/></g></g>\n")
    }

    /// The start of a group whose transformation has a value for each frame.
    fn open_transformed_group(&self, kind: &str, values: &[String]) -> String {
        let final_value = &values[values.len() - 1];
        format!(
            "<g transform=\"{kind}({final_value})\">\
             <animateTransform attributeName=\"transform\" type=\"{kind}\" values=\"{}\" {}/>\n",
            values.join(";"),
            self.timing()
        )
    }
}

fn opacity(is_shown: bool) -> &'static str {
    if is_shown { "1" } else { "0" }
}

/// The angle, in quarter turns clockwise from east, after the shortest turn to `facing`. Angles run
/// on below 0 and past a full turn. If 270° were followed by 0°, Doggy would spin the long way round.
fn turn_towards(quarter_turns: i64, facing: Direction) -> i64 {
    let clockwise = (facing as i64 - quarter_turns).rem_euclid(4);
    if clockwise == 3 { quarter_turns - 1 } else { quarter_turns + clockwise }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doggy_turns_the_short_way() {
        assert_eq!(turn_towards(0, Direction::North), -1);
        assert_eq!(turn_towards(3, Direction::East), 4);
        assert_eq!(turn_towards(-5, Direction::North), -5);
    }
}
