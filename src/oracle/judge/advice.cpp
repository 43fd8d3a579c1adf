#include "oracle/judge/advice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace timsort::oracle {
namespace {

std::string describe_merge(const key_list& keys, const merge_step& merge) {
  const auto left = std::span(keys).subspan(merge.lo, merge.mid - merge.lo);
  const auto right = std::span(keys).subspan(merge.mid, merge.hi - merge.mid);
  const key left_last = *std::max_element(left.begin(), left.end());
  const key right_first = *std::min_element(right.begin(), right.end());
  const auto left_kept =
      std::ranges::count_if(left, [&](key value) { return value > right_first; });
  const auto right_kept =
      std::ranges::count_if(right, [&](key value) { return value < left_last; });
  return fmt::format(
      "This input has one merge, of {} with {} elements: {} with {} after trimming{}", left.size(),
      right.size(), left_kept, right_kept,
      left_kept == 0            ? "."
      : left_kept <= right_kept ? ", in merge_lo."
                                : ", in merge_hi.");
}

const char* suspects_within_a_run(kind what) {
  switch (what) {
    case kind::stability:
      return "Reverse only a run that descends strictly (R6), and insert after equals (R8).";
    case kind::permutation:
      return "Look at the shift in binary insertion: an overlapping copy must start from its far "
             "end (R8).";
    default:
      return "Look at where run detection stops (R6), and at the bounds of binary insertion (R8).";
  }
}

const char* suspects_within_a_merge(kind what) {
  switch (what) {
    case kind::stability:
      return "On a tie the left run must win, in both trims, in pair mode and in both searches "
             "(R16, R19, R20).";
    case kind::permutation:
      return "Look at the direction of overlapping copies, the size of the scratch, and what is "
             "copied when a run is used up (R17, R18).";
    case kind::order:
      return "Look at the offsets of the galloping search, and at the last run and the last "
             "elements of a merge (R2, R15, R18).";
    default:
      return "Look at the bounds of the galloping search, the size of the scratch, and the stop "
             "test after each move (R15, R17, R18).";
  }
}

}  // namespace

dialect dialect_like(const profile& learned) {
  const audit::policy policy = aim_at(learned).policy;
  dialect like = default_dialect;
  like.cutoff = static_cast<unsigned>(policy.cutoff);
  like.minrun = policy.minrun;
  like.rule = policy.rule;
  return like;
}

std::string advice_on_result(kind what, const key_list& keys, const profile& learned) {
  const std::vector<merge_step> merges = sort_as(dialect_like(learned), keys).history.merges;
  // Which merges a port makes is only known once its minrun is.
  const bool certain =
      learned.minrun && !learned.from_the_end && learned.first_split <= *learned.cutoff + 1;
  if (merges.empty()) {
    const bool one_run = certain || keys.size() < 16;
    return fmt::format("{}{}", one_run ? "This input needs no merge. " : "",
                       one_run ? suspects_within_a_run(what) : suspects_within_a_merge(what));
  }
  if (!certain) return suspects_within_a_merge(what);
  return fmt::format("{}\n{}",
                     merges.size() == 1 ? describe_merge(keys, merges[0])
                                        : fmt::format("This input has {} merges.", merges.size()),
                     suspects_within_a_merge(what));
}

}  // namespace timsort::oracle
