//! With these calls, a port of the paper in Rust writes its steps for `egz judge`.
//!
//! Put `mod egz_port; use egz_port::*;` at the top of the port. Each call appends one line to the
//! file that EGZ_TRANSCRIPT names. Without that variable, none does anything. A number may be of
//! any integer type.
#![allow(dead_code)]
use std::fmt::{Debug, Display};
use std::fs::{File, OpenOptions};
use std::io::Write;

thread_local! {
    static FILE: Option<File> = std::env::var_os("EGZ_TRANSCRIPT")
        .filter(|path| !path.is_empty())
        .map(|path| OpenOptions::new().create(true).append(true).open(path))
        .map(|opened| opened.expect("EGZ_TRANSCRIPT"));
}

// The fields are worked out only if they are asked for. Nothing is buffered, so that a panic loses
// none of the steps before it.
macro_rules! step {
    ($kind:expr $(, $name:expr => $value:expr)*) => {
        FILE.with(|file| {
            if let Some(mut file) = file.as_ref() {
                let fields: &[String] = &[$(format!(",{:?}:{:?}", $name, $value)),*];
                let line = format!("{{\"step\":{:?}{}}}\n", $kind, fields.concat());
                file.write_all(line.as_bytes()).expect("EGZ_TRANSCRIPT");
            }
        })
    };
}

pub trait Int: Copy + Debug + Display + Default + Ord {}
impl<T: Copy + Debug + Display + Default + Ord> Int for T {}

/// The piece that the judge asks for, or "". So one program can serve for all of them.
pub fn egz_piece() -> String { std::env::var("EGZ_PIECE").unwrap_or_default() }

// The input, and section 7.
pub fn egz_instance(n: impl Int, values: &[impl Int]) {
    step!("instance", "format" => "egz-transcript", "version" => 1, "problem" => "egz", "n" => n,
        "values" => values)
}
pub fn egz_subset_sum_instance(p: impl Int, values: &[impl Int], target: impl Int) {
    step!("instance", "format" => "egz-transcript", "version" => 1, "problem" => "subset-sum",
        "n" => p, "target" => target, "values" => values)
}
pub fn egz_split(p: impl Int) { step!("split", "p" => p) }
pub fn egz_sort(items: &[impl Int]) { step!("sort", "items" => items) }
pub fn egz_equal_run(start: impl Int) { step!("equal-run", "start" => start) }
pub fn egz_group(items: &[impl Int]) { step!("group", "items" => items) }
pub fn egz_answer(indices: &[impl Int]) {
    step!("answer", "indices" => { let mut sorted = indices.to_vec(); sorted.sort(); sorted })
}

// Lemma 2.
pub fn egz_lemma(p: impl Int, values: &[impl Int], target: impl Int) {
    step!("lemma-2", "p" => p, "target" => target, "values" => values)
}
pub fn egz_stage(name: &str) { step!("stage", "name" => name) }
pub fn egz_mark(c: impl Int, i: impl Int) { step!("mark", "c" => c, "i" => i) }
pub fn egz_unmark(c: impl Int, i: impl Int) { step!("unmark", "c" => c, "i" => i) }
pub fn egz_drop(i: impl Int, length: impl Int) { step!("drop", "i" => i, "length" => length) }
pub fn egz_operation_1(c: impl Int, i: impl Int, d: impl Int, j: impl Int, times: impl Int) {
    step!("operation-1", "c" => c, "i" => i, "d" => d, "j" => j, "times" => times)
}
pub fn egz_operation_2(
    c: impl Int, i: impl Int, d: impl Int, j: impl Int,
    from_i: impl Int, from_j: impl Int, z: impl Int, length: impl Int,
) {
    step!("operation-2", "c" => c, "i" => i, "d" => d, "j" => j, "from_i" => from_i,
        "from_j" => from_j, "z" => z, "length" => length)
}
pub fn egz_special_case_1(i: impl Int) { step!("special-case-1", "i" => i) }
pub fn egz_special_case_2() { step!("special-case-2") }
pub fn egz_packing() { step!("packing") }
pub fn egz_pack(cell: impl Int, b: impl Int) { step!("pack", "cell" => cell, "b" => b) }
pub fn egz_subset(indices: &[impl Int]) { step!("subset", "indices" => indices) }

// Section 8.5. counts[i] says how many copies of the difference i are taken.
pub fn egz_construct<T: Int>(counts: &[T], p: usize) {
    step!("construct", "counts" => pairs(counts, (0..p).filter(|&i| counts[i] != T::default())))
}
/// It follows the undoing of the operation with this number, from 1. In operation 1, z is i.
pub fn egz_recover(number: impl Int, counts: &[impl Int], i: usize, j: usize, z: usize) {
    let touched = [i, j, z];
    let different = if z == i || z == j { 2 } else { 3 };
    step!("recover", "operation" => number,
        "counts" => pairs(counts, touched.iter().cloned().take(different)))
}

struct Pair<T>(usize, T);
impl<T: Int> Debug for Pair<T> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "[{},{}]", self.0, self.1)
    }
}
fn pairs<T: Int>(counts: &[T], differences: impl Iterator<Item = usize>) -> Vec<Pair<T>> {
    differences.map(|i| Pair(i, counts[i])).collect()
}
