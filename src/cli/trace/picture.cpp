#include "cli/trace/picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "cli/trace/svg.hpp"
#include "cli/wording.hpp"

namespace timsort::cli {
namespace {

// The picture brings its own background, so it reads on any page.
constexpr std::string_view picture_style = R"(
text{font:12px sans-serif;fill:#1f2328} path{fill:none} .page{fill:#fff;stroke:#d0d7de}
.title{font-size:15px;font-weight:bold} .heading{font-weight:bold} .note{fill:#59636e}
.middle{text-anchor:middle} .end{text-anchor:end} .alarm{fill:#c21807;font-weight:bold}
.found{fill:#9cc7f2} .inserted{fill:#f3dca0} .entry{fill:#9cc7f2} .broken{fill:#c21807}
.pushed{fill:#e3e8ee} .reversed{fill:#fff;font-weight:bold} .plate{fill:#fff}
.merge{stroke:#1b62b0} .final{stroke:#7b848f;stroke-dasharray:4 2}
.limit{stroke:#c21807;stroke-dasharray:6 3}
)";

constexpr double page_width = 840;
constexpr double margin = 20;
constexpr double left_edge = 46;
constexpr double plot_width = page_width - margin - left_edge;
constexpr double digit_width = 7.7;
constexpr double finest = 2;  // the narrowest run, merge or column that is drawn on its own

double real(std::size_t count) { return static_cast<double>(count); }

double text_width(std::string_view words) { return digit_width * real(words.size()); }

struct tree_node {
  double x = 0;
  std::size_t level = 0;
};

struct drawn_merge {
  tree_node left;
  tree_node right;
  tree_node parent;
  std::size_t number = 0;
  bool is_final = false;
};

// Draws the panels from the top down.
class painter {
 public:
  explicit painter(const traced_sort& sort) : sort_(sort) {}

  std::string paint() {
    paint_title();
    if (!sort_.steps.empty()) {
      paint_heading("Merge tree and runs", {{"found", "found in order"}, {"inserted", "inserted"}});
      paint_tree();
      paint_runs();
      paint_heading("Stack after each run", {{"entry", "at rest"},
                                             {"pushed", "held before the collapse"},
                                             {"broken", "breaks the invariant"}});
      paint_stacks();
    }
    return canvas_.document(page_width, y_ + margin - 6, summary(sort_), picture_style);
  }

 private:
  using legend = std::vector<std::pair<std::string_view, std::string_view>>;

  double x_of(std::size_t position) const {
    return left_edge + plot_width * real(position) / real(sort_.length);
  }

  void paint_title() {
    canvas_.text("title", {margin, y_ += 30}, summary(sort_));
    if (const std::optional<std::size_t> first = sort_.first_broken()) {
      const step& at = sort_.steps[*first];
      canvas_.text("alarm", {margin, y_ += 20},
                   fmt::format("After run {} the stack invariant is broken: {}.", *first + 1,
                               broken_invariant(at.stack, at.broken[0])));
    }
    if (sort_.overflow) {
      canvas_.text("alarm", {margin, y_ += 20},
                   fmt::format("Run {} overflows the stack, which has {}.", sort_.steps.size(),
                               counted(sort_.steps.back().depth - 1, "slot")));
    }
  }

  void paint_heading(std::string_view words, const legend& keys) {
    canvas_.text("heading", {margin, y_ += 32}, words);
    double x = page_width - margin;
    for (auto key = keys.rbegin(); key != keys.rend(); ++key) {
      x -= 0.85 * text_width(key->second);
      canvas_.text("note", {x, y_}, key->second);
      canvas_.box(key->first, {x - 15, y_ - 10}, 11, 11);
      x -= 30;
    }
    y_ += 14;
  }

  // The merges that are wide enough to draw. Each stands one level above its taller child.
  std::vector<drawn_merge> lay_out_tree() const {
    std::vector<drawn_merge> drawn;
    std::map<std::size_t, tree_node> pending;  // by the start of the run
    std::size_t number = 0;
    const auto add = [&](const merge_event& merge, bool is_final) {
      const tree_node right = pending.extract(merge.start + merge.left).mapped();
      tree_node& node = pending.at(merge.start);
      const tree_node left = node;
      node.x = (left.x + right.x) / 2;
      ++number;
      if (x_of(merge.left + merge.right) - left_edge < 2 * finest) return;
      node.level = std::max(left.level, right.level) + 1;
      drawn.push_back({left, right, node, number, is_final});
    };
    for (const step& next : sort_.steps) {
      const run_event& run = next.run;
      pending[run.start] = {(x_of(run.start) + x_of(run.start + run.length)) / 2, 0};
      for (const merge_event& merge : next.merges) add(merge, false);
    }
    for (const merge_event& merge : sort_.final_merges) add(merge, true);
    return drawn;
  }

  void paint_tree() {
    const std::vector<drawn_merge> merges = lay_out_tree();
    std::size_t levels = 1;
    for (const drawn_merge& merge : merges) levels = std::max(levels, merge.parent.level);
    const double rise = std::min(26.0, 220 / real(levels));
    if (!merges.empty()) y_ += rise * real(levels) + 6;
    const auto place = [&](tree_node node) { return point{node.x, y_ - rise * real(node.level)}; };

    for (const drawn_merge& merge : merges) {
      canvas_.bracket(merge.is_final ? "final" : "merge", place(merge.left), place(merge.right),
                      place(merge.parent).y);
    }
    for (const drawn_merge& merge : merges) {
      const std::string label = std::to_string(merge.number);
      const double width = text_width(label) + 6;
      if (rise < 16 || merge.right.x - merge.left.x < width + 12) continue;
      const point at = place(merge.parent);
      canvas_.box("plate", {at.x - width / 2, at.y - 7}, width, 14);
      canvas_.text("note middle", {at.x, at.y + 4}, label);
    }
  }

  // Runs too narrow to tell apart share a box.
  void paint_runs() {
    constexpr double height = 26;
    run_event box;
    std::size_t runs_in_box = 0;
    for (const step& next : sort_.steps) {
      box.length += next.run.length;
      box.natural += next.run.natural;
      ++runs_in_box;
      const double x = x_of(box.start);
      const double full_width = x_of(box.start + box.length) - x;
      const bool is_last = &next == &sort_.steps.back();
      if (full_width < finest && !is_last && x_of((&next)[1].run.length) - left_edge < finest)
        continue;

      const double width = full_width - std::min(2.0, full_width / 4);
      const double found = width * real(box.natural) / real(box.length);
      canvas_.box("found", {x, y_}, found, height);
      if (box.natural < box.length) canvas_.box("inserted", {x + found, y_}, width - found, height);
      const std::string label = std::to_string(box.length);
      if (runs_in_box == 1 && text_width(label) + 2 < width) {
        canvas_.text("middle", {x + width / 2, y_ + 17}, label);
      }
      box = {box.start + box.length, 0, 0, 0};
      runs_in_box = 0;
    }
    y_ += height + 16;
    canvas_.text("note", {left_edge, y_}, "0");
    canvas_.text("note end", {left_edge + plot_width, y_}, with_commas(sort_.length));
    canvas_.text("note middle", {left_edge + plot_width / 2, y_},
                 "merges are numbered in order; dashed ones are the final collapse");
  }

  // The steps to draw: all, or from each stretch the deepest, and a broken one before any other.
  std::vector<std::size_t> chosen_steps() const {
    const std::size_t count = sort_.steps.size();
    const auto columns = std::min(count, static_cast<std::size_t>(plot_width / finest));
    const auto interest = [](const step& next) {
      return std::tuple(!next.broken.empty(), next.depth);
    };
    std::vector<std::size_t> chosen;
    for (std::size_t column = 0; column < columns; ++column) {
      const step* const first = sort_.steps.data();
      const step* const best = std::ranges::max_element(
          first + column * count / columns, first + (column + 1) * count / columns, {}, interest);
      chosen.push_back(static_cast<std::size_t>(best - first));
    }
    return chosen;
  }

  void paint_stack(const step& at, double x, double width, double slot_height) {
    for (std::size_t slot = 0; slot < at.depth; ++slot) {
      const double top = y_ - slot_height * real(slot + 1);
      const bool is_at_rest = slot < at.stack.size();
      const bool is_broken = std::ranges::find(at.broken, slot) != at.broken.end();
      const bool overflows = sort_.overflow && &at == &sort_.steps.back() && slot + 1 == at.depth;
      const char* const usual = is_at_rest ? "entry" : "pushed";
      canvas_.box(is_broken || overflows ? "broken" : usual, {x, top}, width, 0.9 * slot_height);
      if (!is_at_rest || slot_height < 14) continue;
      const std::string label = std::to_string(at.stack[slot]);
      if (text_width(std::to_string(sort_.length)) + 2 > width) continue;
      canvas_.text(is_broken ? "reversed middle" : "middle",
                   {x + width / 2, top + 0.45 * slot_height + 4}, label);
    }
  }

  void paint_stacks() {
    const double slot_height = std::min(24.0, 260 / real(sort_.depth));
    y_ += slot_height * real(sort_.depth);
    for (std::size_t slot = 1; slot <= sort_.depth; ++slot) {
      if (slot_height < 14 && (sort_.depth - slot) % 5 != 0) continue;
      canvas_.text("note end", {left_edge - 8, y_ - slot_height * (real(slot) - 0.45) + 4},
                   std::to_string(slot));
    }

    const std::vector<std::size_t> chosen = chosen_steps();
    const double pitch = std::min(130.0, plot_width / real(chosen.size()));
    const double width =
        pitch < 6 ? pitch + 0.3 : 0.86 * pitch;  // thin columns overlap, seamlessly
    const double label_width = text_width(fmt::format("run {}", sort_.steps.size())) + 8;
    double free_from = 0;
    for (std::size_t column = 0; column < chosen.size(); ++column) {
      const double x = left_edge + pitch * real(column);
      paint_stack(sort_.steps[chosen[column]], x, width, slot_height);
      const double middle = x + width / 2;
      if (middle < free_from || middle + label_width / 2 > page_width) continue;
      canvas_.text("note middle", {middle, y_ + 14}, fmt::format("run {}", chosen[column] + 1));
      free_from = middle + (pitch < label_width ? 2 * label_width : 0);
    }
    if (sort_.overflow) {
      const double y = y_ - slot_height * (real(sort_.depth - 1) + 0.05);
      canvas_.line("limit", {left_edge, y}, {left_edge + plot_width, y});
    }
    y_ += 14;
  }

  const traced_sort& sort_;
  svg_canvas canvas_;
  double y_ = 0;  // where the panels drawn so far end
};

}  // namespace

std::string draw(const traced_sort& sort) { return painter(sort).paint(); }

}  // namespace timsort::cli
