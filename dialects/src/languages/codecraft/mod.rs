//! Codecraft needs nothing but its grammar and its table.

compiled_frontend!(Codecraft, "languages/codecraft/grammar.pest");
