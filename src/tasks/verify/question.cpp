#include "tasks/verify/question.hpp"

#include <algorithm>

#include "language/logic/second_order.hpp"
#include "language/logic/text.hpp"
#include "language/read/native/lexer.hpp"
#include "tasks/input/read.hpp"

namespace smcirc {
namespace {

/// Appends an entry's text at its own line and column, up to its last token, and without a final dot.
void append_entry(std::string& text, const Location& entry, const std::string& key) {
  const std::string& whole = entry.file->text;
  const std::size_t line = whole.rfind('\n', entry.begin == 0 ? 0 : entry.begin - 1) + 1;
  const auto lines_before =
      std::count(whole.begin(), whole.begin() + static_cast<std::ptrdiff_t>(line), '\n');
  text.append(static_cast<std::size_t>(lines_before - std::ranges::count(text, '\n')), '\n');
  const std::size_t start = key.empty() ? entry.begin : whole.find(':', entry.begin) + 1;
  const SourceFile own(entry.file->name, whole.substr(start, entry.end - start));
  std::uint32_t end = 0;
  std::optional<Token> dot;
  Lexer lexer(own, false);
  for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next()) {
    if (dot)
      fail({entry.file, static_cast<std::uint32_t>(start) + dot->begin,
            static_cast<std::uint32_t>(start) + dot->end},
           "an entry holds one formula, and this dot ends it");
    if (token.is("."))
      dot = token;
    else
      end = token.end;
  }
  if (end == 0) fail(entry, "this entry is empty");
  text += std::string(start - line - key.size(), ' ') + key + own.text.substr(0, end);
}

std::string facts_text(const std::string& predicate, const Symbols& members) {
  return joined(members, " ", [&](Symbol member) { return predicate + "(" + to_string(member) + ")."; }) +
         "\n";
}

/// ∀u F is entailed exactly when F is, with u a new predicate of the theory. A countermodel then shows u.
void free_outer_predicates(Formula& f, Theory& theory, FreshPredicates& fresh) {
  if (f.is(Connective::Forall) && f.variables.empty()) return free_outer_predicates(f.body(), theory, fresh);
  if (f.is(Connective::Implies)) return free_outer_predicates(f.consequent(), theory, fresh);
  if (!f.is(Connective::SecondOrder) || f.binder() != Binder::All) return;
  std::map<Predicate, Name> names;
  for (const Formula& one : f.bindings()) {
    const Formula& member = one.range().first_element();
    const Name name = names[predicate_of_binding(one)] = fresh.next(stem_of(one.name));
    theory.ranges[{name, member.terms.size()}] = {
        {atom(name, member.terms), member.body(), theory.goal->where}};
  }
  Formula matrix = std::move(f.matrix());
  rename_in(matrix, names);
  f = std::move(matrix);
  free_outer_predicates(f, theory, fresh);
}

}  // namespace

Question::Question(const Claim& claim, Run& run) : scheme(Scheme::of(claim)), claim_(claim) {
  for (const Location& definition : claim.definitions) {
    append_entry(definitions_, definition, "#define");
    definitions_ += ".";
  }
  append_entry(formula_, claim.formula.value_or(Location()), "");
  for (const auto& [predicate, ranges] : read(Description::of_size(1, 1), false, false, run).ranges)
    describing_.insert(predicate);
  check_words(run);
  check_sorts(run);
}

Theory Question::read(const Description& description, bool given, bool with_claim, Run& run) const {
  std::string text = "#include <" + scheme.name + ">.\n" + facts_text("atom", description.atoms) +
                     facts_text(scheme.rule_sort().text(), description.rules);
  if (scheme.kind == Scheme::Kind::CountingPrograms)
    text += facts_text("number", {description.bounds.begin(), description.bounds.end()});
  if (given) text += "#closed " + joined(describing_, ", ") + ".\n";
  for (const Symbol fact : description.facts) text += to_string(fact) + " :- #true.\n";
  Input input;
  input.sources = {{"<" + scheme.name + " sorts>", text}};
  input.dialect = Dialect::Clingo;
  input.encoding = Encoding::Utf8;
  ReadOptions reading;
  if (with_claim) {
    if (!definitions_.empty()) input.sources.push_back({claim_.file->name, definitions_});
    reading.goal = formula_;
    reading.goal_name = claim_.file->name;
  }
  return read_theory(input, run, reading);
}

Location Question::place_of_word(const std::string& word) const {
  Location where = claim_.formula.value_or(Location());
  for (const Location& entry : claim_.definitions)
    if (narrowed_to(where, word) == where && narrowed_to(entry, word) != entry) where = entry;
  return narrowed_to(where, word);
}

// A misspelt word would be a free predicate, and so give a false counterexample.
void Question::check_words(Run& run) const {
  const Description small = Description::of_size(1, 1);
  const Predicates known = signature(read(small, false, false, run));
  for (const Predicate& used : signature(read(small, false, true, run))) {
    if (known.contains(used)) continue;
    std::vector<std::string> words;
    for (const Predicate& predicate : known) words.push_back(predicate.name.text());
    const FilePointer family = bundled_file(scheme.name + ".lp");
    Lexer lexer(*family, true);
    for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next())
      if (token.is("#define")) words.emplace_back(lexer.next().text);
    const bool other_arity = std::ranges::count(words, used.name.text()) > 0;
    const std::string near = other_arity ? "; it has another arity" : suggestion(used.name.text(), words);
    fail(place_of_word(used.name.text()),
         "the family " + scheme.name + " has no word " + to_string(used) +
             (near.empty() || used.name.text().size() < 3 ? "; define it first, or bind it, as in ![t(atom)]:"
                                                          : near));
  }
}

// Naming a predicate as a sort closes it. One that describes the theory has no rules, so it would be empty,
// and only a part of the family would be asked about.
void Question::check_sorts(Run& run) const {
  for (const Predicate& closed : read(Description::of_size(1, 1), false, true, run).closed)
    if (describing_.contains(closed))
      fail(place_of_word(closed.name.text()),
           to_string(closed) +
               " differs from theory to theory, so it is no sort; write a condition, as in 't subseteq " +
               closed.name.text() + "'");
}

Theory Question::theory(const Description& description, bool given, Run& run) const {
  Run quiet = run.quiet();
  Theory made = read(description, given, true, quiet);
  FreshPredicates fresh(signature(made));
  if (made.goal) free_outer_predicates(made.goal->formula, made, fresh);
  return made;
}

}  // namespace smcirc
