//! Results as JUnit XML, which CI services and grade books read.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use polyc_messages::message;
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::verdict::{Tested, Trial, Verdict};
use crate::Argument;
use crate::user_text::fit_for_xml;

#[derive(Default)]
struct Totals {
    tests: usize,
    failures: usize,
    errors: usize,
    skipped: usize,
    time: Duration,
}

impl Totals {
    fn of(results: &[Tested]) -> Self {
        let mut totals = Self::default();
        for trial in results.iter().flat_map(|tested| &tested.trials) {
            totals.tests += 1;
            totals.time += trial.time;
            match trial.verdict {
                Verdict::Passed | Verdict::Updated => {}
                Verdict::Skipped(_) => totals.skipped += 1,
                Verdict::Failed(_) => totals.failures += 1,
                Verdict::Broken(_) => totals.errors += 1,
            }
        }
        totals
    }
}

/// Writes one test suite, with a test case for each trial. `ignored` has the files that are no
/// tests, and `details` draws a fault in full, as plain text.
pub fn write_junit(
    results: &[Tested],
    ignored: &[PathBuf],
    details: impl Fn(&Verdict) -> String,
    output: impl Write,
) -> io::Result<()> {
    let totals = Totals::of(results);
    let shared = [
        ("name", "polyc".to_owned()),
        ("tests", totals.tests.to_string()),
        ("failures", totals.failures.to_string()),
        ("errors", totals.errors.to_string()),
        ("time", seconds(totals.time)),
    ];
    let shared = shared.each_ref().map(|(name, value)| (*name, value.as_str()));
    // The schema of Jenkins' xUnit plug-in allows this count on a suite, but not on the root.
    let skipped = totals.skipped.to_string();

    let mut xml = Writer::new_with_indent(output, b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.create_element("testsuites").with_attributes(shared).write_inner_content(|xml| {
        xml.create_element("testsuite")
            .with_attributes(shared)
            .with_attribute(("skipped", skipped.as_str()))
            .write_inner_content(|xml| write_suite(xml, results, ignored, &details))?;
        Ok(())
    })?;
    writeln!(xml.get_mut())
}

fn seconds(time: Duration) -> String {
    format!("{:.3}", time.as_secs_f64())
}

fn write_suite(
    xml: &mut Writer<impl Write>,
    results: &[Tested],
    ignored: &[PathBuf],
    details: &impl Fn(&Verdict) -> String,
) -> io::Result<()> {
    for tested in results {
        for trial in &tested.trials {
            write_case(xml, &tested.file, trial, details)?;
        }
    }
    if !ignored.is_empty() {
        let names = Argument::list(ignored.iter().map(|path| path.to_string_lossy().into_owned()));
        let text = fit_for_xml(&message!("marking-ignored", names = names).to_string());
        xml.create_element("system-out").write_text_content(BytesText::new(&text))?;
    }
    Ok(())
}

fn write_case(
    xml: &mut Writer<impl Write>,
    file: &str,
    trial: &Trial,
    details: &impl Fn(&Verdict) -> String,
) -> io::Result<()> {
    let name = match &trial.case {
        Some(case) => format!("{file} [{case}]"),
        None => file.to_owned(),
    };
    let case = xml
        .create_element("testcase")
        .with_attribute(("classname", fit_for_xml(file).as_str()))
        .with_attribute(("name", fit_for_xml(&name).as_str()))
        .with_attribute(("time", seconds(trial.time).as_str()));
    let (tag, text) = match &trial.verdict {
        Verdict::Passed | Verdict::Updated => {
            case.write_text_content(BytesText::new(""))?;
            return Ok(());
        }
        Verdict::Skipped(reason) => ("skipped", reason.wording().to_string()),
        Verdict::Failed(_) => ("failure", details(&trial.verdict)),
        Verdict::Broken(_) => ("error", details(&trial.verdict)),
    };
    case.write_inner_content(|xml| {
        let mut element = xml.create_element(tag);
        if let Some(summary) = trial.verdict.fault() {
            element = element.with_attribute(("message", summary.to_string().as_str()));
        }
        element.write_text_content(BytesText::new(&fit_for_xml(&text)))?;
        Ok(())
    })?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Code;
    use crate::marking::{Mismatch, Reason};

    #[test]
    fn every_verdict_has_its_element_and_text_stays_text() {
        let trial = |case: Option<&str>, verdict| Trial {
            case: case.map(str::to_owned),
            verdict,
            time: Duration::from_millis(5),
        };
        let failed = Mismatch::Error { expected: Some(Code::Syntax), reports: Vec::new() };
        let trials =
            vec![trial(Some("1"), Verdict::Passed), trial(Some("2"), Verdict::Failed(failed))];
        let results = [
            Tested::new("\"a\"\u{1b}.ap", trials),
            Tested::new(".b", vec![trial(None, Verdict::Skipped(Reason::Hidden))]),
        ];
        let mut xml = Vec::new();
        write_junit(&results, &["<c>".into()], |_| "1 & 2\n\u{ffff}".to_owned(), &mut xml).unwrap();
        let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="polyc" tests="3" failures="1" errors="0" time="0.015">
  <testsuite name="polyc" tests="3" failures="1" errors="0" time="0.015" skipped="1">
    <testcase classname="&quot;a&quot;␛.ap" name="&quot;a&quot;␛.ap [1]" time="0.005"></testcase>
    <testcase classname="&quot;a&quot;␛.ap" name="&quot;a&quot;␛.ap [2]" time="0.005">
      <failure message="expected the error `syntax`, but there was none">1 &amp; 2
�</failure>
    </testcase>
    <testcase classname=".b" name=".b" time="0.005">
      <skipped>hidden</skipped>
    </testcase>
    <system-out>ignored &lt;c&gt;</system-out>
  </testsuite>
</testsuites>
"#;
        assert_eq!(String::from_utf8(xml).unwrap(), expected);
    }
}
