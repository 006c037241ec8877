//! An animated picture of a walk. Every element is drawn as it is at the end, and animated from
//! there, so a viewer that cannot animate still shows the result.

use std::collections::HashMap;

use polyc::vm::{Cell, Direction, Position, Walk, World};

const CELL: usize = 48;
const MARGIN: usize = 14;
const CAPTION: usize = 34;
const NARROWEST: usize = 440;

/// Evenly spaced frames: a pause, the start, each recorded action, the end, and a pause again.
struct Film {
    frames: Vec<(Position, Direction)>,
    /// The frame of the first action.
    first: usize,
    /// The frame that shows the end.
    last: usize,
    seconds: f64,
}

fn centre((column, row): Position) -> String {
    format!("{} {}", column * CELL + CELL / 2, row * CELL + CELL / 2)
}

impl Film {
    fn new(start: &World, end: &World) -> Self {
        let moments = &end.walk().moments;
        let frame_seconds = (45.0 / moments.len().max(1) as f64).min(0.4);
        let pause = |seconds: f64| (seconds / frame_seconds).ceil() as usize;
        let mut frames = vec![(start.doggy(), start.facing()); pause(0.8)];
        let first = frames.len();
        frames.extend(moments.iter().map(|moment| (moment.position, moment.facing)));
        let last = frames.len();
        frames.resize(last + pause(3.0), (end.doggy(), end.facing()));
        Self { seconds: frame_seconds * frames.len() as f64, frames, first, last }
    }

    fn timing(&self) -> String {
        format!("dur=\"{:.2}s\" repeatCount=\"indefinite\"", self.seconds)
    }

    /// Shows or hides an element from certain frames on.
    fn switch(&self, at_start: bool, changes: &[(usize, bool)]) -> String {
        let states = [(0, at_start)].into_iter().chain(changes.iter().copied());
        let (times, values): (Vec<String>, Vec<String>) = states
            .map(|(frame, shown)| {
                (
                    format!("{:.5}", frame as f64 / (self.frames.len() - 1) as f64),
                    u8::from(shown).to_string(),
                )
            })
            .unzip();
        format!(
            "<animate attributeName=\"opacity\" calcMode=\"discrete\" values=\"{}\" keyTimes=\"{}\" {}/>",
            values.join(";"),
            times.join(";"),
            self.timing()
        )
    }

    /// The bones or the marks.
    fn things(&self, id: &str, has: fn(Cell) -> bool, start: &World, end: &World) -> String {
        let mut history: HashMap<Position, Vec<(usize, bool)>> = HashMap::new();
        for (frame, moment) in (self.first..).zip(&end.walk().moments) {
            history.entry(moment.position).or_default().push((frame, has(moment.cell)));
        }
        let drawn =
            start.cells().zip(end.cells()).filter_map(|((position, before), (_, after))| {
                let mut changes = [
                    vec![(0, has(before))],
                    history.remove(&position).unwrap_or_default(),
                    vec![(self.last, has(after))],
                ]
                .concat();
                changes.dedup_by_key(|change| change.1);
                let element =
                    format!("<use href=\"#{id}\" transform=\"translate({})\"", centre(position));
                match changes[1..] {
                    [] => has(after).then(|| element + "/>\n"),
                    ref later => Some(format!(
                        "{element} opacity=\"{}\">{}</use>\n",
                        u8::from(has(after)),
                        self.switch(has(before), later)
                    )),
                }
            });
        drawn.collect()
    }

    fn trail(&self) -> String {
        let mut corners: Vec<Position> = Vec::new();
        let lengths = self.frames.iter().enumerate().map(|(frame, &(position, _))| {
            if frame < self.last && corners.last() != Some(&position) {
                corners.push(position);
            }
            (corners.len() - 1) * CELL
        });
        let lengths: Vec<usize> = lengths.collect();
        let total = lengths.last().copied().unwrap_or(0);
        format!(
            "<path d=\"M{}\" fill=\"none\" stroke=\"#f3e3b0\" stroke-width=\"12\" stroke-linejoin=\"round\" stroke-linecap=\"round\" stroke-dasharray=\"{total} {}\">\
             <animate attributeName=\"stroke-dashoffset\" values=\"{}\" {}/></path>\n",
            corners.into_iter().map(centre).collect::<Vec<_>>().join("L"),
            total + CELL,
            lengths.iter().map(|length| (total - length).to_string()).collect::<Vec<_>>().join(";"),
            self.timing()
        )
    }

    fn doggy(&self) -> String {
        // Angles run on past 360, so that he always turns the short way.
        let angles = self.frames.iter().scan(self.frames[0].1 as i64, |quarters, &(_, facing)| {
            *quarters += (facing as i64 - *quarters + 1).rem_euclid(4) - 1;
            Some((*quarters * 90).to_string())
        });
        let animate = |kind: &str, values: Vec<String>| {
            let at_end = format!("transform=\"{kind}({})\"", values[values.len() - 1]);
            format!(
                "<g {at_end}><animateTransform attributeName=\"transform\" type=\"{kind}\" values=\"{}\" {}/>\n",
                values.join(";"),
                self.timing()
            )
        };
        animate("translate", self.frames.iter().map(|frame| centre(frame.0)).collect())
            + &animate("rotate", angles.collect())
            + "<use href=\"#doggy\"/></g></g>\n"
    }

    /// Something that appears when the walk is over.
    fn at_the_end(&self, content: &str) -> String {
        format!("<g>{}{content}</g>\n", self.switch(false, &[(self.last, true)]))
    }
}

fn walls(world: &World) -> String {
    let (columns, rows) = world.size();
    let inner = world.cells().map(|((column, row), cell)| {
        let corner = format!("M{} {}", (column + 1) * CELL, (row + 1) * CELL);
        [(cell.wall_east, 'v'), (cell.wall_south, 'h')]
            .map(
                |(is_wall, way)| {
                    if is_wall { format!("{corner}{way}-{CELL}") } else { String::new() }
                },
            )
            .concat()
    });
    let path = format!("M0 0H{}V{}H0Z{}", columns * CELL, rows * CELL, inner.collect::<String>());
    format!(
        "<path d=\"{path}\" fill=\"none\" stroke=\"#2f7040\" stroke-width=\"7\" stroke-linecap=\"round\" stroke-linejoin=\"round\"/>\n"
    )
}

fn bump(world: &World) -> String {
    format!(
        "<path transform=\"translate({}) rotate({}) translate(24 0)\" fill=\"#ffd23f\" stroke=\"#e2522b\" stroke-width=\"1.5\" \
         d=\"M0 -14L3 -5L12 -9L6 -1L14 4L4 4L4 14L-1 6L-9 11L-6 2L-14 -3L-4 -4Z\"/>",
        centre(world.doggy()),
        world.facing() as usize * 90
    )
}

pub(super) fn draw(start: &World, end: &World, hit_wall: bool) -> String {
    let film = Film::new(start, end);
    let (width, height) = (start.size().0 * CELL, start.size().1 * CELL);
    let caption =
        format!("{}{}", if hit_wall { "Ouch, a wall! " } else { "" }, super::doggy::summary(end));
    let is_cut = end.walk().actions > Walk::RECORDED as u64;
    let note = if is_cut {
        format!("The film skips to the end after {} actions.", Walk::RECORDED)
    } else {
        String::new()
    };
    let unfilmed = end
        .cells()
        .filter(|(_, cell)| is_cut && cell.visited)
        .map(|(position, _)| format!("M{}h0", centre(position)));
    let (outer_width, outer_height) = (
        (width + 2 * MARGIN).max(NARROWEST),
        height + 2 * MARGIN + CAPTION * (1 + usize::from(is_cut)),
    );
    let layers = [
        format!("<rect width=\"{width}\" height=\"{height}\" fill=\"url(#grass)\"/>\n"),
        film.trail(),
        film.at_the_end(&format!(
            "<path d=\"M0 0{}\" stroke=\"#f3e3b0\" stroke-width=\"16\" stroke-linecap=\"round\"/>",
            unfilmed.collect::<String>()
        )),
        film.things("mark", |cell| cell.mark, start, end),
        film.things("bone", |cell| cell.bone, start, end),
        walls(start),
        film.doggy(),
        if hit_wall { film.at_the_end(&bump(end)) } else { String::new() },
        format!(
            "<g font-family=\"sans-serif\" font-size=\"15\" fill=\"#3c2a14\" text-anchor=\"middle\"><text x=\"{0}\" y=\"{1}\">{caption}</text><text x=\"{0}\" y=\"{2}\">{note}</text></g>\n",
            width / 2,
            height + CAPTION,
            height + 2 * CAPTION - 8
        ),
    ];
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {outer_width} {outer_height}\" role=\"img\">\n<title>{caption}</title>\n<defs>\n{}</defs>\n\
         <rect width=\"{outer_width}\" height=\"{outer_height}\" rx=\"12\" fill=\"#fffaf0\"/>\n<g transform=\"translate({} {MARGIN})\">\n{}</g>\n</svg>\n",
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/web/src/doggy.svg")),
        (outer_width - width) / 2,
        layers.concat()
    )
}
