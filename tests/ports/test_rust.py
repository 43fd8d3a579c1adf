"""`check --rust`, on files and crates."""
import os
import shutil
from typing import Any, Dict, List

from harness import HERE, TIMSORT, Scenario, kinds

os.environ["CARGO_NET_OFFLINE"] = "true"

FOUR_RUNS = (HERE / "fixtures" / "timsort.rs").read_text()
THREE_RUNS = FOUR_RUNS.replace("TESTS_W: bool = true", "TESTS_W: bool = false")
HELD = {"status": "held"}
ORDERING = "std::cmp::Ordering"
SOUND = "pub fn timsort<T: Ord>(v: &mut [T]) { v.sort() }"
UNSTABLE = "pub fn timsort<T: Ord>(v: &mut [T]) { v.reverse(); v.sort() }"

# An insertion sort in which `test` says whether v[j] goes before v[j - 1].
INSERTION = """for i in 1..v.len() {{
    let mut j = i;
    while j > 0 && {} {{ v.swap(j, j - 1); j -= 1 }}
}}"""


class RustPort(Scenario):
    runtime: List[str] = []

    def judge(self, port: str, *options: str, only: str = "small/???") -> Any:
        return self.check("--rust", port, "--only", only, *self.runtime, *options)

    def faults(self, source: str, *options: str, only: str = "small/???") -> List[str]:
        return kinds(self.judge(self.write("port.rs", source), *options, only=only), "fault")

    def refuses(self, cause: str, source: str, *options: str, name: str = "") -> None:
        self.assert_refused(cause, "check", "--rust", self.write("port.rs", source) + name,
                            *self.runtime, *options)

    def crate(self, folder: str, more: str = "", edition: str = "2018") -> str:
        self.write(f"{folder}/Cargo.toml", f'[package]\nname = "{os.path.basename(folder)}"\n'
                   f'version = "0.1.0"\nedition = "{edition}"\n{more}')
        return folder

    def files(self, folder: str) -> Dict[str, bytes]:
        return {str(path): path.read_bytes() if path.is_file() else b""
                for path in (self.folder / folder).rglob("*")}

    def assert_tells_the_rules_apart(self, port: str, file: str) -> None:
        self.write(file, THREE_RUNS)
        self.assertEqual(kinds(self.judge(port, only="invariants"), "fault"), ["stack-invariant"])
        self.write(file, FOUR_RUNS)
        report = self.judge(port, only="invariants")
        self.assertEqual((report["verdict"], report["properties"]["stack"]), ("pass", HELD))


class SlowRustBuilds(RustPort):
    def test_a_file(self) -> None:
        self.assert_tells_the_rules_apart("tim-sort.rs", "tim-sort.rs")

    def test_a_crate_whose_dependency_is_edited(self) -> None:
        self.write("all/Cargo.toml", """
            [workspace]
            members = ["front", "core-sort"]
            [profile.dev]
            panic = "abort"
            """)
        self.crate("all/core-sort")
        self.crate("all/front", '[dependencies]\ncore-sort = { path = "../core-sort" }\n'
                   '[dev-dependencies]\nno-such-crate = "1"\n')
        self.write("all/front/NOTES.md", "Sorts.")
        self.write("all/front/src/lib.rs", """
            #![no_std]
            #![forbid(unsafe_code)]
            #![doc = include_str!("../NOTES.md")]
            mod inner;
            pub use inner::run as timsort;""")
        self.write("all/front/src/inner.rs", """
            pub fn run<T: Ord + Clone>(v: &mut [T]) { core_sort::timsort_by(v, T::cmp) }""")
        self.assert_tells_the_rules_apart("all/front", "all/core-sort/src/lib.rs")
        before = self.files("all")
        self.assertEqual(self.judge("all/front", only="throwing/*1")["verdict"], "pass")
        self.assertEqual(self.files("all"), before)
        self.assert_refused("all/core-sort", "check", "--rust", "all", *self.runtime)

    def test_a_program_of_2015_with_a_lock_file(self) -> None:
        self.crate("demo", edition="2015")
        self.write("demo/Cargo.lock", "version = 3\n")
        self.write("demo/src/main.rs", UNSTABLE[4:] + "fn main() { loop {} }")
        before = self.files("demo")
        self.assertEqual(kinds(self.judge("demo"), "fault"), ["stability"])
        self.assertEqual(self.files("demo"), before)

    def test_an_edit_to_a_module_that_keeps_its_size_and_time(self) -> None:
        self.write("src/port.rs", "\ufeffmod parts; pub use parts::*;\nfn main() {}")
        for source, expected in [(UNSTABLE, ["stability"]), (SOUND.ljust(len(UNSTABLE)), [])]:
            os.utime(self.folder / self.write("src/parts/mod.rs", source), (1e9, 1e9))
            self.assertEqual(kinds(self.judge("src/port.rs"), "fault"), expected)

    def test_a_file_that_needs_its_crate(self) -> None:
        self.refuses("name the folder that has its Cargo.toml", "use rand::Rng;" + SOUND)
        self.refuses(f"{self.folder.resolve()}/port.rs:2", SOUND + "\nconst X: u8 = true;")
        self.assert_refused("has no Cargo.toml", "check", "--rust", ".", *self.runtime)


class SlowRustBuildsOfTheSystem(SlowRustBuilds):
    """Debian's Rust is the oldest that we take, and may not be the first on the path."""
    runtime = ["--runtime", "/usr/bin/rustc"]

    def setUp(self) -> None:
        if not os.path.exists("/usr/bin/cargo") or shutil.which("rustc") == "/usr/bin/rustc":
            self.skipTest("there is no second Rust")
        super().setUp()


class SlowRustCalls(RustPort):
    def test_the_extension_names_the_language(self) -> None:
        report = self.check("--only", "small/???", self.write("port.rs", UNSTABLE))
        self.assertEqual(kinds(report, "fault"), ["stability"])

    def test_each_kind_of_comparator(self) -> None:
        for bound, result, test in [
            ("impl FnMut(&T, &T) -> bool", "", "f(&v[j - 1], &v[j])"),
            ("&mut dyn FnMut(&T, &T) -> bool", "", "f(&v[j], &v[j - 1])"),
            ("fn(T, T) -> i32", "", "f(v[j], v[j - 1]) < 0"),
            (f"&dyn Fn(&T, &T) -> Option<{ORDERING}>", "", "f(&v[j], &v[j - 1]).unwrap().is_lt()"),
            ("impl Fn(&T, &T) -> Result<bool, String>", "String", "f(&v[j], &v[j - 1])?"),
        ]:
            with self.subTest(bound):
                returns, end = (f"-> Result<(), {result}>", "Ok(())") if result else ("", "")
                report = self.judge(self.write("port.rs", f"""
                    fn timsort<T: Copy>(v: &mut Vec<T>, mut f: {bound}) {returns} {{
                        {INSERTION.format(test)} {end}
                    }}"""), only="small/???,throwing/*1,reentrancy")
                self.assertEqual((report["verdict"], report["properties"]["stability"]),
                                 ("pass", HELD))

    def test_a_comparator_whose_name_says_less_is_not_turned_round(self) -> None:
        self.assertEqual(self.faults(f"""
            fn timsort<T>(v: &mut [T], is_less: impl Fn(&T, &T) -> bool) {{
                {INSERTION.format("is_less(&v[j - 1], &v[j])")}
            }}"""), ["order"])


class SlowRustElements(RustPort):
    def test_an_error_that_loses_an_element(self) -> None:
        port = """
            pub fn timsort<T: Clone, E, F>(v: &mut [T], f: F) -> Result<(), E>
            where F: Fn(&T, &T) -> Result<std::cmp::Ordering, E> {
                let mut b = v.to_vec();
                for i in 1..b.len() { for j in (1..=i).rev() {
                    match f(&b[j], &b[j - 1]) {
                        Ok(order) if order.is_lt() => b.swap(j, j - 1),
                        Ok(_) => break,
                        Err(error) => { LOSE; return Err(error) }
                    }
                } }
                Ok(v.clone_from_slice(&b))
            }"""
        for loss, is_found in [("", False), ("v[0] = v[1].clone()", True)]:
            report = self.judge(self.write("port.rs", port.replace("LOSE", loss)), only="throwing")
            self.assertEqual(bool(set(kinds(report)) - {"drift"}), is_found, report["findings"])

    def test_a_second_drop_after_a_panic(self) -> None:
        port = """
            pub fn timsort<T>(v: &mut [T], less: impl Fn(&T, &T) -> bool) {
                for i in 1..v.len() {
                    let pivot = GUARD(unsafe { std::ptr::read(&v[i]) });
                    let at = v[..i].partition_point(|x| !less(&pivot, x));
                    std::mem::forget(pivot);
                    v[at..=i].rotate_right(1);
                }
            }"""
        guarded = port.replace("GUARD", "std::mem::ManuallyDrop::new")
        self.assertEqual(self.faults(guarded, only="throwing/*1"), [])
        report = self.judge(self.write("port.rs", port.replace("GUARD", "")), only="throwing/*1")
        self.assertEqual(kinds(report, "fault"), ["crash"])
        self.assertIn("was dropped twice", report["findings"][0]["message"])

    def test_integers_with_a_comparator_show_the_stack_bug(self) -> None:
        for port, expected in [(THREE_RUNS, ["stack-invariant"]), (FOUR_RUNS, [])]:
            self.assertEqual(self.faults(port.replace("pub fn timsort_by", "fn drive") + """
                pub fn timsort(v: &mut [u32], compare: fn(u32, u32) -> Ordering) {
                    drive(v, |x, y| compare(*x, *y))
                }""", only="invariants"), expected)

    def test_a_port_that_also_looks_at_its_integers_is_not_blamed(self) -> None:
        self.assertEqual(self.faults(f"""
            pub fn timsort(v: &mut [i16], less: fn(&i16, &i16) -> bool) {{
                {INSERTION.format("less(&v[j], &v[j - 1])")}
                assert!(v.windows(2).all(|pair| pair[0] <= pair[1]));
            }}""", only="small/???,reentrancy"), [])

    def test_a_comparator_that_is_ignored(self) -> None:
        for types in ["<T: Ord>(v: &mut [T], _f: fn(&T, &T)", "(v: &mut [i64], _f: fn(i64, i64)"]:
            self.assertNotEqual(self.faults(f"fn timsort{types} -> bool) {{ v.sort() }}"), [])
        self.assertNotEqual(self.faults(SOUND, "--call", "let _ = cmp::<T>; timsort(a)"), [])

    def test_numbers(self) -> None:
        for number in ["u8", "i32", "f32"]:
            port = f"""fn timsort(v: &mut [{number}]) {{ {INSERTION.format("v[j] < v[j - 1]")} }}"""
            self.assertEqual(self.faults(port, only="small/???,shapes/*5"), [])
        self.assertEqual(self.faults(port.replace("j > 0", "j > 1")), ["order"])

    def test_a_bound_that_wants_numbers_is_quoted(self) -> None:
        report = self.judge(self.write("port.rs", SOUND.replace("Ord", "Ord + Into<i64>")))
        self.assertRegex(report["why_numbers"], "From<|Into<")
        self.assertNotEqual(report["properties"]["stability"], HELD)


class SlowRustWaysIn(RustPort):
    def test_bounds(self) -> None:
        port = "fn timsort<T: Ord>(v: &mut [T], lo: i32, hi: i32) {{ v[{}..=hi as usize].sort() }}"
        self.assertEqual(self.faults(port.format("lo as usize"), only="ranges/small*,small/e*"), [])
        self.assertEqual(self.faults(port.format("0"), only="ranges/small*"), ["range"])

    def test_a_broken_way_in_beside_a_sound_one(self) -> None:
        self.write("port.rs", f"""
            pub fn sort_by<T>(v: &mut [T], f: impl Fn(&T, &T) -> {ORDERING}) {{ v.sort_by(f) }}
            pub fn sort_by_key<T, K: Ord>(v: &mut [T], f: impl Fn(&T) -> K) {{
                v.reverse();
                v.sort_by_key(f)
            }}""")
        report = self.judge("port.rs")
        self.assertEqual(kinds(report, "fault"), ["stability"])
        self.assertIn("sort_by_key(a, key)", self.call(TIMSORT, "check", "port.rs", "--only",
                                                       "small/???").stdout)
        self.assertEqual(self.judge("port.rs:sort_by")["verdict"], "pass")

    def test_owners_and_results(self) -> None:
        body = "{ v.reverse(); v.sort() }"
        for port in [
            "fn timsort<T: Ord>(mut v: Vec<T>) -> Vec<T> { v.reverse(); v.sort(); v }",
            f"""pub trait Ext {{ fn sort(&mut self); }}
                impl<T: Ord> Ext for [T] {{ fn sort(&mut self) {{ let v = self; {body} }} }}""",
            f"""mod api {{ pub trait Sorter {{ fn sort<T: Ord>(&self, v: &mut [T]); }} }}
                pub struct TimSort;
                impl api::Sorter for TimSort {{ fn sort<T: Ord>(&self, v: &mut [T]) {body} }}""",
            f"""pub struct TimSort<'a, T>(&'a mut [T]);
                impl<'a, T: Ord> TimSort<'a, T> {{
                    pub fn new(v: &'a mut [T]) -> Self {{ Self(v) }}
                    pub unsafe fn run(self) {{ let v = self.0; {body} }}
                }}""",
        ]:
            with self.subTest(port):
                self.assertEqual(self.faults(port), ["stability"])

    def test_a_helper_is_never_judged_for_the_sort(self) -> None:
        helper = SOUND.replace("timsort", "insertion_sort")
        self.assertEqual(self.faults(helper + UNSTABLE + """
            #[cfg(test)] mod tests { pub fn timsort<T: Ord>(v: &mut [T]) { v.sort() } }"""),
                         ["stability"])
        self.refuses("context", helper + "pub fn timsort<T>(v: &mut [T], context: &str) {}")
        self.refuses("is private", helper + f"mod hidden {{ {SOUND[4:]} }}")
        self.refuses("several candidates", f"pub mod one {{ {SOUND} }} pub mod two {{ {SOUND} }}")

    def test_a_call_of_the_users(self) -> None:
        port = 'fn go<T: Ord>(v: &mut [T], how: &str) { if how == "x" { v.reverse() } v.sort() }'
        self.assertEqual(self.faults(port, "--call", 'go(a, "x")'), ["stability"])
        self.assertEqual(self.faults(port, "--call", 'go(&mut a[lo..hi], "")'), [])
        self.refuses("--call:", port, "--call", "go(a, 5)")
