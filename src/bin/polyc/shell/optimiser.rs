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
    /// Optimises the program if the flag says so. Without the flag, `by_default` decides.
    pub(crate) fn apply(&self, compiled: Compiled, by_default: bool) -> Compiled {
        let is_on = match self.level {
            Some(level) => level > 0,
            None => by_default,
        };
        if is_on { compiled.optimised() } else { compiled }
    }
}
