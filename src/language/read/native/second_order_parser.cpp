#include "language/read/native/second_order_parser.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "language/logic/second_order.hpp"
#include "language/read/native/formula_parser.hpp"
#include "language/read/native/set_parser.hpp"

namespace smcirc {

Name SecondOrderParser::sort() {
  const Token word = in_.expect(Token::Kind::Identifier, "a sort, which is the name of a unary predicate");
  if (terms_.has_meaning(word))
    in_.reject(word, "a sort is a closed predicate of the theory, and this one is bound or defined");
  return meanings_.sorts.emplace_back(Name(word.text), in_.where(word)).first;
}

std::vector<Name> SecondOrderParser::sorts() {
  std::vector<Name> names;
  if (!in_.accept("(")) return names;
  do names.push_back(sort());
  while (in_.accept(","));
  in_.expect(")");
  return names;
}

Name SecondOrderParser::bound_by(Meanings::Frame& frame, const Token& word, std::size_t arity) {
  if (word.is("not") || word.is("true") || word.is("false"))
    in_.reject(word, "this word cannot be the name of a bound predicate");
  const std::optional<Name> own = frame.bind(Name(word.text), arity);
  if (!own) in_.reject(word, "this name is bound twice");
  return *own;
}

phrase::Listed SecondOrderParser::quantified_predicate(Meanings::Frame& frame) {
  const Token word = in_.peek();
  phrase::Listed listed{{}, terms_.predicate_name().arity, {}, 0, in_.where(word)};
  if (!listed.arity) listed.sorts = sorts();
  if (!listed.arity && listed.sorts.empty())
    in_.reject(word,
               "expected a variable, which begins with a capital, or a predicate with its arity or sorts, as "
               "in u/1 or u(block)");
  listed.arity = listed.arity.value_or(listed.sorts.size());
  listed.name = bound_by(frame, word, *listed.arity);
  return listed;
}

void SecondOrderParser::add_listed(const PredicateNames& names, std::int64_t level,
                                   std::vector<phrase::Listed>& listed) {
  if (names.empty()) in_.expected("a predicate, such as p/1");
  for (const PredicateName& name : names) {
    const std::optional<Predicate> bound = meanings_.bound(name.name);
    if (bound && name.arity.value_or(bound->arity) != bound->arity)
      throw SyntaxError(name.where,
                        fmt::format("{} is bound here with arity {}", name.name.text(), bound->arity));
    if (!bound && meanings_.knows(name.name, in_.file().bundled))
      throw SyntaxError(name.where, name.name.text() + " is a definition, and an operator lists predicates");
    listed.push_back(
        {bound ? bound->name : name.name, bound ? bound->arity : name.arity, {}, level, name.where});
  }
}

Phrase SecondOrderParser::operation() {
  const Token word = in_.take();
  in_.expect("[");
  phrase::SecondOrder made{
      word.is("#sm") ? Binder::Stable : Binder::Circumscribed, {}, FormulaParser(terms_).formula()};
  mark_choices(*made.matrix);
  if (in_.accept(";")) {
    std::int64_t level = 0;
    for (const PredicateNames& names : terms_.priorities())
      if (!names.empty() || level > 0 || !in_.at(";")) add_listed(names, level++, made.predicates);
    const bool varies = in_.accept(";");
    if (varies) add_listed(terms_.predicate_names(), varied_level, made.predicates);
    if (word.is("#sm") && (varies || level > 1))
      in_.reject(word, "only #circ has priorities and varied predicates");
  }
  if (!in_.accept("]")) in_.expected(made.predicates.empty() ? "a connective, ';' or ']'" : "']'");
  return {std::move(made)};
}

std::size_t SecondOrderParser::count_arguments() const {
  if (!in_.at("(") || in_.peek(1).is(")")) return 0;
  std::size_t count = 1;
  const std::size_t end = in_.after_group(in_.position());
  for (std::size_t i = in_.position() + 1; i < end;) {
    const Token& token = in_.token(i);
    count += token.is(",") ? 1U : 0U;
    i = token.is("(") || token.is("{") ? in_.after_group(i) : i + 1;
  }
  return count;
}

phrase::Set SecondOrderParser::extension() {
  const Token word = in_.take();
  const Name name(word.text);
  const auto variables_for = [](std::size_t arity) {
    std::vector<Pool> variables;
    for (const Name variable : numbered_variables("_Member", arity))
      variables.push_back({Term::variable(variable), {}});
    return variables;
  };
  const auto set_with = [&](std::size_t arity, Phrase condition) -> phrase::Set {
    return {{},
            {{phrase::Element::Counts::Listed, variables_for(arity), phrase::constant(true),
              std::move(condition)}}};
  };
  if (const std::optional<Predicate> bound = meanings_.bound(name))
    return set_with(bound->arity,
                    phrase::atom(bound->name, as_terms(numbered_variables("_Member", bound->arity))));
  const Signature& defined = *meanings_.defined(name, in_.file().bundled)[0];
  if (std::ranges::any_of(defined.parameters, [](const Parameter& p) { return p.arity.has_value(); }))
    in_.reject(word, name.text() + " takes a predicate as an argument, so it is no set; write a set name");
  const std::size_t arity = defined.parameters.size();
  return set_with(arity, {phrase::Call{defined.number, variables_for(arity), {}, in_.where(word)}});
}

phrase::Set SecondOrderParser::predicate_argument(const Parameter& parameter, const Token& callee) {
  const Token start = in_.peek();
  const std::string wanted = fmt::format("{} takes a predicate of arity {} as this argument", callee.text,
                                         parameter.arity.value_or(0));
  const std::size_t name = in_.at("-") || in_.at("~") ? 1 : 0;
  if (!in_.at("{") && (in_.peek(name).kind != Token::Kind::Identifier || in_.peek(name + 1).is("(")))
    in_.reject(start, wanted + ": its name, or a set name such as {X : p(X)}");
  if (name > 0 && terms_.has_meaning(in_.peek(name)))
    in_.reject(start, "a bound or defined predicate has no strong negation");
  const std::optional<Predicate> bound = meanings_.bound(Name(start.text));
  phrase::Set set = terms_.has_meaning(start) ? extension() : SetParser(terms_).set_name();
  for (const phrase::Element& member : set.elements)
    if (member.tuple.size() != parameter.arity)
      in_.reject(start, fmt::format("{}, and this one has arity {}", wanted, member.tuple.size()));
  return bound ? phrase::Set{bound->name, {}} : set;
}

std::optional<Phrase> SecondOrderParser::call(const Token& word) {
  const Name name(word.text);
  const std::vector<const Signature*> known = meanings_.defined(name, in_.file().bundled);
  if (known.empty() && name != meanings_.being_defined) return std::nullopt;
  const std::size_t count = count_arguments();
  const auto found =
      std::ranges::find(known, count, [](const Signature* one) { return one->parameters.size(); });
  // What the user's definition hides, it may still call.
  if (found == known.end() && name == meanings_.being_defined)
    in_.reject(word, "the definition of " + name.text() +
                         " calls itself; say a recursive notion with a predicate quantifier or #circ");
  if (found == known.end())
    in_.reject(word,
               fmt::format("{} is defined with {} argument{}, and here it has {}", name.text(),
                           known[0]->parameters.size(), known[0]->parameters.size() == 1 ? "" : "s", count));
  Cursor::Nesting nesting(in_);
  nesting.deepen();
  phrase::Call made{(*found)->number, {}, {}, in_.where(word)};
  if (!in_.accept("(")) return Phrase{std::move(made)};
  const bool outer = terms_.in_formula();
  for (const Parameter& parameter : (*found)->parameters) {
    if (!made.terms.empty() || !made.sets.empty()) in_.expect(",");
    terms_.set_in_formula(false);
    const bool bare_predicate = meanings_.bound(Name(in_.peek().text)) && !in_.peek(1).is("(");
    if (!parameter.arity && (in_.at("{") || bare_predicate))
      in_.reject(in_.peek(), name.text() + " takes a term as this argument, and this is a predicate");
    if (parameter.arity)
      made.sets.push_back(predicate_argument(parameter, word));
    else
      made.terms.push_back(terms_.term());
  }
  terms_.set_in_formula(outer);
  in_.expect(")");
  return Phrase{std::move(made)};
}

std::vector<Parameter> SecondOrderParser::parameters(Meanings::Frame& frame) {
  std::vector<Parameter> all;
  if (!in_.accept("(")) return all;
  do {
    const Token word = in_.peek();
    if (in_.at(Token::Kind::Identifier) && in_.peek(1).is("/")) {
      const std::size_t arity = terms_.predicate_name().arity.value_or(0);
      all.push_back({bound_by(frame, word, arity), arity});
      continue;
    }
    if (!in_.at(Token::Kind::Variable) || in_.at("_"))
      in_.expected("a parameter: a variable, or a predicate such as u/1");
    if (std::ranges::count(all, Name(word.text), &Parameter::name) > 0)
      in_.reject(word, "this parameter is listed twice");
    all.push_back({Name(in_.take().text), std::nullopt});
  } while (in_.accept(","));
  in_.expect(")");
  return all;
}

void SecondOrderParser::definition(Syntax& syntax) {
  in_.split_arrows(false);
  const Location where = in_.rest();
  in_.take();
  const Token word = in_.expect(Token::Kind::Identifier, "the name of the definition");
  if (word.is("not") || word.is("true") || word.is("false")) in_.reject(word, "this word cannot be defined");
  Meanings::Frame frame(meanings_);
  ParsedDefinition made{Name(word.text), parameters(frame), {}, {where, terms_.lparse()}};
  for (const Signature* known : meanings_.defined(made.name, in_.file().bundled))
    if (known->parameters.size() == made.parameters.size() &&
        known->where.file->bundled == in_.file().bundled)
      in_.reject(word, "this is defined already, at " + to_string(place_of(known->where)));
  in_.expect(":=");
  const Signature signature{made.parameters, where, syntax.definitions.size()};
  const auto finish = [&] {
    meanings_.being_defined = {};
    meanings_.define(made.name, signature);
    syntax.definitions.push_back(std::move(made));
  };
  meanings_.being_defined = made.name;
  try {
    made.body = FormulaParser(terms_).formula();
    if (!in_.accept(".")) in_.expected("a connective or '.'");
  } catch (const SyntaxError&) {
    finish();  // So that its calls are no further errors.
    throw;
  }
  finish();
}

void SecondOrderParser::function(Syntax& syntax) {
  const Location where = in_.rest();
  in_.take();
  const Token word =
      in_.expect(Token::Kind::Identifier, "the name of the function, as in #function loc(block): place");
  DeclaredFunction made{sorts(), where};
  const Predicate symbol{Name(word.text), made.sorts.size()};
  if (!in_.accept(":")) in_.expected("':' and the sort of the values");
  made.sorts.push_back(sort());
  in_.expect(".");
  const auto [known, fresh] = syntax.functions.emplace(symbol, made);
  if (!fresh && known->second.sorts != made.sorts)
    in_.reject(word, "this function has other sorts at " + to_string(place_of(known->second.where)));
}

}  // namespace smcirc
