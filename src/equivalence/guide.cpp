#include "equivalence/guide.hpp"

#include <algorithm>

#include "read/lowering.hpp"
#include "read/pools.hpp"
#include "read/term_parser.hpp"

namespace smcirc {
namespace {

/// What the suffix of `X$i` or `X$s` asks of the variable.
Formula sort_condition(Name variable) {
  if (variable.text().find('$') == std::string::npos) return truth(true);
  const Term value = Term::variable(variable);
  const Formula is_integer =
      exists({}, comparison(Term::binary(Operator::Add, value, Term::integer(0)), Relation::Equal, value));
  return variable.text().ends_with("$s") ? negation(is_integer) : double_negation(is_integer);
}

class GuideParser {
 public:
  GuideParser(Cursor& cursor, Guide& guide) : in_(cursor), terms_(cursor, false), guide_(guide) {}

  void entry() {
    in_.join_sort_suffixes();
    const Location where = in_.rest();
    if (!in_.at("input") && !in_.at("output") && !in_.at("assumption"))
      in_.expected("'input', 'output' or 'assumption'");
    const Token word = in_.take();
    if (word.is("assumption")) {
      for (const char* bracket : {"(", "["})
        if (in_.at(bracket)) in_.move_to(in_.after_group(in_.position()));
      in_.expect(":");
      terms_.set_in_formula(true);
      Formulas alternatives;
      for (Phrase& one : unpooled(arrows(), where, in_.run()))
        alternatives.push_back(sentence(std::move(one), where, in_.run()));
      guide_.assumptions.push_back({conjunction(std::move(alternatives)), where});
    } else {
      in_.expect(":");
      declaration(word.is("input"));
    }
    in_.expect(".");
  }

 private:
  void declaration(bool input) {
    const Token start = in_.peek();
    const PredicateName name = terms_.predicate_name();
    if (name.arity) {
      const Predicate predicate{name.name, *name.arity};
      (input ? guide_.inputs : guide_.outputs).insert(predicate);
      if (guide_.inputs.contains(predicate) && guide_.outputs.contains(predicate))
        in_.reject(start, to_string(predicate) + " cannot be both an input and an output");
      return;
    }
    if (!input) in_.expected("'/' and an arity");
    Placeholder placeholder{name.name};
    if (in_.accept("->")) {
      if (in_.accept("integer") || in_.accept("i"))
        placeholder.sort = Placeholder::Sort::Integer;
      else if (in_.accept("symbol") || in_.accept("s"))
        placeholder.sort = Placeholder::Sort::Symbol;
      else if (!in_.accept("general") && !in_.accept("g"))
        in_.expected("'integer', 'symbol' or 'general'");
    }
    if (std::ranges::count(guide_.placeholders, name.name, &Placeholder::name) > 0)
      in_.reject(start, "this placeholder is declared twice");
    guide_.placeholders.push_back(placeholder);
  }

  static Formula sentence(Phrase written, const Location& where, Run& run) {
    const Syntax none;
    Formula whole;
    try {
      whole = universal_closure(conjunction(Lowering(none, run).statements(std::move(written), {where})));
    } catch (const Overflow& overflow) {
      fail(where, overflow.what());
    }
    rewrite(whole, [](Formula& f) {
      for (const Name variable : f.variables)
        if (Formula condition = sort_condition(variable); !condition.is(Connective::True))
          restrict_scope(f, std::move(condition));
    });
    return whole;
  }

  Phrase arrows() {
    Cursor::Nesting nesting(in_);
    nesting.deepen();
    Phrase f = junction("or");
    while (in_.accept("<-")) {
      nesting.deepen();
      f = phrase::implication(junction("or"), std::move(f));
    }
    if (in_.accept("->")) return phrase::implication(std::move(f), arrows());
    return in_.accept("<->") ? Phrase{phrase::Equivalence{std::move(f), arrows()}} : f;
  }

  Phrase junction(std::string_view word) {
    Phrases parts;
    do parts.push_back(word == "or" ? junction("and") : unary());
    while (in_.accept(word));
    return word == "or" ? phrase::any_of(std::move(parts)) : phrase::all_of(std::move(parts));
  }

  Phrase unary() {
    Cursor::Nesting nesting(in_);
    nesting.deepen();
    if (in_.accept("not")) return phrase::negation(unary());
    if (in_.at("forall") || in_.at("exists")) {
      const bool universal = in_.take().is("forall");
      Names variables;
      do variables.emplace(in_.expect(Token::Kind::Variable, "a variable").text);
      while (in_.at(Token::Kind::Variable) && !terms_.at_comparison());
      return {phrase::Quantification{universal, {variables.begin(), variables.end()}, unary()}};
    }
    if (in_.at("#true") || in_.at("#false")) return phrase::constant(in_.take().is("#true"));
    if (terms_.at_comparison()) return terms_.comparison_chain();
    if (!in_.accept("(")) return terms_.atom();
    Phrase f = arrows();
    in_.expect(")");
    return f;
  }

  Cursor& in_;
  TermParser terms_;
  Guide& guide_;
};

}  // namespace

Guide read_guide(const Source& source, Encoding encoding, Run& run) {
  Guide guide;
  guide.file = decode(source, encoding, run);
  std::vector<Diagnostic> errors;
  for (Cursor in(*guide.file, false, run); errors.size() < most_errors && in.next_statement();) {
    try {
      GuideParser(in, guide).entry();
    } catch (const SyntaxError& error) {
      errors.push_back(error_at(error.where, error.message));
    }
  }
  if (!errors.empty()) throw InputError(std::move(errors));
  if (guide.inputs.empty() && guide.outputs.empty())
    fail({guide.file.get(), 0, 0},
         "this guide names no input or output predicate, so there is nothing to compare");
  for (const Statement& assumption : guide.assumptions)
    for (const Predicate& predicate : predicates_of(assumption.formula))
      if (!guide.inputs.contains(predicate))
        fail(narrowed_to(assumption.where, predicate.name.text()),
             "an assumption speaks only of inputs, and " + to_string(predicate) + " is none");
  return guide;
}

}  // namespace smcirc
