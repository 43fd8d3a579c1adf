#include "oracle/diagnose/advice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/cases/keys.hpp"
#include "oracle/evidence/calls.hpp"
#include "oracle/model/reference.hpp"
#include "oracle/port/last_words.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

// No usual minrun is shorter, so a port that has not shown its own will not merge so few keys.
constexpr std::size_t longest_unsplit_guess = 7;

// Insertion takes the elements in order. A merge goes back to some that have had their turn.
bool shows_only_insertion(const call_list& asked) {
  return std::ranges::is_sorted(asked, {}, &call::second);
}

std::string within_one_run(kind what, const call_list& asked, const profile& learned) {
  const bool inserted = std::ranges::any_of(
      asked, [](call question) { return question.first + 1 != question.second; });
  const bool scans = learned.merges_runs();
  if (!inserted && !scans) return "";
  if (what == kind::stability) {
    return !inserted
               ? "The calls compare only neighbours. A run may be reversed only if it descends "
                 "strictly (R6), and an element is inserted after its equals (R8)."
           : scans ? "The calls show a scan and insertion, and no merge. Reverse only a run that "
                     "descends strictly (R6), and insert after equals (R8)."
                   : "The calls show insertion, and no merge. Insert after equals (R8).";
  }
  if (!inserted)
    return "The calls compare only neighbours, so look at the scan of a run, and at what is done "
           "with it (R6).";
  if (what == kind::permutation) {
    return "The calls show insertion, and no merge. Look at what moves the elements: a copy that "
           "overlaps must start from its far end (R8).";
  }
  return "The calls show insertion, and no merge. Look at where it starts and ends (R8).";
}

// Two questions in a row that skip ahead in one run. Pair mode steps by one.
bool shows_a_search(const call_list& asked) {
  return std::ranges::adjacent_find(asked, [](call one, call next) {
           return (one.first == next.first && std::abs(one.second - next.second) > 1) ||
                  (one.second == next.second && std::abs(one.first - next.first) > 1);
         }) != asked.end();
}

std::string within_a_merge(kind what, bool searched) {
  switch (what) {
    case kind::stability:
      return searched ? "On a tie the left run must win, in each search and in pair mode (R16, "
                        "R19, R20)."
                      : "On a tie the left run must win (R19).";
    case kind::permutation:
      return "Look at the direction of overlapping copies, the size of the scratch, and what is "
             "copied when a run is used up (R17, R18).";
    case kind::order:
      return searched ? "Look at the offsets of the galloping search, and at how the merge ends "
                        "(R15, R18)."
                      : "Look at how the merge ends (R18).";
    default:
      return searched
                 ? "Look at the bounds of the galloping search, the size of the scratch, and "
                   "the stop test after each move (R15, R17, R18)."
                 : "Look at the size of the scratch, and the stop test after each move (R17, R18).";
  }
}

call_list questions_across(const merge_step& merge, const call_list& asked) {
  call_list across;
  std::ranges::copy_if(asked, std::back_inserter(across), [&](call question) {
    const auto low = static_cast<std::size_t>(question.first);
    const auto high = static_cast<std::size_t>(question.second);
    return merge.lo <= low && low < merge.mid && merge.mid <= high && high < merge.hi;
  });
  return across;
}

std::string about_one_merge(kind what, const merge_step& merge, const call_list& asked,
                            const profile& learned) {
  const call_list across = questions_across(merge, asked);
  const std::string runs =
      fmt::format("[{}, {}) with [{}, {})", merge.lo, merge.mid, merge.mid, merge.hi);
  // One question across the boundary only ends the scan.
  const auto ends_scan = [](call question) { return question.first + 1 == question.second; };
  const bool ended = what == kind::crash || what == kind::hang;
  if (std::ranges::all_of(across, ends_scan)) {
    return ended
               ? ""
               : fmt::format("A timsort merges {}. The calls show no such merge (R2, R13).", runs);
  }
  if (ended && across.back() != asked.back()) return "";
  return fmt::format(
      "The calls {} the input's one merge, of {}.\n{}", ended ? "end in" : "show", runs,
      within_a_merge(what, learned.gallops.value_or(true) && shows_a_search(across)));
}

std::string with_no_call(const outcome& result, const profile& learned) {
  if (result.how == ending::threw && !blames_operators(result.message)) {
    return "On this input the port never calls its comparator: the error comes first.";
  }
  if (learned.compares) return "On this input the port never calls its comparator.";
  return "The port never calls its comparator. It must learn the order from that alone, and not "
         "from the elements' own operators (R1).";
}

}  // namespace

std::string advice_on_result(kind what, const key_list& keys, const attempt& sorted,
                             const profile& learned) {
  if (sorted.result.in_threads || (!sorted.has_whole_log() && !sorted.stopped())) return "";
  const call_list asked = questions(sorted.result.calls);
  if (keys.size() < 2) {
    return fmt::format("An input of {} needs no work, and must be left as it is (R2).",
                       counted(keys.size(), "element"));
  }
  if (sorted.result.count == 0) return with_no_call(sorted.result, learned);
  if (blames_operators(sorted.result.message)) {
    return "The port makes only some of its comparisons with its comparator. It must make them all "
           "so (R1).";
  }
  if (asked.empty()) return "";
  if (learned.from_the_end) return "";

  const std::size_t unsplit =
      learned.first_split == 0 ? longest_unsplit_guess : learned.first_split - 1;
  // An error can come from anywhere after the last call, so that call must have left work undone.
  const bool ended = what == kind::crash || what == kind::hang;
  const bool cut_short = static_cast<std::size_t>(asked.back().second) + 1 < keys.size();
  if (keys.size() <= unsplit) {
    if (!shows_only_insertion(asked) || (ended && !cut_short && !sorted.stopped())) return "";
    return within_one_run(what, asked, learned);
  }

  // Which merges a port makes is only known once its minrun is.
  if (!learned.merges_runs() || !learned.minrun) return "";
  const std::vector<merge_step> merges = sort_as(dialect_like(learned), keys).merges;
  return merges.size() == 1 ? about_one_merge(what, merges[0], asked, learned) : "";
}

}  // namespace timsort::oracle
