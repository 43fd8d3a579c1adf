//! The crate that `--rust` links a port with. It gives the port elements of the kind that it can
//! take, in place of those of protocol.rs.
use std::sync::atomic::AtomicI64;

include!("protocol.rs"); // part: protocol.rs

/// What a port can be given to sort.
pub trait Item: Sized + 'static {
    /// It holds every whole number from 0 to this.
    const MOST: i64 = i64::MAX;
    /// Whether it also holds every key.
    const HOLDS_KEYS: bool = false;

    fn new(id: i64) -> Self;
    fn id(&self) -> i64;
}

static HAS_COMPARATOR: AtomicBool = AtomicBool::new(false);
compares_itself!(Element, true); // The host's `key` returns these.
compares_itself!(Copied, !HAS_COMPARATOR.load(Relaxed));
compares_itself!(Owned, !HAS_COMPARATOR.load(Relaxed));

/// For a port that needs `Copy`.
#[derive(Clone, Copy, Debug)]
pub struct Copied(i64);

impl Item for Copied {
    fn new(id: i64) -> Self {
        Copied(id)
    }
    fn id(&self) -> i64 {
        self.0
    }
}

/// Ends the process if it is dropped more often than it was made and cloned. It has an id, and the
/// number of the request that it belongs to.
#[derive(Debug)]
pub struct Owned(i64, i64);

/// Longer inputs have no failing comparator, and are there for their depth.
const MOST_TRACKED: usize = 1 << 20;
static REQUEST: AtomicI64 = AtomicI64::new(0);
static ALIVE: Mutex<Vec<i64>> = Mutex::new(Vec::new());

impl Owned {
    fn count(&self, change: i64) {
        if (self.0 as usize) < MOST_TRACKED && self.1 == REQUEST.load(Relaxed) {
            let (mut alive, at) = (lock(&ALIVE), self.0 as usize);
            if alive.len() <= at {
                alive.resize(at + 1, 0);
            }
            alive[at] += change;
            if alive[at] < 0 {
                eprintln!("element {} was dropped twice", self.0);
                std::process::abort();
            }
        }
    }
}

impl Item for Owned {
    fn new(id: i64) -> Self {
        let made = Owned(id, REQUEST.load(Relaxed));
        made.count(1);
        made
    }
    fn id(&self) -> i64 {
        self.0
    }
}

impl Clone for Owned {
    fn clone(&self) -> Self {
        Owned::new(self.0)
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        self.count(-1);
    }
}

macro_rules! defaults_to_no_element {
    ($($name:ident),*) => {$(
        impl Default for $name {
            fn default() -> Self {
                Self::new(-1)
            }
        }
        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                write!(out, "element {}", self.0)
            }
        }
    )*};
}
defaults_to_no_element!(Copied, Owned);

macro_rules! numbers {
    ($($name:ident: $most:expr),*) => {$(
        impl Item for $name {
            const MOST: i64 = $most as i64;
            const HOLDS_KEYS: bool = Self::MOST >= i32::MAX as i64 && $name::MIN < 0 as $name;

            fn new(id: i64) -> Self {
                id as $name
            }
            fn id(&self) -> i64 {
                if *self as i64 as $name == *self { *self as i64 } else { i64::MIN }
            }
        }
    )*};
}
numbers!(i8: i8::MAX, i16: i16::MAX, i32: i32::MAX, i64: i32::MAX, i128: i32::MAX, isize: i32::MAX);
numbers!(u8: u8::MAX, u16: u16::MAX, u32: i32::MAX, u64: i32::MAX, u128: i32::MAX, usize: i32::MAX);
numbers!(f32: 1 << 24, f64: i32::MAX);

/// How many ids are in use.
static IDS: AtomicI64 = AtomicI64::new(0);
/// Whether the items are ranks. If so, this has the place of each, bar in a `runs` request.
static ARE_RANKS: AtomicBool = AtomicBool::new(false);
static PLACES: Mutex<Vec<usize>> = Mutex::new(Vec::new());

/// The element that the item stands for, if any.
pub fn key<T: Item>(item: &T) -> Element {
    match item.id() {
        id if !(0..IDS.load(Relaxed)).contains(&id) => Element(-1),
        id if !ARE_RANKS.load(Relaxed) => Element(id),
        id => Element(lock(&PLACES).get(id as usize).map_or(id, |place| *place as i64)),
    }
}

/// Where the script has it fail, this returns an error on odd calls, and panics on even ones.
pub fn try_cmp<T: Item>(x: &T, y: &T) -> Result<Ordering, std::fmt::Error> {
    if IS_NESTED.load(Relaxed) {
        return Ok(inner(&key(x), &key(y)));
    }
    answer(key(x).0, key(y).0).ok_or_else(|| {
        let calls = lock(&SORT).calls;
        assert!(calls & 1 == 1, "the comparator failed on purpose");
        std::fmt::Error
    })
}

pub fn try_less<T: Item>(x: &T, y: &T) -> Result<bool, std::fmt::Error> {
    try_cmp(x, y).map(Ordering::is_lt)
}

pub fn try_greater<T: Item>(x: &T, y: &T) -> Result<bool, std::fmt::Error> {
    try_cmp(x, y).map(Ordering::is_gt)
}

// These are functions that capture nothing, so that a closure around one is a `fn` too.
pub fn cmp<T: Item>(x: &T, y: &T) -> Ordering {
    (if IS_NESTED.load(Relaxed) { inner } else { outer })(&key(x), &key(y))
}

pub fn less<T: Item>(x: &T, y: &T) -> bool {
    cmp(x, y).is_lt()
}

pub fn greater<T: Item>(x: &T, y: &T) -> bool {
    cmp(x, y).is_gt()
}

pub type PortCall<T> = fn(&mut Vec<T>, usize, usize);

/// Calls the port with what `to` makes of each id. `a` gets what it leaves, even after a panic.
fn call_with<T: Item>(
    call: PortCall<T>,
    (a, lo, hi): (&mut Vec<Element>, usize, usize),
    to: impl Fn(i64) -> i64,
    from: impl Fn(&T) -> Element,
) {
    let mut items: Vec<T> = std::mem::take(a).into_iter().map(|item| T::new(to(item.0))).collect();
    let result = panic::catch_unwind(AssertUnwindSafe(|| call(&mut items, lo, hi)));
    a.extend(items.into_iter().map(|item| from(&item)));
    result.unwrap_or_else(|failure| panic::resume_unwind(failure));
}

fn call_with_places<T: Item>(call: PortCall<T>, input: (&mut Vec<Element>, usize, usize)) {
    let (n, is_nested) = (input.0.len(), IS_NESTED.load(Relaxed));
    let first = if is_nested { n } else { 0 };
    IDS.store((first + n) as i64, Relaxed);
    if !is_nested {
        REQUEST.fetch_add(1, Relaxed);
        lock(&ALIVE).clear();
    }
    let mut ranks = Vec::new();
    if ARE_RANKS.load(Relaxed) {
        let (keys, mut places) = (&lock(&SORT).keys, lock(&PLACES));
        places.truncate(first);
        places.extend(first..first + keys.len());
        let key = |place: &usize| if is_nested { -keys[place - n] } else { keys[*place] };
        places[first..].sort_by(|x, y| key(x).total_cmp(&key(y)));
        ranks.resize(places.len(), 0);
        places.iter().zip(0..).for_each(|(place, rank)| ranks[*place] = rank);
    }
    call_with(call, input, |id| ranks.get(id as usize).copied().unwrap_or(id), key);
}

/// A type that cannot hold every key gets their ranks.
fn call_with_keys<T: Item>(call: PortCall<T>, input: (&mut Vec<Element>, usize, usize)) {
    let keys: Vec<i64> = lock(&SORT).keys.iter().map(|key| *key as i64).collect();
    let key_of = |id: i64| keys.get(id as usize).copied().unwrap_or(id);
    let listed = |key: Option<i64>| {
        Element(key.and_then(|key| i32::try_from(key).ok()).unwrap_or(i32::MIN).into())
    };
    if T::HOLDS_KEYS || keys.is_empty() {
        return call_with(call, input, key_of, |item| listed(Some(item.id())));
    }
    let mut ranked = keys.clone();
    ranked.sort_unstable();
    ranked.dedup();
    let rank_of = |id| ranked.partition_point(|key| *key < key_of(id)) as i64;
    call_with(call, input, rank_of, |item| listed(ranked.get(item.id() as usize).copied()));
}

/// Serves the judge. TIMSORT_FLAGS has those of the words `ranges`, `numbers`, `ranks` and
/// `comparator` that are true of the call.
pub fn host<T: Item>(call: PortCall<T>) {
    let flags = std::env::var("TIMSORT_FLAGS").unwrap_or_default();
    let has = |flag: &str| flags.split(' ').any(|word| word == flag);
    HAS_COMPARATOR.store(has("comparator"), Relaxed);
    ARE_RANKS.store(has("ranks"), Relaxed);
    let mut features = String::from(if has("numbers") { "numbers" } else { "throws" });
    if has("ranges") {
        features += " ranges";
    }
    if T::MOST < i32::MAX.into() {
        // A nested sort needs as many places again.
        features = format!("{} longest={}", features, T::MOST / 2);
    }
    let with = if has("numbers") { call_with_keys } else { call_with_places };
    serve(Box::leak(Box::new(move |a: &mut _, lo, hi, _, _| with(call, (a, lo, hi)))), &features);
}

/// The program's entry, which is added to the port's crate.
#[macro_export]
macro_rules! entry {
    ($item:ty, $call:expr) => {
        #[export_name = "main"]
        extern "C" fn timsort_entry() -> i32 {
            $crate::host::<$item>($call);
            0
        }
    };
}
