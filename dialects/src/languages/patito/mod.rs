//! Patito++ needs nothing but its grammar and its table.

compiled_frontend!(Patito, "languages/patito/grammar.pest");
