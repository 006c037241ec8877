//! An animated SVG picture of a walk: its layers, and the parts that stand still.

use polyc_messages::{Message, message};
use polyc_vm::{Outcome, Trap, Walk, World};

use super::film::{CELL, Film, centre};
use crate::user_text::escape;

const MARGIN: usize = 14;
/// The height of one line of text under the world.
const CAPTION: usize = 34;
/// The caption needs this width, however small the world is.
const NARROWEST: usize = 440;

/// Doggy, a bone, a mark and the grass. The playground uses the same drawings.
const DRAWINGS: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/web/src/doggy.svg"));

/// How many steps Doggy has taken in this world, and how many bones he has collected.
pub fn summary(world: &World) -> Message {
    message!("world-summary", steps = world.walk().moves, bones = world.walk().bones)
}

/// An animated SVG picture of a run that began in the world `start`.
pub fn picture(start: &World, outcome: &Outcome) -> String {
    let end = &outcome.world;
    let hit_wall = outcome.error.as_ref().is_some_and(|error| error.trap() == Some(Trap::HitWall));
    let is_cut_short = end.walk().actions > Walk::RECORDED as u64;
    let (columns, rows) = start.size();
    let width = columns * CELL;
    let height = rows * CELL;

    let mut caption = escape(&summary(end).to_string());
    if hit_wall {
        caption = format!("{} {caption}", escape(&message!("world-hit-wall").to_string()));
    }
    let mut note = String::new();
    if is_cut_short {
        note = escape(&message!("world-film-skips", actions = Walk::RECORDED).to_string());
    }

    // Later layers are painted over earlier ones.
    let film = Film::new(start, end);
    let mut layers =
        format!("<rect width=\"{width}\" height=\"{height}\" fill=\"url(#grass)\"/>\n");
    layers += &film.trail();
    layers += &film.at_the_end(&footprints(end, is_cut_short));
    layers += &film.things("mark", |cell| cell.mark);
    layers += &film.things("bone", |cell| cell.bone);
    layers += &walls(start);
    layers += &film.doggy();
    if hit_wall {
        layers += &film.at_the_end(&bump(end));
    }
    layers += &texts(&caption, &note, width, height);

    let text_lines = if is_cut_short { 2 } else { 1 };
    let outer_width = (width + 2 * MARGIN).max(NARROWEST);
    let outer_height = height + 2 * MARGIN + text_lines * CAPTION;
    let left = (outer_width - width) / 2;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {outer_width} {outer_height}\" \
         role=\"img\">\n\
         <title>{caption}</title>\n\
         <defs>\n{DRAWINGS}</defs>\n\
         <rect width=\"{outer_width}\" height=\"{outer_height}\" rx=\"12\" fill=\"#fffaf0\"/>\n\
         <g transform=\"translate({left} {MARGIN})\">\n{layers}</g>\n\
         </svg>\n"
    )
}

/// The trail of a film that is cut short misses cells, so then each visited cell gets a dot.
fn footprints(end: &World, is_cut_short: bool) -> String {
    let mut path = String::from("M0 0");
    for (position, cell) in end.cells() {
        if is_cut_short && cell.visited {
            // A line of no length with round ends is a dot.
            path += &format!("M{}h0", centre(position));
        }
    }
    format!("<path d=\"{path}\" stroke=\"#f3e3b0\" stroke-width=\"16\" stroke-linecap=\"round\"/>")
}

/// One path: the border, then each wall, drawn from the south-east corner of its cell.
fn walls(world: &World) -> String {
    let (columns, rows) = world.size();
    let mut path = format!("M0 0H{}V{}H0Z", columns * CELL, rows * CELL);
    for ((column, row), cell) in world.cells() {
        let corner = format!("M{} {}", (column + 1) * CELL, (row + 1) * CELL);
        if cell.wall_east {
            path += &format!("{corner}v-{CELL}");
        }
        if cell.wall_south {
            path += &format!("{corner}h-{CELL}");
        }
    }
    format!(
        "<path d=\"{path}\" fill=\"none\" stroke=\"#2f7040\" stroke-width=\"7\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\"/>\n"
    )
}

/// A star on the wall in front of Doggy.
fn bump(world: &World) -> String {
    let doggy = centre(world.doggy());
    let angle = world.facing() as usize * 90;
    let to_the_wall = CELL / 2;
    format!(
        "<path transform=\"translate({doggy}) rotate({angle}) translate({to_the_wall} 0)\" \
         fill=\"#ffd23f\" stroke=\"#e2522b\" stroke-width=\"1.5\" \
         d=\"M0 -14L3 -5L12 -9L6 -1L14 4L4 4L4 14L-1 6L-9 11L-6 2L-14 -3L-4 -4Z\"/>"
    )
}

/// Two centred lines under a world of this size. They are escaped already.
fn texts(caption: &str, note: &str, width: usize, height: usize) -> String {
    let middle = width / 2;
    let caption_baseline = height + CAPTION;
    let note_baseline = caption_baseline + CAPTION - 8;
    format!(
        "<g font-family=\"sans-serif\" font-size=\"15\" fill=\"#3c2a14\" text-anchor=\"middle\">\
         <text x=\"{middle}\" y=\"{caption_baseline}\">{caption}</text>\
         <text x=\"{middle}\" y=\"{note_baseline}\">{note}</text></g>\n"
    )
}
