// A timsort adapter for Rust. See spec/protocol.md.
//
//     rustc -O -C debug-assertions adapter.rs && timsort check -- ./adapter
//
// Put a call to your port in port_sort.
use std::cmp::Ordering;
use std::fmt::Write as _;
use std::io::{self, BufRead};
use std::panic::{self, AssertUnwindSafe};

#[derive(Clone, Copy)]
struct Element {
    place: usize,
    key: f64,
}

fn port_sort(items: &mut [Element], compare: impl FnMut(&Element, &Element) -> Ordering) {
    items.sort_by(compare); // Replace this.
}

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
    let (mut items, mut nested) = (elements(keys, 0), Vec::new());
    let (mut calls, mut count) = (String::new(), 0);

    let compare = |x: &Element, y: &Element| {
        let step = script[count % script.len()];
        count += 1;
        if count <= keep {
            write!(calls, " {} {}", x.place, y.place).expect("a string takes any text");
        }
        assert!(count <= limit, "too many calls");
        if count % 1024 == 0 {
            println!("@timsort alive");
        }
        match step {
            b'!' => panic!("the comparator failed on purpose"),
            b'<' | b'=' | b'>' => return step.cmp(&b'='),
            b'n' => {
                nested = elements(keys, n);
                port_sort(&mut nested, |a, b| by_key(b, a));
            }
            _ => {}
        }
        answers[(by_key(x, y) as i8 + 1) as usize]
    };

    println!("@timsort begin");
    let result = panic::catch_unwind(AssertUnwindSafe(|| port_sort(&mut items[lo..hi], compare)));
    println!("@timsort order {}", places(&items));
    println!("@timsort nested {}", places(&nested));
    println!("@timsort calls {count}{calls}");
    if let Err(failure) = result {
        let fixed = failure.downcast_ref::<&str>().copied();
        let formatted = failure.downcast_ref::<String>().map(String::as_str);
        let text = fixed.or(formatted).unwrap_or("a panic");
        println!("@timsort end error {}", text.replace('\n', " "));
    } else {
        println!("@timsort end ok");
    }
}

fn main() {
    println!("@timsort hello 1 throws ranges");
    for line in io::stdin().lock().lines() {
        let request = line.expect("a request");
        serve(&request.split(' ').collect::<Vec<_>>());
    }
}
