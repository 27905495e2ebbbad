"""Laziness, threads, signals and exit. No speed is asserted: what fails here would never end."""
import os
import signal
import subprocess
import sys
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import smcirc
from common import ENDLESS, QuietTest, models

MANY = "{p(1..200)}."
PATIENCE = 60


def python(script):
    return subprocess.Popen([sys.executable, "-c", f"import smcirc\nENDLESS = {ENDLESS!r}\nMANY = {MANY!r}\n{script}"],
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True)


class Stopping(QuietTest):
    def outcome(self, process):
        self.addCleanup(process.kill)
        output, errors = process.communicate(timeout=PATIENCE)
        return process.returncode, output, errors

    def test_the_search_waits_for_the_caller(self):
        lines = []
        search = smcirc.solve(MANY, models=0, engine="plain", trace=lines.append)
        self.assertEqual(lines, [])
        self.assertTrue(search)
        self.assertEqual(len(set(islice(search, 3))), 3)
        self.assertEqual(sum("andidate" in line for line in lines), 3)

    def test_a_look_ahead_loses_no_model(self):
        search = smcirc.solve("{p(1..5)}.", models=0)
        self.assertTrue(search)
        self.assertIn("more models", search._repr_html_())
        self.assertEqual(len(set(search)), 32)
        self.assertEqual((search.finish().models, search.finish().more, bool(search)), (32, False, True))
        self.assertFalse(smcirc.solve("a. :- a."))

    @unittest.skipUnless(os.path.isdir("/proc/self/task"), "threads cannot be counted")
    def test_an_abandoned_search_ends_its_thread(self):
        def threads():
            return set(os.listdir("/proc/self/task"))

        before = threads()
        busy = smcirc.solve(MANY)  # It takes the thread that an earlier call may have left.
        started, unstarted = smcirc.solve(MANY, models=0), smcirc.solve(ENDLESS)
        next(started)
        self.assertGreaterEqual(len(threads() - before), 2)
        del busy, started, unstarted
        end = time.monotonic() + PATIENCE
        while threads() - before and time.monotonic() < end:
            time.sleep(0.01)
        self.assertEqual(threads() - before, set())

    def test_another_thread_runs_and_can_close_the_search(self):
        search = smcirc.solve(ENDLESS)
        threading.Timer(0.3, search.close).start()
        self.assertRaises(smcirc.UnknownError, next, search)
        self.assertRaises(smcirc.UnknownError, bool, search)

    def test_calls_on_several_threads(self):
        with ThreadPoolExecutor(4) as pool:
            counts = pool.map(lambda n: len(models("1 {p(1..n)} 2.", constants={"n": n})), range(1, 20))
        self.assertEqual([*counts], [n * (n + 1) // 2 for n in range(1, 20)])

    def test_ctrl_c_interrupts_and_leaves_the_module_usable(self):
        for call in ("list(smcirc.solve(ENDLESS))", "smcirc.query(ENDLESS, 'c(1,1)', backend='z3')",
                     "smcirc.verify(lambda p: True, family='sentences', search=10**9)",
                     "smcirc.equiv('t(X,Y) :- e(X,Y). t(X,Y) :- t(X,Z), e(Z,Y).', "
                     "'t(X,Y) :- e(X,Y). t(X,Y) :- e(X,Z), t(Z,Y).', mode='external', time_limit=1000)"):
            process = python("import signal, warnings\nwarnings.simplefilter('ignore')\n"
                             "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
                             f"try:\n print(flush=True); {call}\n"
                             "except KeyboardInterrupt:\n print(*smcirc.solve('a.'))")
            process.stdout.readline()
            time.sleep(0.5)
            os.killpg(process.pid, signal.SIGINT)
            with self.subTest(call=call):
                self.assertEqual(self.outcome(process), (0, "{a}\n", ""))

    def test_exit_with_searches_under_way(self):
        process = python("import threading, time\nkept = smcirc.solve(MANY, models=0)\nnext(kept)\n"
                         "threading.Thread(target=lambda: smcirc.query(ENDLESS, 'c(1,1)'), daemon=True).start()\n"
                         "time.sleep(0.3)")
        self.assertEqual(self.outcome(process), (0, "", ""))

    def test_a_forked_process_can_solve(self):
        process = python("import multiprocessing\n"
                         "def count(n): return smcirc.solve(f'{{p(1..{n})}}.', models=0).finish().models\n"
                         "count(1)\nwith multiprocessing.get_context('fork').Pool(2) as pool:\n"
                         " print(pool.map(count, [2, 3]))")
        self.assertEqual(self.outcome(process), (0, "[4, 8]\n", ""))
