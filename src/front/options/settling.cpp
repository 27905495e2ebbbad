// What options mean together, and what is said about them.
#include <cctype>

#include "front/options/rows.hpp"

namespace smcirc::options {
namespace {

void finish_search(Request& r) {
  if (r.outf && (!r.has("format") || (r.format == Format::Json) == (r.outf == Format::Json)))
    r.format = *r.outf;
  if (r.trace && r.solve.engine == Engine::Reference)
    fail({}, "--trace: the reference engine has no loop to trace");
  if (!r.timeline_svg.empty() && r.solve.enum_mode != EnumMode::Models)
    fail({}, "--timeline-svg: consequences are no timeline");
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
    fail({}, "--guide is for --mode external");
  if (!r.obligations.empty()) r.equivalence.write_obligations = true;
}

void finish_verify(Request& r) {
  r.verify.settings = r.input;
  if (r.is_bounded() && (r.searches() || !r.files.empty()))
    fail({}, "--atoms and --rules stand in place of --search or a file");
  if (r.searches() && !r.files.empty())
    fail({}, "--search: a search makes its own theories and takes no file");
  if (!r.searches() && (r.has("seed") || r.has("shard"))) fail({}, "--seed and --shard need --search");
}

/// By name, for all commands: the keyword, and the words that may follow the option.
const std::map<std::string, std::pair<std::string, Words>>& all_keywords() {
  static const auto all = [] {
    std::map<std::string, std::pair<std::string, Words>> found;
    for (const CommandName& command : commands()) {
      Request request{command.command};
      const Table table(request);
      for (const Option& option : table.rows())
        if (!option.keyword.empty())
          found[option.name] = {option.keyword, option.kind == Option::Kind::Flag ? Words() : option.choices};
    }
    return found;
  }();
  return all;
}

}  // namespace

void Table::set(const Option& option, const std::string& value) const {
  request_.given[option.name] = value;
  try {
    option.assign(value);
  } catch (const InputError& error) {
    fail({}, "--" + option.name + ": " + error.diagnostics()[0].message);
  }
}

void Table::finish() const {
  Request& r = request_;
  if (r.backend == Backend::Cadical && !has_cadical())
    fail({}, "--backend: this smcirc was built without CaDiCaL");
  if (r.command == Command::Solve || r.command == Command::Query) finish_search(r);
  if (r.command == Command::Compare) finish_compare(r);
  if (r.command == Command::Equiv) finish_equiv(r);
  if (r.command == Command::Verify) finish_verify(r);
}

std::vector<Diagnostic> Table::idle_options() const {
  std::vector<Diagnostic> found;
  for (const Option& option : rows_) {
    const auto given = request_.given.find(option.name);
    if (given == request_.given.end() || (given->second == option.usual && !option.usual.empty())) continue;
    const auto idle = std::ranges::find_if(option.idle, [](const auto& one) { return one.first(); });
    std::string when = idle == option.idle.end() ? "" : idle->second;
    if (request_.list_claims && option.name != "list" && option.name != "format" && option.name != "warn")
      when = "on the list of claims";
    if (!when.empty())
      found.push_back({Severity::Warning, {}, "--" + option.name + " has no effect " + when, "ignored"});
  }
  for (const std::string& option : request_.tuning)
    found.push_back(
        {Severity::Note, {}, option + " only tunes clingo's search, and has no effect here", "ignored"});
  return found;
}

// What stands in double quotes or within a term is the user's own.
std::string with_keywords(const std::string& message) {
  const auto word_at = [&](std::size_t at) {
    std::size_t end = at = std::min(at, message.size());
    while (end < message.size() &&
           (std::isalnum(static_cast<unsigned char>(message[end])) != 0 || message[end] == '-'))
      ++end;
    return message.substr(at, end - at);
  };
  std::string out;
  bool is_quoted = false;
  for (std::size_t at = 0; at < message.size();) {
    is_quoted = message[at] != '\n' && is_quoted != (message[at] == '"');
    const bool may_begin =
        !is_quoted && message.compare(at, 2, "--") == 0 &&
        (at == 0 || std::string_view(" \n<").find(message[at - 1]) != std::string_view::npos);
    const auto known = may_begin ? all_keywords().find(word_at(at + 2)) : decltype(all_keywords().end())();
    if (!may_begin || known == all_keywords().end()) {
      out += message[at++];
      continue;
    }
    const auto& [keyword, choices] = known->second;
    out += keyword;
    at += 2 + known->first.size();
    if (const std::string value = word_at(at + 1);
        message[at] == ' ' && std::ranges::count(choices, value) > 0) {
      out += "=\"" + value + "\"";
      at += 1 + value.size();
    }
  }
  return out;
}

}  // namespace smcirc::options
