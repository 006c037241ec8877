//! The flags for Doggy's world, and what a run leaves of it.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use polyc::ir::Operator;
use polyc::vm::{Outcome, World};
use polyc::{Compiled, Failure, Report, world};
use polyc_messages::message;

use crate::shell::context::Product;
use crate::shell::paint::{FAINT, GOOD, NOTICE, PLACE, paint};
use crate::shell::{Context, files};

/// What marks a cell that Doggy has walked through.
const FOOTPRINT: char = '·';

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
    /// Makes sure, before the run, that the files to be written after it replace nobody's work.
    pub(super) fn check_outputs(&self, program: &Path, context: &Context) -> Result<(), Failure> {
        if let Some(end) = &self.world_out {
            // Writing the end over the start is a fair way to carry on from where Doggy stopped.
            context.check_output(Product::World, end, [program])?;
        }
        if let Some(picture) = &self.world_svg {
            let mut inputs = vec![program];
            inputs.extend(self.world.as_deref());
            context.check_output(Product::Picture, picture, inputs)?;
        }
        if let (Some(end), Some(picture)) = (&self.world_out, &self.world_svg)
            && files::share_a_destination(end, picture)
        {
            let clash = message!("run-world-outputs-clash");
            return Err(files::usage_error(&picture.to_string_lossy(), clash).into());
        }
        Ok(())
    }

    /// The world to start in.
    pub(super) fn read(&self) -> Result<World, Report> {
        match &self.world {
            Some(path) => world::read(path),
            None => Ok(World::default()),
        }
    }

    pub(super) fn write_outputs(&self, start: &World, outcome: &Outcome) -> Result<(), Report> {
        if let Some(path) = &self.world_out {
            files::write(path, &outcome.world.to_string())?;
        }
        if let Some(path) = &self.world_svg {
            files::write(path, &world::picture(start, outcome))?;
        }
        Ok(())
    }
}

/// Draws the final world, if the program has to do with Doggy and somebody is watching.
pub(super) fn show_on_terminal(compiled: &Compiled, end: &World) {
    if !io::stderr().is_terminal() || !compiled.has_operator(Operator::is_action) {
        return;
    }
    let drawing: String = end.draw(FOOTPRINT).chars().map(paint_part).collect();
    let _ = writeln!(anstream::stderr(), "{drawing}{}", world::summary(end));
}

/// One character of a world's drawing, in the colour of what it stands for.
fn paint_part(character: char) -> String {
    match character {
        '>' | 'v' | '<' | '^' => paint(GOOD.bold(), character),
        'B' => paint(NOTICE.bold(), character),
        '*' | FOOTPRINT => paint(PLACE, character),
        '+' => paint(FAINT, character),
        _ => character.to_string(),
    }
}
