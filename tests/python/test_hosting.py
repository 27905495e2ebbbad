"""The module in processes that fork or spawn."""
import multiprocessing
import unittest

import smcirc

SHIFTED = ("q(X+1) :- p(X).", "q(X) :- p(X-1).")


def ask(number):
    models = [*smcirc.solve(f"1 {{p(1..{number})}} 1.", models=0, backend="z3")]
    return models, smcirc.equiv(*SHIFTED), smcirc.query("p.", "p"), smcirc.parse("p(f(X)) :- q(X).")


def fail(text):
    return smcirc.solve(text)


def use(models, sender):
    try:
        next(models)
    except RuntimeError as error:
        sender.send(str(error))


class Processes(unittest.TestCase):
    def test_a_pool_gets_answers_and_errors(self):
        ask(1)
        for method in multiprocessing.get_all_start_methods():
            with self.subTest(method=method), multiprocessing.get_context(method).Pool(2) as pool:
                answers = pool.map_async(ask, [1, 2, 3]).get(120)
                for number, (models, proof, entailment, theory) in enumerate(answers, 1):
                    self.assertEqual(len(models), number)
                    self.assertTrue(proof.all_universes and entailment)
                    self.assertEqual(theory.rules[0].text, "p(f(X)) :- q(X).")
                self.assertRaises(smcirc.InputError, pool.apply_async(fail, ["p("]).get, 120)

    def test_an_iterator_stays_with_its_process(self):
        context = multiprocessing.get_context("fork")
        models = smcirc.solve("{a; b}.", models=0)
        receiver, sender = context.Pipe(duplex=False)
        child = context.Process(target=use, args=(models, sender))
        child.start()
        self.assertTrue(receiver.poll(120))
        self.assertIn("fork", receiver.recv())
        child.join()
        self.assertEqual(len([*models]), 4)
