#include "verdicts.hpp"

namespace smcirc::cli {
namespace {

constexpr Verdict unknown{"UNKNOWN", Undecided};

}  // namespace

Verdict verdict_of(SolveStatus status) {
  switch (status) {
    case SolveStatus::Satisfiable: return {"SATISFIABLE", Yes};
    case SolveStatus::OptimumFound: return {"OPTIMUM FOUND", Yes};
    case SolveStatus::Unsatisfiable: return {"UNSATISFIABLE", No};
    case SolveStatus::Unknown: break;
  }
  return unknown;
}

Verdict verdict_of(QueryStatus status) {
  switch (status) {
    case QueryStatus::Entailed: return {"ENTAILED", Yes};
    case QueryStatus::NotEntailed: return {"NOT ENTAILED", No};
    case QueryStatus::Inconsistent: return {"INCONSISTENT", No};
    case QueryStatus::Unknown: break;
  }
  return unknown;
}

Verdict verdict_of(EquivalenceStatus status) {
  if (status == EquivalenceStatus::Unknown) return unknown;
  return status == EquivalenceStatus::Equivalent ? Verdict{"EQUIVALENT", Yes} : Verdict{"NOT EQUIVALENT", No};
}

Verdict verdict_of(VerifyStatus status) {
  switch (status) {
    case VerifyStatus::Holds: return {"HOLDS", Yes};
    case VerifyStatus::NotApplicable: return {"NOT APPLICABLE", No};
    case VerifyStatus::Counterexample: return {"COUNTEREXAMPLE", No};
    case VerifyStatus::Unknown: break;
  }
  return unknown;
}

Verdict verdict_of(ExplainStatus status) {
  switch (status) {
    case ExplainStatus::Satisfiable: return {"SATISFIABLE", Yes};
    case ExplainStatus::NoClassicalModel: return {"NO CLASSICAL MODEL", No};
    case ExplainStatus::NoStableModel: return {"NO STABLE MODEL", No};
    case ExplainStatus::NoModel: return {"NO MODEL", No};
    case ExplainStatus::IsModel: return {"MODEL", Yes};
    case ExplainStatus::ViolatesStatement: return {"NOT A MODEL", No};
    case ExplainStatus::NotMinimal: return {"NOT MINIMAL", No};
    case ExplainStatus::Derived: return {"DERIVED", Yes};
    case ExplainStatus::Forced: return {"FORCED", Yes};
    case ExplainStatus::Unforced: return {"UNFORCED", Yes};
    case ExplainStatus::AtomIsFalse: return {"FALSE", No};
    case ExplainStatus::NegationHolds: return {"NEGATION HOLDS", Yes};
    case ExplainStatus::Unknown: break;
  }
  return unknown;
}

}  // namespace smcirc::cli
