#include "language/read/anthem/specification.hpp"

#include <algorithm>
#include <cctype>

#include "language/logic/first_order.hpp"
#include "language/logic/normal_form.hpp"
#include "language/logic/second_order.hpp"
#include "language/logic/text.hpp"
#include "smcirc/equivalence.hpp"

namespace smcirc {

namespace {

std::vector<AnnotatedFormula> read_entries(const SourceFile& file, const std::vector<std::string>& roles,
                                           const Guide& guide, Run& run) {
  std::vector<AnnotatedFormula> entries;
  for_each_entry(file, run, [&](Cursor& in) {
    EntryParser parser(in);
    entries.push_back(elaborated(parser.entry(parser.annotation(roles, true)), guide.names(), run));
  });
  return entries;
}

/// The p of `∀x (C → (p(x) ↔ F))`, where p is in neither C nor F, and F has no variables but the distinct x.
/// Then any model can be extended to satisfy it.
std::optional<Predicate> defined_by(const Formula& definition) {
  const Formula closed = with_single_values(universal_closure(definition));
  Predicates used;
  const Formula* rest = &closed;
  for (; rest->is(Connective::Forall) || rest->is(Connective::Implies); rest = &rest->parts.back())
    if (rest->is(Connective::Implies)) collect_predicates(rest->antecedent(), used);
  if (!rest->is(Connective::Iff) || !rest->left().is(Connective::Atom)) return std::nullopt;
  const Formula& head = rest->left();
  const Names parameters = free_variables(head);
  collect_predicates(rest->right(), used);
  if (used.contains(head.predicate()) || !std::ranges::all_of(head.terms, &Term::is_variable) ||
      parameters.size() != head.terms.size() ||
      !std::ranges::includes(parameters, free_variables(rest->right())))
    return std::nullopt;
  return head.predicate();
}

void require_known(const AnnotatedFormula& entry, const Predicates& known, const std::string& rule) {
  std::vector<std::string> spellings;
  for (const Predicate& predicate : known) spellings.push_back(to_string(predicate));
  for (const Predicate& p : predicates_of(entry.formula))
    if (!known.contains(p))
      fail(narrowed_to(entry.where, p.name.text()),
           rule + ", and " + to_string(p) + " is none" + suggestion(to_string(p), spellings));
}

}  // namespace

// The parts are taken from the sentence, where each term that may lack a value is tested. Were they tested
// only in the step, a value that is missing for N would excuse the step to N+1 as well.
Induction induction_of(const AnnotatedFormula& entry) {
  const Formula sentence = sentence_over_all_terms(entry.formula);
  std::vector<Name> variables;
  Formulas conditions;
  const Formula* rest = &sentence;
  for (; rest->is(Connective::Forall) || rest->is(Connective::Implies); rest = &rest->parts.back()) {
    variables.insert(variables.end(), rest->variables.begin(), rest->variables.end());
    if (rest->is(Connective::Implies))
      for (const Formula* part : conjuncts(rest->antecedent())) conditions.push_back(*part);
  }
  for (const Formula& condition : conditions) {
    if (!condition.is(Connective::Comparison)) continue;
    const bool turned = condition.relation() == Relation::LessEqual;
    const Term& counter = turned ? condition.right_term() : condition.left_term();
    const Term& start = turned ? condition.left_term() : condition.right_term();
    if ((!turned && condition.relation() != Relation::GreaterEqual) || !counter.is_variable() ||
        !counter.name.text().ends_with('$') || !is_ground(start) || contains(start, Term::Kind::Interval))
      continue;
    std::erase(variables, counter.name);
    return {counter.name, start, variables, implication(conjunction(conditions), *rest)};
  }
  fail(entry.where, "an inductive lemma has the form N$ >= n -> F, where n has no variables");
}

void Specification::rename(const std::map<Predicate, Name>& names) {
  for (auto* entries : {&definitions, &assumptions, &specs})
    for (AnnotatedFormula& entry : *entries) rename_in(entry.formula, names);
}

Predicate primed(Predicate predicate, Predicates& used) {
  while (!used.insert(predicate).second) predicate.name = Name(predicate.name.text() + "_p");
  return predicate;
}

bool is_specification(const Source& source) {
  std::string name = source.name;
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (!name.ends_with(".spec")) return false;
  // A program in a file of that name stays a program.
  const Control control;
  Run run(control, {});
  const FilePointer file = decode(source, Encoding::Guess, run);
  Cursor in(*file, false, run);
  if (!in.next_statement()) return true;
  if (!in.at("spec") && !in.at("assumption")) return in.peek(1).is(":");
  std::size_t next = 1;
  for (const char* bracket : {"(", "["})
    if (in.token(next).is(bracket)) next = in.after_group(next);
  return in.token(next).is(":");
}

Specification read_specification(const Source& source, const Guide& guide, Encoding encoding, Run& run) {
  Specification made;
  made.file = decode(source, encoding, run);
  Predicates about_inputs = guide.inputs;
  Predicates known = guide.inputs;
  known.insert(guide.outputs.begin(), guide.outputs.end());
  for (AnnotatedFormula& entry : read_entries(*made.file, {"assumption", "spec", "definition"}, guide, run)) {
    const std::optional<Predicate> defined = entry.role == "spec" ? std::nullopt : defined_by(entry.formula);
    const bool defines = defined && known.insert(*defined).second;
    if (entry.role == "definition" && !defines)
      fail(entry.where, "a definition has the form forall X Y (p(X,Y) <-> F), for a new predicate p");
    require_known(entry, known, "a specification speaks of inputs, outputs and what it has defined");
    if (defines) {
      made.defined.insert(*defined);
      Predicates used = predicates_of(entry.formula);
      used.erase(*defined);
      if (std::ranges::includes(about_inputs, used)) about_inputs.insert(*defined);
      made.definitions.push_back(std::move(entry));
    } else if (entry.role == "assumption") {
      require_known(entry, about_inputs, "an assumption speaks only of inputs");
      made.assumptions.push_back(std::move(entry));
    } else {
      made.specs.push_back(std::move(entry));
    }
  }
  if (made.specs.empty()) fail({made.file.get(), 0, 0}, "this specification has no 'spec:' entry");
  return made;
}

Outline read_outline(const Source& source, const Guide& guide, Predicates known, Encoding encoding,
                     Run& run) {
  Outline made;
  made.file = decode(source, encoding, run);
  for (AnnotatedFormula& entry :
       read_entries(*made.file, {"definition", "lemma", "inductive-lemma"}, guide, run)) {
    if (entry.role == "definition") {
      const std::optional<Predicate> defined = defined_by(entry.formula);
      if (!defined)
        fail(entry.where,
             "a definition has the form forall X Y (p(X,Y) <-> F), where F has neither p nor other free "
             "variables");
      if (!known.insert(*defined).second)
        fail(narrowed_to(entry.where, defined->name.text()), to_string(*defined) + " has a meaning already");
      made.defined.insert(*defined);
    }
    require_known(entry, known,
                  "an outline speaks of the predicates of the sides and those that it has defined");
    if (entry.role == "inductive-lemma") induction_of(entry);
    (entry.role == "definition" ? made.definitions : made.lemmas).push_back(std::move(entry));
  }
  return made;
}

}  // namespace smcirc
