//! Doggy's world as the page edits it. Users' saved work holds this form.

use axum::Json;
use axum::body::Bytes;
use axum::http::StatusCode;
use polyc::Source;
use polyc::vm::{Cell, Direction, Moment, World};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::api::Answer;
use super::languages::unusable;
use super::scheduler::Refusal;
use polyc::world;

#[derive(Deserialize, Serialize)]
pub(super) struct Grid {
    columns: usize,
    /// Row by row, each the sum of 1 for a wall to the east, 2 to the south, 4 for a bone, 8 for a mark.
    cells: Vec<u8>,
    /// The index of his cell.
    doggy: usize,
    /// Quarter turns clockwise from east.
    facing: usize,
}

fn bits(cell: Cell) -> u8 {
    [cell.mark, cell.bone, cell.wall_south, cell.wall_east]
        .into_iter()
        .fold(0, |bits, is_set| bits << 1 | u8::from(is_set))
}

impl Grid {
    pub(super) fn of(world: &World) -> Self {
        let (columns, (column, row)) = (world.size().0, world.doggy());
        Self {
            columns,
            cells: world.cells().map(|(_, cell)| bits(cell)).collect(),
            doggy: row * columns + column,
            facing: world.facing() as usize,
        }
    }

    pub(super) fn world(&self) -> Result<World, Refusal> {
        let cells = self.cells.iter().map(|bits| {
            let mut cell = Cell::default();
            [cell.wall_east, cell.wall_south, cell.bone, cell.mark] =
                [1, 2, 4, 8].map(|bit| bits & bit != 0);
            cell
        });
        let doggy = self.doggy.checked_rem(self.columns).zip(self.doggy.checked_div(self.columns));
        let world = doggy
            .zip(Direction::CLOCKWISE.get(self.facing))
            .and_then(|(doggy, &facing)| World::new(self.columns, cells.collect(), doggy, facing));
        world.ok_or((
            StatusCode::UNPROCESSABLE_ENTITY,
            "Doggy's world is damaged. Start a new one.".into(),
        ))
    }
}

/// Each recorded action as Doggy's cell, his direction and that cell's contents; then the end.
pub(super) fn walk(world: &World) -> Value {
    let moment = |moment: &Moment| {
        json!([
            moment.position.1 * world.size().0 + moment.position.0,
            moment.facing as usize,
            bits(moment.cell)
        ])
    };
    let walk = world.walk();
    json!({ "moments": walk.moments.iter().map(moment).collect::<Value>(), "moves": walk.moves, "bones": walk.bones, "end": Grid::of(world) })
}

pub(super) async fn read(bytes: Bytes) -> Answer {
    let world = Source::decode("world", bytes.into()).and_then(|source| world::parse(&source));
    Ok(Json(json!(Grid::of(&world.map_err(unusable)?))))
}

pub(super) async fn write(Json(grid): Json<Grid>) -> Answer {
    Ok(Json(json!({ "text": grid.world()?.to_string() })))
}
