// anthem's specifications and proof outlines. Their variables range over all terms.
#pragma once

#include "language/read/anthem/annotated.hpp"
#include "language/read/anthem/guide.hpp"

namespace smcirc {

struct Specification {
  /// Each gives a new predicate a meaning, and rules out no model. In a file, they are assumptions.
  std::vector<AnnotatedFormula> definitions;
  Predicates defined;
  std::vector<AnnotatedFormula> assumptions;  ///< On the inputs.
  std::vector<AnnotatedFormula> specs;
  FilePointer file;

  void rename(const std::map<Predicate, Name>& names);
};

/// The right side's name for a private predicate that the left has too: `p_p`, as in anthem. It joins `used`.
Predicate primed(Predicate predicate, Predicates& used);

Specification read_specification(const Source& source, const Guide& guide, Encoding encoding, Run& run);

/// An inductive lemma: `property` holds of every integer `variable` from `start` on.
struct Induction {
  Name variable;
  Term start;
  std::vector<Name> others;  ///< Free in the property, and universal.
  Formula property;
};

/// Throws `InputError` if the lemma has another form.
Induction induction_of(const AnnotatedFormula& entry);

struct Outline {
  std::vector<AnnotatedFormula> definitions;
  Predicates defined;
  std::vector<AnnotatedFormula> lemmas;
  FilePointer file;
};

/// `known` are the predicates that it may speak of, and may not define.
Outline read_outline(const Source& source, const Guide& guide, Predicates known, Encoding encoding, Run& run);

}  // namespace smcirc
