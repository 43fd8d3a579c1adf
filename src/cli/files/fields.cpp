#include "cli/files/fields.hpp"

#include <algorithm>
#include <string>

#include "cli/files/tokens.hpp"

namespace timsort::cli {

field_list take_fields(std::string_view& rest, char delimiter) {
  const std::string_view blanks = delimiter == '\t' ? " `" : " `\t";
  const std::string stops{'\n', delimiter, delimiter == ' ' ? '\t' : '\n'};
  const std::string_view line = rest.substr(0, rest.find('\n'));
  // Only a spreadsheet's fields span lines.
  const bool is_drawn = delimiter == ' ' || delimiter == '|';
  std::string_view row = is_drawn ? line.substr(0, line.find_last_not_of(" \t,;|") + 1) : rest;
  field_list fields;
  for (bool is_last = false; !is_last;) {
    row.remove_prefix(std::min(row.find_first_not_of(blanks), row.size()));
    // Quotes count only around a whole field.
    std::size_t end = quoted_length(row);
    const std::size_t next = delimiter == ' ' ? end : row.find_first_not_of(blanks, end);
    if (next < row.size() && stops.find(row[next]) == stops.npos) end = 0;
    end = std::min(row.find_first_of(stops, end), row.size());
    is_last = end == row.size() || row[end] == '\n';
    const std::size_t last = row.substr(0, end).find_last_not_of(is_last ? " `\t,;|" : blanks);
    fields.push_back(unquoted(row.substr(0, last + 1)));
    row.remove_prefix(std::min(end + 1, row.size()));
  }
  rest = is_drawn ? rest.substr(std::min(line.size() + 1, rest.size())) : row;
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

char delimiter_of(std::string_view text) {
  constexpr std::string_view by_rank = ";|\t, ";  // A comma is low, since it may be in a number.
  std::size_t best = by_rank.size() - 1, best_before_text = best;
  for (bool may_quote = true; !text.empty() && text[0] != '\n';) {
    const std::size_t rank = by_rank.find(text[0]);
    best = std::min(best, rank);
    if (rank == by_rank.npos) best_before_text = best;
    const std::size_t quote = may_quote ? quoted_length(text) : 0;
    const bool is_field = text.substr(quote, 1).find_first_not_of(";|\t, \n") == text.npos;
    text.remove_prefix(quote > 0 && is_field ? quote : 1);
    may_quote = rank != by_rank.npos;
  }
  return by_rank[best_before_text];
}

}  // namespace timsort::cli
