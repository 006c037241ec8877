//! Control flow and dataflow: the graph of a function, the one algorithm that solves dataflow
//! problems over it, and the problems that the optimiser asks it to solve.

pub(crate) mod dataflow;
pub(crate) mod graph;
pub(crate) mod liveness;
pub(crate) mod reachability;
