use std::cmp::Ordering;
use std::io::{self, BufRead};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};

// Functions, not closures, so that they meet any bound of a port's.
pub type Cmp<T> = fn(&T, &T) -> Ordering;
pub type Less<T> = fn(&T, &T) -> bool;
type Call = dyn Fn(&mut Vec<Element>, usize, usize, Cmp<Element>, Less<Element>) + Sync;

// It holds an id: its place; or its key, in a `runs` request.
#[derive(Clone, Copy, Debug)]
pub struct Element(i64);

impl Default for Element {
    fn default() -> Self {
        Element(-1)
    }
}

// Gives a type the operators, which call the comparator. Unless `$is_so`, only == works, on ids.
macro_rules! compares_itself {
    ($name:ident, $is_so:expr) => {
        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                assert!($is_so, "an element was compared by its own operators");
                let compare = if IS_NESTED.load(Relaxed) { inner } else { outer };
                compare(&Element(self.0), &Element(other.0))
            }
        }
        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                if $is_so {
                    self.cmp(other).is_eq()
                } else {
                    self.0 == other.0
                }
            }
        }
        impl Eq for $name {}
    };
}

// The request that is being served.
struct Sort {
    keys: Vec<f64>, // Empty for `runs`.
    answers: [Ordering; 3],
    script: Vec<u8>,
    limit: usize,
    keep: usize,
    calls: usize,
    log: Vec<Element>,
    nested: Vec<Element>,
    call: Option<&'static Call>,
    caller: usize, // The first thread to call the comparator.
    has_threads: bool,
}

impl Sort {
    const NEW: Sort = Sort {
        keys: Vec::new(),
        answers: [Ordering::Less, Ordering::Equal, Ordering::Greater],
        script: Vec::new(),
        limit: 0,
        keep: 0,
        calls: 0,
        log: Vec::new(),
        nested: Vec::new(),
        call: None,
        caller: 0,
        has_threads: false,
    };

    fn by_key(&self, x: i64, y: i64) -> Ordering {
        let key = |id: i64| match self.keys.len() {
            0 => id as f64,
            n => self.keys[id as usize % n],
        };
        key(x).partial_cmp(&key(y)).unwrap_or(Ordering::Equal)
    }

    // Counts and logs a call, and returns its step of the script.
    fn step(&mut self, x: i64, y: i64) -> u8 {
        let thread = THREAD.with(|mark| mark as *const u8 as usize);
        self.has_threads |= self.calls > 0 && self.caller != thread;
        if self.has_threads {
            return b'.';
        }
        self.caller = thread;
        self.calls += 1;
        if self.calls <= self.keep {
            self.log.extend([Element(x), Element(y)]);
        }
        assert!(self.calls <= self.limit, "too many calls");
        if self.calls & 1023 == 0 {
            println!("@timsort alive");
        }
        self.script[(self.calls - 1) % self.script.len()]
    }
}

thread_local!(static THREAD: u8 = const { 0 });
static SORT: Mutex<Sort> = Mutex::new(Sort::NEW);
static IS_NESTED: AtomicBool = AtomicBool::new(false);
static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(|after_panic| after_panic.into_inner())
}

// The comparator's answer, or None where the script has it fail.
fn answer(x: i64, y: i64) -> Option<Ordering> {
    assert!(x >= 0 && y >= 0, "the comparator was given what is not an element");
    let mut sort = lock(&SORT);
    match sort.step(x, y) {
        b'!' => return None,
        step @ (b'<' | b'=' | b'>') => return Some(step.cmp(&b'=')),
        b'n' => {
            let (call, n) = (sort.call?, sort.keys.len());
            drop(sort);
            let mut nested = elements(n..2 * n).collect();
            IS_NESTED.store(true, Relaxed);
            call(&mut nested, 0, n, inner, |x, y| inner(x, y).is_lt());
            IS_NESTED.store(false, Relaxed);
            sort = lock(&SORT);
            sort.nested = nested;
        }
        _ => {}
    }
    Some(sort.answers[(sort.by_key(x, y) as i8 + 1) as usize])
}

fn outer(x: &Element, y: &Element) -> Ordering {
    answer(x.0, y.0).expect("the comparator failed on purpose")
}

fn inner(x: &Element, y: &Element) -> Ordering {
    lock(&SORT).by_key(y.0, x.0)
}

fn elements(ids: std::ops::Range<usize>) -> impl Iterator<Item = Element> {
    ids.map(|id| Element(id as i64))
}

fn joined(items: &[Element]) -> String {
    items.iter().map(|item| item.0.to_string()).collect::<Vec<_>>().join(" ")
}

// Says `begin`, calls the port, and returns the reply's last line.
fn attempt(call: &Call, a: &mut Vec<Element>, lo: usize, hi: usize) -> String {
    IS_NESTED.store(false, Relaxed);
    println!("@timsort begin");
    let work = || call(a, lo, hi, outer, |x, y| outer(x, y).is_lt());
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(()) => "@timsort end ok".to_string(),
        Err(_) => format!("@timsort end error {}", lock(&LAST_PANIC)),
    }
}

fn serve_sort(call: &'static Call, words: &[&str]) {
    let count = |at: usize| words[at].parse::<usize>().expect("a count");
    *lock(&SORT) = Sort {
        keys: words[10..].iter().map(|key| key.parse().expect("a key")).collect(),
        answers: [6, 7, 8].map(|at| words[at].parse::<i32>().expect("an answer").cmp(&0)),
        script: words[9].into(),
        limit: count(4),
        keep: count(5),
        call: Some(call),
        ..Sort::NEW
    };
    let mut a = elements(0..count(1)).collect();
    let end = attempt(call, &mut a, count(2), count(3));
    let sort = lock(&SORT);
    let log = if sort.has_threads { "threads".to_string() } else { joined(&sort.log) };
    println!("@timsort order {}\n@timsort nested {}", joined(&a), joined(&sort.nested));
    println!("@timsort calls {} {}\n{}", sort.calls, log, end);
}

fn serve_runs(call: &Call, words: &[&str]) {
    let counts: Vec<usize> = words[1..].iter().map(|word| word.parse().expect("a count")).collect();
    *lock(&SORT) = Sort { limit: counts[0], script: vec![b'.'], ..Sort::NEW };
    let (mut a, n) = (Vec::new(), counts[1..].iter().sum());
    if a.try_reserve_exact(n).is_err() {
        return println!("@timsort begin\n@timsort sorted 0 0\n@timsort end memory for the input");
    }
    for length in &counts[1..] {
        let above = n - a.len();
        a.extend(elements(above - length..above));
    }
    let end = attempt(call, &mut a, 0, n);
    let right = a.iter().zip(0..).take_while(|(item, at)| item.0 == *at).count();
    println!("@timsort sorted {} {}\n{}", a.len(), right, end);
}

fn serve(call: &'static Call, features: &str) {
    panic::set_hook(Box::new(|failure| {
        let text = failure.to_string().replace(['\r', '\n'], " ");
        eprintln!("{}", text); // It may be the last that the process says.
        *lock(&LAST_PANIC) = text;
    }));
    println!("@timsort hello 1 runs {}", features);
    for line in io::stdin().lock().lines() {
        let line = line.expect("a request");
        let words: Vec<&str> = line.split_whitespace().collect();
        if words[0] == "runs" {
            serve_runs(call, &words);
        } else {
            serve_sort(call, &words);
        }
    }
}
