"""A compiler whose sanitizers are missing, or cannot start. That is never the port's fault."""
import os
from unittest import mock

from harness import BRIEFLY, TIMSORT, Scenario, kinds

PORT = """
    #include <stdlib.h>
    void timsort(void* base, size_t n, size_t size, int (*compare)(const void*, const void*)) {
      qsort(base, WRONG && n > 0 ? n - 1 : n, size, compare);
    }"""

# As AddressSanitizer does where its heap's addresses are taken. The file `starts` counts them.
DEATH = """
    #include <signal.h>
    #include <stdio.h>
    __attribute__((constructor)) static void die_at_start(void) {
      FILE* starts = fopen("starts", "a");
      fputc('.', starts);
      fflush(starts);
      if (ftell(starts) >= FIRST_DEATH) raise(SIGSEGV);
    }"""


class Sanitizers(Scenario):
    def setUp(self):
        super().setUp()
        self.write("port.c", PORT)
        self.enterContext(mock.patch.dict(os.environ, XDG_CACHE_HOME=str(self.folder / "cache")))

    def compiler_that(self, with_sanitizers):
        self.write("cc", f"""\
            #!/bin/sh
            case "$*" in *-fsanitize=address*) {with_sanitizers} ;; esac
            exec ${{CC:-cc}} "$@"
            """)
        (self.folder / "cc").chmod(0o755)
        return ["port.c", "--runtime", "./cc", *BRIEFLY]

    def compiler_whose_programs_die(self, first_death):
        self.write("death.c", f"#define FIRST_DEATH {first_death}\n" + DEATH)
        return self.compiler_that('case "$*" in *" -c "* | *" -E "* | *-fsyntax-only*) ;; '
                                  '*) set -- death.c "$@" ;; esac')

    def assert_judged_without(self, port, reason):
        for wrong, verdict in (0, "pass"), (1, "fail"):
            report = self.check(*port, f"--cflags=-DWRONG={wrong}")
            self.assertEqual(report["verdict"], verdict)
            self.assertNotIn("crash", kinds(report))
            self.assertIn(reason, report["why_no_sanitizers"])
        self.assertIn("without   sanitizers: ",
                      self.succeed(TIMSORT, "check", *port, "--cflags=-DWRONG=0"))

    def test_usually_they_are_there(self):
        report = self.check("port.c", "--cflags=-DWRONG=0", *BRIEFLY)
        self.assertEqual((report["verdict"], report["why_no_sanitizers"]), ("pass", None))

    def test_missing(self):
        self.assert_judged_without(self.compiler_that("echo 'cannot find -lasan' >&2; exit 1"),
                                   "cannot build a program that has them")

    def test_turned_off(self):
        self.assert_judged_without(["port.c", "--cflags=-fno-sanitize=all", *BRIEFLY], "--cflags")

    def test_they_never_start(self):
        self.assert_judged_without(self.compiler_whose_programs_die(1), "even an empty program")

    def test_they_fail_to_start_at_any_later_time(self):
        for first_death in 2, 3, 4:
            with self.subTest(first_death):
                self.write("starts", "")
                port = self.compiler_whose_programs_die(first_death)
                self.assert_refused("did not start", "check", *port, "--cflags=-DWRONG=0")
