#include "results.hpp"

#include <pybind11/stl.h>

namespace smcirc::python {
namespace {

using py::literals::operator""_a;
using Texts = std::vector<std::string>;

py::object class_in(const char* module, const char* name) {
  const auto loaded = py::reinterpret_steal<py::object>(PyImport_GetModule(py::str(module).ptr()));
  return (loaded ? loaded : py::module_::import(module)).attr(name);
}

template <class Item, class Convert>
py::tuple tuple_of(const std::vector<Item>& items, Convert convert) {
  py::tuple made(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) made[i] = convert(items[i]);
  return made;
}

template <class Value, class Convert>
py::object unless_none(const std::optional<Value>& value, Convert convert) {
  return value ? py::object(convert(*value)) : py::none();
}

template <class Value>
py::object unless_none(const std::optional<Value>& value) {
  return value ? to_python(*value) : py::none();
}

py::object text(const std::string& bytes) { return to_python(bytes); }
py::object text_or_none(const std::string& bytes) { return bytes.empty() ? py::none() : text(bytes); }
py::object texts(const Texts& items) { return tuple_of(items, text); }
py::object atoms(const Texts& items) { return py::frozenset(texts(items)); }

template <class Number>
py::object numbers(const std::vector<Number>& items) {
  return tuple_of(items, [](Number number) { return py::int_(number); });
}

py::object place(const Place& where) {
  if (where.file.empty()) return py::none();
  return class_in("smcirc.errors", "Place")(text(where.file), where.line, where.column, text(where.text));
}

py::object unknown(const std::string& reason) {
  return class_in("smcirc.errors", "UnknownError")(text(reason));
}

py::object statistics(const Statistics& s) {
  return py::dict("atoms"_a = s.atoms, "rules"_a = s.rules, "candidates"_a = s.candidates,
                  "refinements"_a = s.refinements, "z3_calls"_a = s.z3_calls,
                  "cadical_calls"_a = s.cadical_calls, "ground_seconds"_a = s.ground_seconds,
                  "solve_seconds"_a = s.solve_seconds);
}

/// The fields of `Answer`.
template <class Status>
py::dict answer(Status status, const std::string& reason) {
  return py::dict("status"_a = to_string(status), "reason"_a = text(reason),
                  "value"_a = status == Status::Unknown ? std::nullopt : std::optional(is_yes(status)));
}

py::object cited(const CitedStatement& statement) {
  return class_in("smcirc.explanations", "Citation")(place(statement.place), text_or_none(statement.instance),
                                                     statement.built_in);
}

py::object counterexample(const Counterexample& found) {
  const auto pair = [](const HereAndThere& p) {
    return class_in("smcirc.equivalence", "HereAndThere")(
        "here"_a = atoms(p.here), "there"_a = atoms(p.there), "violated"_a = to_string(p.violated),
        "statement"_a = place(p.statement), "instance"_a = text_or_none(p.instance));
  };
  return class_in("smcirc.equivalence", "Counterexample")(
      "context"_a = text(found.context), "model"_a = atoms(found.model),
      "only_in"_a = to_string(found.only_in), "costs"_a = texts(found.costs),
      "other_costs"_a = unless_none(found.other_costs, texts), "pair"_a = unless_none(found.pair, pair));
}

py::object claim(const ClaimSummary& summary) {
  return class_in("smcirc.claims", "Claim")(text(summary.name), text(summary.source),
                                            text(summary.statement));
}

py::object conclusion(const ConclusionResult& result) {
  const auto side = [](const ClaimSide& one) {
    return class_in("smcirc.claims", "Side")(text(one.expression), tuple_of(one.models, atoms));
  };
  return class_in("smcirc.claims", "Conclusion")(text(result.text), result.holds, text(result.reason),
                                                 tuple_of(result.sides, side));
}

/// Makes a deep tree a `RecursionError`, as this thread's stack is Python's.
class Descent {
 public:
  Descent() {
    if (Py_EnterRecursiveCall(" in a nested formula or term") != 0) throw py::error_already_set();
  }
  ~Descent() { Py_LeaveRecursiveCall(); }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
};

py::object term(const TermSyntax& syntax) {
  const Descent descent;
  const py::tuple arguments = tuple_of(syntax.arguments, term);
  switch (syntax.kind) {
    case TermSyntax::Kind::Value: return class_in("smcirc.terms", "read_term")(text(syntax.name));
    case TermSyntax::Kind::Variable: return class_in("smcirc.terms", "Variable")(text(syntax.name));
    case TermSyntax::Kind::Operation:
      return class_in("smcirc.terms", "Operation")(text(syntax.name), arguments);
    case TermSyntax::Kind::Function: break;
  }
  if (syntax.name.empty()) return arguments;  // NOLINT(performance-no-automatic-move): it is converted
  return class_in("smcirc.terms", "Term")(text(syntax.name), *arguments);
}

py::object formula(const FormulaSyntax& f) {
  const Descent descent;
  return class_in("smcirc.syntax", "Formula")(f.kind, text(f.text), text(f.name), texts(f.relations),
                                              texts(f.variables), tuple_of(f.terms, term),
                                              tuple_of(f.parts, formula));
}

py::object theory_object(const TheorySyntax& syntax) {
  const auto rule = [](const StatementSyntax& s) {
    return class_in("smcirc.syntax", "Rule")(text(s.text), formula(s.formula), tuple_of(s.head, formula),
                                             tuple_of(s.body, formula));
  };
  return class_in("smcirc.syntax", "Theory")(
      "text"_a = text(syntax.text), "rules"_a = tuple_of(syntax.statements, rule),
      "predicates"_a = texts(syntax.predicates), "minimized"_a = texts(syntax.minimized),
      "universe"_a = texts(syntax.universe));
}

}  // namespace

py::object to_python(const std::string& text) {
  PyObject* const made = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(made);
}

py::object to_python(const Diagnostic& diagnostic) {
  const char* severity = diagnostic.severity == Severity::Note ? "note" : "warning";
  return class_in("smcirc.errors", "Diagnostic")(
      "severity"_a = diagnostic.severity == Severity::Error ? "error" : severity,
      "message"_a = text(diagnostic.message), "place"_a = place(diagnostic.place), "name"_a = diagnostic.name,
      "text"_a = text(to_string(diagnostic)));
}

py::object to_python(const InputError& error, bool is_limit) {
  return class_in("smcirc.errors", is_limit ? "LimitError" : "InputError")(
      *tuple_of(error.diagnostics(), [](const Diagnostic& one) { return to_python(one); }));
}

py::object to_python(const Timeline& timeline) {
  const py::object point_class = class_in("smcirc.models", "Timepoint");
  const auto point = [&](const Timepoint& p) {
    return point_class(p.time, texts(p.holding), texts(p.released), texts(p.events));
  };
  return class_in("smcirc.models", "Timeline")(tuple_of(timeline.timepoints, point), texts(timeline.others));
}

Timeline timeline_from(const py::handle& timeline) {
  Timeline made{{}, timeline.attr("others").cast<Texts>()};
  for (const py::handle point : timeline.attr("timepoints"))
    made.timepoints.push_back({point.attr("time").cast<std::int64_t>(), point.attr("holding").cast<Texts>(),
                               point.attr("released").cast<Texts>(), point.attr("events").cast<Texts>()});
  return made;
}

py::object to_python(const Model& model) {
  return class_in("smcirc.models", "Model")(atoms(model.atoms), numbers(model.costs), model.optimal,
                                            unless_none(model.timeline), model.call);
}

py::object to_python(const SolveResult& result) {
  return class_in("smcirc.models", "Summary")("models"_a = result.models, "more"_a = result.more,
                                              "costs"_a = numbers(result.costs), "horizon"_a = result.horizon,
                                              "statistics"_a = statistics(result.statistics),
                                              **answer(result.status, result.reason));
}

py::object to_python(const QueryResult& result) {
  return class_in("smcirc.models", "Entailment")(
      "countermodel"_a = unless_none(result.countermodel),
      "new_individuals"_a = texts(result.new_individuals), "scope"_a = text(result.scope),
      "statistics"_a = statistics(result.statistics), **answer(result.status, result.reason));
}

py::object to_python(const Comparison& table) {
  const auto column = [](const Comparison::Column& c) {
    return class_in("smcirc.comparisons", "Column")(text(c.label), text_or_none(c.inapplicable), c.complete);
  };
  const auto row = [&](const Comparison::Row& r) {
    py::list accepted;
    for (std::size_t i = 0; i < table.columns.size(); ++i) accepted.append(table.accepts(i, r));
    return class_in("smcirc.comparisons", "Row")(atoms(r.atoms), py::tuple(accepted));
  };
  const bool is_drawn = table.reason.empty() && table.rows.size() <= most_drawn_models;
  return class_in("smcirc.comparisons", "Comparison")(
      "columns"_a = tuple_of(table.columns, column), "rows"_a = tuple_of(table.rows, row),
      "reason"_a = text(table.reason), "svg"_a = is_drawn ? text(to_svg(table)) : py::none(),
      "text"_a = text(to_text(table)));
}

py::object to_python(const EquivalenceResult& result) {
  const auto obligation = [](const Obligation& o) {
    return class_in("smcirc.equivalence", "Obligation")(text(o.name), text(o.description),
                                                        to_string(o.status), text_or_none(o.smtlib));
  };
  return class_in("smcirc.equivalence", "Equivalence")(
      "all_universes"_a = result.all_universes, "sizes"_a = numbers(result.sizes),
      "counterexample"_a = unless_none(result.counterexample, counterexample),
      "argument"_a = texts(result.argument), "obligations"_a = tuple_of(result.obligations, obligation),
      "assumed_guide"_a = text_or_none(result.assumed_guide), "text"_a = text(to_text(result)),
      "inputs"_a = texts(result.inputs), "outputs"_a = texts(result.outputs),
      "placeholders"_a = texts(result.placeholders), "assumed"_a = texts(result.assumed),
      "fault"_a = text_or_none(result.fault), **answer(result.status, result.established));
}

py::object to_python(const VerifyResult& result, const VerifyOptions& options) {
  const auto hypothesis = [](const HypothesisResult& h) {
    return class_in("smcirc.claims", "Hypothesis")(text(h.name), h.holds, text(h.reason), place(h.place));
  };
  const auto search = [](const SearchReport& s) {
    return class_in("smcirc.claims", "Search")(s.generated, s.tried, s.with_models, s.complete_size);
  };
  const auto decision = [](const DecisionReport& d) {
    return class_in("smcirc.claims", "Decision")(d.atoms, d.rules, texts(d.witnesses), d.confirmed);
  };
  std::string found;
  if (result.search) found = result.search->counterexample;
  if (result.decision) found = result.decision->counterexample;
  return class_in("smcirc.claims", "Verification")(
      "claim"_a = claim(result.claim), "counterexample"_a = text_or_none(found),
      "hypotheses"_a = tuple_of(result.hypotheses, hypothesis),
      "conclusions"_a = tuple_of(result.conclusions, conclusion),
      "search"_a = unless_none(result.search, search), "decision"_a = unless_none(result.decision, decision),
      "text"_a = text(to_text(result, options)), "scope"_a = text(result.scope()),
      **answer(result.status, result.reason));
}

py::object to_python(const std::vector<ClaimSummary>& claims) { return tuple_of(claims, claim); }

py::object to_python(const Explanation& e) {
  const auto step = [](const DerivationStep& s) {
    return class_in("smcirc.explanations", "Step")(text(s.atom), cited(s.rule), texts(s.premises));
  };
  const auto line = [](const StoryLine& l) {
    return class_in("smcirc.explanations", "StoryLine")(l.depth, text(l.text), cited(l.source));
  };
  return class_in("smcirc.explanations", "Explanation")(
      "statements"_a = tuple_of(e.statements, cited), "steps"_a = tuple_of(e.steps, step),
      "story"_a = tuple_of(e.story, line), "model"_a = unless_none(e.model, atoms),
      "smaller"_a = unless_none(e.smaller, atoms), "unfounded"_a = atoms(e.unfounded),
      "in_every_model"_a = e.in_every_model, "other_model"_a = unless_none(e.other_model, atoms),
      "timeline"_a = unless_none(e.timeline), "other_timeline"_a = unless_none(e.other_timeline),
      "horizon"_a = e.horizon, "text"_a = text(to_text(e)), **answer(e.status, e.summary));
}

py::object to_python(const std::vector<TheorySyntax>& theories) { return tuple_of(theories, theory_object); }

py::object to_python(const Analysis& analysis) {
  if (!analysis.unknown.empty()) return unknown(analysis.unknown);
  const auto property = [](const Property& p) {
    return class_in("smcirc.analyses", "Property")(p.name, p.value, text(p.reason), place(p.place));
  };
  return class_in("smcirc.analyses", "Analysis")(
      "properties"_a = tuple_of(analysis.properties, property),
      "splitting_sets"_a = tuple_of(analysis.splitting_sets, atoms),
      "all_splitting_sets"_a = analysis.all_splitting_sets,
      "dependency_graph"_a = text(analysis.dependency_graph), "text"_a = text(to_text(analysis)));
}

py::object to_python(const TranslationResult& result) {
  return result.text ? text(*result.text) : unknown(result.reason);
}

py::object to_python(const std::optional<TheorySyntax>& theory) {
  return theory ? theory_object(*theory) : unknown("the time limit was reached");
}

}  // namespace smcirc::python
