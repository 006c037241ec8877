//! The flags that limit a run.

use std::time::Duration;

use clap::Args;
use polyc::vm::{Limits, Options};

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct LimitFlags {
    /// Stop after this many calls and passes of a loop
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Stop after this much time, such as 2 or 0.5
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The most that arrays, strings and calls may take, such as 5000000 or 64M
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    max_memory: Option<u64>,
    /// The most that a program may print
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    max_output: Option<u64>,
}

impl LimitFlags {
    /// The options for a run that nobody is there to stop.
    pub(crate) fn for_unattended_runs(&self) -> Options {
        let mut options = Options::default();
        let limits = &mut options.limits;
        (limits.time, limits.memory, limits.output) =
            (Some(Duration::from_secs(10)), 256 << 20, Some(16 << 20));
        options.limits = self.over(options.limits);
        options
    }

    /// The limits, with `limits` for those that no flag gives.
    pub(crate) fn over(&self, mut limits: Limits) -> Limits {
        limits.steps = self.max_steps.or(limits.steps);
        limits.time = self.timeout.or(limits.time);
        limits.memory = self.max_memory.unwrap_or(limits.memory);
        limits.output = self.max_output.or(limits.output);
        limits
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("give a number of seconds above 0, such as 2 or 0.5")
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let (digits, unit) =
        text.split_at(text.find(|next: char| !next.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit.trim().to_lowercase().as_str() {
        "" => Some(0),
        "k" | "kib" => Some(10),
        "m" | "mib" => Some(20),
        "g" | "gib" => Some(30),
        _ => None,
    };
    let count = digits
        .parse::<u64>()
        .ok()
        .zip(shift)
        .and_then(|(count, shift)| count.checked_mul(1 << shift));
    count.ok_or("give a whole number of bytes, with K, M or G after it for KiB, MiB or GiB")
}
