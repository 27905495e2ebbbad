#include "language/read/dec/dec.hpp"

#include <algorithm>

#include "language/read/dec/abbreviations.hpp"
#include "language/read/dec/translation.hpp"

namespace smcirc {
namespace dec {
namespace {

const std::set<std::string>& effect_names() {
  static const std::set<std::string> names{"Initiates", "Terminates", "Releases"};
  return names;
}

const std::set<std::string>& trajectory_names() {
  static const std::set<std::string> names{"Trajectory", "AntiTrajectory"};
  return names;
}

bool mentions_any(const Sentence& sentence, const std::set<std::string>& names) {
  std::set<std::string> symbols;
  collect_symbols(sentence.formula, symbols);
  return std::ranges::any_of(names, [&](const std::string& name) { return symbols.contains(name); });
}

std::optional<MovedRange> move_range(Description& description, const ReadOptions& options) {
  if (!options.horizon) return std::nullopt;
  const std::string name = options.horizon->first.empty() ? "time" : options.horizon->first;
  if (!description.is_subsort(name, "integer"))
    fail({}, spelled("--horizon on a DEC file takes an integer sort, as in --horizon time=0..10"));
  auto& range = description.sorts.at(name).range;
  MovedRange moved{name, std::nullopt};
  if (range && range->first < range->second) moved.declared_end = range->second;
  range = {range ? range->first : 0, options.horizon->second};
  return moved;
}

class Assembler {
 public:
  Assembler(Description description, const ReadOptions& options, Run& run)
      : description_(std::move(description)),
        sorts_(description_, run),
        translation_(description_, sorts_, move_range(description_, options), run),
        run_(run) {}

  Theory assemble(const std::optional<std::string>& goal) {
    std::erase_if(description_.sentences,
                  [&](const Sentence& s) { return mentions_any(s, description_.ignored); });
    std::erase_if(description_.sentences,
                  [&](const Sentence& s) { return s.label.empty() && sorts_.take_table_entry(s.formula); });
    std::ranges::move(exclusion_sentences(description_), std::back_inserter(description_.sentences));
    open_blocks();
    for (const Sentence& sentence : description_.sentences)
      if (!sentence.where.file->bundled) collecting(errors_, [&] { add_user_sentence(sentence); });
    if (!errors_.empty()) throw InputError(errors_);
    add_axioms();
    if (translation_.exceeds_horizon) theory_.blocks[0].statements.push_back({truth(false), {}, true});
    const Formulas unrelated = translation_.unrelated;
    if (goal) add_goal(*goal);
    add_ranges(unrelated);
    sorts_.define(theory_);
    finish();
    return std::move(theory_);
  }

 private:
  static constexpr std::size_t effects_block = 1;
  static constexpr std::size_t trajectories_block = 2;
  static constexpr std::size_t first_completion = 3;

  [[nodiscard]] Predicates declared_among(const std::set<std::string>& names) const {
    Predicates predicates;
    for (const std::string& name : names)
      if (description_.constructors.contains(name))
        predicates.insert({Name(name), description_.constructors.at(name).arguments.size()});
    return predicates;
  }

  void open_blocks() {
    theory_.blocks.resize(first_completion);
    theory_.blocks[effects_block] = {Semantics::Circ, {declared_among(effect_names())}, {}, {}, {}};
    theory_.blocks[trajectories_block] = {Semantics::Circ, {}, {}, {}, {}};
    std::erase_if(description_.completions,
                  [&](const Completion& c) { return description_.ignored.contains(c.predicate.text); });
    for (const Completion& completion : description_.completions) {
      const Word& name = completion.predicate;
      if (!description_.constructors.contains(name.text) ||
          description_.constructors.at(name.text).sort != "predicate")
        fail(name.where, name.text + " is not declared as a predicate");
      theory_.blocks.push_back({Semantics::Circ, {declared_among({name.text})}, {}, {}, name.where});
    }
  }

  void add_user_sentence(const Sentence& sentence) {
    const Statement statement{translation_.sentence(sentence.formula), sentence.where};
    const bool effect = mentions_any(sentence, effect_names());
    const bool trajectory = mentions_any(sentence, trajectory_names());
    std::vector<std::size_t> homes;
    if (effect) homes.push_back(effects_block);
    if (trajectory) homes.push_back(trajectories_block);
    if (trajectory && !trajectories_count())
      run_.warn("ignored", sentence.where,
                "under 'option encoding 3', trajectories count only with 'option trajectory on'");
    // A formula without P is the same inside CIRC[...; P] and beside it.
    for (std::size_t i = 0; i < description_.completions.size(); ++i) {
      const Completion& completion = description_.completions[i];
      const bool covered =
          completion.label.empty() ? !effect && !trajectory : completion.label == sentence.label;
      if (covered && mentions_any(sentence, {completion.predicate.text}))
        homes.push_back(first_completion + i);
    }
    if (homes.empty()) homes.push_back(0);
    for (const std::size_t home : homes) theory_.blocks[home].statements.push_back(statement);
  }

  [[nodiscard]] bool trajectories_count() const {
    return !description_.has_option("encoding", "3") || description_.has_option("trajectory", "on");
  }

  /// The axioms go last and those about release first, as grounding uses what is known by then.
  void add_axioms() {
    std::set<std::string> used;
    for (const Sentence& sentence : description_.sentences)
      if (!sentence.where.file->bundled) collect_symbols(sentence.formula, used);
    std::set<std::string> unused = trajectory_names();
    std::erase_if(unused, [&](const std::string& name) { return used.contains(name); });
    std::set<std::string> needed = trajectory_names();
    std::erase_if(needed, [&](const std::string& name) { return unused.contains(name); });
    theory_.blocks[trajectories_block].priorities = {declared_among(needed)};
    if (!trajectories_count()) unused = trajectory_names();

    Statements& axioms = theory_.blocks[0].statements;
    for (const Sentence& sentence : release_sentences(description_))
      axioms.push_back({translation_.sentence(sentence.formula), sentence.where, true});
    for (const Sentence& sentence : description_.sentences) {
      if (!sentence.where.file->bundled || mentions_any(sentence, unused)) continue;
      if (sentence.label == "Instant" && description_.has_option("encoding", "3")) continue;
      axioms.push_back({translation_.sentence(sentence.formula), sentence.where});
    }
  }

  void add_goal(const std::string& text) {
    const FilePointer file =
        description_.files.emplace_back(decode({spelled("<--goal>"), text}, Encoding::Guess, run_));
    const auto end = static_cast<std::uint32_t>(file->text.size());
    Words words = words_of({file.get(), 0, end});
    if (!words.empty() && words.back().is(".")) words.pop_back();
    theory_.goal = {translation_.sentence(parse_expression(words, {file.get(), end, end}, run_)),
                    {file.get(), 0, end}};
  }

  /// A predicate that no formula uses is left out, as in the original.
  void add_ranges(const Formulas& unrelated) {
    Predicates used = signature(theory_);
    if (theory_.goal) collect_predicates(theory_.goal->formula, used);
    for (const Block& block : theory_.blocks) used.merge(block.intensional());
    for (const Predicate& predicate : used)
      if (!predicate.name.is_internal())
        theory_.ranges[predicate] = {translation_.range_of(predicate.name.text())};
    for (const Formula& stray : unrelated)
      theory_.ranges[stray.predicate()].push_back({stray, truth(true), {}});
    theory_.ranges_are_guarded = true;
  }

  void finish() {
    std::erase_if(theory_.blocks, [](const Block& block) {
      return block.semantics == Semantics::Circ && block.intensional().empty();
    });
    theory_.universe_declared = true;
    for (const auto& [name, sorts] : description_.constants) theory_.declared_symbols.insert({Name(name), 0});
    for (const auto& [name, constructor] : description_.constructors)
      theory_.declared_symbols.insert({Name(name), constructor.arguments.size()});
    theory_.display.hidden = declared_among(effect_names());
    theory_.display.hidden.merge(declared_among(trajectory_names()));
    if (description_.has_option("showpred", "off"))
      theory_.display = {false, declared_among({"HoldsAt", "Happens"}), {}, {}};
    if (description_.sorts.contains("time")) theory_.time_range = description_.sorts.at("time").range;
    theory_.files = std::move(description_.files);
  }

  Description description_;
  Sorts sorts_;
  Translation translation_;
  Run& run_;
  Theory theory_;
  std::vector<Diagnostic> errors_;
};

}  // namespace
}  // namespace dec

bool looks_like_dec(const SourceFile& file) {
  const bool named = file.name.ends_with(".e");
  return std::ranges::any_of(file.line_starts, [&](std::uint32_t start) {
    std::string_view line = std::string_view(file.text).substr(start, 200);
    line = line.substr(0, line.find('\n'));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    if (line.starts_with("load") && line.find("foundations") != std::string_view::npos &&
        line.find('(') == std::string_view::npos)
      return true;
    const std::size_t blank = line.find_first_of(" \t");
    const std::string_view word = line.substr(0, blank);
    if (!named || blank == std::string_view::npos || (word != "load" && word != "sort" && word != "range"))
      return false;
    const std::size_t next = line.find_first_not_of(" \t", blank);
    return next != std::string_view::npos &&
           std::string_view("(:&|-<").find(line[next]) == std::string_view::npos;
  });
}

Theory read_dec(const std::vector<FilePointer>& files, const Input& input, const ReadOptions& options,
                Run& run) {
  if (input.semantics.value_or(Semantics::Circ) != Semantics::Circ || input.intensional || input.minimize ||
      input.vary || !input.universe.empty() || !input.constants.empty())
    fail({}, spelled("a DEC file fixes its own semantics, sorts and constants; --semantics, --intensional, "
                     "--minimize, "
                     "--vary, --universe and --const do not apply"));
  if (input.minus != Minus::Guess) run.warn("ignored", {}, spelled("--minus has no effect on a DEC file"));
  return dec::Assembler(dec::load_description(files, input, run), options, run).assemble(options.goal);
}

}  // namespace smcirc
