#include "language/read/dec/description.hpp"

#include <algorithm>
#include <cctype>

#include "language/logic/text.hpp"
#include "language/read/characters.hpp"

namespace smcirc::dec {
namespace {

/// The words of one statement.
class Line {
 public:
  Line(Words words, const Location& where) : words_(std::move(words)), where_(where) {}

  [[nodiscard]] const Location& where() const { return where_; }
  [[nodiscard]] bool done() const { return at_ == words_.size(); }

  bool accept(std::string_view sign) {
    const bool found = !done() && words_[at_].is(sign);
    at_ += found ? 1U : 0U;
    return found;
  }

  /// Whether a list goes on. It may end in a comma.
  bool another() { return accept(",") && !done() && !words_[at_].is(".") && !words_[at_].is(")"); }

  void expect(std::string_view sign) {
    if (!accept(sign)) expected("'" + std::string(sign) + "'");
  }

  const Word& word(const std::string& what) {
    if (done() || words_[at_].kind == Word::Kind::Sign) expected(what);
    return words_[at_++];
  }

  std::int64_t integer() {
    const bool negative = accept("-");
    const std::int64_t value = number_of(word("a number"));
    return negative ? -value : value;
  }

  void finish() {
    accept(".");
    if (!done()) expected("the end of the line");
  }

 private:
  [[noreturn]] void expected(const std::string& what) const {
    const std::uint32_t end = words_.back().where.end;
    fail(done() ? Location{where_.file, end, end} : words_[at_].where,
         "expected " + what + ", found " + (done() ? "the end of the line" : "'" + words_[at_].text + "'"));
  }

  Words words_;
  Location where_;
  std::size_t at_ = 0;
};

bool starts_small(const Word& word) { return std::islower(static_cast<unsigned char>(word.text[0])) != 0; }

/// In a formula, a variable is never followed by a name or a number.
bool is_statement(const Words& words) {
  if (words.size() < 2 || !starts_small(words[0])) return false;
  return words[words[1].is("!") && words.size() > 2 ? 2 : 1].kind != Word::Kind::Sign;
}

class Loader {
 public:
  Loader(const Input& input, Run& run) : input_(input), run_(run) {}

  void load(const FilePointer& file) {
    if (!loaded_.insert(identity_of(file->name)).second) return;
    description.files.push_back(file);
    open_.push_back(identity_of(file->name));
    Words pending;
    const std::vector<std::uint32_t>& starts = file->line_starts;
    for (std::size_t i = 0; i < starts.size() && !stopped_; ++i) {
      run_.poll();
      const std::uint32_t end =
          i + 1 < starts.size() ? starts[i + 1] - 1 : static_cast<std::uint32_t>(file->text.size());
      collecting(errors, [&] { read_line({file.get(), starts[i], end}, pending); });
    }
    if (!pending.empty() && errors.empty())
      errors.push_back(error_at(pending[0].where, "this formula does not end in a dot"));
    open_.pop_back();
  }

  /// The axioms are built in, so a file that declares HoldsAt itself gets them too, with what it left out.
  void add_calculus() {
    const FilePointer calculus = bundled_file("foundations/EC.e");
    const auto holds = description.constructors.find("HoldsAt");
    if (holds == description.constructors.end() || loaded_.contains(calculus->name)) return;
    Loader standard(input_, run_);
    standard.load(calculus);
    for (const auto& [name, expected] : standard.description.constructors) {
      const auto own = description.constructors.find(name);
      if (own != description.constructors.end() &&
          (own->second.sort != expected.sort || own->second.arguments != expected.arguments))
        return run_.warn("ignored", own->second.where,
                         "the event calculus has " + name + "(" + joined(expected.arguments, ",") +
                             "), so its axioms are left out");
    }
    description.sorts.merge(standard.description.sorts);
    description.constructors.merge(standard.description.constructors);
    std::ranges::move(standard.description.sentences, std::back_inserter(description.sentences));
    std::ranges::move(standard.description.files, std::back_inserter(description.files));
  }

  Description description;
  std::vector<Diagnostic> errors;

 private:
  void read_line(Location stretch, Words& pending) {
    if (const std::optional<Location> path = loaded_path(stretch)) return load_named(*path);
    Words words = words_of(stretch);
    if (is_statement(words)) {
      stretch = {stretch.file, words[0].where.begin, words.back().where.end};
      Line line(std::move(words), stretch);
      statement(line);
      return line.finish();
    }
    for (Word& word : words) {
      if (word.is("."))
        collecting(errors, [&] { sentence(std::exchange(pending, {}), word.where); });
      else
        pending.push_back(std::move(word));
    }
  }

  static std::optional<Location> loaded_path(const Location& line) {
    const std::string_view text = std::string_view(line.file->text).substr(0, line.end);
    std::size_t at = line.begin;
    const auto skip_blanks = [&] {
      while (const std::size_t blank = blank_length(text, at)) at += blank;
    };
    skip_blanks();
    if (!text.substr(at).starts_with("load") || blank_length(text, at + 4) == 0) return std::nullopt;
    at += 4;
    skip_blanks();
    if (at == text.size() || std::string_view("=!<>&|").find(text[at]) != std::string_view::npos)
      return std::nullopt;
    std::size_t end = at;
    for (std::size_t i = at; i < text.size() && text[i] != ';';) {
      const std::size_t blank = blank_length(text, i);
      i += std::max<std::size_t>(blank, 1);
      if (blank == 0) end = i;
    }
    return Location{line.file, static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(end)};
  }

  // The original's foundations hold no axioms, so the bundled ones win over any copy on disk.
  void load_named(const Location& where) {
    std::string path = where.file->text.substr(where.begin, where.end - where.begin);
    std::ranges::replace(path, '\\', '/');
    const std::size_t folder = path.rfind("foundations/");
    FilePointer file = folder == std::string::npos ? nullptr : bundled_file(path.substr(folder));
    stopped_ = true;  // Without the file, every later name would be undeclared.
    if (!file) {
      const std::optional<std::string> found = find_file(path, *where.file, input_.search_path, true);
      if (!found) {
        const std::string near = suggestion(path, bundled_paths("foundations/"));
        fail(where, "cannot find the file " + path +
                        (near.empty() ? spelled("; --include-dir adds a folder to look in") : near));
      }
      file = load_file(*found, where, input_.encoding, run_);
    }
    if (std::ranges::count(open_, identity_of(file->name)) > 0)
      fail(where, "load cycle: " + path + " is already being read");
    if (open_.size() > run_.limits().include_depth)
      fail_limit(where, "files load one another too deeply", run_.limits().include_depth,
                 "--max-include-depth");
    stopped_ = false;
    load(file);
  }

  void sentence(Words words, const Location& dot) {
    Sentence sentence{{}, {}, {dot.file, words.empty() ? dot.begin : words[0].where.begin, dot.end}};
    if (words.size() > 1 && words[1].is(":")) {
      if (words[0].kind == Word::Kind::Number) {
        if (description.has_option("weighted", "on"))
          fail(words[0].where, "weighted formulas are not supported");
        return run_.warn("ignored", words[0].where,
                         "without 'option weighted on', a weighted formula is skipped");
      }
      sentence.label = words[0].text;
      words.erase(words.begin(), words.begin() + 2);
    }
    sentence.formula = parse_expression(words, dot, run_);
    description.sentences.push_back(std::move(sentence));
  }

  void statement(Line& line) {
    const Word& first = line.word("a statement");
    const std::string& keyword = first.text;
    if (keyword == "sort") return sorts(line, false);
    if (keyword == "reified") {
      if (line.word("'sort'").text != "sort") fail(line.where(), "expected 'reified sort'");
      return sorts(line, true);
    }
    if (keyword == "range") return range(line);
    if (keyword == "option") return option(line);
    if (keyword == "completion") return completion(line);
    if (keyword == "ignore") {
      do description.ignored.insert(line.word("a name").text);
      while (line.another());
    } else if (keyword == "noninertial") {
      std::ranges::move(symbols(line, true), std::back_inserter(description.noninertial));
    } else if (keyword == "manualrelease") {
      for (const Word& fluent : symbols(line, true)) description.manual_release.insert(fluent.text);
    } else if (keyword == "mutex" || keyword == "xor") {
      description.exclusions.push_back({symbols(line, false), keyword == "xor", line.where()});
    } else {
      const bool reified = sort_named(first).reified;
      const bool again = line.accept("!");
      do reified ? constructor(keyword, again, line) : constant(keyword, again, line);
      while (line.another());
    }
  }

  Sort& sort_named(const Word& word) {
    const auto found = description.sorts.find(word.text);
    if (found != description.sorts.end()) return found->second;
    std::vector<std::string> known;
    for (const auto& [name, sort] : description.sorts) known.push_back(name);
    fail(word.where, "the sort " + word.text + " is not declared" +
                         (known.empty() ? "; begin with 'load foundations/Root.e' and 'load foundations/EC.e'"
                                        : suggestion(word.text, known)));
  }

  void sorts(Line& line, bool reified) {
    do {
      const Word& name = line.word("the name of a sort");
      if (!starts_small(name) || std::isdigit(static_cast<unsigned char>(name.text.back())) != 0)
        fail(name.where, "the name of a sort begins with a small letter and does not end in a digit");
      Sort sort{{}, reified, std::nullopt, {}, name.where};
      if (line.accept(":")) {
        const Word& parent = line.word("the parent sort");
        sort.reified = sort_named(parent).reified || reified;
        sort.parent = parent.text;
      }
      const auto [entry, fresh] = description.sorts.emplace(name.text, sort);
      if (!fresh && (entry->second.parent != sort.parent || entry->second.reified != sort.reified))
        fail(name.where, "the sort " + name.text + " is already declared otherwise, at " +
                             to_string(place_of(entry->second.where)));
    } while (line.another());
  }

  void range(Line& line) {
    const Word& name = line.word("the name of a sort");
    Sort& sort = sort_named(name);
    if (!description.is_subsort(name.text, "integer"))
      fail(name.where, "only integer and its subsorts have ranges");
    const std::int64_t low = line.integer();
    sort.range = {low, line.integer()};
    sort.where = line.where();
  }

  void option(Line& line) {
    static const std::set<std::string> known{"manualrelease", "encoding",  "trajectory", "weighted",
                                             "renaming",      "timediff",  "showpred",   "modeldiff",
                                             "debug",         "tmpfilerm", "solver",     "finalstatefile"};
    const Word& name = line.word("the name of an option");
    description.options[name.text] = line.accept("/") || line.accept(".") ? "" : line.word("a value").text;
    if (!known.contains(name.text))
      run_.warn("ignored", name.where,
                "this option is unknown" + suggestion(name.text, {known.begin(), known.end()}));
    while (name.text == "finalstatefile" && !line.done())
      if (!line.accept("/") && !line.accept(".") && !line.accept("-")) line.word("a file name");
  }

  void completion(Line& line) {
    Completion completion{{}, line.word("a predicate")};
    line.accept(".");
    if (!line.done()) completion = {completion.predicate.text, line.word("a predicate")};
    description.completions.push_back(std::move(completion));
  }

  Words symbols(Line& line, bool fluents_only) {
    Words names;
    do {
      const Word& name = line.word("a name");
      if (description.ignored.contains(name.text)) continue;
      const auto found = description.constructors.find(name.text);
      const auto has_sort = [&](const char* sort) {
        return found != description.constructors.end() && description.is_subsort(found->second.sort, sort);
      };
      if (!has_sort("fluent") && (fluents_only || (!has_sort("event") && !has_sort("predicate"))))
        fail(name.where,
             name.text + " is not declared as a fluent" + (fluents_only ? "" : ", an event or a predicate"));
      names.push_back(name);
    } while (line.another());
    return names;
  }

  void constant(const std::string& sort, bool again, Line& line) {
    const Word& name = line.word("a constant");
    if (name.kind == Word::Kind::Number) {
      description.sorts[sort].constants.insert(Symbol::integer(number_of(name)));
      return;
    }
    if (starts_small(name))
      fail(name.where,
           "a name that begins with a small letter is a variable; constants begin with a capital");
    if (description.constructors.contains(name.text))
      fail(name.where, name.text + " is already declared with arguments");
    std::vector<std::string>& sorts = description.constants[name.text];
    if (!again && !sorts.empty() && std::ranges::count(sorts, sort) == 0)
      fail(name.where, name.text + " already has the sort " + sorts[0] + "; write '" + sort + "! " +
                           name.text + "' to add one");
    sorts.push_back(sort);
    description.sorts[sort].constants.insert(Symbol::constant(Name(name.text)));
  }

  void constructor(const std::string& sort, bool again, Line& line) {
    const Word& name = line.word("a name");
    if (starts_small(name) || name.kind != Word::Kind::Name)
      fail(name.where, "this name must begin with a capital");
    const auto sort_word = [&] {
      const Word& word = line.word("a sort");
      if (!description.ignored.contains(name.text)) sort_named(word);
      return word.text;
    };
    Constructor made{sort, {}, {}, line.where()};
    line.expect("(");
    if (!line.accept(")")) {
      do made.arguments.push_back(sort_word());
      while (line.another());
      line.expect(")");
    }
    if (sort == "function") {
      line.expect(":");
      made.result = sort_word();
    }
    if (description.ignored.contains(name.text)) return;
    if (description.constants.contains(name.text))
      fail(name.where, name.text + " is already declared as a constant");
    Constructor& known = description.constructors.emplace(name.text, made).first->second;
    if (!again &&
        (known.sort != made.sort || known.arguments != made.arguments || known.result != made.result))
      fail(name.where, name.text + " is already declared otherwise, at " + to_string(place_of(known.where)) +
                           "; write '" + sort + "!' to redeclare it");
    known = made;
  }

  const Input& input_;
  Run& run_;
  std::set<std::string> loaded_;
  std::vector<std::string> open_;
  bool stopped_ = false;
};

}  // namespace

bool Description::is_subsort(const std::string& sort, const std::string& of) const {
  for (auto entry = sorts.find(sort); entry != sorts.end(); entry = sorts.find(entry->second.parent))
    if (entry->first == of) return true;
  return false;
}

void collecting(std::vector<Diagnostic>& errors, const std::function<void()>& step) {
  try {
    step();
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    if (errors.size() >= most_errors) throw InputError(errors);
    errors.insert(errors.end(), error.diagnostics().begin(), error.diagnostics().end());
  }
}

Description load_description(const std::vector<FilePointer>& files, const Input& input, Run& run) {
  Loader loader(input, run);
  for (const FilePointer& file : files) loader.load(file);
  if (loader.errors.empty()) loader.add_calculus();
  if (!loader.errors.empty()) throw InputError(std::move(loader.errors));
  return std::move(loader.description);
}

}  // namespace smcirc::dec
