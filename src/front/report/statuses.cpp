#include "smcirc/report.hpp"

namespace smcirc {
namespace {

struct StatusWord {
  const char* word;
  bool yes;
};

constexpr StatusWord unknown{"UNKNOWN", false};

StatusWord word_for(SolveStatus status) {
  switch (status) {
    case SolveStatus::Satisfiable: return {"SATISFIABLE", true};
    case SolveStatus::OptimumFound: return {"OPTIMUM FOUND", true};
    case SolveStatus::Unsatisfiable: return {"UNSATISFIABLE", false};
    case SolveStatus::Unknown: break;
  }
  return unknown;
}

StatusWord word_for(QueryStatus status) {
  switch (status) {
    case QueryStatus::Entailed: return {"ENTAILED", true};
    case QueryStatus::NotEntailed: return {"NOT ENTAILED", false};
    case QueryStatus::Inconsistent: return {"INCONSISTENT", false};
    case QueryStatus::Unknown: break;
  }
  return unknown;
}

StatusWord word_for(EquivalenceStatus status) {
  if (status == EquivalenceStatus::Unknown) return unknown;
  return status == EquivalenceStatus::Equivalent ? StatusWord{"EQUIVALENT", true}
                                                 : StatusWord{"NOT EQUIVALENT", false};
}

StatusWord word_for(VerifyStatus status) {
  switch (status) {
    case VerifyStatus::Holds: return {"HOLDS", true};
    case VerifyStatus::NotApplicable: return {"NOT APPLICABLE", false};
    case VerifyStatus::Counterexample: return {"COUNTEREXAMPLE", false};
    case VerifyStatus::Unknown: break;
  }
  return unknown;
}

StatusWord word_for(ExplainStatus status) {
  switch (status) {
    case ExplainStatus::Satisfiable: return {"SATISFIABLE", true};
    case ExplainStatus::NoClassicalModel: return {"NO CLASSICAL MODEL", false};
    case ExplainStatus::NoStableModel: return {"NO STABLE MODEL", false};
    case ExplainStatus::NoModel: return {"NO MODEL", false};
    case ExplainStatus::IsModel: return {"MODEL", true};
    case ExplainStatus::ViolatesStatement: return {"NOT A MODEL", false};
    case ExplainStatus::NotMinimal: return {"NOT MINIMAL", false};
    case ExplainStatus::Derived: return {"DERIVED", true};
    case ExplainStatus::Forced: return {"FORCED", true};
    case ExplainStatus::Unforced: return {"UNFORCED", true};
    case ExplainStatus::AtomIsFalse: return {"FALSE", false};
    case ExplainStatus::NegationHolds: return {"NEGATION HOLDS", true};
    case ExplainStatus::Unknown: break;
  }
  return unknown;
}

}  // namespace

std::string to_string(SolveStatus status) { return word_for(status).word; }
std::string to_string(QueryStatus status) { return word_for(status).word; }
std::string to_string(EquivalenceStatus status) { return word_for(status).word; }
std::string to_string(VerifyStatus status) { return word_for(status).word; }
std::string to_string(ExplainStatus status) { return word_for(status).word; }

bool is_yes(SolveStatus status) { return word_for(status).yes; }
bool is_yes(QueryStatus status) { return word_for(status).yes; }
bool is_yes(EquivalenceStatus status) { return word_for(status).yes; }
bool is_yes(VerifyStatus status) { return word_for(status).yes; }
bool is_yes(ExplainStatus status) { return word_for(status).yes; }

std::string to_string(Side side) { return side == Side::Left ? "left" : "right"; }

std::string to_string(ObligationStatus status) {
  if (status == ObligationStatus::Untried) return "untried";
  return status == ObligationStatus::Proved ? "proved" : "open";
}

}  // namespace smcirc
