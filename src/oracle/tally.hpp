// Adds up the records of a check's cases, and says of each property whether it held.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/diagnose/diagnosis.hpp"
#include "oracle/run/lane.hpp"

namespace timsort::oracle {

// In the order of `property`.
inline constexpr auto property_names = std::to_array<std::string_view>(
    {"result", "stability", "cost", "stack", "reentrancy", "dialect"});

enum class standing : std::uint8_t { held, broken, not_judged };

std::string_view name_of(property what);
std::string_view name_of(standing status);

// "the port proved too slow".
std::string_view reason_for(gap why);

struct property_result {
  property what = property::result;
  standing status = standing::not_judged;
  std::string reason = {};    // if not judged
  bool by_selection = false;  // the user's choice of cases is what left it out
  // If some of the cases that test it were left out: how many were not, and how many were.
  std::size_t cases = 0;
  std::size_t cases_left_out = 0;

  [[nodiscard]] bool is_partly_judged() const { return cases != 0; }
};

struct family_result {
  std::string name;
  std::size_t cases = 0;
  std::map<gap, std::size_t> left_out = {};
  double seconds = 0;

  [[nodiscard]] std::size_t skipped() const;
};

// What is known of a check apart from its records.
struct check_scope {
  profile learned;
  port_features features;
  bool partial = false;  // the user chose among the cases
  bool expects_dialect = false;
  bool saw_calls = false;  // that could be held against a dialect's
};

class tally {
 public:
  // For a family that has findings, but whose cases the user did not select.
  family_result& add_family(std::string_view name);
  void add(const family& group, const case_record& record);

  // Takes in the cases of another call. What they left out counts, and what they judged does not.
  void absorb(const tally& other);

  [[nodiscard]] std::size_t cases() const;
  [[nodiscard]] bool has_judged(property what) const;
  [[nodiscard]] bool saw_threads() const { return saw_threads_; }
  [[nodiscard]] const std::vector<family_result>& families() const { return families_; }
  [[nodiscard]] std::vector<property_result> properties(
      const std::vector<reported_finding>& findings, const check_scope& scope) const;

 private:
  // Of the cases that bear on one property.
  struct evidence {
    bool selected = false;
    bool judged = false;
    std::size_t cases = 0;
    std::map<gap, std::size_t> left_out;
  };

  [[nodiscard]] property_result weigh(property what, const check_scope& scope) const;

  std::vector<family_result> families_;
  std::array<evidence, property_names.size()> evidence_;
  bool saw_threads_ = false;
  bool doubts_stack_ = false;
};

}  // namespace timsort::oracle
