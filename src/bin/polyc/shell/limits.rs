//! The flags that limit a run.

use std::time::Duration;

use clap::Args;
use polyc::vm::{Limits, Options};
use polyc_messages::message;

const KIB: u64 = 1 << 10;
const MIB: u64 = 1 << 20;
const GIB: u64 = 1 << 30;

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
        let mut defaults = Limits::default();
        defaults.time = Some(Duration::from_secs(10));
        defaults.memory = 256 * MIB;
        defaults.output = Some(16 * MIB);
        let mut options = Options::default();
        options.limits = self.over(defaults);
        options
    }

    /// Lays the flags over `limits`. A limit that no flag gives stays as it is.
    pub(crate) fn over(&self, mut limits: Limits) -> Limits {
        limits.steps = self.max_steps.or(limits.steps);
        limits.time = self.timeout.or(limits.time);
        limits.memory = self.max_memory.unwrap_or(limits.memory);
        limits.output = self.max_output.or(limits.output);
        limits
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    if let Ok(seconds) = text.parse()
        && let Ok(duration) = Duration::try_from_secs_f64(seconds)
        && !duration.is_zero()
    {
        return Ok(duration);
    }
    Err(message!("limit-bad-seconds").to_string())
}

fn bytes(text: &str) -> Result<u64, String> {
    parse_size(text).ok_or_else(|| message!("limit-bad-bytes").to_string())
}

fn parse_size(text: &str) -> Option<u64> {
    let digit_count = text.bytes().take_while(u8::is_ascii_digit).count();
    let (digits, unit) = text.split_at(digit_count);
    let count: u64 = digits.parse().ok()?;
    let unit = match unit.trim().to_lowercase().as_str() {
        "" => 1,
        "k" | "kib" => KIB,
        "m" | "mib" => MIB,
        "g" | "gib" => GIB,
        _ => return None,
    };
    count.checked_mul(unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_is_a_whole_number_with_a_binary_unit() {
        assert_eq!(parse_size("5000"), Some(5000));
        assert_eq!(parse_size("2k"), Some(2048));
        assert_eq!(parse_size("64 MiB"), Some(64 << 20));
        for refused in ["", "M", "1.5M", "-1", "3T", "99999999999G"] {
            assert_eq!(parse_size(refused), None, "{refused}");
        }
    }
}
