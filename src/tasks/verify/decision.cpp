// Each size is a question of its own, as a formula can speak of the number of atoms or rules. Most cannot
// tell a rule from a copy of it, though. A counterexample with fewer rules, but not none, then gives one with
// the most, and only that many need be tried.
#include "tasks/verify/searches.hpp"

#include <algorithm>
#include <atomic>
#include <future>

#include "engine/ground/ground.hpp"
#include "engine/search/listing.hpp"
#include "engine/search/shortcuts.hpp"
#include "language/analyze/kinds.hpp"
#include "language/logic/text.hpp"
#include "language/logic/threads.hpp"
#include "reference/reference.hpp"
#include "tasks/input/load.hpp"
#include "tasks/verify/question.hpp"

namespace smcirc {
namespace {

/// The theory of a question, with a search for the models that falsify its goal.
class Refutation {
 public:
  Refutation(Theory theory, Run& run)
      : theory_(std::move(theory)),
        ground_(ground(theory_, {}, run)),
        run_(run),
        search_(ground_, ground_.blocks, {run, effort_}) {
    search_.require(!ground_.goal.value_or(Ref::constant(true)));
  }

  bool exists() {
    for (const Ref f : symmetry_breaking(theory_, ground_, run_)) search_.require(f);
    return search_.find();
  }

  /// The true atoms of one with as few true atoms of these predicates as can be.
  std::optional<std::set<Symbol>> least(const Predicates& counted) {
    if (!search_.find()) return std::nullopt;
    Refs literals;
    for (AtomId atom = 0; atom < ground_.atoms.size(); ++atom) {
      const auto [table, row] = ground_.atoms[atom];
      const bool no_bound =
          table->predicate.name.text() == "bound" && table->row(row)[1] == Symbol::integer(0);
      if (counted.contains(table->predicate) && !no_bound) literals.push_back(Ref::of_atom(atom));
    }
    Valuation model = fewest_true(search_, ground_.graph, literals,
                                  [&](const Refs& assumptions) { return search_.find(assumptions); });
    std::set<Symbol> atoms;
    for (const auto& [predicate, table] : ground_.tables)
      for (Table::Row row = 0; row < table.size(); ++row)
        if (model.holds(table.value(row))) atoms.insert(Symbol::function(predicate.name, table.row(row)));
    return atoms;
  }

 private:
  Theory theory_;
  GroundTheory ground_;
  Run& run_;
  Effort effort_;
  Search search_;
};

/// Whether brute force finds that the goal is false with these atoms. None if that takes too long.
std::optional<bool> fails_by_definition(const Theory& theory, const std::set<Symbol>& atoms, Run& run) {
  constexpr std::chrono::seconds patience(2);  // It bounds waiting, and no verdict depends on it.
  Run bounded = run.until(WorkClock::now() + patience);
  try {
    const reference::Instance instance = reference::instantiate(theory, true, bounded);
    reference::Interpretation model = instance.facts;
    for (const std::size_t atom : instance.base)
      model[atom] = atoms.contains(instance.vocabulary.atoms[atom]) ? 1 : 0;
    return instance.goal && reference::satisfies_all(model, instance.blocks[0].statements) &&
           !reference::satisfies(model, *instance.goal);
  } catch (const LimitError&) {
    return std::nullopt;
  } catch (const Undecided&) {
    return std::nullopt;
  }
}

std::string witness_text(const Predicate& predicate, const std::set<Symbol>& atoms) {
  std::vector<std::string> tuples;
  for (const Symbol atom : atoms)
    if (Predicate{atom.name(), atom.arguments().size()} == predicate)
      tuples.push_back(predicate.arity == 1 ? to_string(atom.arguments()[0])
                                            : to_string(Name(), atom.arguments()));
  if (predicate.arity == 0) return predicate.name.text() + (tuples.empty() ? " is false" : " is true");
  return predicate.name.text() + " = {" + joined(tuples, ", ") + "}";
}

/// Whether the claim holds of one theory. If not, the report gets the witnesses.
bool holds_of(const Question& question, const Description& description, Run& run, DecisionReport& report) {
  report.atoms = description.atoms.size();
  report.rules = description.rules.size();
  const Theory theory = question.theory(description, true, run);
  Predicates free;
  for (const auto& [predicate, ranges] : theory.ranges) free.insert(predicate);
  const std::optional<std::set<Symbol>> atoms = Refutation(theory, run).least(free);
  if (!atoms) return true;
  for (const Predicate& predicate : free) report.witnesses.push_back(witness_text(predicate, *atoms));
  const std::optional<bool> confirmed = fails_by_definition(theory, *atoms, run);
  if (confirmed == false) throw std::logic_error("the reference engine does not confirm a counterexample");
  report.confirmed = confirmed.has_value();
  return false;
}

void report_counterexample(const Claim& claim, const Question& question, Description found, Run& run,
                           VerifyResult& result) {
  DecisionReport& report = *result.decision;
  found.facts = Refutation(question.theory(found, false, run), run)
                    .least(question.describing())
                    .value_or(std::set<Symbol>());
  std::erase_if(found.facts, [&](Symbol atom) {
    return !question.describing().contains({atom.name(), atom.arguments().size()});
  });
  if (holds_of(question, found, run, report))
    throw std::logic_error("a counterexample does not fail on its own");
  report.counterexample =
      "% A counterexample to " + claim.summary.name + ".\n" + text_of(found, question.scheme);
  result.status = VerifyStatus::Counterexample;
}

struct Size {
  std::size_t atoms = 0;
  std::size_t rules = 0;
  std::optional<bool> holds;
};

bool ignores_copies_of_rules(const Question& question, Run& run) {
  const Predicate sort{question.scheme.rule_sort(), 1};
  return std::ranges::any_of(
      unordered_kinds(question.theory(Description::of_size(1, 1), false, run)), [&](const KindOfThing& kind) {
        return kind.places.contains(sort) && !kind.places.contains({Name("atom"), 1}) && !kind.is_counted &&
               kind.named.empty();
      });
}

/// Sizes are taken in order, so the first that fails is the same with any number of threads.
void decide_all(const Question& question, const std::vector<Size*>& sizes, unsigned threads, Run& run) {
  std::atomic<std::size_t> next{0};
  std::atomic<std::size_t> end{sizes.size()};
  const auto work = [&](const Run& shared) {
    for (std::size_t i = next++; i < end; i = next++) {
      Run own = shared.unless([&end, i] { return end <= i; });
      try {
        sizes[i]->holds =
            !Refutation(question.theory(Description::of_size(sizes[i]->atoms, sizes[i]->rules), false, own),
                        own)
                 .exists();
      } catch (...) {
        if (end <= i) return;
        end = 0;
        throw;
      }
      for (std::size_t known = end;
           sizes[i]->holds == false && known > i && !end.compare_exchange_weak(known, i);) {
      }
    }
  };
  std::vector<std::future<void>> workers;
  for (unsigned i = 1; i < threads; ++i)
    workers.push_back(start_task([&, own = run.detached()] { work(own); }));
  work(run);
  for (std::future<void>& worker : workers) worker.get();
}

bool fails_without_atoms(const Question& question, std::size_t most_rules, Run& run) {
  Run quiet = run.quiet();
  for (std::size_t rules = 0; rules <= most_rules; ++rules)
    if (Refutation(question.theory(Description::of_size(0, rules), false, quiet), quiet).exists())
      return true;
  return false;
}

}  // namespace

void decide_within_bounds(const Claim& claim, const VerifyOptions& options, Run& run, VerifyResult& result) {
  constexpr std::size_t largest_bound = 1000;
  if (options.atoms < 1 || options.atoms > largest_bound || options.rules > largest_bound)
    fail({}, "the bounds are 1 to 1000 atoms and 0 to 1000 rules");
  const Question question(claim, run);
  std::vector<Size> sizes;
  for (std::size_t total = 1; total <= options.atoms + options.rules; ++total)
    for (std::size_t atoms = std::min(total, options.atoms); atoms >= 1 && total - atoms <= options.rules;
         --atoms)
      sizes.push_back({atoms, total - atoms, std::nullopt});
  DecisionReport& report = result.decision.emplace(DecisionReport{options.atoms, options.rules});
  const bool copies_are_harmless = ignores_copies_of_rules(question, run);
  const unsigned threads =
      options.threads > 0 ? options.threads : std::max(std::thread::hardware_concurrency(), 1U);
  const auto decide_those = [&](FunctionRef<bool(const Size&)> wanted) {
    std::vector<Size*> chosen;
    for (Size& size : sizes) {
      if (size.holds == false) break;
      if (!size.holds && wanted(size)) chosen.push_back(&size);
    }
    decide_all(question, chosen, threads, run);
  };
  const auto pass_down = [&] {
    for (const Size& most : sizes)
      for (Size& fewer : copies_are_harmless&& most.holds == true && most.rules == options.rules
                             ? std::span(sizes)
                             : std::span<Size>())
        if (fewer.atoms == most.atoms && fewer.rules > 0) fewer.holds = true;
  };
  const auto first_open = [&] {
    pass_down();
    const auto open = std::ranges::find_if(sizes, [](const Size& size) { return size.holds != true; });
    report.decided_size = open == sizes.end() ? options.atoms + options.rules : open->atoms + open->rules - 1;
    return open;
  };
  try {
    const Run::Activity activity(run, [] { return "deciding the claim, smallest theories first"; });
    // Small sizes take no time, and are where counterexamples are.
    constexpr std::size_t small = 8;
    decide_those([&](const Size& size) {
      return !copies_are_harmless || size.atoms + size.rules <= small || size.rules == options.rules;
    });
    pass_down();
    decide_those([](const Size&) { return true; });
  } catch (const Undecided&) {
    first_open();
    throw;
  }
  if (const auto open = first_open(); open != sizes.end())
    return report_counterexample(claim, question, Description::of_size(open->atoms, open->rules), run,
                                 result);
  std::vector<std::string> limits;
  if (fails_without_atoms(question, options.rules, run))
    limits.emplace_back("A theory of the family has an atom, and without one the formula fails.");
  if (question.scheme.kind == Scheme::Kind::CountingPrograms)
    limits.emplace_back("The bound of a counting atom went up to one more than its theory has atoms.");
  result.status = VerifyStatus::Holds;
  result.reason = joined(limits, " ");
}

void decide_on_example(const Claim& claim, const Input& example, Run& run, VerifyResult& result) {
  const Question question(claim, run);
  const Theory theory = load_theory(example, run);
  Description description;
  try {
    description = description_of(theory, question.scheme, run);
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    result.status = VerifyStatus::NotApplicable;
    result.reason = error.diagnostics()[0].message;
    return;
  }
  DecisionReport& report = result.decision.emplace();
  report.on_example = true;
  result.status =
      holds_of(question, description, run, report) ? VerifyStatus::Holds : VerifyStatus::Counterexample;
}

}  // namespace smcirc
