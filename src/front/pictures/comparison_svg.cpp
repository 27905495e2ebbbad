// The models of a comparison as a Hasse diagram.
#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "language/logic/escape.hpp"
#include "language/logic/location.hpp"
#include "language/logic/text.hpp"
#include "smcirc/solve.hpp"

namespace smcirc {

namespace {

constexpr double letter_width = 7.3;
constexpr double box_height = 44;
constexpr double gap_between_layers = 46;
constexpr double padding = 14;
constexpr double badge_width = 20;
/// Okabe and Ito's, which most colour-blind readers tell apart. A badge has a number as well.
constexpr std::array<const char*, 7> badge_colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                   "#e69f00", "#56b4e9", "#444444"};

double width_of(const std::string& text) {
  return letter_width * static_cast<double>(std::ranges::count_if(
                            text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; }));
}

class HasseDiagram {
 public:
  explicit HasseDiagram(const Comparison& table) : table_(table) {
    for (std::size_t i = 0; i < table.columns.size(); ++i)
      if (table.columns[i].inapplicable.empty() && table.columns[i].label != to_string(Semantics::Classical))
        marked_.push_back(i);
    for (const Comparison::Row& row : table.rows) add_node(row);
    for (std::size_t layer = 0; layer < layers_.size(); ++layer)
      width_ = std::max(width_, layer_width(layer) + 2 * padding);
    for (const std::size_t column : marked_)
      width_ = std::max(width_, width_of(table.columns[column].label) + badge_width + 3 * padding);
    for (std::size_t layer = 0; layer < layers_.size(); ++layer) place(layer);
  }

  std::string draw() {
    const double legend_top = padding +
                              static_cast<double>(layers_.size()) * (box_height + gap_between_layers) -
                              gap_between_layers / 2;
    const double height =
        std::max(legend_top, padding) + 22 * static_cast<double>(marked_.size() + 1) + padding;
    svg_ = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
        R"(font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12">)"
        "\n<title>Models, ordered by inclusion</title>\n<rect width=\"100%\" height=\"100%\" "
        "fill=\"white\"/>\n",
        width_, height);
    for (std::size_t i = 0; i < nodes_.size(); ++i) draw_node(i);
    for (const Node& node : nodes_)  // One that passes other boxes is dashed, and lies on top, so that it
                                     // does not seem to end there.
      for (const std::size_t below : node.covers)
        svg_ += fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"#999999\"{}/>\n", node.x,
                            node.y + box_height, nodes_[below].x, nodes_[below].y,
                            nodes_[below].layer + 1 < node.layer ? R"( stroke-dasharray="3 3")" : "");
    double y = std::max(legend_top, padding);
    for (std::size_t i = 0; i < marked_.size(); ++i, y += 22) {
      badge(padding, y, i);
      text(padding + badge_width + 6, y + 13, "start", "black", table_.columns[marked_[i]].label);
    }
    text(padding, y + 13, "start", "#666666",
         nodes_.empty() ? "There is no model." : "A line leads down to a subset.");
    return svg_ + "</svg>\n";
  }

 private:
  struct Node {
    std::set<std::string> atoms;
    std::string label;
    std::vector<std::size_t> covers;
    std::size_t layer = 0;
    double width = 0;
    double x = 0;  // Of its middle.
    double y = 0;
  };

  /// Smaller rows come first, so all its subsets are there.
  void add_node(const Comparison::Row& row) {
    Node node{{row.atoms.begin(), row.atoms.end()}, "{" + joined(row.atoms, ", ") + "}"};
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      const auto has_it = [&](const Node& larger) {
        return std::ranges::includes(larger.atoms, nodes_[i].atoms);
      };
      if (!has_it(node) ||
          std::ranges::any_of(node.covers, [&](std::size_t other) { return has_it(nodes_[other]); }))
        continue;
      node.covers.push_back(i);
    }
    if (!nodes_.empty())
      node.layer = nodes_.back().layer + (nodes_.back().atoms.size() < node.atoms.size() ? 1 : 0);
    node.width = std::max(width_of(node.label),
                          badge_width * static_cast<double>(std::ranges::count(row.accepted, true))) +
                 padding;
    layers_.resize(std::max(layers_.size(), node.layer + 1));
    layers_[node.layer].push_back(nodes_.size());
    nodes_.push_back(std::move(node));
  }

  [[nodiscard]] double layer_width(std::size_t layer) const {
    return std::accumulate(layers_[layer].begin(), layers_[layer].end(), -padding,
                           [&](double sum, std::size_t i) { return sum + nodes_[i].width + padding; });
  }

  /// Each stands above the middle of what it covers, as far as the order allows, so that few lines cross.
  void place(std::size_t layer) {
    std::ranges::stable_sort(layers_[layer], {}, [&](std::size_t i) {
      const std::vector<std::size_t>& covers = nodes_[i].covers;
      return std::accumulate(covers.begin(), covers.end(), 0.0, [&](double sum, std::size_t below) {
        return sum + nodes_[below].x / static_cast<double>(covers.size());
      });
    });
    double left = (width_ - layer_width(layer)) / 2;
    for (const std::size_t i : layers_[layer]) {
      nodes_[i].x = left + nodes_[i].width / 2;
      nodes_[i].y =
          padding + static_cast<double>(layers_.size() - 1 - layer) * (box_height + gap_between_layers);
      left += nodes_[i].width + padding;
    }
  }

  void text(double x, double y, const char* anchor, const char* colour, const std::string& content) {
    svg_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" fill=\"{}\">{}</text>\n", x, y,
                        anchor, colour, xml_escaped(content));
  }

  void badge(double left, double top, std::size_t number) {
    svg_ += fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{}\" height=\"17\" rx=\"4\" fill=\"{}\"/>\n",
                        left + 1, top, badge_width - 2, badge_colours.at(number % badge_colours.size()));
    text(left + badge_width / 2, top + 13, "middle", "white", std::to_string(number + 1));
  }

  void draw_node(std::size_t i) {
    const Node& node = nodes_[i];
    std::vector<std::size_t> badges;
    for (std::size_t number = 0; number < marked_.size(); ++number)
      if (table_.rows[i].accepted[marked_[number]]) badges.push_back(number);
    svg_ += fmt::format(
        "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{}\" rx=\"6\" fill=\"{}\" "
        "stroke=\"{}\"/>\n",
        node.x - node.width / 2, node.y, node.width, box_height, badges.empty() ? "#f4f4f4" : "white",
        badges.empty() ? "#cccccc" : "black");
    text(node.x, node.y + (badges.empty() ? 26 : 16), "middle", badges.empty() ? "#666666" : "black",
         node.label);
    for (std::size_t k = 0; k < badges.size(); ++k)
      badge(node.x + badge_width * (static_cast<double>(k) - static_cast<double>(badges.size()) / 2),
            node.y + 23, badges[k]);
  }

  const Comparison& table_;
  std::vector<std::size_t> marked_;  // The columns that get a badge.
  std::vector<Node> nodes_;
  std::vector<std::vector<std::size_t>> layers_;
  double width_ = 260;
  std::string svg_;
};

}  // namespace

std::string to_svg(const Comparison& table) {
  if (table.rows.size() > most_drawn_models)
    fail({}, fmt::format("there are {} models, and a picture takes at most {}; narrow them with --show",
                         table.rows.size(), most_drawn_models));
  return HasseDiagram(table).draw();
}

}  // namespace smcirc
