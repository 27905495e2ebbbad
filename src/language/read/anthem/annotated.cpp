#include "language/read/anthem/annotated.hpp"

#include <algorithm>

#include "language/logic/text.hpp"
#include "language/read/anthem/arrows.hpp"
#include "language/read/files.hpp"
#include "language/read/native/elaborate/lowering.hpp"
#include "language/read/native/pools.hpp"

namespace smcirc {

namespace {

Formula has_integer_value(const Term& term) {
  return exists({}, comparison(Term::binary(Operator::Add, term, Term::integer(0)), Relation::Equal, term));
}

/// What the suffix of `X$i` or `X$s` asks of the variable.
Formula sort_condition(Name variable) {
  if (variable.text().find('$') == std::string::npos) return truth(true);
  const Term value = Term::variable(variable);
  return variable.text().ends_with("$s") ? is_symbol(value) : double_negation(has_integer_value(value));
}

void replace_names(Term& term, const EntryNames& names, const Location& where) {
  for (Term& argument : term.arguments) replace_names(argument, names, where);
  if (!term.is_value() || !term.symbol.is_defined() || term.symbol.kind() != Symbol::Kind::Constant) return;
  const Name name = term.symbol.name();
  if (names.placeholders.contains(name)) term = placeholder_term(name);
  if (names.dependent.contains(name))
    fail(narrowed_to(where, name.text()),
         "the #const " + name.text() + " depends on a placeholder; write its definition here");
  if (!names.constants.contains(name)) return;
  term.symbol = names.constants.at(name);
  if (!term.symbol.is_defined())
    fail(narrowed_to(where, name.text()),
         "the sides do not have the same #const " + name.text() +
             "; make it a placeholder of the guide, or give it a value with -c");
}

}  // namespace

Formula is_symbol(const Term& term) {
  return conjunction({negation(has_integer_value(term)),
                      comparison(term, Relation::NotEqual, Term::value(Symbol::infimum())),
                      comparison(term, Relation::NotEqual, Term::value(Symbol::supremum()))});
}

Annotation EntryParser::annotation(const std::vector<std::string>& roles, bool directed) {
  Annotation made;
  made.where = in_.rest();
  const bool hyphenated = in_.at("inductive") && in_.peek(1).is("-");
  made.role = hyphenated ? "inductive-" + std::string(in_.peek(2).text) : std::string(in_.peek().text);
  if (std::ranges::count(roles, made.role) == 0)
    in_.expected("'" + joined(std::span(roles).first(roles.size() - 1), "', '") + "' or '" + roles.back() +
                 "'");
  in_.move_to(in_.position() + (hyphenated ? 3 : 1));
  if (!directed && in_.at("(")) in_.move_to(in_.after_group(in_.position()));
  if (in_.accept("(")) {
    if (in_.accept("forward"))
      made.direction = Direction::Forward;
    else if (in_.accept("backward"))
      made.direction = Direction::Backward;
    else if (!in_.accept("universal"))
      in_.expected("'forward', 'backward' or 'universal'");
    in_.expect(")");
  }
  if (in_.at("[")) {
    const std::size_t end = in_.after_group(in_.position());
    for (std::size_t i = in_.position() + 1; i + 1 < end; ++i) made.name += in_.token(i).text;
    in_.move_to(end);
  }
  in_.expect(":");
  return made;
}

WrittenEntry EntryParser::entry(Annotation annotation) {
  terms_.set_in_formula(true);
  in_.split_arrows_where([&](std::size_t index) { return is_less_than_negative(terms_, index); });
  std::vector<std::pair<Name, Location>> sorted_names;
  for (const Token& token : in_.tokens())
    if (token.kind == Token::Kind::Identifier && has_sort_suffix(in_, token))
      sorted_names.emplace_back(token.text, in_.where(token));
  Phrase f = arrows();
  in_.expect(".");
  return {std::move(annotation), std::move(f), std::move(sorted_names)};
}

Phrase EntryParser::arrows() {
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

Phrase EntryParser::junction(std::string_view word) {
  Phrases parts;
  do parts.push_back(word == "or" ? junction("and") : unary());
  while (in_.accept(word));
  return word == "or" ? phrase::any_of(std::move(parts)) : phrase::all_of(std::move(parts));
}

Phrase EntryParser::unary() {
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

void for_each_entry(const SourceFile& file, Run& run, FunctionRef<void(Cursor&)> parse) {
  std::vector<Diagnostic> errors;
  for (Cursor in(file, false, run); errors.size() < most_errors && in.next_statement();) {
    try {
      parse(in);
    } catch (const SyntaxError& error) {
      errors.push_back(error_at(error.where, error.message));
    }
  }
  if (!errors.empty()) throw InputError(std::move(errors));
}

AnnotatedFormula elaborated(WrittenEntry written, const EntryNames& names, Run& run) {
  for (const auto& [name, place] : written.sorted_names)
    if (!names.placeholders.contains(name) && !names.constants.contains(name))
      fail(place, "a name with a sort is a placeholder, and the guide has no 'input: " + name.text() + "'");
  const Location where = written.annotation.where;
  const Syntax none;
  Formulas alternatives;
  for (Phrase& one : unpooled(std::move(written.formula), where, run)) {
    phrase::rewrite(
        one, [&](Pool& term) { replace_names(term.first, names, where); }, [](Phrase&) {});
    try {
      alternatives.push_back(
          universal_closure(conjunction(Lowering(none, run).statements(std::move(one), {where}))));
    } catch (const Overflow& overflow) {
      fail(where, overflow.what());
    }
  }
  Formula whole = conjunction(std::move(alternatives));
  rewrite(whole, [](Formula& f) {
    for (const Name variable : f.variables)
      if (Formula condition = sort_condition(variable); !condition.is(Connective::True))
        restrict_scope(f, std::move(condition));
  });
  return {std::move(written.annotation), std::move(whole)};
}

Formula with_values(Formula f, const std::map<Name, Symbol>& values) {
  try {
    rewrite(f, [&](Formula& part) {
      for (Term& term : part.terms) term = with_values(std::move(term), values);
    });
  } catch (const Overflow& overflow) {
    throw OverflowError({error_at({}, overflow.what())});
  }
  return f;
}

}  // namespace smcirc
