// Random second-order theories, as text.
#pragma once

#include "support/generators.hpp"

namespace smcirc::test {

/// Over p/1, q/1 and r/0 on the sort s, with quantifiers, operators, calls, set names, counting and
/// functions.
Theory second_order_sentences(Generator& random);

}  // namespace smcirc::test
