// A timsort adapter for Rust. See spec/protocol.md.
//
//     rustc -O -C debug-assertions adapter.rs && timsort check -- ./adapter

type T = Element;

// Whether the call sorts only positions lo to hi - 1.
const HAS_BOUNDS: bool = false; // has bounds

// Whether the call passes `cmp` or `less`. If so, the elements' own operators are of no use.
const HAS_COMPARATOR: bool = false; // has comparator

// Call your port here. If it returns a copy, assign that to `*a`.
#[allow(unused, clippy::ptr_arg)]
fn call_port(mut a: &mut Vec<T>, lo: usize, hi: usize, mut cmp: Cmp<T>, mut less: Less<T>) {
    let n = a.len();
    a.sort(); // your call
}

fn main() {
    serve(&call_port, if HAS_BOUNDS { "throws ranges" } else { "throws" });
}

include!("protocol.rs"); // part: protocol.rs
compares_itself!(Element, !HAS_COMPARATOR);
