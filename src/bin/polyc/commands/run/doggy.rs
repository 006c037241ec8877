//! The flags for Doggy's world, and what a run leaves of it.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use polyc::vm::{ErrorKind, Outcome, World};
use polyc::{Compiled, Failure};
use polyc_dialects::plural;

use super::picture;
use crate::shell::Context;
use crate::shell::context::Product;
use crate::shell::files;
use crate::shell::paint::{FAINT, GOOD, NOTICE, PLACE, paint};
use polyc::world;

#[derive(Args)]
#[command(next_help_heading = "Doggy's world (A+)")]
pub(super) struct WorldFlags {
    /// The world to start in
    #[arg(long, value_name = "FILE")]
    world: Option<PathBuf>,
    /// Write the world as it is at the end, after an error too
    #[arg(long, value_name = "FILE")]
    world_out: Option<PathBuf>,
    /// Write an animated picture of the walk
    #[arg(long, value_name = "FILE")]
    world_svg: Option<PathBuf>,
}

impl WorldFlags {
    pub(super) fn start(&self, program: &Path, context: &Context) -> Result<World, Failure> {
        if let Some(output) = &self.world_out {
            // Writing the end over the start is a fair way to carry on from where Doggy stopped.
            context.check_output_of(Product::World, output, [program])?;
        }
        if let Some(picture) = &self.world_svg {
            context.check_output(picture, self.world.as_deref().into_iter().chain([program]))?;
            if self.world_out.as_deref().is_some_and(|output| is_same_file(output, picture)) {
                let message = "`--world-out` and `--world-svg` cannot both write this file";
                return Err(files::usage_error(&picture.to_string_lossy(), message).into());
            }
        }
        Ok(self.world.as_deref().map(world::read).transpose()?.unwrap_or_default())
    }

    pub(super) fn finish(&self, start: &World, outcome: &Outcome) -> Result<(), Failure> {
        self.world_out
            .iter()
            .try_for_each(|path| files::write(path, &outcome.world.to_string()))?;
        let hit_wall = outcome
            .error
            .as_ref()
            .is_some_and(|error| error.kind == ErrorKind::Program("hit-wall"));
        Ok(self.world_svg.iter().try_for_each(|path| {
            files::write(path, &picture::draw(start, &outcome.world, hit_wall))
        })?)
    }
}

/// Whether two outputs would end up in one file, which need not exist yet.
fn is_same_file(first: &Path, second: &Path) -> bool {
    let is_stream = first == Path::new("-") || first.exists() && !first.is_file();
    !is_stream && destination(first).is_some_and(|own| Some(own) == destination(second))
}

fn destination(path: &Path) -> Option<PathBuf> {
    if let Ok(existing) = path.canonicalize() {
        return Some(existing);
    }
    let path = std::path::absolute(path).ok()?;
    Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
}

pub(super) fn summary(world: &World) -> String {
    let walk = world.walk();
    format!(
        "Doggy took {} and collected {}.",
        plural(walk.moves as usize, "step"),
        plural(walk.bones as usize, "bone")
    )
}

/// Draws the final world, if the program has to do with Doggy and somebody is watching.
pub(super) fn show_on_terminal(compiled: &Compiled, world: &World) {
    let mut code = compiled.program().functions.iter().flat_map(|function| &function.code);
    if !io::stderr().is_terminal() || !code.any(|quadruple| quadruple.operator.is_action()) {
        return;
    }
    let colour = |character: char| match character {
        '>' | 'v' | '<' | '^' => paint(GOOD.bold(), character),
        'B' => paint(NOTICE.bold(), character),
        '*' | '·' => paint(PLACE, character),
        '+' => paint(FAINT, character),
        _ => character.to_string(),
    };
    let _ = writeln!(
        anstream::stderr(),
        "{}{}",
        world.draw('·').chars().map(colour).collect::<String>(),
        summary(world)
    );
}
