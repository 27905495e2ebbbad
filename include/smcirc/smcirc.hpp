// All of the library. Calls are independent of one another, and may run on several threads at once.
#pragma once

#include "smcirc/analyze.hpp"
#include "smcirc/equivalence.hpp"
#include "smcirc/explain.hpp"
#include "smcirc/report.hpp"
#include "smcirc/solve.hpp"
#include "smcirc/syntax.hpp"
#include "smcirc/translate.hpp"
#include "smcirc/verify.hpp"
#include "smcirc/version.hpp"
