"""A second-order reasoner for finite domains: stable models, circumscription and their relatives.

There is a function for each command of the program: `solve`, `query`, `compare`, `equiv`, `verify`, `explain`,
`analyze` and `translate`. `parse` opens a theory to inspection.

>>> import smcirc
>>> sorted(sorted(model.atoms) for model in smcirc.solve("a | b.", models=0))
[['a'], ['b']]
>>> bool(smcirc.query("p. q :- p.", "q"))
True
"""
from . import _core
from ._inputs import Settings, Source
from .analyses import Analysis, Property, analyze, translate
from .answers import Answer
from .claims import Claim, Verification, bundled_claims, verify
from .comparisons import Comparison, compare
from .equivalence import Counterexample, Equivalence, equiv
from .errors import Diagnostic, InputError, InputWarning, LimitError, Place, UnknownError
from .explanations import Explanation, explain
from .models import Entailment, Model, Models, Summary, Timeline, Timepoint, query, solve
from .syntax import Formula, Rule, Theory, parse, rule
from .terms import Operation, Term, Value, Variable, read_term, term_text

__version__ = _core.version()
__all__ = [
    "Analysis", "Answer", "Claim", "Comparison", "Counterexample", "Diagnostic", "Entailment", "Equivalence",
    "Explanation", "Formula", "InputError", "InputWarning", "LimitError", "Model", "Models", "Operation", "Place",
    "Property", "Rule", "Settings", "Source", "Summary", "Term", "Theory", "Timeline", "Timepoint", "UnknownError",
    "Value", "Variable", "Verification", "analyze", "bundled_claims", "compare", "equiv", "explain", "parse", "query",
    "read_term", "rule", "solve", "term_text", "translate", "verify",
]
