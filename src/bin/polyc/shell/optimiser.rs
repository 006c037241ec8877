//! The flag for the optimiser.

use clap::Args;
use polyc::Compiled;

#[derive(Args)]
pub(crate) struct OptimiserFlag {
    /// The optimiser: -O0 is off, -O1 on [default: on for run without --trace, otherwise off]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(0..=1), overrides_with = "level")]
    level: Option<u8>,
}

impl OptimiserFlag {
    pub(crate) fn apply(&self, compiled: Compiled, by_default: bool) -> Compiled {
        if self.level.map_or(by_default, |level| level == 1) {
            compiled.optimised()
        } else {
            compiled
        }
    }
}
