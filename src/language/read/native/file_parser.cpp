#include "language/read/native/file_parser.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "language/logic/text.hpp"
#include "language/read/native/directives.hpp"
#include "language/read/native/second_order_parser.hpp"

namespace smcirc {
namespace {

bool has_f2lp_name(const SourceFile& file) {
  return file.name.ends_with(".fo") || file.name.ends_with(".f2lp") || file.name.ends_with(".e");
}

bool has_token(const SourceFile& file, bool block_comments, FunctionRef<bool(const Token&)> test) {
  Lexer lexer(file, block_comments);
  for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next())
    if (test(token)) return true;
  return false;
}

/// F2LP has no block comments, so `%****` is a plain comment in its files. gringo 3 has them.
bool has_block_comments(const SourceFile& file, bool lparse) {
  if (!lparse || file.text.find("%*") == std::string::npos) return true;
  const auto is_arrow = [](const Token& token) {
    return token.is("->") || token.is("<->") || token.is("<-");
  };
  const auto is_unclosed = [&](const Token& token) {
    return token.kind == Token::Kind::Invalid && file.text[token.begin] == '%';
  };
  return !has_f2lp_name(file) && !has_token(file, false, is_arrow) && !has_token(file, true, is_unclosed);
}

/// clingo 5 would read the word in `compute {a}.` as a bound that nothing meets.
bool has_bare_directive(const SourceFile& file) {
  const auto may_have = [&](const std::string& word) {
    return file.text.find(word) != std::string::npos && file.text.find("#" + word) == std::string::npos;
  };
  if (!may_have("compute") && !may_have("minimize") && !may_have("maximize")) return false;
  bool at_start = true;
  bool after_word = false;
  return has_token(file, true, [&](const Token& token) {
    const bool is_word = at_start && (token.is("compute") || token.is("minimize") || token.is("maximize"));
    at_start = token.is(".");
    return std::exchange(after_word, is_word) && token.is("{");
  });
}

bool looks_like_lparse(const SourceFile& file) {
  if (has_f2lp_name(file) || has_bare_directive(file)) return true;
  return file.text.find("#hide") != std::string::npos &&
         has_token(file, has_block_comments(file, true),
                   [](const Token& token) { return token.is("#hide"); });
}

class FileParser {
 public:
  FileParser(const Input& input, bool lparse, const Names& constants, Run& run)
      : input_(input), constants_(constants), run_(run) {
    syntax.lparse = lparse;
    for (std::string text : input.constants) {
      std::erase(text, ' ');
      syntax.meanings.constants.emplace(text.substr(0, text.find('=')));
    }
  }

  void parse_all(const std::vector<FilePointer>& files) {
    for (const FilePointer& file : files) {
      if (!included_.contains(identity_of(file->name))) parse(file);
      given_.insert(identity_of(file->name));
    }
  }

  Syntax syntax;
  std::vector<Diagnostic> errors;
  bool included_lparse = false;

 private:
  void parse(const FilePointer& file) {
    syntax.files.push_back(file);
    open_files_.push_back(identity_of(file->name));
    const bool lparse = syntax.lparse && !file->bundled;
    const std::size_t outer_block = block_;
    Cursor in(*file, has_block_comments(*file, lparse), run_);
    bool rules_only = false;
    while (errors.size() < most_errors && in.next_statement()) {
      TermParser terms(in, lparse, &constants_, &syntax.meanings);
      try {
        statement(terms, rules_only, outer_block);
      } catch (const SyntaxError& error) {
        errors.push_back(error_at(error.where, error.message));
        if (in.token(0).is("#script") || in.token(0).is("#begin_lua") || in.token(0).is("#theory")) break;
      }
    }
    if (block_ != outer_block && errors.empty())
      errors.push_back(error_at(syntax.blocks[block_].where, "this block is not closed by #end."));
    block_ = outer_block;
    open_files_.pop_back();
    syntax.part = Part::Base;  // As in clingo, also after an included file.
  }

  /// False if the statement is none.
  bool directive(TermParser& terms, bool& rules_only, std::size_t outer_block) {
    Cursor& in = terms.cursor();
    if (in.at("#include")) {
      include(in);
    } else if (in.at("#begin")) {
      begin_block(terms);
    } else if (in.at("#end")) {
      if (block_ == outer_block) in.reject(in.peek(), "#end without a #begin in this file");
      block_ = 0;
      in.take();
      in.expect(".");
    } else if (in.at("#begin_asp") || in.at("#end_asp")) {
      if (!terms.lparse()) in.reject(in.peek(), "#begin_asp and #end_asp belong to F2LP");
      rules_only = in.take().is("#begin_asp");
    } else if (in.at("#function")) {
      SecondOrderParser(terms).function(syntax);
    } else if (in.at("#define")) {
      SecondOrderParser(terms).definition(syntax);
      note_arrows(in);
    } else {
      return DirectiveParser(terms, syntax).parse();
    }
    return true;
  }

  void statement(TermParser& terms, bool& rules_only, std::size_t outer_block) {
    Cursor& in = terms.cursor();
    if (terms.lparse() && in.at(".")) return;  // As after `#begin_asp`.
    const std::string_view word = in.peek().text;
    const Location where = in.rest();
    if (directive(terms, rules_only, outer_block)) {
      syntax.directives.try_emplace(std::string(word.substr(word.starts_with('#') ? 1 : 0)), where);
      return;
    }
    if (terms.lparse()) note_arrows(in);  // F2LP counts even the one in `X<-1`.
    ParsedStatement parsed = StatementParser(terms).statement(rules_only);
    note_arrows(in);
    parsed.origin.part = syntax.part;
    parsed.origin.parameter = syntax.parameter;
    syntax.blocks[block_].statements.push_back(std::move(parsed));
  }

  void note_arrows(const Cursor& in) {
    if (in.file().bundled) return;
    for (const Token& token : in.tokens()) {
      syntax.forward_arrow = syntax.forward_arrow || token.is("->") || token.is("<->");
      syntax.backward_arrow = syntax.backward_arrow || token.is("<-");
    }
  }

  void begin_block(TermParser& terms) {
    Cursor& in = terms.cursor();
    if (block_ != 0) in.reject(in.peek(), "blocks do not nest; close the open one with #end.");
    block_ = syntax.blocks.size();
    ParsedBlock& block = syntax.blocks.emplace_back();
    block.where = in.rest();
    in.take();
    const std::optional<Semantics> semantics = semantics_named(in.peek().text);
    if (!semantics) in.expected("one of " + joined(all_semantics(), ", "));
    const Token word = in.take();
    block.semantics = *semantics;
    if (semantics != Semantics::Classical && in.accept("(")) {
      if (!in.at(";")) block.priorities = terms.priorities();
      if (in.accept(";")) block.varied = terms.predicate_names();
      in.expect(")");
      if (semantics != Semantics::Circ &&
          (!block.varied.empty() || (block.priorities && block.priorities->size() > 1)))
        in.reject(word, "only circ has priorities and varied predicates");
    }
    in.expect(".");
  }

  static FilePointer bundled_theory(Cursor& in) {
    in.expect("<");
    const Token first = in.peek();
    while (!in.at(">") && !in.at(Token::Kind::End)) in.take();
    const std::string name = in.file().text.substr(first.begin, in.peek().begin - first.begin);
    in.expect(">");
    if (FilePointer file = bundled_file(name + ".lp")) return file;
    std::vector<std::string> names{"incmode"};
    for (const std::string& path : bundled_paths(""))
      if (path.ends_with(".lp") && path.find('/') == std::string::npos)
        names.push_back(path.substr(0, path.size() - 3));
    in.reject(first, "no bundled theory is called <" + name + ">; there are " + joined(names, ", "));
  }

  void include(Cursor& in) {
    const Location where = in.rest();
    in.take();
    FilePointer file;
    if (in.at("<") && in.peek(1).is("incmode") && in.peek(2).is(">") && in.peek(3).is(".")) {
      syntax.incremental = where;
      return;
    }
    if (in.at("<")) {
      file = bundled_theory(in);
    } else {
      const Token name = in.expect(Token::Kind::String, "a file name in quotes, or <name>");
      const std::optional<std::string> path = find_file(unquoted(name), in.file(), input_.search_path, false);
      if (!path)
        in.reject(name, "cannot find the file " + unquoted(name) +
                            spelled("; --include-dir adds a folder to look in"));
      file = load_file(*path, where, input_.encoding, run_);
      included_lparse = included_lparse || looks_like_lparse(*file);
    }
    in.expect(".");
    const std::string identity = identity_of(file->name);
    if (std::ranges::count(open_files_, identity) > 0)
      throw SyntaxError(where, "include cycle: " + file->name + " is already being read");
    if (open_files_.size() > run_.limits().include_depth)
      fail_limit(where, "files include one another too deeply", run_.limits().include_depth,
                 "--max-include-depth");
    syntax.includes.emplace(open_files_.back(), identity);
    if (included_.insert(identity).second && !given_.contains(identity)) parse(file);
  }

  const Input& input_;
  const Names& constants_;
  Run& run_;
  std::size_t block_ = 0;
  std::vector<std::string> open_files_;
  std::set<std::string> included_;  // As in clingo, a file is read once.
  std::set<std::string> given_;
};

/// Those of the defined constants whose names are also words of the set notations.
Names wordlike_constants(const Syntax& syntax, const Input& input, const ReadOptions& options) {
  Names found;
  for (const std::string word : {"card", "count", "sum", "min", "max", "odd", "even", "subset", "subseteq"}) {
    const auto defines_it = [&](std::string text) {
      std::erase(text, ' ');
      return text.starts_with(word + "=");
    };
    if (syntax.constants.contains(Name(word)) || std::ranges::any_of(input.constants, defines_it) ||
        (options.horizon && options.horizon->first == word))
      found.emplace(word);
  }
  return found;
}

}  // namespace

// The dialect and the constants depend on files that only parsing finds, so it starts again when they change.
Syntax parse_files(const std::vector<FilePointer>& files, const Input& input, const ReadOptions& options,
                   Run& run) {
  const bool guess = input.dialect == Dialect::Guess;
  bool lparse =
      guess ? std::ranges::any_of(files, [](const FilePointer& file) { return looks_like_lparse(*file); })
            : input.dialect == Dialect::Lparse;
  Names constants;
  std::optional<FileParser> attempt;
  for (bool settled = false; !settled;) {
    attempt.emplace(input, lparse, constants, run).parse_all(files);
    const std::size_t known = constants.size();
    constants.merge(wordlike_constants(attempt->syntax, input, options));
    const bool turns_lparse = guess && !lparse && attempt->included_lparse;
    lparse = lparse || turns_lparse;
    settled = !turns_lparse && constants.size() == known;
  }
  FileParser& parser = *attempt;
  if (parser.errors.empty()) return std::move(parser.syntax);

  Run quiet = run.quiet();
  FileParser other(input, !lparse, constants, quiet);
  other.parse_all(files);
  if (other.errors.empty() && guess && !lparse) {
    Input older = input;
    older.dialect = Dialect::Lparse;
    Syntax syntax = parse_files(files, older, options, run);
    const Diagnostic& first = parser.errors[0];
    run.warn("dialect", {},
             "the input is read as gringo 3 or F2LP, since as clingo 5 it has an error at " +
                 to_string(first.place) + " (" + first.message + spelled("); --dialect settles it"),
             Severity::Note);
    return syntax;
  }
  if (other.errors.empty())
    parser.errors.push_back(
        {Severity::Note,
         {},
         lparse
             ? spelled(
                   "the input was read in the lparse dialect; it has no syntax error with --dialect clingo")
             : spelled("the input has no syntax error as gringo 3 or F2LP: try --dialect lparse"),
         {}});
  if (parser.errors.size() >= most_errors)
    parser.errors.push_back({Severity::Note, {}, "reading stopped after these errors", {}});
  throw InputError(std::move(parser.errors));
}

void parse_option(const std::string& option, const std::string& text, bool lparse,
                  std::vector<FilePointer>& files, Run& run, FunctionRef<void(TermParser&)> parse) {
  parse_text({"<" + spelled(option) + ">", text}, lparse, nullptr, files, run, parse);
}

void parse_text(const Source& source, bool lparse, Meanings* meanings, std::vector<FilePointer>& files,
                Run& run, FunctionRef<void(TermParser&)> parse) {
  files.push_back(decode(source, Encoding::Guess, run));
  Cursor in(*files.back(), true, run);
  in.next_statement();
  TermParser terms(in, lparse, nullptr, meanings);
  try {
    parse(terms);
    in.accept(".");
    if (!in.at(Token::Kind::End) || in.next_statement()) in.expected("nothing more");
  } catch (const SyntaxError& error) {
    fail(error.where, error.message);
  }
}

}  // namespace smcirc
