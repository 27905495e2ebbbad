"""The keywords follow the library's table of options."""
import inspect
import unittest
import warnings

import smcirc
from smcirc import _core

# What a function takes besides options.
OWN = {"theory", "left", "right", "claim", "example", "settings", "trace", "smtlib", "family", "hypothesis",
       "predicates", "names", "size"}


class Keywords(unittest.TestCase):
    def test_the_signatures_have_the_keywords_and_defaults_of_the_table(self):
        for command, table in _core.keywords().items():
            parameters = inspect.signature(getattr(smcirc, command)).parameters
            self.assertEqual(set(parameters) - OWN | set(smcirc.Settings.__annotations__), set(table), command)
            for name in parameters.keys() - OWN:
                if parameters[name].default not in (None, (), inspect.Parameter.empty):
                    self.assertEqual(str(parameters[name].default).lower(), table[name], name)

    def test_a_message_spells_an_option_as_python_does(self):
        with self.assertRaisesRegex(smcirc.LimitError, r"(?<!-)\bmax_ground_size"):
            smcirc.solve("p(1..100).", max_ground_size=10).finish()
        with self.assertRaisesRegex(smcirc.InputError, r'guide is for mode="external"'):
            smcirc.equiv("p.", "p.", guide="output: p/0.", mode="strong")
        with self.assertRaisesRegex(smcirc.InputError, r"max_nesting: expected a whole number from 1"):
            smcirc.solve("p.", max_nesting=0)
        with self.assertRaisesRegex(smcirc.InputError, r"<goal>:1"):
            smcirc.query("p.", "p &")
        self.assertIn("drop_hypotheses tests", str(smcirc.verify("sm-is-circ", "p :- not q.")))
        self.assertIn("why=ATOM", str(smcirc.explain("p.")))
        with self.assertRaisesRegex(smcirc.InputError, r'horizon=\("n", 0, 10\)'):
            smcirc.solve("p.", horizon=(0, 1))

    def test_what_the_user_wrote_is_not_respelled(self):
        self.assertIn("X = --horizon", str(smcirc.explain("p(1). :- p(X), X = --horizon. #const horizon = 1.")))
        self.assertRaisesRegex(smcirc.InputError, "a --show b", smcirc.solve, '#include "a --show b".')

    def test_an_idle_keyword_gets_a_warning_and_a_default_none(self):
        with self.assertWarnsRegex(smcirc.InputWarning, "threads has no effect on the reference engine"):
            smcirc.solve("p.", engine="reference", threads=2).finish()
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertTrue(smcirc.solve("p.", engine="reference", enum_mode="brave"))

    def test_another_command_s_keyword_is_refused(self):
        for keywords in ({"fresh": 1}, {"format": "json"}, {"_trace": print}, {"": 1}):
            self.assertRaises(TypeError, smcirc.solve, "p.", **keywords)
