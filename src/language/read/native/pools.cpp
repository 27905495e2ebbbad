#include "language/read/native/pools.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace smcirc {
namespace {

void check_size(std::size_t size, const Location& where, Run& run) {
  run.poll();
  if (size > run.limits().ground_size / 2)
    fail_limit(where, "the pools of this statement give too many statements", run.limits().ground_size,
               "--max-ground-size");
}

std::size_t size_of(const Term& term) {
  std::size_t size = 1;
  for (const Term& argument : term.arguments) size += size_of(argument);
  return size;
}

class Unpooler {
 public:
  Unpooler(const Location& where, Run& run) : where_(where), run_(run) {}

  template <class Whole>
  std::vector<Whole> copies(Whole whole) {
    std::vector<Pool*> pools;
    collect(whole, pools);
    std::vector<Whole> results;
    if (pools.empty()) {
      results.push_back(std::move(whole));
      return results;
    }
    for_each_pick(pools, where_, run_, [&] {
      phrase::rewrite(
          results.emplace_back(whole), [&](Pool& term) { size_ += size_of(term.first); },
          [&](Phrase&) { ++size_; });
      check_size(size_, where_, run_);
    });
    return results;
  }

 private:
  /// Unpools the scopes in place, and lists the pools outside them.
  void collect(Phrase& whole, std::vector<Pool*>& pools) {
    if (auto* const scope = whole.as<phrase::Quantification>()) {
      Phrases all;
      for (Phrase& body : copies(std::move(*scope->body)))
        all.push_back({phrase::Quantification{scope->universal, scope->variables, std::move(body)}});
      whole = (scope->universal ? phrase::all_of : phrase::any_of)(std::move(all));
    } else if (auto* const binder = whole.as<phrase::SecondOrder>()) {
      *binder->matrix = (binder->binder == Binder::Some ? phrase::any_of
                                                        : phrase::all_of)(copies(std::move(*binder->matrix)));
    } else if (auto* const conditional = whole.as<phrase::Conditional>()) {
      const bool head = conditional->in_head;
      const Phrase literal =
          (head ? phrase::all_of : phrase::any_of)(copies(std::move(*conditional->literal)));
      Phrases all;
      for (Phrase& condition : copies(std::move(*conditional->condition)))
        all.push_back({phrase::Conditional{head, literal, std::move(condition)}});
      whole = (head ? phrase::any_of : phrase::all_of)(std::move(all));
    } else {
      phrase::for_each_set(whole, [&](phrase::Set& set) {
        for (phrase::Element& member : std::exchange(set.elements, {}))
          std::ranges::move(copies(std::move(member)), std::back_inserter(set.elements));
      });
      collect_from_children(whole, pools);
    }
  }

  void collect(phrase::Element& whole, std::vector<Pool*>& pools) { collect_from_children(whole, pools); }

  template <class Whole>
  void collect_from_children(Whole& whole, std::vector<Pool*>& pools) {
    phrase::visit_children(whole, {[&](Pool& term) {
                                     if (!term.others.empty()) pools.push_back(&term);
                                   },
                                   [&](Phrase& part) { collect(part, pools); }, [](phrase::Element&) {}});
  }

  const Location& where_;
  Run& run_;
  std::size_t size_ = 0;
};

}  // namespace

void for_each_pick(std::span<Pool* const> pools, const Location& where, Run& run, FunctionRef<void()> visit) {
  std::vector<Terms> options;
  std::size_t count = 1;
  std::size_t largest = 0;
  for (Pool* pool : pools) {
    largest += size_of(std::ranges::max(options.emplace_back(pool->all()), {}, size_of));
    pool->others.clear();
    count *= options.back().size();
    check_size(count * largest, where, run);
  }
  for (std::size_t number = 0; number < count; ++number) {
    for (std::size_t i = pools.size(), rest = number; i-- > 0; rest /= options[i].size())
      pools[i]->first = options[i][rest % options[i].size()];
    run.poll();
    visit();
  }
}

Phrases unpooled(Phrase whole, const Location& where, Run& run) {
  return Unpooler(where, run).copies(std::move(whole));
}

std::vector<phrase::Element> unpooled(phrase::Element whole, const Location& where, Run& run) {
  return Unpooler(where, run).copies(std::move(whole));
}

}  // namespace smcirc
