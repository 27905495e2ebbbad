#include <algorithm>
#include <map>

#include "language/analyze/classes.hpp"
#include "language/analyze/warnings.hpp"
#include "tasks/input/load.hpp"
#include "tasks/solve/engine.hpp"

namespace smcirc {
namespace {

/// The options that name predicates, as far as they mean something under the semantics.
Input input_for(Input input, Semantics semantics) {
  input.semantics = semantics;
  if (semantics == Semantics::Circ) {
    if (input.minimize) input.intensional.reset();
    return input;
  }
  input.minimize.reset();
  input.vary.reset();
  if (semantics == Semantics::Classical) input.intensional.reset();
  return input;
}

bool has_blocks(const Theory& theory) {
  return theory.time_range || std::any_of(theory.blocks.begin() + 1, theory.blocks.end(),
                                          [](const Block& block) { return block.where.file != nullptr; });
}

/// Each written block under the semantics, with its minimized predicates as the intensional ones.
Theory with_blocks_under(Theory theory, Semantics semantics) {
  for (Block& block : theory.blocks) {
    const bool is_written = block.where.file != nullptr || theory.time_range;
    if (block.semantics == semantics || block.semantics == Semantics::Classical ||
        (!is_written && &block != theory.blocks.data()))
      continue;
    block.priorities =
        semantics == Semantics::Classical ? std::vector<Predicates>() : std::vector{block.intensional()};
    block.varied.clear();
    block.semantics = semantics;
  }
  return theory;
}

class Tabulation {
 public:
  Tabulation(const Input& input, const CompareOptions& options, Run& run)
      : input_(input), options_(options), run_(run) {
    for (const Semantics one : options.semantics) table_.columns.push_back({one, {}, false, to_string(one)});
    for (const Policy& policy : options.policies)
      table_.columns.push_back({Semantics::Circ,
                                {},
                                false,
                                "circ[" + policy.minimize + (policy.vary ? "; " + *policy.vary : "") + "]"});
  }

  Comparison made() {
    try {
      if (const std::optional<Theory> written = theory_with_blocks())
        fill_for_blocks(*written);
      else
        fill();
    } catch (const Undecided& undecided) {
      table_.reason = undecided.what();
    }
    for (auto& [atoms, accepted] : rows_) table_.rows.push_back({atoms, std::move(accepted)});
    std::ranges::stable_sort(table_.rows, {}, [](const Comparison::Row& row) { return row.atoms.size(); });
    return std::move(table_);
  }

 private:
  std::optional<Theory> theory_with_blocks() {
    Input bare = input_;
    for (auto* option : {&bare.intensional, &bare.minimize, &bare.vary}) option->reset();
    bare.semantics.reset();
    try {
      Run quiet = run_.quiet();
      if (!has_blocks(load_theory(bare, quiet))) return std::nullopt;
    } catch (const InputError&) {
      return std::nullopt;  // The options may be what it lacks. If not, the first column reports it.
    }
    Input given = input_;
    given.semantics.reset();
    return load_theory(given, run_);
  }

  void fill() {
    for (std::size_t i = 0; i < table_.columns.size(); ++i) {
      Input own = input_;
      if (i >= options_.semantics.size()) {
        const Policy& policy = options_.policies[i - options_.semantics.size()];
        own.minimize = policy.minimize;
        own.vary = policy.vary;
      }
      fill_column(i, load_theory(input_for(std::move(own), table_.columns[i].semantics), run_));
    }
  }

  void fill_for_blocks(const Theory& written) {
    if (!options_.policies.empty())
      fail({}, "a policy is for a theory without blocks, as blocks have their own lists");
    table_.columns.insert(table_.columns.begin(), {written.blocks.back().semantics, {}, false, "written"});
    fill_column(0, written);
    for (std::size_t i = 1; i < table_.columns.size(); ++i) {
      Comparison::Column& column = table_.columns[i];
      column.complete = column.semantics != Semantics::Sm && column.semantics != Semantics::Circ &&
                        column.semantics != Semantics::Classical;
      if (column.complete)
        column.inapplicable = "a block is under sm or circ";
      else
        fill_column(i, with_blocks_under(written, column.semantics));
    }
  }

  void fill_column(std::size_t i, Theory theory) {
    Comparison::Column& column = table_.columns[i];
    theory.projected.clear();  // The rows are the shown parts.
    if (const Verdict verdict = why_outside_semantics(theory.blocks[0])) {
      column.inapplicable = to_string(place_of(verdict->where)) + ": " + verdict->reason;
      column.complete = true;
      return;
    }
    warn_of_slips(theory, run_);
    SolveOptions options;
    options.engine = options_.engine;
    options.project = true;
    options.timeline = false;
    Effort effort;
    const std::unique_ptr<ModelFinder> finder = finder_for(theory, options, run_, effort);
    if (!finder->has_costs() || finder->optimize([](auto, const auto&) { return true; }))
      finder->list([&](FunctionRef<Model()> model, const auto&) {
        rows_.try_emplace(model().atoms, table_.columns.size(), false).first->second[i] = true;
        constexpr std::size_t most_rows = 100'000;
        if (rows_.size() > most_rows)
          fail({},
               spelled(
                   "there are too many models for a table; narrow them with --show, or choose semantics with "
                   "--among"));
        return true;
      });
    column.complete = true;
  }

  const Input& input_;
  const CompareOptions& options_;
  Run& run_;
  Comparison table_;
  std::map<std::vector<std::string>, std::vector<bool>> rows_;
};

}  // namespace

Comparison compare_with(const Input& input, const CompareOptions& options, const Control& control) {
  Run run(control, input.limits);
  return Tabulation(input, options, run).made();
}

Comparison compare(const Input& input, const std::vector<Semantics>& semantics, Engine engine,
                   const Control& control) {
  return compare_with(input, {semantics, {}, engine}, control);
}

}  // namespace smcirc
