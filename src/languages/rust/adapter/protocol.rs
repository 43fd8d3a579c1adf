use std::cmp::Ordering;
use std::io::{self, BufRead};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};

// Functions, not closures, so that they meet any bound of a port's.
pub type Cmp<T> = fn(&T, &T) -> Ordering;
pub type Less<T> = fn(&T, &T) -> bool;
pub type Call<T> = dyn Fn(&mut Vec<T>, usize, usize, Cmp<T>, Less<T>) + Sync;

// An element's id is its place; or its key, in a `runs` request. It is -1 for anything else.
pub trait Element: 'static {
    fn new(id: usize) -> Self;
    fn id(&self) -> i64;
}

// Gives an element's type the operators, which call the comparator.
macro_rules! compares_itself {
    ($name:ident) => {
        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                (if IS_NESTED.load(Relaxed) { inner } else { outer })(self, other)
            }
        }
        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other) == Ordering::Equal
            }
        }
        impl Eq for $name {}
    };
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Plain(u32);
compares_itself!(Plain);

impl Element for Plain {
    fn new(id: usize) -> Self {
        Plain(id as u32 + 1)
    }
    fn id(&self) -> i64 {
        i64::from(self.0) - 1
    }
}

// The request that is being served.
struct Sort {
    keys: Vec<f64>, // None for `runs`.
    answers: [Ordering; 3],
    script: Vec<u8>,
    limit: usize,
    keep: usize,
    calls: usize,
    log: Vec<i64>,
    nested: Vec<i64>,
    sort_nested: Option<&'static (dyn Fn(usize) -> Vec<i64> + Sync)>,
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
        sort_nested: None,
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
            self.log.extend([x, y]);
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
            let (sort_nested, n) = (sort.sort_nested?, sort.keys.len());
            drop(sort);
            IS_NESTED.store(true, Relaxed);
            let nested = sort_nested(n);
            IS_NESTED.store(false, Relaxed);
            sort = lock(&SORT);
            sort.nested = nested;
        }
        _ => {}
    }
    Some(sort.answers[(sort.by_key(x, y) as i8 + 1) as usize])
}

fn outer<T: Element>(x: &T, y: &T) -> Ordering {
    answer(x.id(), y.id()).expect("the comparator failed on purpose")
}

fn inner<T: Element>(x: &T, y: &T) -> Ordering {
    let (x, y) = (x.id(), y.id());
    lock(&SORT).by_key(y, x)
}

fn joined(values: &[i64]) -> String {
    values.iter().map(i64::to_string).collect::<Vec<_>>().join(" ")
}

// Says `begin`, calls the port, and returns the reply's last line.
fn attempt<T: Element>(call: &Call<T>, a: &mut Vec<T>, lo: usize, hi: usize) -> String {
    IS_NESTED.store(false, Relaxed);
    println!("@timsort begin");
    let work = || call(a, lo, hi, outer, |x, y| outer(x, y).is_lt());
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(()) => "@timsort end ok".to_string(),
        Err(_) => format!("@timsort end error {}", lock(&LAST_PANIC)),
    }
}

fn serve_sort<T: Element>(call: &Call<T>, words: &[&str], fresh: Sort) {
    let count = |at: usize| words[at].parse::<usize>().expect("a count");
    *lock(&SORT) = Sort {
        keys: words[10..].iter().map(|key| key.parse().expect("a key")).collect(),
        answers: [6, 7, 8].map(|at| words[at].parse::<i32>().expect("an answer").cmp(&0)),
        script: words[9].into(),
        limit: count(4),
        keep: count(5),
        ..fresh
    };
    let mut a = (0..count(1)).map(T::new).collect();
    let end = attempt(call, &mut a, count(2), count(3));
    let order: Vec<i64> = a.into_iter().map(|item| item.id()).collect();
    let sort = lock(&SORT);
    let log = if sort.has_threads { "threads".to_string() } else { joined(&sort.log) };
    println!("@timsort order {}\n@timsort nested {}", joined(&order), joined(&sort.nested));
    println!("@timsort calls {} {}\n{}", sort.calls, log, end);
}

fn serve_runs<T: Element>(call: &Call<T>, words: &[&str]) {
    let counts: Vec<usize> = words[1..].iter().map(|word| word.parse().expect("a count")).collect();
    *lock(&SORT) = Sort { limit: counts[0], script: vec![b'.'], ..Sort::NEW };
    let (mut a, n) = (Vec::new(), counts[1..].iter().sum());
    if a.try_reserve_exact(n).is_err() {
        return println!("@timsort begin\n@timsort sorted 0 0\n@timsort end memory for the input");
    }
    for length in &counts[1..] {
        let above = n - a.len();
        a.extend((above - length..above).map(T::new));
    }
    let end = attempt(call, &mut a, 0, n);
    let size = a.len();
    let right = a.into_iter().zip(0..).take_while(|(item, at)| item.id() == *at).count();
    println!("@timsort sorted {} {}\n{}", size, right, end);
}

pub fn serve<T: Element>(call: &'static Call<T>, more_features: &str) {
    panic::set_hook(Box::new(|failure| {
        let text = failure.to_string().replace(['\r', '\n'], " ");
        eprintln!("{}", text); // It may be the last that the process says.
        *lock(&LAST_PANIC) = text;
    }));
    let sort_nested = &*Box::leak(Box::new(move |n: usize| {
        let mut others = (n..2 * n).map(T::new).collect();
        call(&mut others, 0, n, inner, |x, y| inner(x, y).is_lt());
        others.iter().map(T::id).collect()
    }));
    println!("@timsort hello 1 throws runs {}", more_features);
    for line in io::stdin().lock().lines() {
        let line = line.expect("a request");
        let words: Vec<&str> = line.split_whitespace().collect();
        if words[0] == "runs" {
            serve_runs(call, &words);
        } else {
            serve_sort(call, &words, Sort { sort_nested: Some(sort_nested), ..Sort::NEW });
        }
    }
}
