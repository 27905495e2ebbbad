// The reasons behind a story, held against the model and against `query` on the cited statement alone.
#include <map>
#include <regex>

#include "language/logic/print.hpp"
#include "support/property.hpp"
#include "tasks/explain/event_clash.hpp"
#include "tasks/explain/event_reasons.hpp"
#include "tasks/input/load.hpp"

namespace smcirc::test {

namespace {

/// A scenario is written in the native language, with @0 to @3 for its timepoints. A letter in front tells
/// an effect, the narrative, the start and a constraint apart.
Theory told_scenario(Generator& g) {
  const auto condition = [&](const auto& self, int depth, bool with_events) -> std::string {
    const auto part = [&] { return self(self, depth - 1, with_events); };
    if (depth > 0 && g.below(3) > 0) {
      const std::string left = g.pick({"(", "(", "not ("}) + part();
      const std::string sign = g.pick({" | ", " | ", " & ", " & ", " -> ", " <-> "});
      return left + sign + part() + ")";
    }
    const std::string sign = g.pick({"", "", "not "});
    if (with_events && g.below(4) == 0)
      return sign + g.pick({"happens(e,T)", "happens(f,T)", "(?[P]:(happens(take(P),T)))"});
    return sign + g.pick({"holdsAt(a,T)", "holdsAt(b,T)", "holdsAt(c,T)", "(?[P]:(holdsAt(has(P),T)))",
                          "(![P]:(holdsAt(has(P),T)))", "(![P]:(not holdsAt(has(P),T)))"});
  };
  const auto event = [&] { return g.pick({"e", "f", "e", "take(ann)", "take(bob)"}); };
  const auto fluent = [&] { return g.pick({"a", "b", "c"}); };
  const auto step = [&] { return g.pick({"@0", "@1", "@2"}); };
  Theory theory{{"E initiates(take(P),has(P),T)"}};
  const auto add = [&](std::initializer_list<std::string> parts) { theory.push_back({joined(parts, "")}); };
  for (int n = 2 + g.below(3); n > 0; --n)
    add({"E ", g.below(4) > 0 ? condition(condition, 2, true) + " -> " : "",
         g.pick({"initiates(", "initiates(", "initiates(", "terminates(", "terminates(", "releases("}),
         g.pick({"e,", "f,"}), fluent(), ",T)"});
  for (int n = 1 + g.below(4); n > 0; --n) add({"N happens(", event(), ",", step(), ")"});
  if (g.below(5) == 0) add({"N happens(e,", step(), ") | happens(f,", step(), ")"});
  for (int n = g.below(4) - 1; n > 0; --n)
    add({"N step(T) & ", condition(condition, 1, true), " -> happens(", event(), ",T)"});
  for (const std::string name : {"a", "b", "c", "has(ann)", "has(bob)"})
    if (g.below(8) > 0) add({"S ", g.pick({"", "not ", "not "}), "holdsAt(", name, ",@0)"});
  if (g.below(2) == 0)
    add({"C holdsAt(d,T) <-> ", condition(condition, 2, false)});
  else if (g.below(3) > 0) {
    const bool is_anti = g.below(3) == 0;
    add({"E ", is_anti ? "antiTrajectory(" : "trajectory(", "a,T,d,", g.pick({"1", "2", "2"}), ")"});
    add({"E ", is_anti ? "terminates" : "initiates", "(take(bob),a,T)"});
    add({"N happens(take(bob),", g.pick({"@0", "@0", "@1"}), ")"});
    if (g.below(2) == 0) {  // The course is stopped, and the fluent holds all the same.
      add({"E ", is_anti ? "initiates" : "terminates", "(take(ann),a,T)"});
      add({"N happens(take(ann),@1)"});
      add({"C holdsAt(d,@2)"});
    }
  }
  if (g.below(4) == 0) add({"C happens(", event(), ",T) -> ", condition(condition, 1, false)});
  if (g.below(6) == 0) add({"C ", condition(condition, 1, false), " -> not holdsAt(c,T)"});
  if (g.below(3) == 0) add({"C ", g.pick({"", "not "}), "holdsAt(", fluent(), g.pick({",@2)", ",@3)"})});
  return theory;
}

std::string with_matches_as(const std::string& text, const std::string& pattern, const std::string& by) {
  static std::map<std::string, std::regex> known;
  return std::regex_replace(text, known.try_emplace(pattern, pattern).first->second, by);
}

/// With the first letter of each name in that case.
std::string with_initials(std::string text, bool upper) {
  static const std::regex name(
      R"(\b(holdsAt|releasedAt|happens|initiates|terminates|releases|trajectory|antiTrajectory|has|take|ann|bob|[a-f])\b)",
      std::regex::icase);
  const std::string original = text;
  for (std::sregex_iterator found(original.begin(), original.end(), name), end; found != end; ++found) {
    char& c = text[static_cast<std::size_t>(found->position())];
    c = static_cast<char>(upper ? std::toupper(c) : std::tolower(c));
  }
  return text;
}

/// One of the ways to write a scenario down.
struct Rendering {
  Rendering(const Theory& scenario, std::uint32_t seed, const std::string& kinds = "ENSC")
      : is_dec_file(seed % 3 == 0), is_open(seed % 5 < 2) {
    if (!is_dec_file && seed % 4 < 2) times = {-5, -3, -2, 40};
    const bool has_blocks = is_dec_file || seed % 7 < 4;
    sorts = "time(" + at("@0;@1;@2;@3") +
            "). person(ann;bob). fluent(a;b;c;d). fluent(has(P)) :- person(P). event(e;f). event(take(P)) :- "
            "person(P). #domain time(T). #domain person(P). ";
    if (is_dec_file) {
      for (const char* text :
           {"load foundations/Root.e", "load foundations/EC.e", "sort person", "person Ann, Bob", "event E()",
            "event F()", "event Take(person)", "range time 0 3", "range offset 1 2", "fluent D()"})
        lines.push_back({text, ""});
      for (const std::string name : {"a", "b", "c"})
        lines.push_back({"fluent " + with_initials(name, true) + "()", "not releasedAt(" + name + ",0)."});
      lines.push_back({"fluent Has(person)", "not releasedAt(has(P),0)."});
      lines.push_back({"noninertial D", "releasedAt(d,T)."});
      if (!is_open) lines.push_back({"completion Happens", ""});
    } else {
      lines.push_back({"#include <dec>. " + sorts, ""});
      add("releasedAt(d,T)");
      add("fluent(X) & X != d -> not releasedAt(X,@0)");
      if (is_open && !has_blocks) add("event(X) & step(T) -> {happens(X,T)}");
    }
    for (const char kind : kinds) {
      const bool is_block = !is_dec_file && has_blocks && (kind == 'E' || (kind == 'N' && !is_open));
      if (is_block)
        lines.push_back(
            {kind == 'E'
                 ? "#begin circ(initiates/3, terminates/3, releases/3, trajectory/4, antiTrajectory/4)."
                 : "#begin circ(happens/2).",
             ""});
      for (const Statement& statement : scenario)
        if (statement.head[0] == kind) add(statement.head.substr(2));
      if (is_block) lines.push_back({"#end.", ""});
    }
  }

  [[nodiscard]] std::string at(std::string text) const {
    for (std::size_t i = 0; i < times.size(); ++i)
      text = with_matches_as(text, "@" + std::to_string(i), std::to_string(times[i]));
    return text;
  }

  /// A formula in this rendering's language.
  [[nodiscard]] std::string written(const std::string& native) const {
    if (!is_dec_file) return native;
    std::string text = with_initials(native, true);
    for (const auto& [from, to] : {std::pair{R"(step\(T\) & )", ""},
                                   {R"(\?\[P\]:)", "{person} "},
                                   {R"(!\[P\]:)", "[person] "},
                                   {"not ", "!"},
                                   {R"(\b([A-F])\b)", "$1()"},
                                   {R"(\bP\b)", "person"},
                                   {R"(\bT\b)", "time"}})
      text = with_matches_as(text, from, to);
    if (contains(native, "(P),has")) return "[person,time] " + text;
    return contains(text, "time") ? "[time] " + text : text;
  }

  void add(const std::string& statement) {
    lines.push_back({written(at(statement)) + ".", at(statement) + "."});
  }

  [[nodiscard]] Input input() const {
    std::string text;
    for (const Line& line : lines) text += line.text + "\n";
    return input_of(text, is_dec_file ? "test.e" : "test.lp");
  }

  /// The sorts, and nothing of the calculus.
  [[nodiscard]] std::string background() const {
    return sorts + at("step(@0;@1;@2).") +
           " #predicate holdsAt(fluent,time), releasedAt(fluent,time), happens(event,step), "
           "initiates(event,fluent,time), terminates(event,fluent,time), releases(event,fluent,time), "
           "trajectory(fluent,time,fluent,offset), antiTrajectory(fluent,time,fluent,offset). offset(1;2).\n";
  }

  struct Line {
    std::string text;
    std::string native;
  };

  bool is_dec_file;
  bool is_open;
  std::vector<std::int64_t> times{0, 1, 2, 3};
  std::string sorts;
  std::vector<Line> lines;
};

std::string native_text(const Fact& fact) {
  return (fact.value ? "" : "not ") + with_initials(to_string(fact.atom), false);
}

/// Throws at the first reason that is false, or that does not follow from its premises.
class ReasonAudit {
 public:
  ReasonAudit(const Subject& subject, Valuation& model, std::string background, Strings statements)
      : background_(std::move(background)), statements_(std::move(statements)) {
    for (const auto& [predicate, table] : subject.ground.tables)
      for (Table::Row row = 0; row < table.size(); ++row)
        if (model.holds(table.value(row)))
          true_.insert(with_initials(to_string(predicate.name, table.row(row)), false));
  }

  void check(const Reason& reason, Symbols above = {}) {
    now_ = native_text(reason.fact);
    require(is(with_initials(to_string(reason.fact.atom), false)) == reason.fact.value, "is not so");
    require(std::ranges::count(above, reason.fact.atom) == 0, "rests on itself");
    (std::holds_alternative<why::Told>(reason.step) ? referred_ : told_).insert(reason.fact);
    std::visit([&](const auto& step) { check_step(step, reason); }, reason.step);
    above.push_back(reason.fact.atom);
    for (const Reason& premise : reason.premises) check(premise, above);
    for (const Remark& remark : reason.remarks) check(remark);
  }

  void check_clash(const EventClash& clash) {
    now_ = "the clash";
    if (!clash.culprit.built_in)
      require(follows(statement_at(clash.culprit), clash.reasons, "false"),
              "does not follow from its reasons");
    for (const Reason& reason : clash.reasons) check(reason);
  }

  void check_references() {
    require(std::ranges::includes(told_, referred_), "refers to a reason that is not told");
  }

  const Rendering* scenario = nullptr;
  bool is_of_all_models = true;
  std::map<std::string, int> seen;

 private:
  void require(bool is_so, const std::string& complaint) const {
    if (!is_so) throw std::runtime_error(now_ + " " + complaint);
  }

  [[nodiscard]] bool is(const std::string& atom) const { return true_.contains(atom); }
  static std::string atom_text(const std::string& name, const std::string& arguments, std::int64_t time) {
    return name + "(" + arguments + "," + std::to_string(time) + ")";
  }
  static std::string part(const Reason& reason, std::size_t i) {
    return with_initials(to_string(reason.fact.atom.arguments()[i]), false);
  }
  static std::int64_t time_of(const Reason& reason) { return reason.fact.atom.arguments()[1].number(); }
  static bool is_release(const Reason& reason) { return contains(native_text(reason.fact), "releasedAt"); }
  static Strings effects_for(const Reason& reason, bool value) {
    if (is_release(reason)) return value ? Strings{"releases"} : Strings{"initiates", "terminates"};
    return {value ? "initiates" : "terminates"};
  }
  static Strings all_events() { return {"e", "f", "take(ann)", "take(bob)"}; }

  [[nodiscard]] bool occurs(const Strings& effects, const std::string& fluent, std::int64_t time) const {
    return std::ranges::any_of(all_events(), [&](const std::string& event) {
      return is(atom_text("happens", event, time)) &&
             std::ranges::any_of(effects, [&](const std::string& effect) {
               return is(atom_text(effect, event + "," + fluent, time));
             });
    });
  }

  [[nodiscard]] std::string statement_at(const CitedStatement& source) const {
    return statements_.at(source.place.line - 1);
  }

  [[nodiscard]] bool follows(std::string text, const std::vector<Reason>& premises, const std::string& goal,
                             const Reason* left_out = nullptr) const {
    for (const Reason& premise : premises)
      if (&premise != left_out) text += " " + native_text(premise.fact) + ".";
    const QueryStatus status =
        query(input_of(background_ + text, Semantics::Classical), goal, {}, deadline()).status;
    return status == QueryStatus::Entailed || status == QueryStatus::Inconsistent;
  }

  [[nodiscard]] bool is_in_all_models(const std::string& goal) const {
    return query(scenario->input(), scenario->written(goal), {}, deadline()).status == QueryStatus::Entailed;
  }

  /// Where no atom is written twice, a premise that could be left out is a false disjunct or its like.
  void check_step(const why::Forced& step, const Reason& reason) {
    const std::string statement = statement_at(step.source);
    require(follows(statement, reason.premises, now_), "does not follow from " + statement);
    if (!reason.premises.empty()) ++seen["conditions"];
    static const std::regex twice(R"((\((?:[a-f],[-\dT]|has|take)).*\1)");
    if (scenario == nullptr || std::regex_search(statement, twice)) return;
    for (const Reason& premise : reason.premises)
      require(std::holds_alternative<why::Given>(premise.step) ||
                  !follows(statement, reason.premises, now_, &premise),
              "does not need " + native_text(premise.fact));
  }

  void check_cause(const Reason& effect, const Reason& event, const Strings& effects,
                   const std::string& fluent, std::int64_t time) const {
    require(native_text(event.fact) == atom_text("happens", part(event, 0), time), "lacks its event");
    require(std::ranges::any_of(effects,
                                [&](const std::string& name) {
                                  return native_text(effect.fact) ==
                                         atom_text(name, part(event, 0) + "," + fluent, time);
                                }),
            "lacks its effect");
  }

  void check_step(const why::Effect& /*step*/, const Reason& reason) {
    ++seen["effect"];
    const auto position = static_cast<std::size_t>(std::ranges::find(scenario->times, time_of(reason)) -
                                                   scenario->times.begin());
    check_cause(reason.premises.at(0), reason.premises.at(1), effects_for(reason, reason.fact.value),
                part(reason, 0), scenario->times.at(position - 1));
  }

  void check_step(const why::Inertia& step, const Reason& reason) {
    ++seen["inertia"];
    const Reason& start = reason.premises.at(0);
    require(step.since < time_of(reason) && time_of(start) == step.since &&
                part(start, 0) == part(reason, 0) && start.fact.value == reason.fact.value &&
                is_release(start) == is_release(reason),
            "has another start");
    for (const std::int64_t time : scenario->times) {
      if (step.since <= time && time < time_of(reason))
        require(!occurs(effects_for(reason, !reason.fact.value), part(reason, 0), time), "is undone");
      if (!is_release(reason) && step.since < time && time <= time_of(reason))
        require(!is(atom_text("releasedAt", part(reason, 0), time)), "is released");
    }
  }

  void check_step(const why::Trajectory& /*step*/, const Reason& reason) {
    ++seen["trajectory"];
    const Reason& course = reason.premises.at(0);
    const bool is_anti = contains(native_text(course.fact), "anti");
    require(reason.fact.value && course.fact.value && part(course, 2) == part(reason, 0) &&
                time_of(course) + std::stol(part(course, 3)) == time_of(reason),
            "is off its course");
    check_cause(reason.premises.at(1), reason.premises.at(2), effects_for(reason, !is_anti), part(course, 0),
                time_of(course));
    for (const std::int64_t time : scenario->times)
      require(time <= time_of(course) || time >= time_of(reason) ||
                  !occurs(effects_for(reason, is_anti), part(course, 0), time),
              "was stopped");
  }

  void check_step(const why::Unsettled& step, const Reason& /*reason*/) {
    if (scenario != nullptr && is_of_all_models)
      require(is_in_all_models(now_) != step.rivals_differ, "is otherwise in the other models");
  }

  /// The statement offers it: it follows once the other events that it names do not happen.
  void check_step(const why::Chosen& step, const Reason& reason) {
    std::string statement = with_matches_as(statement_at(step.source), "[{}]", "");
    if (scenario == nullptr) return;
    for (const std::string event : {"e", "f"})
      for (const std::int64_t time : scenario->times)
        if (const std::string other = atom_text("happens", event, time);
            other != now_ && contains(statement, other))
          statement += " not " + other + ".";
    require(follows(statement, reason.premises, now_), "is not offered by " + statement);
  }

  /// These have no premises.
  template <class Step>
  void check_step(const Step& /*step*/, const Reason& reason) {
    require(reason.premises.empty(), "has premises");
  }

  void check(const Remark& remark) {
    std::visit([&](const auto& aside) { check_aside(aside, remark); }, remark.aside);
    for (const Reason& reason : remark.reasons) check(reason);
    for (const Remark& inner : remark.remarks) check(inner);
  }

  void check_aside(const why::Failure& failure, const Remark& remark) {
    if (failure.kind != why::Failure::Kind::Blocked) return;
    ++seen["blocked"];
    now_ = with_matches_as(with_initials(to_string(failure.condition), false), R"(\bP(erson)?\d*)", "P");
    require(follows("", remark.reasons, "not (" + now_ + ")"), "is not made false by its reasons");
  }

  void check_aside(const why::FailedTrigger& trigger, const Remark& remark) {
    check_aside(trigger.failure, remark);
  }

  void check_aside(const why::MissedEffect& missed, const Remark& remark) {
    const std::string event = now_ = with_initials(to_string(missed.event), false);
    const std::string effect = missed.effect == CalculusRole::Initiates ? "initiates" : "terminates";
    require(
        is(atom_text("happens", event, missed.time)) &&
            !is(atom_text(effect, event + "," + with_initials(to_string(missed.fluent), false), missed.time)),
        "misses no effect");
    check_aside(missed.failure, remark);
  }

  void check_aside(const why::Freedom& freedom, const Remark& /*remark*/) {
    ++seen[freedom.is_open ? "open" : "closed"];
    const std::string event = now_ = with_initials(to_string(freedom.event), false);
    require(freedom.is_open == scenario->is_open, "is not as free as is said");
    Strings absences;
    for (const std::int64_t time : scenario->times)
      if (freedom.from <= time && time <= freedom.to) {
        require(!is(atom_text("happens", event, time)), "does happen");
        absences.push_back("not " + atom_text("happens", event, time));
      }
    if (is_of_all_models)
      require(is_in_all_models(joined(absences, " & ")) != freedom.rivals_have_it,
              "is otherwise in the other models");
  }

  template <class Aside>
  void check_aside(const Aside& /*aside*/, const Remark& /*remark*/) {}

  std::string background_;
  Strings statements_;  // By line.
  std::set<std::string> true_;
  std::set<Fact> told_;
  std::set<Fact> referred_;
  std::string now_;
};

/// A theory with a search for its models, as `explain` has it.
struct Examined {
  explicit Examined(const Input& input)
      : run(control, input.limits),
        theory(checked_theory(input, run)),
        subject(theory, {}, run),
        search(subject.ground, subject.ground.blocks, subject.context) {}

  std::function<bool(Ref)> rivals() {
    return [this](Ref f) { return search.find(Refs{f}); };
  }

  Control control;
  Run run;
  smcirc::Theory theory;
  Subject subject;
  Search search;
};

Symbol symbol_named(const std::string& name, const Symbols& arguments = {}) {
  return Symbol::function(Name(name), arguments);
}

}  // namespace

TEST_CASE("Each reason of a story is true, and follows from its premises", "[property]") {
  std::map<std::string, int> seen;
  for_all(300, {"story", "clash"}, told_scenario, [&](const Theory& scenario, std::uint32_t seed) -> Outcome {
    const Rendering rendering(scenario, seed);
    Strings statements;
    for (const Rendering::Line& line : rendering.lines) statements.push_back(line.native);
    Examined examined(rendering.input());
    const bool has_model = examined.search.find();
    const std::optional<EventClash> clash = has_model ? std::nullopt : event_clash(examined.subject);
    if (!has_model && !clash) return {"", "no story"};
    Valuation model = clash ? clash->model : examined.search.model();
    ReasonAudit audit(examined.subject, model, rendering.background(), statements);
    audit.scenario = &rendering;
    audit.is_of_all_models = has_model;
    if (clash) {
      audit.check_clash(*clash);
      Input loose = Rendering(scenario, seed, "ENS").input();
      loose.show = rendering.is_dec_file ? "Happens/2" : "happens/2";
      if (clash->has_other_events && solve(loose, {.models = 2, .project = true}, {}, deadline()).models == 1)
        return {"no other events could happen", ""};
    }
    for (std::uint32_t i = 0; has_model && i < 4; ++i) {
      const auto name = [&](const std::string& native) {
        return with_initials(native, rendering.is_dec_file);
      };
      const Symbol atom =
          symbol_named(name("holdsAt"), {symbol_named(name(std::string(1, "abcd"[i]))),
                                         Symbol::integer(rendering.times[2 + (seed / 8 + i) % 2])});
      audit.check(EventReasonFinder(examined.subject, model, examined.rivals()).explain(atom, true));
      audit.check_references();
    }
    for (const auto& [step, count] : audit.seen) ++seen[step];
    return {"", clash ? "clash" : "story"};
  });
  for (const char* step : {"conditions", "effect", "inertia", "trajectory", "blocked", "open", "closed"}) {
    INFO(step);
    CHECK(seen[step] >= scaled(300) / 50);
  }
}

TEST_CASE("So is each reason for an atom of a theory without events", "[property]") {
  for_all(300, {"blocked"}, &Generator::sentences, [](const Theory& theory, std::uint32_t seed) -> Outcome {
    Examined examined(input_of(to_text(theory), seed % 2 == 0 ? Semantics::Sm : Semantics::Circ));
    if (!examined.search.find()) return {"", "no model"};
    Valuation model = examined.search.model();
    Symbols atoms{symbol_named("r"), symbol_named("s")};
    for (const char* name : {"p", "q"})
      for (const int argument : {1, 2}) atoms.push_back(symbol_named(name, {Symbol::integer(argument)}));
    std::string background = "#universe 1, 2. ";
    for (const Symbol atom : atoms)
      if (!atom.arguments().empty() && examined.subject.value_of(atom).is_false())
        background += "not " + to_string(atom) + ". ";
    Strings statements;
    for (const Statement& statement : theory) statements.push_back(to_text({statement}));
    ReasonAudit audit(examined.subject, model, background, statements);
    for (const Symbol atom : atoms) {
      audit.check(ReasonFinder(examined.subject, model, examined.rivals()).explain(atom, true));
      audit.check_references();
    }
    return {"", audit.seen.contains("blocked") ? "blocked" : "other"};
  });
}

}  // namespace smcirc::test
