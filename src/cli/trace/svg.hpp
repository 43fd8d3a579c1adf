// The few SVG shapes that a trace is drawn with.
#pragma once

#include <string>
#include <string_view>

namespace timsort::cli {

struct point {
  double x = 0;
  double y = 0;
};

// Each shape has a `style`: one or more classes of the style sheet.
class svg_canvas {
 public:
  void box(std::string_view style, point corner, double width, double height);
  void line(std::string_view style, point from, point to);
  // Up from `left` to the height `top`, across, and down to `right`.
  void bracket(std::string_view style, point left, point right, double top);
  void text(std::string_view style, point baseline, std::string_view words);

  std::string document(double width, double height, std::string_view title,
                       std::string_view style_sheet) const;

 private:
  std::string shapes_;
};

}  // namespace timsort::cli
