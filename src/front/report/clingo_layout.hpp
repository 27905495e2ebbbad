// The answers of `solve` laid out as clingo does it, for `--outf` and `-V0`.
#pragma once

#include <string>

#include "smcirc/views.hpp"

namespace smcirc::views {

class ClingoLayout {
 public:
  explicit ClingoLayout(const options::Request& request) : request_(request) {}

  /// Each returns the text to print next.
  std::string model(const Model& model, std::size_t number);
  std::string result(const SolveResult& result);

 private:
  [[nodiscard]] std::string remark(const std::string& line) const;
  [[nodiscard]] std::string field(const std::string& name, const std::string& value) const;
  std::string opening(std::size_t calls);
  [[nodiscard]] bool is_competition() const { return request_.format == options::Format::Competition; }

  const options::Request& request_;
  std::size_t calls_ = 0;
  std::size_t consequences_ = 0;
  std::string last_answer_;  // The competitions' format has only the best model.
};

}  // namespace smcirc::views
