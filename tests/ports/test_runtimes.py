"""Ports under the current releases of Node, TypeScript and Python."""
import subprocess

from harness import HERE, TIMSORT, Scenario, from_conda, kinds

RELEASES = HERE / "releases"
PORT = """
    import { merge } from './merge%s';
    export function timsort<T>(items: T[], compare: (x: T, y: T) => number): T[] {
      return merge(items, compare);
    }"""
MERGE = "export const merge = (a: any[], c: any): any[] => a.sort(c)%s;"
NOT_ERASABLE = """
    enum Side { Left, Right = Left + 2, Name = 'name' }
    class Sorter<T> {
      constructor(private readonly items: T[], public compare: (x: T, y: T) => number) {}
      sort(): void { if (Side[Side.Right] === 'Right') this.items.sort(this.compare); }
    }
    export const timsort = <T>(items: T[], compare: (x: T, y: T) => number): void =>
      new Sorter(items, compare).sort();"""


class SlowCurrentReleases(Scenario):
    @classmethod
    def setUpClass(cls):
        subprocess.run([HERE / "install.sh", "releases"], check=True, capture_output=True)

    def each_setting(self):
        """Each Node alone, and the oldest and the newest with TypeScript 7."""
        nodes = [str(from_conda(spec) / "bin" / "node") for spec in ("nodejs=22", "nodejs=26")]
        yield from nodes
        (self.folder / "node_modules").symlink_to(RELEASES / "node_modules")
        yield from ["node", nodes[-1]]

    def faults(self, node):
        return kinds(self.check("timsort.ts", "--runtime", node, "--only", "small/???"), "fault")

    def test_an_import_means_the_source_and_not_an_old_build(self):
        self.write("merge.js", "exports.merge = (a, c) => a.sort(c);")
        for node in self.each_setting():
            for suffix, slip, faults in [("", "", []),
                                         (".js", ".reverse()", ["stability", "order"])]:
                with self.subTest(node=node, suffix=suffix):
                    self.write("timsort.ts", PORT % suffix)
                    self.write("merge.ts", MERGE % slip)
                    self.assertEqual(self.faults(node), faults)

    def test_enums_and_parameter_properties(self):
        self.write("timsort.ts", NOT_ERASABLE)
        for node in self.each_setting():
            with self.subTest(node):
                self.assertEqual(self.faults(node), [])

    def test_an_alias_is_refused_with_a_next_step(self):
        (self.folder / "node_modules").symlink_to(HERE / "node_modules")
        self.write("timsort.ts", (PORT % "").replace("./merge", "@/merge"))
        self.assertIn("tsconfig.json", self.call(TIMSORT, "check", "timsort.ts").stderr)

    def test_python_with_an_annotation_that_names_nothing(self):
        python = str(from_conda("python=3.14") / "bin" / "python3")
        port = "def timsort(items: Absent[T], key: Key = None) -> None:\n    items.sort(%s)\n"
        for arguments, verdict in ("key=key", "pass"), ("", "fail"):
            self.write("port.py", port % arguments)
            report = self.check("port.py", "--runtime", python, "--only", "small/???")
            self.assertEqual((report["verdict"], report["call"]), (verdict, "timsort(a, key=key)"))
