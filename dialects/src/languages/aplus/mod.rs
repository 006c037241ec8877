//! A+ needs nothing but its grammar and its table.

compiled_frontend!(APlus, "languages/aplus/grammar.pest");
