//! The programs in the manual.

use std::fs;

use crate::support::{EXTENSIONS, files, run};

/// The tag and the text of each fenced block of a page.
pub(crate) fn blocks(page: &str) -> Vec<(&str, &str)> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced.map(|block| block.split_once('\n').unwrap_or((block, ""))).collect()
}

#[test]
fn the_language_pages_show_true_output() {
    let mut count = 0;
    for path in files("docs/languages", &["md"]) {
        let page = fs::read_to_string(&path).unwrap();
        for pair in blocks(&page).windows(2).filter(|pair| EXTENSIONS.contains(&pair[0].0)) {
            let ran = run(&format!("page.{}", pair[0].0), pair[0].1);
            assert_eq!(
                (ran.messages().as_str(), ran.output.trim_end()),
                ("", pair[1].1),
                "{path:?}"
            );
            count += 1;
        }
    }
    assert!(count >= EXTENSIONS.len());
}
