// Results as text or as JSON.
#pragma once

#include <memory>
#include <mutex>

#include "arguments.hpp"
#include "console.hpp"

namespace smcirc::cli {

class Printer {
 public:
  Printer() = default;
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  virtual ~Printer() = default;

  virtual void print(const Model& model, std::size_t number) = 0;
  virtual void print(const SolveResult& result) = 0;
  virtual void print(const QueryResult& result) = 0;
  virtual void print(const Comparison& table) = 0;
  virtual void print(const EquivalenceResult& result) = 0;
  virtual void print(const std::vector<ClaimSummary>& claims) = 0;
  virtual void print(const VerifyResult& result) = 0;
  virtual void print(const Analysis& analysis) = 0;
  virtual void print(const TranslationResult& result) = 0;
  virtual void print(const Explanation& explanation) = 0;
  /// Leaves well-formed output after an error.
  virtual void abandon() {}
  /// Ends the output as unknown, for a call that does not come back.
  virtual void give_up(const std::string& reason) = 0;

  /// Held while printing, as another thread may call `give_up`.
  std::mutex in_use;
  bool has_concluded = false;
};

std::unique_ptr<Printer> text_printer(const Arguments& arguments, Console& console);
std::unique_ptr<Printer> json_printer(const Arguments& arguments, Console& console);

}  // namespace smcirc::cli
