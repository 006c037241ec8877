//! MAURCO needs nothing but its grammar and its table.

compiled_frontend!(Maurco, "languages/maurco/grammar.pest");
