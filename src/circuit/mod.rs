//! Circuits of gates: their truth tables and diagrams, and whether they do what is asked of them.
//!
//! ```
//! use polyc::circuit::Circuit;
//! use polyc::{Compiler, Source};
//!
//! let source = Source::new("and.sc", "x = 0; y = 0; declare out; { out = x ^ y; }");
//! let circuit = Circuit::new(&Compiler::new().compile(&source, None)?, None)?;
//! assert_eq!(circuit.input_names(), ["x", "y"]);
//! assert_eq!(circuit.outputs_for(&[true, true]), [1]);
//!
//! let or = Source::new("or.csv", "x,y,out\n0,0,0\n0,1,1\n1,0,1\n1,1,1\n");
//! let verdict = circuit.check_against_table(&or)?;
//! assert!(!verdict.agrees());
//! assert_eq!(verdict.differing, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod against_circuit;
mod against_table;
mod diagram;
mod evaluate;
mod expand;
mod layout;
mod names;
mod netlist;
mod table;
mod truth_table;
mod verdict;

pub use netlist::Circuit;
pub use truth_table::TruthTable;
pub use verdict::{Example, Remark, RemarkKind, Setting, Side, Verdict, WrongOutput};

/// The main block of a Scirch program.
#[cfg(test)]
fn scirch(text: &str) -> Circuit {
    let source = crate::Source::new("a.sc", text);
    Circuit::new(&crate::Compiler::new().compile(&source, None).unwrap(), None).unwrap()
}
