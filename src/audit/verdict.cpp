#include "audit/verdict.hpp"

#include <algorithm>

#include "audit/certify.hpp"

namespace timsort::audit {
namespace {

band_audit audit_band(depth_finder& finder, length_range lengths, std::uint64_t slots) {
  band_audit band;
  band.lengths = lengths;
  band.slots = slots;
  band.depth = finder.deepest_found(lengths);
  band.upper_bound = finder.upper_bound(lengths);
  if (band.upper_bound > slots) {
    band.answer = band.depth > slots ? verdict::overflow : verdict::unknown;
    band.first_possible = finder.first_possible(slots + 1, lengths);
  }
  return band;
}

void audit_bands(depth_finder& finder, const capacity_table& capacity, range_audit& result) {
  result.answer = verdict::safe;
  std::uint64_t from = 0;
  for (const band& next : capacity) {
    const length_range lengths{
        std::max(from, result.lengths.first),
        std::min(next.below.value_or(out_of_reach) - 1, result.lengths.last)};
    from = next.below.value_or(out_of_reach);
    if (lengths.first > lengths.last) continue;
    const band_audit& found = result.bands.emplace_back(audit_band(finder, lengths, next.slots));
    result.answer = std::max(*result.answer, found.answer);
    result.safe_table.push_back(
        {std::max<std::uint64_t>(next.slots, found.upper_bound), next.below});
  }
  result.safe_table.back().below.reset();
}

// Doubles the runs until a real sort would leave them as they are.
std::optional<witness> real_multiple(const policy& sort, std::span<const std::uint64_t> runs) {
  witness example{total_length(runs), 0, run_list(runs.begin(), runs.end())};
  while (first_short_run(sort, example.runs)) {
    if (example.length > max_length / 2) return std::nullopt;
    example.length *= 2;
    for (std::uint64_t& run : example.runs) run *= 2;
  }
  example.depth = play(sort.rule, example.runs).depth;
  return example;
}

}  // namespace

std::string_view verdict_name(verdict answer) {
  if (answer == verdict::safe) return "safe";
  return answer == verdict::overflow ? "overflow" : "unknown";
}

const band_audit& range_audit::deciding_band() const {
  return *std::ranges::find(bands, answer.value(), &band_audit::answer);
}

std::optional<std::uint64_t> range_audit::certified_up_to() const {
  std::optional<std::uint64_t> reached;
  for (const band_audit& band : bands) {
    if (band.certified_up_to) reached = band.certified_up_to;
    if (reached != band.lengths.last) break;
  }
  return reached;
}

void certify(const policy& sort, range_audit& result) {
  for (band_audit& band : result.bands) {
    const std::uint64_t first = band.lengths.first;
    const std::uint64_t safe_below = band.first_possible.value_or(band.lengths.last + 1);
    if (safe_below == first) continue;
    const std::uint64_t below = certified_below(sort, {first, safe_below - 1}, band.slots);
    if (below > first) band.certified_up_to = below - 1;
  }
}

range_audit audit_lengths(const policy& sort, length_range lengths,
                          const std::optional<capacity_table>& capacity) {
  depth_finder finder(sort, lengths.last);
  range_audit result;
  result.lengths = lengths;
  result.upper_bound = finder.upper_bound(lengths);
  if (capacity) audit_bands(finder, *capacity, result);

  if (result.answer == verdict::overflow) {
    const band_audit& failing = result.deciding_band();
    result.example = finder.shortest_witness(failing.slots + 1, failing.lengths).value();
  } else {
    result.example = finder.shortest_witness(finder.deepest_found(lengths), lengths).value();
  }
  return result;
}

runs_audit audit_runs(const policy& sort, std::span<const std::uint64_t> runs,
                      const std::optional<capacity_table>& capacity) {
  runs_audit result;
  result.length = total_length(runs);
  require_valid(sort, result.length);
  result.played = play(sort.rule, runs);
  result.short_run = first_short_run(sort, runs);
  result.example = real_multiple(sort, runs);
  const std::uint64_t length = result.example ? result.example->length : result.length;
  result.upper_bound = depth_finder(sort, length).upper_bound({length, length});
  if (!capacity) return result;

  result.slots = slots_for(*capacity, length);
  if (result.played.depth > *result.slots) {
    result.answer = result.example ? verdict::overflow : verdict::unknown;
  } else {
    const bool fits_as_given = result.played.depth <= slots_for(*capacity, result.length);
    result.answer = fits_as_given ? verdict::safe : verdict::unknown;
  }
  return result;
}

}  // namespace timsort::audit
