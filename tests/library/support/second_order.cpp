#include "support/second_order.hpp"

namespace smcirc::test {
namespace {

class SecondOrderWriter {
 public:
  explicit SecondOrderWriter(Generator& random) : random_(random), functions_(random.below(3) == 0) {}

  Theory theory() {
    Theory made{{"#closed s/1. s(a). s(b). #predicate p(s). #predicate q(s). #defined r/0", {}, true}};
    if (functions_) made.push_back({"#function c: s. #function f(s): s", {}, true});
    if (functions_) terms_.insert(terms_.end(), {"c", "f(a)", "f(c)"});
    unary_.emplace_back("v");
    terms_.emplace_back("Z");
    made.push_back({"#define d(Z, v/1) := " + formula(2, false), {}, true});
    unary_.pop_back();
    terms_.pop_back();
    has_definition_ = true;
    has_sm_ = contains(made.back().head, "#sm");
    const bool in_block = random_.below(3) == 0;
    made.push_back({in_block ? "#begin circ(" + lists(true) + ")" : "#semantics classical", {}, true});
    for (int i = random_.below(2); i >= 0; --i) made.push_back({formula(4, false), {}, false});
    if (in_block) made.push_back({"#end", {}, true});
    return made;
  }

 private:
  std::string lists(bool circ) {
    Strings open{"r/0"};
    for (const std::string& name : unary_) open.push_back(name + "/1");
    const auto take = [&] {
      std::string taken = random_.pick(open);
      std::erase(open, taken);
      return taken;
    };
    std::string text = take();
    if (random_.below(2) == 0) text += (circ && random_.below(2) == 0 ? " > " : ", ") + take();
    if (circ && random_.below(2) == 0)
      text += "; " + (functions_ && random_.below(2) == 0 ? random_.pick({"c/0", "f/1"}) : take());
    return text;
  }

  std::string with(Strings& names, const std::string& name, const std::function<std::string()>& write) {
    names.push_back(name);
    std::string text = write();
    names.pop_back();
    return text;
  }

  std::string leaf() {
    const int kind = random_.below(12);
    if (kind == 0) return "r";
    const std::string first = random_.pick(kind == 1 ? terms_ : unary_);
    if (kind == 1) return first + random_.pick({" = ", " != "}) + random_.pick(terms_);
    if (kind == 2) return "(" + first + random_.pick({" subset ", " subseteq "}) + random_.pick(unary_) + ")";
    return first + "(" + random_.pick(terms_) + ")";
  }

  std::string formula(int depth, bool first_order) {
    const int kind = depth == 0 ? -1 : random_.below(first_order ? 7 : 14);
    const auto part = [&] { return formula(depth - 1, first_order); };
    const std::string variable = "X" + std::to_string(depth) + (has_definition_ ? "" : "d");
    const auto set = [&] {
      return "{" + variable + " : " +
             with(terms_, variable, [&] { return formula(depth - 1, first_order || has_sm_); }) + "}";
    };
    if (kind == 0) return "not " + part();
    if (kind == 1) return random_.pick({"![", "?["}) + variable + "]:" + with(terms_, variable, part);
    if (kind == 2 && random_.below(2) == 0)
      return "(card" + set() + random_.pick({" = 1)", " >= 1)", " < 2)"});
    if (kind >= 3 && kind <= 6) {
      const std::string left = part();
      return "(" + left + random_.pick({" & ", " | ", " -> ", " <-> "}) + part() + ")";
    }
    if (kind >= 7 && kind <= 9) {
      const std::string name = "u" + std::to_string(depth);
      const std::string binder = random_.pick({"![", "?["}) + name;
      return binder + random_.pick({"/1]:", "(s)]:"}) + with(unary_, name, part);
    }
    if (kind == 10 || kind == 11) {
      const std::string matrix = formula(depth - 1, kind == 11);
      return (kind == 10 ? "#circ[" : "#sm[") + matrix + "; " + lists(kind == 10) + "]";
    }
    if (kind < 12 || !has_definition_) return leaf();
    const std::string term = random_.pick(terms_);
    return "d(" + term + ", " + (random_.below(3) > 0 ? set() : "{Y : " + random_.pick(unary_) + "(Y)}") +
           ")";
  }

  Generator& random_;
  bool functions_;
  bool has_definition_ = false;
  bool has_sm_ = false;  // The definition has, so its arguments must be first-order.
  Strings unary_{"p", "q"};
  Strings terms_{"a", "b"};
};

}  // namespace

Theory second_order_sentences(Generator& random) { return SecondOrderWriter(random).theory(); }

}  // namespace smcirc::test
