#include "languages/declarations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <optional>
#include <span>

#include "languages/tool.hpp"

namespace timsort::languages {
namespace {

using token_list = std::vector<std::string>;
using token_span = std::span<const std::string>;

constexpr std::string_view call_operator = "operator()";

bool is_word(std::string_view token) {
  return !token.empty() && (std::isalnum(static_cast<unsigned char>(token[0])) != 0 ||
                            token[0] == '_' || token[0] == '$');
}

token_list tokens_of(std::string_view code) {
  token_list tokens;
  for (std::size_t at = 0, end = 1; at < code.size(); at = end++) {
    const bool is_separator = code[at] == '\'' && at > 0 && std::isxdigit(code[at - 1] & 0x7f) != 0;
    if (code.substr(at).starts_with(call_operator)) {
      end = at + call_operator.size();
    } else if (is_word(code.substr(at))) {
      while (end < code.size() && is_word(code.substr(end))) end++;
    } else if ((code[at] == '"' || code[at] == '\'') && !is_separator) {
      while (end < code.size() && code[end] != code[at] && code[end] != '\n') {
        end += code[end] == '\\' ? 2U : 1U;
      }
      end++;
    } else if (code.substr(at, 2) == "::" || code.substr(at, 2) == "->") {
      end++;
    }
    if (std::isspace(code[at] & 0x7f) == 0) tokens.emplace_back(code.substr(at, end - at));
  }
  return tokens;
}

bool holds(token_span tokens, std::string_view words) {
  return std::ranges::any_of(split(words, ' '), [&](const std::string& word) {
    return std::ranges::find(tokens, word) != tokens.end();
  });
}

// One past the bracket that closes the one at `open`.
std::size_t past_group(token_span tokens, std::size_t open) {
  const bool is_angle = tokens[open] == "<";
  for (std::size_t at = open + 1; at < tokens.size();) {
    const std::string& token = tokens[at];
    if (token == ")" || token == "]" || token == "}" || (is_angle && token == ">")) return at + 1;
    const bool opens = token == "(" || token == "[" || token == "{" || (is_angle && token == "<");
    at = opens ? past_group(tokens, at) : at + 1;
  }
  return tokens.size();
}

// The first of the tokens that is `wanted` and in no bracket, or else their count.
std::size_t find_outside(token_span tokens, std::string_view wanted, std::size_t at = 0) {
  while (at < tokens.size() && tokens[at] != wanted) {
    at = holds(tokens.subspan(at, 1), "( [ { <") ? past_group(tokens, at) : at + 1;
  }
  return at;
}

// The items of the bracketed list that opens at `open`.
std::vector<token_span> items_of(token_span tokens, std::size_t open) {
  const std::size_t close = std::max(past_group(tokens, open), open + 2) - 1;
  std::vector<token_span> items;
  for (token_span rest = tokens.subspan(open + 1, close - open - 1); !rest.empty();) {
    const std::size_t comma = find_outside(rest, ",");
    if (comma > 0 && !(comma == 1 && rest[0] == "void")) items.push_back(rest.first(comma));
    rest = rest.subspan(std::min(comma + 1, rest.size()));
  }
  return items;
}

// The name that a declaration declares, or nothing if it is only a type.
std::string declared_name(token_span tokens) {
  tokens = tokens.first(std::min(find_outside(tokens, "="), find_outside(tokens, "[")));
  if (const std::size_t open = find_outside(tokens, "("); open < tokens.size()) {
    const bool is_pointer = open + 1 < tokens.size() && holds(tokens.subspan(open + 1, 1), "* &");
    tokens = tokens.first(is_pointer ? past_group(tokens, open) - 1 : open);
  }
  const bool has_name = tokens.size() > 1 && is_word(tokens.back()) &&
                        !holds(tokens.last(1), "int long double char const restrict") &&
                        !holds(tokens.last(2), "::") &&
                        !(tokens.size() == 2 && holds(tokens.first(1), "const struct"));
  return has_name ? tokens.back() : "";
}

// Only a type that holds every 32-bit key will do.
std::string number_type_of(token_span type) {
  if (holds(type, "char short float struct")) return "";
  for (const std::string& token : type) {
    if (holds({&token, 1}, "int32_t int64_t uint32_t uint64_t size_t")) {
      return fmt::format("__{}_TYPE__", [&] {
        std::string name = token.substr(0, token.size() - 2);
        std::ranges::transform(name, name.begin(), [](char c) { return std::toupper(c); });
        return name;
      }());
    }
  }
  token_list words;
  std::ranges::copy_if(type, std::back_inserter(words), [](const std::string& token) {
    return holds({&token, 1}, "unsigned signed int long double");
  });
  return fmt::format("{}", fmt::join(words, " "));
}

// What a template parameter stands for, going by its declaration.
parameter_type type_by_words(token_span declaration) {
  std::string words;
  for (const std::string& token : declaration) words += plain_name(token) + ' ';
  const auto has = [&](const char* piece) { return words.find(piece) != std::string::npos; };
  if (has("proj")) return parameter_type::other;
  if (has("comp") || has("cmp") || has("less") || has("pred")) return parameter_type::comparator;
  if (has("range") || has("container")) return parameter_type::array;
  return has("iter") || has("sentinel") || has("it ") ? parameter_type::iterator
                                                      : parameter_type::unknown;
}

class declaration_reader {
 public:
  explicit declaration_reader(bool is_cpp) : is_cpp_(is_cpp) {}

  std::vector<callable> read(token_span tokens) {
    read_block(tokens, {});
    return found_;
  }

 private:
  struct scope {
    std::string name;  // of what it is in, with "::" or "." to come
    std::string path;  // as a call spells that
    std::string class_name;
    bool is_private = false;
    std::map<std::string, parameter_type> template_types;
  };

  struct method {
    callable function;
    bool is_constructor = false;
  };

  void read_block(token_span tokens, scope here) {
    std::vector<method> methods;
    for (std::size_t start = 0, at = 0; at < tokens.size();) {
      const token_span head = tokens.subspan(start, at - start);
      if (tokens[at] == ":" && head.size() == 1 && holds(head, "public private protected")) {
        here.is_private = head[0] != "public";
        start = ++at;
      } else if (tokens[at] == ";") {
        read_declaration(head, here, methods, false);
        start = ++at;
      } else if (tokens[at] == "{") {
        const std::size_t end = past_group(tokens, at);
        const token_span body = tokens.subspan(at + 1, std::max(end, at + 2) - at - 2);
        if (read_definition(head, body, here, methods)) start = end;
        at = end;
      } else {
        const bool is_template = tokens[at] == "<" && at > 0 && tokens[at - 1] == "template";
        at = tokens[at] == "(" || is_template ? past_group(tokens, at) : at + 1;
      }
    }
    add_methods(methods, here);
  }

  // Each method goes with each constructor.
  void add_methods(std::vector<method> methods, const scope& here) {
    if (std::ranges::none_of(methods, &method::is_constructor)) methods.push_back({{}, true});
    for (const method& maker : methods) {
      if (!maker.is_constructor || maker.function.is_private || here.class_name.empty()) continue;
      for (const method& one : methods) {
        if (one.function.is_private || (one.is_constructor && &one != &maker)) continue;
        callable made = one.is_constructor ? callable() : one.function;
        made.name = here.name + (one.is_constructor ? "" : '.' + made.name);
        made.maker = here.path;
        made.maker_parameters = maker.function.parameters;
        found_.push_back(made);
      }
    }
  }

  // Notes a template's parameters, and drops them from the head. Returns the arguments for them.
  static std::string take_template(token_span& head, scope& here) {
    if (head.size() < 2 || head[0] != "template") return "";
    token_list arguments;
    for (token_span item : items_of(head, 1)) {
      const bool has_default = find_outside(item, "=") < item.size();
      item = item.first(find_outside(item, "="));
      if (item.empty()) continue;
      const parameter_type type = type_by_words(item);
      here.template_types[item.back()] = type;
      if (type == parameter_type::comparator) {
        arguments.emplace_back("decltype(less)");
      } else if (!has_default) {
        arguments.emplace_back(type == parameter_type::iterator ? "decltype(first)" : "T");
      }
    }
    head = head.subspan(past_group(head, 1));
    return fmt::format("<{}>", fmt::join(arguments, ", "));
  }

  static scope inside(scope outer, const std::string& name, const std::string& arguments) {
    const std::string joint = outer.name.empty() || name.empty() ? "" : "::";
    outer.name += joint + name;
    outer.path += joint + name + arguments;
    return outer;
  }

  // Returns whether the declaration ends with the body.
  bool read_definition(token_span head, token_span body, scope here, std::vector<method>& methods) {
    const token_span whole = head;
    const std::string arguments = take_template(head, here);
    const bool has_parentheses = find_outside(head, "(") < head.size();
    if (holds(head, "namespace") || (head.size() == 2 && head[0] == "extern")) {
      const auto start = std::ranges::find(head, "namespace");
      const bool is_named = start == head.begin();  // An inline one needs no naming.
      read_block(body,
                 inside(here, is_named ? fmt::to_string(fmt::join(head.subspan(1), "")) : "", ""));
      return true;
    }
    if (is_cpp_ && head.size() > 1 && holds(head.first(1), "class struct") && !has_parentheses) {
      if (here.is_private) return true;
      scope members = inside(here, head[1], arguments);
      members.class_name = head[1];
      members.is_private = head[0] == "class";
      read_block(body, members);
      return true;
    }
    const bool is_function = has_parentheses && find_outside(head, "=") == head.size();
    if (is_function) read_declaration(whole, here, methods, true);
    return is_function || holds(head, "operator");
  }

  void read_declaration(token_span head, scope here, std::vector<method>& methods, bool has_body) {
    const std::string arguments = take_template(head, here);
    if (holds(head, "typedef") || (head.size() > 3 && head[0] == "using" && head[2] == "=")) {
      const std::string name = head[0] == "using" ? head[1] : declared_name(head);
      aliases_[name] = resolved(head, name);
      return;
    }
    std::size_t open = find_outside(head, "(");
    while (open > 0 && open < head.size() &&
           holds(head.subspan(open - 1, 1), "__attribute__ decltype requires alignas &")) {
      open = find_outside(head, "(", past_group(head, open));
    }
    if (open >= head.size()) return read_variable(head, here);
    if (open == 0 || !is_word(head[open - 1])) return;
    const token_span front = head.first(open - 1);
    const std::string& name = head[open - 1];
    const bool is_constructor = name == here.class_name;
    const bool is_outside_its_class = !front.empty() && front.back() == "::";
    if (holds(head.first(open), "operator friend ~ using static_assert _Static_assert") ||
        find_outside(front, "=") < front.size() || is_outside_its_class ||
        (front.empty() && !is_constructor) ||
        holds(head.subspan(open + 1).first(std::min<std::size_t>(1, head.size() - open - 1)),
              "*")) {
      return;
    }
    callable function;
    bool needs_arguments = false;  // as when a lambda is to become a std::function<bool(T, T)>
    for (const token_span item : items_of(head, open)) {
      function.parameters.push_back(parameter_of(item, here));
      needs_arguments |=
          arguments == "<T>" && holds(item.first(find_outside(item, "=")), "( function span");
    }
    function.is_private = here.is_private;
    function.returns_pointer = !is_cpp_ && holds(front, "*") && !holds(front, "char struct");
    const std::string spelt = name + (needs_arguments ? arguments : "");
    if (!here.class_name.empty() && !holds(front, "static")) {
      function.name = name;
      function.callee = spelt;
      methods.push_back({function, is_constructor});
      if (name == call_operator) call_operators_[here.class_name].push_back(function);
    } else if (!here.is_private) {
      function.name = inside(here, name, "").name;
      function.callee = inside(here, spelt, "").path;
      function.is_only_declared = !has_body && here.class_name.empty();
      function.is_private = !is_cpp_ && holds(front, "static");
      found_.push_back(function);
    }
  }

  // An object with an operator() is a function, as std::ranges::sort is.
  void read_variable(token_span head, const scope& here) {
    head = head.first(std::min(find_outside(head, "{"), find_outside(head, "=")));
    if (head.size() < 2 || !call_operators_.contains(head[head.size() - 2])) return;
    for (callable function : call_operators_.at(head[head.size() - 2])) {
      function.name = inside(here, head.back(), "").name;
      function.callee = inside(here, head.back(), "").path;
      found_.push_back(function);
    }
  }

  // The type's tokens, without the name and with each alias spelt out.
  [[nodiscard]] token_list resolved(token_span tokens, const std::string& name) const {
    token_list type;
    for (std::size_t at = 0; at < tokens.size(); at++) {
      const auto alias = aliases_.find(tokens[at]);
      if (tokens[at] == "{") {
        at = past_group(tokens, at) - 1;
      } else if (tokens[at] != name && alias != aliases_.end()) {
        type.insert(type.end(), alias->second.begin(), alias->second.end());
      } else if (tokens[at] != name && !holds(tokens.subspan(at, 1), "typedef using =")) {
        type.push_back(tokens[at]);
      }
    }
    return type;
  }

  [[nodiscard]] parameter_type comparator_type(token_span type) const {
    std::size_t open = find_outside(type, "(");
    if (is_cpp_ || open == type.size()) return parameter_type::comparator;
    if (const std::size_t next = find_outside(type, "(", past_group(type, open));
        next < type.size()) {
      open = next;
    }
    const std::vector<token_span> items = items_of(type, open);
    if (items.size() == 3) return parameter_type::context_comparator;
    if (items.size() == 2 && !holds(items[0], "*")) return parameter_type::value_comparator;
    return items.size() == 1 ? parameter_type::other : parameter_type::comparator;
  }

  [[nodiscard]] parameter parameter_of(token_span tokens, const scope& here) const {
    parameter made{declared_name(tokens), parameter_type::other};
    made.optional = find_outside(tokens, "=") < tokens.size();
    const token_list type = resolved(tokens.first(find_outside(tokens, "=")), made.name);
    const auto stars = std::ranges::count(type, "*") + std::ranges::count(type, "[");
    const std::string number = number_type_of(type);
    std::optional<parameter_type> generic;
    for (const std::string& token : type) {
      if (here.template_types.contains(token)) generic = here.template_types.at(token);
    }
    if (holds(type, "auto")) generic = type_by_words(type);
    const auto holding = [&](parameter_type kind) {
      made.type = generic || !number.empty() ? kind : parameter_type::other;
      made.element = generic ? "" : number;
    };
    if (holds(type, "( function __compar_fn_t comparison_fn_t")) {
      made.type = comparator_type(type);
    } else if (holds(type, "iterator")) {
      holding(parameter_type::iterator);
    } else if (holds(type, "vector span")) {
      holding(parameter_type::array);
    } else if (stars == 2 && holds(type, "void") && !is_cpp_) {
      made.type = parameter_type::pointer;
      made.element = "void*";
    } else if (stars == 1 && holds(type, "void char uint8_t")) {
      made.type = parameter_type::opaque_pointer;
    } else if (stars == 1) {
      holding(parameter_type::pointer);
    } else if (generic) {
      made.type = *generic;
    } else if (holds(type, "bool _Bool")) {
      made.type = parameter_type::boolean;
    } else if (stars == 0 && (!number.empty() || holds(type, "ssize_t ptrdiff_t intptr_t"))) {
      const bool has_no_sign = holds(type, "unsigned size_t uint32_t uint64_t");
      made.type = has_no_sign ? parameter_type::unsigned_integer : parameter_type::integer;
    }
    return made;
  }

  bool is_cpp_;
  std::map<std::string, token_list> aliases_;
  std::map<std::string, std::vector<callable>> call_operators_;  // by class
  std::vector<callable> found_;
};

}  // namespace

std::string own_code_of(std::string_view preprocessed) {
  std::string code;
  std::vector<bool> is_system = {false};  // for each file that is being included
  for (const std::string& line : split(preprocessed, '\n')) {
    if (!line.starts_with('#')) {
      if (!is_system.back()) code += line + '\n';
      continue;
    }
    // A line marker's flags: 1 enters a file, 2 returns from one, and 3 marks the system's.
    if (!line.starts_with("# ")) continue;
    const token_list flags = split(line.substr(line.rfind('"') + 1), ' ');
    if (holds(flags, "1")) is_system.push_back(holds(flags, "3"));
    if (holds(flags, "2") && is_system.size() > 1) is_system.pop_back();
  }
  return code;
}

std::vector<callable> declared_in(std::string_view code, bool is_cpp) {
  return declaration_reader(is_cpp).read(tokens_of(code));
}

}  // namespace timsort::languages
