//! Compares two lists of lines, and draws the result.

use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, DiffTag};
use unicode_width::UnicodeWidthStr;

use super::Line;
use crate::shell::paint::{BAD, FAINT, GOOD, PLACE, STRONG, paint};
use crate::shell::table::pad;
use polyc::user_text::clipped;

/// After this long, the search for the shortest diff settles for a longer one.
const PATIENCE: Duration = Duration::from_millis(500);
const CONTEXT_LINES: usize = 3;

pub(super) fn operations(first: &[Line], second: &[Line]) -> Vec<DiffOp> {
    let [first, second] = [first, second]
        .map(|lines| lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>());
    similar::capture_diff_slices_deadline(
        Algorithm::Myers,
        &first,
        &second,
        Some(Instant::now() + PATIENCE),
    )
}

/// The lines of a plain text.
pub(crate) fn lines_of<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<Line> {
    lines.map(|text| Line { text: text.to_owned(), source_line: 0 }).collect()
}

pub(crate) struct Difference {
    sides: [Vec<Line>; 2],
    operations: Vec<DiffOp>,
}

/// The lines that stand side by side, and whether they are the same.
pub(crate) type Pair<'a> = ([Option<&'a Line>; 2], bool);

impl Difference {
    pub(crate) fn new(first: Vec<Line>, second: Vec<Line>) -> Self {
        Self { operations: operations(&first, &second), sides: [first, second] }
    }

    /// How many lines are in only one of the two.
    pub(crate) fn size(&self) -> usize {
        let changes = self.operations.iter().filter(|operation| operation.tag() != DiffTag::Equal);
        changes.map(|change| change.old_range().len() + change.new_range().len()).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.size() == 0
    }

    fn parts(&self, operation: &DiffOp) -> [&[Line]; 2] {
        [&self.sides[0][operation.old_range()], &self.sides[1][operation.new_range()]]
    }

    pub(crate) fn pairs(&self) -> impl Iterator<Item = Pair<'_>> {
        self.operations.iter().flat_map(|operation| {
            let parts = self.parts(operation);
            (0..parts[0].len().max(parts[1].len())).map(move |index| {
                (parts.map(|part| part.get(index)), operation.tag() == DiffTag::Equal)
            })
        })
    }

    /// The changes with a little context, with at most `limit` lines of each and in all about thrice that.
    pub(crate) fn unified(&self, names: &[String; 2], limit: usize) -> String {
        let mut lines = vec![
            paint(STRONG, format!("--- {}", names[0])),
            paint(STRONG, format!("+++ {}", names[1])),
        ];
        for group in similar::group_diff_ops(self.operations.clone(), CONTEXT_LINES) {
            if lines.len() > limit.saturating_mul(3) {
                lines.push(paint(FAINT, "… and more differences"));
                break;
            }
            let length = |side: usize| {
                group.iter().map(|operation| self.parts(operation)[side].len()).sum::<usize>()
            };
            let (old, new) = (group[0].old_range().start + 1, group[0].new_range().start + 1);
            lines.push(paint(PLACE, format!("@@ -{old},{} +{new},{} @@", length(0), length(1))));
            for operation in group.iter().take(limit) {
                let [old, new] = self.parts(operation);
                if operation.tag() == DiffTag::Equal {
                    lines.extend(old.iter().map(|line| format!(" {}", clipped(&line.text, 200))));
                } else {
                    lines.extend(changed(old, ('-', BAD), limit).chain(changed(
                        new,
                        ('+', GOOD),
                        limit,
                    )));
                }
            }
        }
        lines.join("\n") + "\n"
    }

    pub(super) fn side_by_side(&self, names: &[String; 2]) -> String {
        const WIDEST: usize = 60;
        let width = self.sides[0]
            .iter()
            .map(|line| line.text.width())
            .chain([names[0].width()])
            .max()
            .unwrap_or(0)
            .min(WIDEST + 1);
        let rows = self.pairs().map(|(pair, is_same)| {
            let [left, right] =
                pair.map(|line| line.map(|line| clipped(&line.text, WIDEST)).unwrap_or_default());
            let left = pad(&left, width);
            match pair {
                _ if is_same => format!("{left}   {right}\n"),
                [_, None] => format!("{} <\n", paint(BAD, left)),
                [None, _] => format!("{left} > {}\n", paint(GOOD, right)),
                _ => format!("{} | {}\n", paint(BAD, left), paint(GOOD, right)),
            }
        });
        paint(STRONG, format!("{}   {}", pad(&names[0], width), names[1]))
            + "\n"
            + &rows.collect::<String>()
    }
}

fn changed(
    lines: &[Line],
    (sign, style): (char, anstyle::Style),
    limit: usize,
) -> impl Iterator<Item = String> {
    let shown = lines.iter().take(limit).map(move |line| {
        match (clipped(&line.text, 200), line.source_line) {
            (text, 0) => paint(style, format!("{sign}{text}")),
            (text, source) => {
                paint(style, format!("{sign}{}", pad(&text, 40)))
                    + &paint(FAINT, format!(" ; line {source}"))
            }
        }
    });
    shown.chain(
        (lines.len() > limit)
            .then(|| paint(FAINT, format!("… and {} more lines", lines.len() - limit))),
    )
}
