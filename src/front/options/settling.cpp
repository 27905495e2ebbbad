// What options mean together, and what is said about them.
#include <fmt/format.h>

#include "front/options/rows.hpp"
#include "front/options/values.hpp"

namespace smcirc::options {
namespace {

void finish_search(Request& r) {
  if (r.outf && (!r.has("format") || (r.format == Format::Json) == (r.outf == Format::Json)))
    r.format = *r.outf;
  if (r.trace && r.solve.engine == Engine::Reference)
    fail({}, spelled("--trace: the reference engine has no loop to trace"));
  if (!r.timeline_svg.empty() && r.solve.enum_mode != EnumMode::Models)
    fail({}, spelled("--timeline-svg: consequences are no timeline"));
}

void finish_compare(Request& r) {
  if (r.compare.semantics.empty() && r.compare.policies.empty())
    r.compare.semantics = {Semantics::Sm,   Semantics::Flp, Semantics::Syrjanen, Semantics::Alog,
                           Semantics::Slog, Semantics::Sci, Semantics::Circ};
  if (!r.svg.empty() && std::ranges::count(r.compare.semantics, Semantics::Classical) == 0)
    r.compare.semantics.push_back(Semantics::Classical);
}

void finish_equiv(Request& r) {
  if (!r.has("mode") && (r.has("guide") || r.has("outline") || r.has("instance") || r.has("direction")))
    r.equivalence.mode = EquivalenceMode::External;
  if (!r.guide.empty() && r.equivalence.mode != EquivalenceMode::External)
    fail({}, spelled("--guide is for --mode external"));
  if (!r.obligations.empty()) r.equivalence.write_obligations = true;
}

void finish_verify(Request& r) {
  r.verify.settings = r.input;
  if (r.is_bounded() && (r.searches() || !r.files.empty()))
    fail({}, spelled("--atoms and --rules stand in place of --search or a file"));
  if (r.searches() && !r.files.empty())
    fail({}, spelled("--search: a search makes its own theories and takes no file"));
  if (!r.searches() && (r.has("seed") || r.has("shard")))
    fail({}, spelled("--seed and --shard need --search"));
}

/// Only its description may be used, as its request is gone.
Option option_called(Text name) {
  for (const CommandName& command : commands()) {
    Request request{command.command};
    const Table table(request);
    if (const auto found = std::ranges::find(table.rows(), name, &Option::name); found != table.rows().end())
      return *found;
  }
  return {};
}

/// For `--mode ordinary` it has `mode="ordinary"`, and for `--why ATOM` it has `why=ATOM`.
std::string with_keywords(Text words) {
  std::string out;
  for (std::size_t at = 0, begin = 0; at < words.size();) {
    out += words.substr(at, (begin = std::min(words.find("--", at), words.size())) - at);
    if (begin == words.size()) break;
    at = std::min(words.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", begin), words.size());
    const Option option = option_called(words.substr(begin + 2, at - begin - 2));
    out += option.keyword.empty() ? words.substr(begin, at - begin) : option.keyword;
    if (option.keyword.empty() || words[at] != ' ') continue;
    const std::string value = words.substr(at + 1, words.find_first_of(" ,;", at + 1) - at - 1);
    if (option.kind != Option::Kind::Flag && std::ranges::count(option.choices, value) > 0)
      out += "=\"" + value + "\"";
    else if (option.name == "horizon" && value.find("..") != std::string::npos)
      out += fmt::format("=(\"{}\", {}, {})", horizon_in(value).name, horizon_in(value).low,
                         horizon_in(value).high);
    else if (!value.empty() && std::ranges::all_of(value, [](char c) { return c >= 'A' && c <= 'Z'; }))
      out += "=" + value;
    else
      continue;
    at += 1 + value.size();
  }
  return out;
}

}  // namespace

void spell_options_as_keywords() { speller_of_this_thread() = with_keywords; }

void Table::set(const Option& option, const std::string& value) const {
  request_.given[option.name] = value;
  try {
    option.assign(value);
  } catch (const InputError& error) {
    fail({}, spelled("--" + option.name) + ": " + error.diagnostics()[0].message);
  }
}

void Table::finish() const {
  Request& r = request_;
  if (r.backend == Backend::Cadical && !has_cadical())
    fail({}, spelled("--backend: this smcirc was built without CaDiCaL"));
  if (r.command == Command::Solve || r.command == Command::Query) finish_search(r);
  if (r.command == Command::Compare) finish_compare(r);
  if (r.command == Command::Equiv) finish_equiv(r);
  if (r.command == Command::Verify) finish_verify(r);
}

std::vector<Diagnostic> Table::idle_options(bool even_at_default) const {
  std::vector<Diagnostic> found;
  for (const Option& option : rows_) {
    const auto given = request_.given.find(option.name);
    if (given == request_.given.end() ||
        (!even_at_default && given->second == option.usual && !option.usual.empty()))
      continue;
    const auto idle = std::ranges::find_if(option.idle, [](const auto& one) { return one.first(); });
    std::string when = idle == option.idle.end() ? "" : idle->second;
    if (request_.list_claims && option.name != "list" && option.name != "format" && option.name != "warn")
      when = "on the list of claims";
    if (!when.empty())
      found.push_back(
          {Severity::Warning, {}, spelled("--" + option.name + " has no effect " + when), "ignored"});
  }
  for (const std::string& option : request_.tuning)
    found.push_back(
        {Severity::Note, {}, option + " only tunes clingo's search, and has no effect here", "ignored"});
  return found;
}

}  // namespace smcirc::options
