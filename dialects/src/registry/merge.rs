//! Makes one entry that says the same as a chain of entries, each of which changes those before it.
//!
//! This works on the TOML and not on the rules that were read from it, so that the result keeps its
//! author's spelling, order and comments. It has to agree with `typing` on what a later entry does:
//!
//! ```text
//! types = { a = "int", b = "int" }    then    types = { a = "float" }
//! gives   types = { b = "int", a = "float" }
//! ```

use toml_edit::{ArrayOfTables, Decor, Item, Key, Table, TableLike};

/// The keys that say which language an entry is. A copy is another one.
const IDENTITY: [&str; 6] = ["title", "designers", "extensions", "based-on", "frontend", "grammar"];

/// In these tables, what is defined again keeps its place. In the others it moves to the end.
const OPERATOR_TABLES: [&str; 3] = ["prefix", "infix", "postfix"];

/// Changes `merged` as `entry` changes a dialect's rules. Habits are left to [`habits_in`].
pub(super) fn lay_over(merged: &mut Table, entry: &dyn TableLike) {
    // A variant's own style takes the place of its base's words.
    if entry.contains_key("bool-style") {
        merged.remove("bool-words");
    }
    for (name, item) in entry.iter() {
        if IDENTITY.contains(&name) || name == "habits" {
            continue;
        }
        let Some(additions) = item.as_table_like() else {
            copy_pair(merged, entry, name);
            continue;
        };
        let existing = merged.entry(name).or_insert_with(|| Item::Table(heading_of(entry, name)));
        let Some(table) = existing.as_table_mut() else { continue };
        for (added, _) in additions.iter() {
            if !OPERATOR_TABLES.contains(&name) {
                table.remove(added);
            }
            copy_pair(table, additions, added);
        }
    }
}

/// The habits of a list, whether it is written as `[[habits]]` or as `habits = [{ … }]`.
pub(super) fn habits_in(list: Option<&Item>) -> Vec<Table> {
    let written = match list {
        Some(list) => list.clone().into_array_of_tables().unwrap_or_default(),
        None => ArrayOfTables::new(),
    };
    let mut habits = Vec::new();
    for original in &written {
        let mut habit = Table::new();
        keep_comment(original.decor(), habit.decor_mut());
        for (name, _) in original {
            copy_pair(&mut habit, original, name);
        }
        habits.push(habit);
    }
    habits
}

/// An empty table, under the comment that the entry has above its table `name`. A clone would also
/// remember its place in the old file, and be written out of order.
fn heading_of(entry: &dyn TableLike, name: &str) -> Table {
    let mut table = Table::new();
    match entry.get_key_value(name) {
        Some((_, Item::Table(original))) => keep_comment(original.decor(), table.decor_mut()),
        Some((key, _)) => keep_comment(key.leaf_decor(), table.decor_mut()),
        None => {}
    }
    table
}

/// Copies a key and its value onto a line of their own, with the comment above them.
fn copy_pair(target: &mut Table, source: &dyn TableLike, name: &str) {
    let Some((original, item)) = source.get_key_value(name) else { return };
    let Ok(mut value) = item.clone().into_value() else { return };
    value.decor_mut().clear();
    let mut key: Key = original.clone();
    key.dotted_decor_mut().clear();
    key.leaf_decor_mut().clear();
    keep_comment(original.leaf_decor(), key.leaf_decor_mut());
    target.insert_formatted(&key, Item::Value(value));
}

/// Mere blanks are not kept, since they were made for the old layout.
fn keep_comment(original: &Decor, copy: &mut Decor) {
    if let Some(above) = original.prefix().and_then(|prefix| prefix.as_str())
        && above.contains('#')
    {
        copy.set_prefix(above);
    }
}
