// The answer to a request, as the program prints it. smcirc.hpp does not include this.
#pragma once

#include <memory>
#include <string>
#include <variant>

#include "smcirc/options.hpp"

namespace smcirc::views {

using Result =
    std::variant<SolveResult, QueryResult, Comparison, EquivalenceResult, std::vector<ClaimSummary>,
                 VerifyResult, Analysis, TranslationResult, Explanation>;

/// Each function returns what to print next. Models come first, and one of the others ends the answer.
class View {
 public:
  View() = default;
  View(const View&) = delete;
  View& operator=(const View&) = delete;
  virtual ~View() = default;

  virtual std::string model(const Model& model, std::size_t number) = 0;
  virtual std::string result(const Result& result) = 0;
  /// For a call that does not come back.
  virtual std::string unknown(const std::string& reason) = 0;
  /// Leaves the output well-formed.
  virtual std::string after_error() { return {}; }
};

/// In smcirc's own layout or one of clingo's, as the request says. It must outlive the view.
std::unique_ptr<View> text_view(const options::Request& request);

}  // namespace smcirc::views
