#include "language/read/native/atoms.hpp"

#include "language/read/native/term_parser.hpp"

namespace smcirc {
namespace {

Symbol ground_symbol(TermParser& terms, bool dec) {
  Cursor& in = terms.cursor();
  Cursor::Nesting nesting(in);
  nesting.deepen();
  const bool negative = in.accept("-") || in.accept("~");
  if (in.at(Token::Kind::Variable) && !dec)
    in.reject(in.peek(), "expected a ground term, and this is a variable");
  Symbol value;
  if (in.at(Token::Kind::Variable) || in.at(Token::Kind::Identifier) || in.at("(")) {
    const Name name = in.at("(") ? Name() : Name(in.take().text);
    Symbols arguments;
    const bool applied = in.accept("(");
    while (applied && !in.accept(")")) {
      arguments.push_back(ground_symbol(terms, dec));
      if (!in.at(")")) in.expect(",");
    }
    value = Symbol::function(name, arguments);
  } else {
    const Token start = in.peek();
    const auto [term, others] = terms.term();
    if (!term.is_value() || !others.empty()) in.reject(start, "expected a ground term without arithmetic");
    value = term.symbol;
  }
  if (negative) value = compute(Operator::Negate, value);
  if (!value.is_defined()) in.expected("a term that can be negated");
  return value;
}

}  // namespace

Symbols read_atoms(const std::string& option, const std::string& text, bool dec,
                   std::vector<FilePointer>& files, Run& run) {
  files.push_back(decode({"<" + option + ">", text}, Encoding::Guess, run));
  Symbols atoms;
  try {
    for (Cursor in(*files.back(), true, run); in.next_statement();) {
      TermParser terms(in, false);
      while (!in.at(Token::Kind::End)) {
        if (in.accept(",") || in.accept(".") || in.accept("{") || in.accept("}")) continue;
        const Token start = in.peek();
        Symbol& atom = atoms.emplace_back(ground_symbol(terms, dec));
        if (atom.name().empty() || atom.kind() == Symbol::Kind::String) in.reject(start, "expected an atom");
        if (!in.accept("=")) continue;
        Symbols arguments(atom.arguments().begin(), atom.arguments().end());
        arguments.push_back(ground_symbol(terms, dec));
        atom = Symbol::function(atom.name().graph(), arguments);
      }
    }
  } catch (const SyntaxError& error) {
    fail(error.where, error.message);
  }
  return atoms;
}

}  // namespace smcirc
