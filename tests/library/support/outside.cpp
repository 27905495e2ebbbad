#include <unistd.h>
#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>

#include "support/outside.hpp"

namespace smcirc::test {

std::string output_of(const std::string& command, const std::string& text) {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("smcirc-test-" + std::to_string(getpid()));
  std::ofstream(path) << text;
  std::string output;
  if (FILE* pipe = popen((command + " <'" + path.string() + "' 2>&1").c_str(), "r")) {
    std::array<char, 4096> buffer{};
    while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), pipe))
      output.append(buffer.data(), size);
    pclose(pipe);
  }
  std::filesystem::remove(path);
  return output;
}

bool is_missing(const std::string& tool) {
  if (!output_of("command -v " + tool, "").empty()) return false;
  WARN("SKIPPED: " << tool << " is not installed");
  return true;
}

std::string in_text_order(const std::string& model) {
  std::istringstream words(model);
  const std::set<std::string> atoms{std::istream_iterator<std::string>(words), {}};
  return joined({atoms.begin(), atoms.end()}, " ");
}

Models clingo_models(const std::string& text) {
  const std::string output = output_of("clingo 0 --opt-mode=optN -W none", text);
  if (!contains(output, "OPTIMUM FOUND") && !contains(output, "SATISFIABLE"))
    throw std::runtime_error(text + output);
  std::map<std::string, std::set<std::string>> by_costs;
  std::string last_costs;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("Answer:") || !std::getline(lines, line)) continue;
    if (lines.peek() == 'O') std::getline(lines, last_costs);
    by_costs[last_costs].insert(in_text_order(line));
  }
  return {by_costs[last_costs].begin(), by_costs[last_costs].end()};
}

}  // namespace smcirc::test
