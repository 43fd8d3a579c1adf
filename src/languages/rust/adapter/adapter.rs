// A timsort adapter for Rust. See spec/protocol.md.
//
//     rustc -O -C debug-assertions adapter.rs && timsort check -- ./adapter
//
// Put a call to your port in port_sort.
use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::fmt::Write as _;
use std::io::{self, BufRead};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

#[derive(Clone, Copy)]
struct Element {
    place: usize,
    key: f64,
}

fn port_sort(items: &mut [Element], compare: impl Fn(&Element, &Element) -> Ordering + Copy) {
    items.sort_by(compare); // Replace this.
}

// The last panic, with its file and line.
static PANIC: Mutex<String> = Mutex::new(String::new());

fn elements(keys: &[&str], first_place: usize) -> Vec<Element> {
    let element = |(key, place): (&&str, usize)| Element {
        place,
        key: key.parse().expect("a key is a number"),
    };
    keys.iter().zip(first_place..).map(element).collect()
}

fn places(items: &[Element]) -> String {
    let all: Vec<String> = items.iter().map(|item| item.place.to_string()).collect();
    all.join(" ")
}

fn by_key(x: &Element, y: &Element) -> Ordering {
    x.key.partial_cmp(&y.key).unwrap_or(Ordering::Equal)
}

fn serve(request: &[&str]) {
    let field = |i: usize| request[i].parse::<usize>().expect("a count");
    let answer = |i: usize| request[i].parse::<i32>().expect("an answer").cmp(&0);
    let (n, lo, hi, limit, keep) = (field(1), field(2), field(3), field(4), field(5));
    let answers = [answer(6), answer(7), answer(8)];
    let (script, keys) = (request[9].as_bytes(), &request[10..]);
    let (mut items, nested) = (elements(keys, 0), RefCell::new(Vec::new()));
    let (calls, calls_made) = (RefCell::new(String::new()), Cell::new(0));

    let compare = |x: &Element, y: &Element| {
        let count = calls_made.get() + 1;
        calls_made.set(count);
        let step = script[(count - 1) % script.len()];
        if count <= keep {
            write!(calls.borrow_mut(), " {} {}", x.place, y.place).expect("a string has room");
        }
        assert!(count <= limit, "too many calls");
        if count % 1024 == 0 {
            println!("@timsort alive");
        }
        match step {
            b'!' => panic!("the comparator failed on purpose"),
            b'<' | b'=' | b'>' => return step.cmp(&b'='),
            b'n' => {
                let mut others = elements(keys, n);
                port_sort(&mut others, |a, b| by_key(b, a));
                nested.replace(others);
            }
            _ => {}
        }
        answers[(by_key(x, y) as i8 + 1) as usize]
    };

    println!("@timsort begin");
    let result = panic::catch_unwind(AssertUnwindSafe(|| port_sort(&mut items[lo..hi], compare)));
    println!("@timsort order {}", places(&items));
    println!("@timsort nested {}", places(&nested.borrow()));
    println!("@timsort calls {}{}", calls_made.get(), calls.borrow());
    if result.is_err() {
        println!("@timsort end error {}", PANIC.lock().expect("a message"));
    } else {
        println!("@timsort end ok");
    }
}

fn main() {
    panic::set_hook(Box::new(|failure| {
        let text = failure.to_string().replace('\n', " ");
        eprintln!("{text}"); // It may be the last that the process says.
        *PANIC.lock().expect("no panic in here") = text;
    }));
    println!("@timsort hello 1 throws ranges");
    for line in io::stdin().lock().lines() {
        let request = line.expect("a request");
        serve(&request.split(' ').collect::<Vec<_>>());
    }
}
