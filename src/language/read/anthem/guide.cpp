#include "language/read/anthem/guide.hpp"

#include <algorithm>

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

void Guide::settle(const std::map<Name, NamedValue>& of_sides, const Names& fixed, Run& run) {
  for (const auto& [name, constant] : of_sides) constants[name] = constant.value;
  std::erase_if(placeholders, [&](const Placeholder& placeholder) {
    if (!fixed.contains(placeholder.name) || !constants[placeholder.name].is_defined()) return false;
    const Symbol value = constants.at(placeholder.name);
    if (!placeholder.admits(value))
      fail({}, "the guide has the placeholder " + to_string(placeholder) + ", and it is given the value " +
                   to_string(value));
    return true;
  });
  Names open = placeholder_names();
  for (std::size_t before = 0; before != open.size();) {
    before = open.size();
    for (const auto& [name, constant] : of_sides)
      if (std::ranges::any_of(constant.uses, [&](Name used) { return open.contains(used); }) &&
          open.insert(name).second)
        dependent.insert(name);
  }
  for (const Name name : open) constants.erase(name);
  for (WrittenEntry& written : std::exchange(unsettled, {})) {
    AnnotatedFormula entry = elaborated(std::move(written), names(), run);
    for (const Predicate& predicate : predicates_of(entry.formula))
      if (!inputs.contains(predicate))
        fail(narrowed_to(entry.where, predicate.name.text()),
             "an assumption speaks only of inputs, and " + to_string(predicate) + " is none");
    assumptions.push_back({std::move(entry.formula), entry.where});
  }
}

Guide read_guide(const Source& source, Encoding encoding, Run& run) {
  Guide guide;
  guide.file = decode(source, encoding, run);
  for_each_entry(*guide.file, run, [&](Cursor& in) {
    EntryParser parser(in);
    const Annotation annotation = parser.annotation({"input", "output", "assumption"}, false);
    if (annotation.role == "assumption") return guide.unsettled.push_back(parser.entry(annotation));
    declare(parser.terms(), annotation.role == "input", guide);
    in.expect(".");
  });
  if (guide.inputs.empty() && guide.outputs.empty())
    fail({guide.file.get(), 0, 0},
         "this guide names no input or output predicate, so there is nothing to compare");
  return guide;
}

std::string to_string(const Placeholder& placeholder) {
  if (placeholder.sort == Placeholder::Sort::General) return placeholder.name.text();
  return placeholder.name.text() +
         (placeholder.sort == Placeholder::Sort::Integer ? " -> integer" : " -> symbol");
}

std::string to_string(const Guide& guide) {
  std::string text;
  for (const Placeholder& placeholder : guide.placeholders)
    text += "input: " + to_string(placeholder) + ".\n";
  for (const Predicate& input : guide.inputs) text += "input: " + to_string(input) + ".\n";
  for (const Predicate& output : guide.outputs) {
    if (output.name.is_internal())
      text += "% The output is the atoms and terms that are shown.\n";
    else if (guide.inputs.contains(output))
      text += "% What the rules make of " + to_string(output) + " is compared too.\n";
    else
      text += "output: " + to_string(output) + ".\n";
  }
  return text;
}

}  // namespace smcirc
