//! Results as JUnit XML, which CI services and gradebooks read.

use std::path::PathBuf;

use anstream::adapter::strip_str;

use super::{Tested, Trial, Verdict, present};
use polyc::user_text::escape;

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
        Verdict::Skipped(reason) => {
            format!("<skipped>{}</skipped>", escape(&present::reason(reason)))
        }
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

pub(super) fn report(results: &[Tested], ignored: &[PathBuf]) -> String {
    let trials = || {
        results
            .iter()
            .flat_map(|tested| tested.trials.iter().map(move |trial| (tested.file.as_str(), trial)))
    };
    let count =
        |wanted: fn(&Verdict) -> bool| trials().filter(|(_, trial)| wanted(&trial.verdict)).count();
    let totals = format!(
        "name=\"polyc\" tests=\"{}\" failures=\"{}\" errors=\"{}\" time=\"{:.3}\"",
        trials().count(),
        count(|verdict| matches!(verdict, Verdict::Failed(..))),
        count(|verdict| matches!(verdict, Verdict::Broken(..))),
        trials().map(|(_, trial)| trial.time.as_secs_f64()).sum::<f64>().abs(),
    );
    // The schema of Jenkins' xUnit plug-in allows this count on a suite, but not on the root.
    let skipped = count(|verdict| matches!(verdict, Verdict::Skipped(_)));
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += &format!("<testsuites {totals}>\n  <testsuite {totals} skipped=\"{skipped}\">\n");
    for (file, trial) in trials() {
        xml += &case(file, trial);
    }
    if !ignored.is_empty() {
        let names = escape(&present::ignored(ignored, ignored.len()));
        xml += &format!("    <system-out>{names}</system-out>\n");
    }
    xml + "  </testsuite>\n</testsuites>\n"
}
