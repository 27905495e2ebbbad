#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "front/pictures/folding.hpp"
#include "language/logic/escape.hpp"
#include "smcirc/timeline.hpp"

namespace smcirc {
namespace {

constexpr double row_height = 22;
constexpr double bar_height = 14;
constexpr double character_width = 7.3;
constexpr double margin = 14;
constexpr double axis_height = 26;
constexpr double least_tick = 36;
constexpr std::size_t longest_label = 70;
constexpr const char* holds_colour = "#3b7bbf";
constexpr const char* event_colour = "#c8451f";

/// A fluent or an event, and the timepoints, by position, at which it is true or released.
struct Row {
  std::string name;
  std::vector<std::size_t> present;
  std::vector<std::size_t> released;
};

/// Compares runs of digits by their length first, so that Height(9) comes before Height(10).
std::string sort_key(const std::string& name) {
  std::string key;
  for (std::size_t i = 0; i < name.size();) {
    const std::size_t end = std::min(name.find_first_not_of("0123456789", i), name.size());
    if (end > i)
      key += fmt::format("{:0>20}", name.substr(i, end - i));
    else
      key += name[i];
    i = std::max(end, i + 1);
  }
  return key;
}

/// Fluents that never hold have no row; a released quantity would bring one for each value.
std::vector<Row> rows_of(const Timeline& timeline, bool events) {
  std::map<std::string, Row> by_name;
  for (std::size_t i = 0; i < timeline.timepoints.size(); ++i) {
    const Timepoint& point = timeline.timepoints[i];
    for (const std::string& name : events ? point.events : point.holding) by_name[name].present.push_back(i);
    for (const std::string& name : point.released)
      if (!events) by_name[name].released.push_back(i);
  }
  std::vector<Row> rows;
  for (auto& [name, row] : by_name)
    if (!row.present.empty()) rows.push_back({name, std::move(row.present), std::move(row.released)});
  std::ranges::stable_sort(
      rows, {}, [&](const Row& row) { return std::pair(events ? row.present[0] : 0, sort_key(row.name)); });
  return rows;
}

std::string label_of(const std::string& name) {
  if (name.size() <= longest_label) return name;
  std::size_t end = longest_label - 3;
  while ((static_cast<unsigned char>(name[end]) & 0xC0U) == 0x80U) --end;
  return name.substr(0, end) + "...";
}

/// How far apart the labels of the axis must stand.
double room_for_a_time(const Timeline& timeline) {
  std::size_t digits = 0;
  for (const Timepoint& point : timeline.timepoints)
    digits = std::max(digits, std::to_string(point.time).size());
  return std::max(least_tick, static_cast<double>(digits + 1) * character_width - 1);
}

class Picture {
 public:
  /// `gaps` are the positions that stand for a whole quiet stretch.
  Picture(const Timeline& timeline, std::set<std::size_t> gaps, std::vector<std::string> notes)
      : timeline_(timeline),
        gaps_(std::move(gaps)),
        notes_(std::move(notes)),
        fluents_(rows_of(timeline, false)),
        events_(rows_of(timeline, true)),
        points_(static_cast<double>(std::max<std::size_t>(timeline.timepoints.size(), 1))),
        tick_(room_for_a_time(timeline)),
        // Times with gaps cannot be read off their neighbours, so a few long ones get a column each.
        cell_(
            std::max(std::clamp(960 / points_, 4.0, 56.0), tick_ > least_tick && points_ <= 24 ? tick_ : 0)) {
    std::size_t widest = 8;
    for (const auto* rows : {&fluents_, &events_})
      for (const Row& row : *rows) widest = std::max(widest, label_of(row.name).size());
    left_ = 2 * margin + static_cast<double>(widest) * character_width + (tick_ - least_tick) / 2;
  }

  std::string draw() {
    const double top = margin + axis_height;
    const double events_top = top + static_cast<double>(fluents_.size()) * row_height +
                              (events_.empty() || fluents_.empty() ? 0 : row_height / 2);
    const double bottom = events_top + static_cast<double>(events_.size()) * row_height;
    double width = std::max(x(timeline_.timepoints.size()) + 2 * margin + (tick_ - least_tick) / 2, 420.0);
    for (const std::string& note : notes_)
      width = std::max(width, 2 * margin + static_cast<double>(note.size()) * character_width);
    const double height = bottom + 2 * margin + row_height * static_cast<double>(1 + notes_.size());
    svg_ = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
        R"(font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12">)"
        "\n<title>Timeline</title>\n"
        R"svg(<defs><pattern id="released" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">)svg"
        R"(<rect width="2" height="6" fill="#e0a030"/></pattern></defs>)"
        "\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
        width, height);
    for (std::size_t i = 0; i < fluents_.size() + events_.size(); i += 2) {
      const double y = i < fluents_.size()
                           ? top + static_cast<double>(i) * row_height
                           : events_top + static_cast<double>(i - fluents_.size()) * row_height;
      rectangle(margin / 2, y, x(timeline_.timepoints.size()) - margin / 2, row_height, "#f4f4f4");
    }
    axis(top, bottom);
    for (std::size_t i = 0; i < fluents_.size(); ++i)
      fluent(fluents_[i], top + static_cast<double>(i) * row_height);
    for (std::size_t i = 0; i < events_.size(); ++i)
      event(events_[i], events_top + static_cast<double>(i) * row_height);
    for (const std::size_t gap : gaps_) {  // A break in the axis.
      rectangle(x(gap) + cell_ * 0.6 - 2, top - 4, 4, bottom - top + 4, "white");
      if (cell_ >= least_tick && tick_ <= least_tick) text(x(gap) + cell_ * 0.6, margin, "middle", "\u2026");
    }
    legend(bottom + margin);
    for (std::size_t i = 0; i < notes_.size(); ++i)
      text(margin, bottom + margin + row_height * static_cast<double>(i + 1), "start", notes_[i]);
    return svg_ + "</svg>\n";
  }

 private:
  [[nodiscard]] double x(std::size_t position) const { return left_ + static_cast<double>(position) * cell_; }

  void rectangle(double left, double top, double width, double height, const std::string& fill) {
    svg_ += fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" fill=\"{}\"/>\n",
                        left, top, width, height, fill);
  }

  void text(double at, double row_top, const char* anchor, const std::string& content) {
    svg_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", at, row_top + 15,
                        anchor, xml_escaped(content));
  }

  void mark(double at, double row_top) {
    svg_ += fmt::format("<path d=\"M{:.1f} {:.1f}l6 6l-6 6l-6 -6z\" fill=\"{}\"/>\n", at,
                        row_top + row_height / 2 - 6, event_colour);
  }

  void axis(double top, double bottom) {
    std::size_t every = 1;
    for (int i = 0; static_cast<double>(every) * cell_ < tick_; ++i)
      every = i % 3 == 1 ? every * 5 / 2 : every * 2;
    text(left_ - margin - (tick_ - least_tick) / 2, margin, "end", "time");
    for (std::size_t i = 0; i < timeline_.timepoints.size(); i += every) {
      rectangle(x(i) - 0.5, top - 4, 1, bottom - top + 4, "#cccccc");
      text(x(i), margin, "middle", std::to_string(timeline_.timepoints[i].time));
    }
  }

  void stretches(const std::vector<std::size_t>& positions, double top, double height,
                 const std::string& fill) {
    for (std::size_t first = 0, last = 0; first < positions.size(); first = ++last) {
      while (last + 1 < positions.size() && positions[last + 1] == positions[last] + 1) ++last;
      rectangle(x(positions[first]), top + (row_height - height) / 2,
                x(positions[last] + 1) - x(positions[first]), height, fill);
    }
  }

  void fluent(const Row& row, double top) {
    text(left_ - margin, top, "end", label_of(row.name));
    stretches(row.released, top, row_height - 2, "url(#released)");
    stretches(row.present, top, bar_height - 2, holds_colour);
  }

  void event(const Row& row, double top) {
    text(left_ - margin, top, "end", label_of(row.name));
    for (const std::size_t position : row.present) mark(x(position), top);
  }

  void legend(double top) {
    rectangle(margin, top + 5, 24, bar_height - 2, holds_colour);
    text(margin + 30, top, "start", "holds");
    rectangle(margin + 90, top + 1, 24, row_height - 2, "url(#released)");
    text(margin + 120, top, "start", "released from inertia");
    mark(margin + 305, top);
    text(margin + 317, top, "start", "happens");
  }

  const Timeline& timeline_;
  std::set<std::size_t> gaps_;
  std::vector<std::string> notes_;
  std::vector<Row> fluents_;
  std::vector<Row> events_;
  double points_;
  double tick_;
  double cell_;
  double left_ = 0;
  std::string svg_;
};

}  // namespace

std::string to_svg(const Timeline& timeline) { return to_svg(timeline, {.fold = false}); }

std::string to_svg(const Timeline& timeline, const TimelineStyle& style) {
  if (!style.fold) return Picture(timeline, {}, {}).draw();
  Timeline changing = timeline;
  Timeline none;
  std::vector<std::string> notes = Unchanging(changing, none).lines();
  Timeline folded;
  std::set<std::size_t> gaps;
  for (std::size_t i = 0; i < changing.timepoints.size(); ++i) {
    folded.timepoints.push_back(changing.timepoints[i]);
    const std::size_t quiet = quiet_stretch(changing, i);
    if (quiet == 0) continue;
    gaps.insert(folded.timepoints.size() - 1);
    i += quiet - (i + quiet == changing.timepoints.size() ? 2 : 1);  // The last time keeps its column.
  }
  return Picture(folded, std::move(gaps), std::move(notes)).draw();
}

}  // namespace smcirc
