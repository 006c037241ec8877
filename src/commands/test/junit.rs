//! Results as JUnit XML, which CI services and gradebooks read.

use anstream::adapter::strip_str;

use super::{Tested, Trial, Verdict};
use crate::commands::common::markup::escape;

fn case(file: &str, trial: &Trial) -> String {
    let fault = |tag: &str, summary: &str, details: &str| {
        format!(
            "<{tag} message=\"{}\">{}</{tag}>",
            escape(summary),
            escape(&strip_str(details).to_string())
        )
    };
    let inner = match &trial.verdict {
        Verdict::Passed | Verdict::Updated => String::new(),
        Verdict::Skipped => "<skipped/>".into(),
        Verdict::Failed(summary, details) => fault("failure", summary, details),
        Verdict::Broken(summary, details) => fault("error", summary, details),
    };
    let name =
        if trial.case.is_empty() { file.to_owned() } else { format!("{file} [{}]", trial.case) };
    format!(
        "    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3}\">{inner}</testcase>\n",
        escape(file),
        escape(&name),
        trial.time.as_secs_f64()
    )
}

pub(super) fn report(results: &[Tested]) -> String {
    let trials = || {
        results
            .iter()
            .flat_map(|tested| tested.trials.iter().map(move |trial| (tested.file.as_str(), trial)))
    };
    let count =
        |wanted: fn(&Verdict) -> bool| trials().filter(|(_, trial)| wanted(&trial.verdict)).count();
    let totals = format!(
        "name=\"polyc\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\" time=\"{:.3}\"",
        trials().count(),
        count(|verdict| matches!(verdict, Verdict::Failed(..))),
        count(|verdict| matches!(verdict, Verdict::Broken(..))),
        count(|verdict| matches!(verdict, Verdict::Skipped)),
        trials().map(|(_, trial)| trial.time.as_secs_f64()).sum::<f64>().abs(),
    );
    let cases: String = trials().map(|(file, trial)| case(file, trial)).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite {totals}>\n{cases}  </testsuite>\n</testsuites>\n"
    )
}
