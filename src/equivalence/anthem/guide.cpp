#include "equivalence/anthem/guide.hpp"

#include <algorithm>

#include "equivalence/anthem/annotated.hpp"

namespace smcirc {

namespace {

void declare(TermParser& terms, bool input, Guide& guide) {
  Cursor& in = terms.cursor();
  const Token start = in.peek();
  const PredicateName name = terms.predicate_name();
  if (name.arity) {
    const Predicate predicate{name.name, *name.arity};
    (input ? guide.inputs : guide.outputs).insert(predicate);
    if (guide.inputs.contains(predicate) && guide.outputs.contains(predicate))
      in.reject(start, to_string(predicate) + " cannot be both an input and an output");
    return;
  }
  if (!input) in.expected("'/' and an arity");
  Placeholder placeholder{name.name};
  if (in.accept("->")) {
    if (in.accept("integer") || in.accept("i"))
      placeholder.sort = Placeholder::Sort::Integer;
    else if (in.accept("symbol") || in.accept("s"))
      placeholder.sort = Placeholder::Sort::Symbol;
    else if (!in.accept("general") && !in.accept("g"))
      in.expected("'integer', 'symbol' or 'general'");
  }
  if (std::ranges::count(guide.placeholders, name.name, &Placeholder::name) > 0)
    in.reject(start, "this placeholder is declared twice");
  guide.placeholders.push_back(placeholder);
}

}  // namespace

Names Guide::placeholder_names() const {
  Names names;
  for (const Placeholder& placeholder : placeholders) names.insert(placeholder.name);
  return names;
}

Guide read_guide(const Source& source, Encoding encoding, Run& run) {
  Guide guide;
  guide.file = decode(source, encoding, run);
  std::vector<WrittenEntry> assumptions;
  for_each_entry(*guide.file, run, [&](Cursor& in) {
    EntryParser parser(in);
    const Annotation annotation = parser.annotation({"input", "output", "assumption"}, false);
    if (annotation.role == "assumption") return assumptions.push_back({annotation, parser.formula()});
    declare(parser.terms(), annotation.role == "input", guide);
    in.expect(".");
  });
  for (WrittenEntry& written : assumptions) {
    AnnotatedFormula entry = elaborated(std::move(written), guide.placeholder_names(), run);
    guide.assumptions.push_back({std::move(entry.formula), entry.where});
  }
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

std::string to_string(const Guide& guide) {
  std::string text;
  for (const Placeholder& placeholder : guide.placeholders) {
    const char* const sort = placeholder.sort == Placeholder::Sort::Integer ? "integer" : "symbol";
    text += "input: " + placeholder.name.text() +
            (placeholder.sort == Placeholder::Sort::General ? "" : std::string(" -> ") + sort) + ".\n";
  }
  for (const Predicate& input : guide.inputs) text += "input: " + to_string(input) + ".\n";
  for (const Predicate& output : guide.outputs)
    text += output.name.is_internal() ? "% The output is the atoms and terms that are shown.\n"
                                      : "output: " + to_string(output) + ".\n";
  return text;
}

}  // namespace smcirc
