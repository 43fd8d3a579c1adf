// Reads lines of numbers, or one column of a table.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <tuple>

#include "cli/files/fields.hpp"
#include "cli/files/input.hpp"
#include "cli/files/number_list.hpp"
#include "cli/files/tokens.hpp"
#include "oracle/text.hpp"

namespace timsort::cli {
namespace {

// Makes `text` reach to the end of the token.
void extend(std::string_view& text, const token& next) {
  text = {text.empty() ? next.text.data() : text.data(), next.text.data() + next.text.size()};
}

bool is_rule(std::string_view row) {
  return row.find_first_not_of("-+|: ") == row.npos && row.find("---") != row.npos;
}

bool is_number(std::string_view word) { return decimal::parse(word) || decimal::parse(word, ','); }

// Removes the next row from `rest`, and returns it less its comments and the delimiters at its
// end. Passes over rows of empty fields, and a drawn table's border and rules. Empty at the end.
std::string_view take_row(std::string_view& rest) {
  while (!rest.empty()) {
    std::string_view row;
    for (token next; (next = take_token(rest)) && next.kind != token_kind::line_end;) {
      if (next.kind != token_kind::delimiter || (row.empty() && next.text != "|"))
        extend(row, next);
    }
    if (!is_rule(row) && row.find_first_not_of(",;\t\"") != row.npos) return row;
  }
  return {};
}

// The text from the start of the line in which `part` starts.
std::string_view from_line_of(std::string_view part, std::string_view text) {
  return text.substr(std::string_view(text.data(), part.data()).rfind('\n') + 1);
}

// The text's one fenced block, as in a bug report. With none, or several, all the text.
std::string_view fenced_part(std::string_view text, bool is_table) {
  const std::size_t first = text.find("```"), last = text.rfind("```");
  if (first == text.npos || text.find("```", first + 3) != last) return text;
  const std::string_view fence = from_line_of(text.substr(first), text);
  const bool is_in_field = std::ranges::count(text.substr(0, first), '"') % 2 == 1 ||
                           fields_of(fence, delimiter_of(fence)).size() > 1;
  const bool is_block =
      !(is_table && is_in_field) && text.find_first_of("0123456789", first) < last;
  return is_block ? text.substr(first, last - first) : text;
}

// The last line, if it is what psql or pandas prints below a table. Otherwise empty.
std::string_view footer_of(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(" \n") + 1);
  text.remove_prefix(text.rfind('\n') + 1);
  std::string form(text);
  std::erase_if(form, [](char next) { return is_digit(next) || next == ' '; });
  const field_list parts = fields_of(text, ',');
  const bool is_footer = form == "(rows)" || form == "(row)" || form == "[rowsxcolumns]" ||
                         (!parts.empty() && parts.back().starts_with("dtype: ") &&
                          std::ranges::none_of(parts, looks_like_key));
  return is_footer ? text : std::string_view();
}

// Whether the text's first line could be a row of a table, whatever marks of a comment it has.
bool could_be_row(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  const bool is_prose =
      text.starts_with("# ") || text.starts_with("// ") || text.starts_with("/* ");
  return std::ranges::any_of(std::string_view(is_prose ? ";|\t," : ";|\t, "), [&](char delimiter) {
    const field_list fields = fields_of(text, delimiter);
    return !fields.empty() && std::any_of(fields.begin() + 1, fields.end(), looks_like_key);
  });
}

// Whether the row has an empty field where the header has a name.
bool has_gap(std::string_view row, std::string_view header) {
  const char delimiter = delimiter_of(header);
  const field_list names = fields_of(header, delimiter), fields = fields_of(row, delimiter);
  return fields.size() == names.size() &&
         std::ranges::count(fields, "") > std::ranges::count(names, "");
}

// Removes any titles and the header from `rows`, and returns the header: the last row of names
// above the keys. A title may have numbers, but a second row that could be data ends the search.
std::string_view take_header(std::string_view& rows, bool is_table) {
  const auto is_letter = [](unsigned char next) { return std::isalpha(next) || next >= 0x80; };
  std::string_view header, rest = rows;
  std::size_t rows_like_data = 0;
  for (std::string_view row; rows_like_data < 2 && !(row = take_row(rest)).empty();) {
    const std::string_view line = from_line_of(row, rows);
    bool has_key = is_table && could_be_row(line), has_data = false;
    if (!header.empty() && (has_key || (is_table && has_gap(row, header)))) break;
    std::string_view words = row;
    for (token before, next; !has_data && (next = take_token(words)); before = next) {
      if (!looks_like_key(next.text)) continue;
      has_key = true;
      has_data = stands_alone(before, words);
      if (!header.empty() || (has_data && before.text.empty())) return header;
    }
    if (std::ranges::none_of(row, is_letter)) break;
    if (has_data) ++rows_like_data;
    if (!has_key || (!has_data && row.ends_with(':')))
      std::tie(header, rows) = std::pair(row, rest);
  }
  return header;
}

// The first stretch of the rows in which `mark` could be inside a number, as in 1,234 or 3,14 or
// 1 234. Empty if there is none, or if the rows use the mark anywhere as no number could.
std::string_view first_doubt(std::string_view rows, char mark) {
  if (rows.find(mark) == rows.npos) return {};
  std::string_view doubt, stretch;
  std::size_t count = 0;
  bool is_even = true;  // like 100,200,300, where every group is an ordinary number
  for (token next; next;) {
    next = take_token(rows);
    const bool is_joined = mark == ' ' || stretch.end() == next.text.begin();
    if (!stretch.empty() && (!is_joined || (next.kind != token_kind::word && next.text != ","))) {
      stretch = stretch.substr(0, stretch.find_last_not_of(',') + 1);
      ++count;
      if (stretch.find(mark) != stretch.npos) {
        if (!is_number(stretch)) return {};
        is_even = stretch.find(mark) == 3 && stretch.find(std::string{mark, '0'}) == stretch.npos;
        if (doubt.empty() && (mark == ',' || !is_even)) doubt = stretch;
      }
      stretch = {};
    }
    if (next.kind == token_kind::word || (next.text == "," && !stretch.empty()))
      extend(stretch, next);
  }
  const bool is_whole_list = mark == ' ' || (is_even && std::ranges::count(doubt, ',') > 1);
  return count == 1 && is_whole_list ? std::string_view() : doubt;
}

}  // namespace

void number_reader::read_rows() {
  std::string_view body = fenced_part(text, column.has_value());
  if (body.size() < text.size()) notes.emplace_back("read only what is between its code fences");
  if (const std::string_view footer = footer_of(body); !footer.empty()) {
    notes.push_back(fmt::format("took {} for a footer", quoted(footer)));
    body = {body.data(), footer.data()};
  }
  std::string_view rows = body;
  const std::string_view header = take_header(rows, column.has_value());
  std::string_view rest = rows;
  const std::string_view first = take_row(rest);
  const bool has_more = !take_row(rest).empty();
  if (!header.empty()) {
    if (first.empty() && !(column && could_be_row(rows)))
      fail(header, quoted(header) + " is not a number, and no number follows it");
    const bool has_title = take_row(rest = body).data() != header.data();
    notes.push_back(fmt::format("took {} for a header{}", quoted(header),
                                has_title ? ", and what is above it for a title" : ""));
  }
  if (column) return read_column(header.empty() ? header : from_line_of(header, body), rows);
  if (first.empty()) return;

  // Rows that are as wide as their header, or have one more field for an index, are a table.
  const char delimiter = delimiter_of(header);
  const field_list names = fields_of(header, delimiter);
  const bool may_be_table = !header.empty() && !header.ends_with(':');
  std::size_t wide_rows = 0;
  rest = rows;
  for (std::string_view row; !(row = take_row(rest)).empty();) {
    if (may_be_table && (delimiter != ' ' || row.find(", ") == row.npos)) {
      const std::size_t width = fields_of(row, delimiter).size();
      if (width > 1 && (delimiter != ' ' || width <= names.size() + (has_more ? 1 : 0)))
        choose(names);
    }
    // A lone row may have a label, as in "keys = 3, 1, 2".
    const std::size_t label = has_more || looks_like_key(row) ? row.npos : row.find_first_of("=:");
    if (read_sequence(row.substr(label + 1)) > 1) ++wide_rows;
  }
  for (const char mark : {',', ' '}) {
    const std::string_view doubt =
        first_doubt(rows.substr(has_more ? 0 : rows.find_first_of("=:") + 1), mark);
    if (doubt.empty()) continue;
    fail(doubt, fmt::format("the {} in {} is ambiguous: this could be one number or several. Put a "
                            "comma and a space between numbers, or pick one column with --column",
                            mark == ',' ? "comma" : "space", quoted(doubt)));
  }
  if (wide_rows > 1)
    notes.emplace_back("read all its columns as one list, row by row; --column picks one");
}

// `header` is empty, or else the text from the header's line on.
void number_reader::read_column(std::string_view header, std::string_view rows) {
  std::string_view rest = rows;
  if (header.empty()) {
    const std::string_view row = take_row(rest);
    const std::string_view first = row.empty() ? rest : from_line_of(row, rows);
    for (; rows.size() > first.size(); take_fields(rows, ' ')) {
      if (could_be_row(rows))
        fail(rows, "this could be a comment or a row. Remove it, or put a header above it");
    }
    if (first.empty()) return;
  }
  const char delimiter = delimiter_of(header.empty() ? rows : header);
  rest = header.empty() ? rows : header;
  field_list names = take_fields(rest, delimiter);
  if (!header.empty()) rows = rest;
  if (names.empty()) fail(rows, "the first row is empty");
  const bool has_border = delimiter == '|' && names[0].empty();
  if (has_border) names.erase(names.begin());
  if (delimiter == ' ') names.erase(std::find(names.begin() + 1, names.end(), "#"), names.end());
  const bool may_group = names.size() == 1 && !header.empty() && header[0] != ' ';

  // The next row's fields, and its line. Only a line that cannot be a row is passed over.
  std::string_view line;
  const auto next_row = [&](std::string_view& from) {
    while (!from.empty()) {
      std::string_view alone = line = from.substr(0, from.find('\n'));
      field_list fields = take_fields(from, delimiter);
      if (fields.empty() || is_rule(line)) continue;
      const bool is_row = delimiter == ' ' ? could_be_row(line) : line.find(delimiter) != line.npos;
      if (!is_row && take_row(alone).empty()) continue;
      if (may_group && fields.size() > 1 && is_number(line)) return field_list{line};
      if (has_border && fields[0].empty()) fields.erase(fields.begin());
      if (delimiter == ' ' && fields.size() > names.size() && fields[names.size()] == "#")
        fields.resize(names.size());
      return fields;
    }
    return field_list();
  };
  const field_list below = next_row(rest);
  if (header.empty()) {
    // A header's later names may be numbers, as in "id,2023,2024".
    if (!looks_like_key(names[0]) && !below.empty() && looks_like_key(below[0])) {
      notes.push_back(fmt::format("took {} for a header", quoted(rows.substr(0, rows.find('\n')))));
      return read_column(rows, {});
    }
    if (column->find_first_not_of("0123456789") != std::string::npos) {
      fail(rows, "there is no header, so --column must be a number");
    }
    notes.emplace_back("found no header, so its first row has a key too");
    std::ranges::fill(names, "");
  } else if (delimiter == ' ' && below.size() == names.size() + 1) {
    names.emplace(names.begin());  // A printed data frame has no name above its index.
  }
  const std::size_t place = choose(names);

  std::vector<std::string_view> words;
  for (field_list fields; !(fields = next_row(rows)).empty();) {
    if (delimiter == ' ' ? fields.size() != names.size()
                         : fields.size() > names.size() && !header.empty()) {
      fail(line, fmt::format("this row has {}, and the table has {}",
                             oracle::counted(fields.size(), "field"),
                             oracle::counted(names.size(), "column")));
    }
    if (place >= fields.size() || fields[place].empty())
      fail(line, fmt::format("column {} is empty", place + 1));
    if (equals_in_any_case(fields[0].substr(0, 5), "total") &&
        rows.find_first_not_of("\n,;") == rows.npos) {
      notes.push_back(fmt::format("read the last row, {}, as a key too", quoted(line)));
    }
    words.push_back(fields[place]);
  }

  // A word that only one decimal mark explains decides for the column. Where all could have
  // either, as 1,234 does, semicolons between the fields speak for a decimal comma.
  const auto tells = [](auto word) { return !decimal::parse(word) != !decimal::parse(word, ','); };
  const auto has_comma = [](auto word) {
    return word.find(',') != word.npos && decimal::parse(word);
  };
  if (const auto word = std::ranges::find_if(words, tells); word != words.end()) {
    point = decimal::parse(*word) ? '.' : ',';
  } else if (const auto doubt = std::ranges::find_if(words, has_comma); doubt != words.end()) {
    if (delimiter != ';') fail(*doubt, "the comma in " + quoted(*doubt) + " is ambiguous");
    point = ',';
  }
  if (point == ',' || delimiter == ';')
    notes.push_back(fmt::format("took '{}' for the decimal mark", point));
  for (const std::string_view word : words) read_word(word);
}

}  // namespace timsort::cli
