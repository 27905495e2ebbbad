#include "language/read/native/directives.hpp"

#include <map>

#include "language/logic/text.hpp"

namespace smcirc {
namespace {

Predicate predicate_of(const PredicateName& name) { return {name.name, name.arity.value_or(0)}; }

std::optional<std::string> unsupported_construct(std::string_view word) {
  if (word == "script" || word == "begin_lua") return "scripts";
  if (word == "theory") return "theory definitions";
  if (word == "cumulative" || word == "volatile") return "the program parts of iclingo";
  return std::nullopt;
}

}  // namespace

ParsedOutput DirectiveParser::output(std::vector<Pool> tuple, Phrase condition) const {
  return {{phrase::Element::Counts::Tuple, std::move(tuple), phrase::constant(true), std::move(condition)},
          origin()};
}

/// One for each alternative of the atom.
Formulas DirectiveParser::declared_atoms(const std::string& complaint) {
  const Token start = in_.peek();
  const Phrase written = terms_.atom();
  const auto* const pooled = written.as<phrase::Atom>();
  if (pooled == nullptr) in_.reject(start, complaint);
  Formulas atoms;
  for (Term& list : pooled->arguments.all()) atoms.push_back(atom(pooled->name, std::move(list.arguments)));
  return atoms;
}

bool DirectiveParser::parse() {
  using Handler = void (DirectiveParser::*)();
  static const std::map<std::string_view, Handler> handlers{{"const", &DirectiveParser::constant},
                                                            {"show", &DirectiveParser::show},
                                                            {"hide", &DirectiveParser::hide},
                                                            {"universe", &DirectiveParser::universe},
                                                            {"domain", &DirectiveParser::domain},
                                                            {"closed", &DirectiveParser::closed},
                                                            {"defined", &DirectiveParser::defined},
                                                            {"circumscribe", &DirectiveParser::circumscribe},
                                                            {"predicate", &DirectiveParser::sorts},
                                                            {"extensional", &DirectiveParser::extensional},
                                                            {"semantics", &DirectiveParser::semantics},
                                                            {"program", &DirectiveParser::program},
                                                            {"intensional", &DirectiveParser::intensional},
                                                            {"external", &DirectiveParser::external},
                                                            {"heuristic", &DirectiveParser::heuristic},
                                                            {"project", &DirectiveParser::project},
                                                            {"edge", &DirectiveParser::edge},
                                                            {"base", nullptr},
                                                            {"compute", &DirectiveParser::compute},
                                                            {"minimize", &DirectiveParser::minimize},
                                                            {"minimise", &DirectiveParser::minimize},
                                                            {"maximize", &DirectiveParser::maximize},
                                                            {"maximise", &DirectiveParser::maximize}};
  const Token first = in_.peek();
  where_ = in_.rest();
  if (first.is(":~")) {
    weak_constraint();
    return true;
  }
  const bool hash = first.kind == Token::Kind::Directive;
  const Token& second = in_.peek(1);
  const bool bare = terms_.lparse() && !second.is("(") && !second.is(":-") &&
                    (first.is("hide") || first.is("show") || first.is("const") || first.is("compute") ||
                     ((first.is("minimize") || first.is("maximize")) && (second.is("[") || second.is("{"))));
  if (!hash && !bare) return false;
  const std::string_view word = first.text.substr(hash ? 1 : 0);
  if (const std::optional<std::string> construct = unsupported_construct(word))
    in_.reject(first, *construct + " (#" + std::string(word) + ") are not supported");
  const auto handler = handlers.find(word);
  if (handler == handlers.end()) {
    if (SetParser(terms_).at_set_atom() || terms_.at_term() || word == "true" || word == "false" ||
        word == "spatom" || word == "sm" || word == "circ")
      return false;
    std::vector<std::string> known{"#include", "#begin", "#end", "#define", "#function"};
    for (const auto& [name, unused] : handlers) known.push_back("#" + std::string(name));
    in_.reject(first, "unknown directive " + std::string(first.text) + suggestion(first.text, known));
  }
  in_.split_arrows(true);
  in_.take();
  if (handler->second != nullptr) (this->*handler->second)();
  in_.expect(".");
  return true;
}

void DirectiveParser::constant() {
  const Token name = in_.expect(Token::Kind::Identifier, "the name of a constant");
  in_.expect("=");
  auto [value, others] = terms_.term();
  if (!others.empty()) in_.reject(name, "a constant needs one ground value, which this term does not have");
  Constant constant{std::move(value), where_};
  if (!terms_.lparse() && in_.at(".") && in_.take_brackets_after_dot()) {
    constant.overrides = in_.peek(2).is("override");
    if ((!constant.overrides && !in_.peek(2).is("default")) || !in_.peek(3).is("]"))
      in_.reject(in_.peek(2), "expected [default] or [override]");
  }
  const auto [entry, fresh] = syntax_.constants.emplace(Name(name.text), constant);
  Constant& known = entry->second;
  if (!fresh && known.overrides == constant.overrides && known.value != constant.value)
    in_.reject(name, "this constant already has another value, from " + to_string(place_of(known.where)));
  if (constant.overrides || !known.overrides) known = constant;
  syntax_.meanings.constants.insert(entry->first);
}

ParsedOutput DirectiveParser::displayed_atom() {
  return {{phrase::Element::Counts::Literal,
           {},
           terms_.atom(),
           in_.accept(":") ? terms_.condition() : phrase::constant(true)},
          origin()};
}

void DirectiveParser::show() {
  Display& display = syntax_.display;
  if (in_.at(".") || terms_.at_signature()) {
    if (!terms_.lparse()) display.all = false;
    if (in_.at(".")) return;
    for (const PredicateName& name : terms_.predicate_names()) display.shown.insert(predicate_of(name));
  } else if (terms_.lparse()) {
    do syntax_.shown_terms.push_back(displayed_atom());
    while (in_.accept(","));
  } else {
    Pool shown = terms_.term();
    syntax_.shown_terms.push_back(output({std::move(shown)}, optional_body()));
  }
}

void DirectiveParser::hide() {
  if (in_.at(".")) {
    syntax_.display.all = false;
  } else if (terms_.at_signature()) {
    for (const PredicateName& name : terms_.predicate_names())
      syntax_.display.hidden.insert(predicate_of(name));
  } else {
    do syntax_.hidden_atoms.push_back(displayed_atom());
    while (in_.accept(","));
  }
}

void DirectiveParser::universe() {
  do syntax_.universe.emplace_back(terms_.term(), where_);
  while (in_.accept(",") || in_.accept(";"));
}

void DirectiveParser::domain() {
  do {
    const Token start = in_.peek();
    const std::string complaint = "#domain takes an atom with a variable, as in block(X)";
    for (const Formula& declaration : declared_atoms(complaint)) {
      const Names variables = free_variables(declaration);
      if (variables.empty()) in_.reject(start, complaint);
      for (const Name variable : variables) syntax_.domains.emplace(variable, declaration);
      syntax_.closed.push_back({declaration.name, declaration.terms.size(), in_.where(start)});
    }
  } while (in_.accept(","));
}

void DirectiveParser::closed() {
  std::ranges::move(terms_.predicate_names(), std::back_inserter(syntax_.closed));
}
void DirectiveParser::defined() {
  std::ranges::move(terms_.predicate_names(), std::back_inserter(syntax_.defined));
}

void DirectiveParser::circumscribe() {
  for (const PredicateName& name : terms_.predicate_names()) {
    syntax_.circumscribed.push_back(name);
    syntax_.defined.push_back(name);
  }
}

void DirectiveParser::sorts() {
  do {
    const Token start = in_.peek();
    const std::string complaint = "#predicate takes an atom, as in on(block, place)";
    const Formulas alternatives = declared_atoms(complaint);
    if (alternatives.size() > 1) in_.reject(start, complaint);
    const Formula& declaration = alternatives[0];
    Formula pattern = general_atom(declaration.predicate());
    Formulas conditions;
    for (std::size_t i = 0; i < pattern.terms.size(); ++i) {
      const Term& sort = declaration.terms[i];
      if (!sort.is_value() || sort.symbol.kind() != Symbol::Kind::Constant)
        in_.reject(start,
                   "each argument of #predicate is the name of a unary predicate, as in on(block, place)");
      conditions.push_back(atom(sort.symbol.name(), {pattern.terms[i]}));
      syntax_.closed.push_back({sort.symbol.name(), 1, narrowed_to(where_, sort.symbol.name().text())});
    }
    syntax_.sorts.push_back({std::move(pattern), conjunction(std::move(conditions)), where_});
  } while (in_.accept(","));
}

void DirectiveParser::extensional() {
  do {
    if (terms_.at_signature())
      syntax_.extensional.push_back(terms_.predicate_name());
    else
      syntax_.extensional_atoms.push_back({terms_.atom(), origin()});
  } while (in_.accept(","));
}

void DirectiveParser::semantics() {
  const Token word = in_.take();
  const std::optional<Semantics> named = semantics_named(word.text);
  if (!named) in_.reject(word, "expected one of " + joined(all_semantics(), ", "));
  if (syntax_.semantics && syntax_.semantics != named)
    in_.reject(word, "an earlier #semantics says " + to_string(*syntax_.semantics));
  syntax_.semantics = named;
}

void DirectiveParser::intensional() {
  if (!syntax_.intensional) syntax_.intensional.emplace();
  if (in_.at(".")) return;
  std::ranges::move(terms_.predicate_names(), std::back_inserter(*syntax_.intensional));
}

void DirectiveParser::program() {
  const Token name = in_.expect(Token::Kind::Identifier, "the name of a program part");
  std::vector<Name> parameters;
  if (in_.accept("(") && !in_.accept(")")) {
    do parameters.emplace_back(in_.expect(Token::Kind::Identifier, "the name of a parameter").text);
    while (in_.accept(","));
    in_.expect(")");
  }
  syntax_.part = Part::Other;
  if (name.is("base") && parameters.empty()) syntax_.part = Part::Base;
  if (name.is("step") && parameters.size() == 1) syntax_.part = Part::Step;
  if (name.is("check") && parameters.size() == 1) syntax_.part = Part::Check;
  syntax_.parameter = parameters.empty() ? Name() : parameters[0];
  syntax_.parts.emplace_back(syntax_.part, where_);
}

Phrase DirectiveParser::optional_body() {
  return in_.accept(":") ? StatementParser(terms_).body() : phrase::constant(true);
}

Pool DirectiveParser::atom_as_term() {
  Terms alternatives;
  for (Formula& one : declared_atoms("expected an atom"))
    alternatives.push_back(Term::function(one.name, std::move(one.terms)));
  return {alternatives[0], {alternatives.begin() + 1, alternatives.end()}};
}

void DirectiveParser::external() {
  std::vector<Pool> tuple{atom_as_term(), {Term::function(Name("false"), {}), {}}};
  Phrase body = optional_body();
  if (in_.at(".") && in_.take_brackets_after_dot()) {
    const std::size_t dot = in_.position();
    in_.move_to(dot + 2);
    tuple[1] = terms_.term();
    in_.expect("]");
    in_.move_to(dot);
  }
  syntax_.externals.push_back(output(std::move(tuple), std::move(body)));
}

void DirectiveParser::heuristic() {
  const bool has_modifier = in_.take_brackets_after_dot();
  std::vector<Pool> tuple{atom_as_term()};
  Phrase body = optional_body();
  const std::size_t dot = in_.position();
  in_.expect(".");
  if (!has_modifier) in_.expected("a value and a modifier, as in [1, true]");
  in_.take();
  std::ranges::move(SetParser(terms_).cost_tuple(), std::back_inserter(tuple));
  if (tuple.size() != 4) in_.expected("one modifier, as in [1, true]");
  in_.expect("]");
  in_.move_to(dot);
  syntax_.heuristics.push_back(output(std::move(tuple), std::move(body)));
}

void DirectiveParser::project() {
  if (terms_.at_signature()) {
    std::ranges::move(terms_.predicate_names(), std::back_inserter(syntax_.projected));
    return;
  }
  Pool projected = atom_as_term();
  syntax_.projected_atoms.push_back(output({std::move(projected)}, optional_body()));
}

void DirectiveParser::edge() {
  std::vector<std::vector<Pool>> edges;
  in_.expect("(");
  do {
    const Token start = in_.peek();
    if (edges.emplace_back(terms_.term_list()).size() != 2)
      in_.reject(start, "an edge has two ends, as in #edge (X,Y) : arc(X,Y)");
  } while (in_.accept(";"));
  in_.expect(")");
  const Phrase body = optional_body();
  for (std::vector<Pool>& ends : edges) syntax_.edges.push_back(output(std::move(ends), body));
}

void DirectiveParser::minimize() {
  // In gringo 3, a later statement matters more unless priorities are given.
  for (phrase::Element& member : SetParser(terms_).cost_elements()) {
    if (Term& priority = member.tuple[1].first; priority == Term())
      priority = Term::integer(syntax_.cost_statements);
    syntax_.costs.push_back({std::move(member), origin()});
  }
  ++syntax_.cost_statements;
}

void DirectiveParser::maximize() {
  std::size_t next = syntax_.costs.size();
  minimize();
  for (; next < syntax_.costs.size(); ++next) {
    const auto negate = [](Term& weight) { weight = Term::unary(Operator::Negate, std::move(weight)); };
    Pool& weights = syntax_.costs[next].element.tuple[0];
    negate(weights.first);
    std::ranges::for_each(weights.others, negate);
  }
}

void DirectiveParser::compute() {
  if (in_.at(Token::Kind::Number) || in_.at("all")) {
    in_.run().warn("ignored", in_.where(in_.peek()),
                   "the number of models is set by -n, and not by #compute");
    in_.take();
  }
  in_.expect("{");
  while (!in_.at("}")) {
    Phrase missing = phrase::negation(terms_.literal());
    Phrase condition = in_.accept(":") ? terms_.condition() : phrase::constant(true);
    syntax_.blocks[0].statements.push_back(
        {phrase::implication(phrase::all_of({std::move(condition), std::move(missing)}),
                             phrase::constant(false)),
         origin()});
    if (!in_.accept(",")) break;
  }
  in_.expect("}");
}

void DirectiveParser::weak_constraint() {
  in_.take_brackets_after_dot();
  in_.split_arrows(true);
  where_ = in_.rest();
  in_.take();
  Phrase body = StatementParser(terms_).body();
  in_.expect(".");
  if (!in_.accept("[")) in_.expected("the weight of the weak constraint, as in [1@0]");
  std::vector<Pool> tuple = SetParser(terms_).cost_tuple();
  in_.expect("]");
  syntax_.costs.push_back(output(std::move(tuple), std::move(body)));
}

}  // namespace smcirc
