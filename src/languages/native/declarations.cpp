#include "languages/native/declarations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "finder/names.hpp"
#include "languages/native/tokens.hpp"
#include "languages/tool.hpp"
#include "oracle/text.hpp"

namespace timsort::languages {
namespace {

// Of namespaces and classes. It bounds our own stack.
constexpr std::size_t deepest_scope = 32;

token_span before(token_span tokens, std::string_view stop) {
  return tokens.first(find_outside(tokens, stop));
}

// Where a parameter's name is, or the count of its tokens if it has none.
std::size_t place_of_name(token_span whole) {
  token_span tokens = before(whole, "[");
  if (const std::size_t open = find_outside(tokens, "("); open < tokens.size()) {
    const bool is_pointer = open + 1 < tokens.size() && holds(tokens.subspan(open + 1, 1), "* &");
    tokens = tokens.first(is_pointer ? past_group(tokens, open) - 1 : open);
  }
  const bool has_name = tokens.size() > 1 && is_word(tokens.back()) &&
                        !holds(tokens.last(1), "int long short double char const restrict") &&
                        !holds(tokens.last(2), "::") &&
                        !(tokens.size() == 2 && holds(tokens.first(1), "const struct enum"));
  return has_name ? tokens.size() - 1 : whole.size();
}

declaration with_parameters(token_span head, std::size_t open) {
  declaration made;
  for (const token_span item : items_of(head, open)) {
    const token_span declared = before(item, "=");
    const std::size_t name = place_of_name(declared);
    finder::parameter& taker = made.function.parameters.emplace_back();
    if (name < declared.size()) taker.name = declared[name];
    if (declared.size() < item.size()) taker.need = finder::presence::optional;
    // An array's length may name another parameter, and means nothing here.
    const token_span type = before(declared, "[");
    std::string& text = made.types.emplace_back();
    for (std::size_t at = 0; at < type.size(); at++) {
      if (at != name && type[at] != "register") text += type[at] + ' ';
    }
    if (type.size() < declared.size()) text += "[]";
    made.is_template |= holds(item, "auto");
  }
  return made;
}

class declaration_reader {
 public:
  explicit declaration_reader(bool is_cpp) : is_cpp_(is_cpp) {}

  std::vector<declaration> read(token_span tokens) {
    read_block(tokens, {});
    for (declaration& one : found_) one.function.uses = uses_[finder::last_part(one.function.name)];
    return found_;
  }

 private:
  struct scope {
    std::string name;  // of what it is in
    std::string path;  // as a call spells that
    std::string class_name;
    bool is_private = false;
    bool is_template = false;
    std::size_t depth = 0;
  };

  // A constructor has no callee.
  using method_list = std::vector<declaration>;

  void read_block(token_span tokens, scope here) {
    if (here.depth++ == deepest_scope) return;
    method_list methods;
    for (std::size_t start = 0, at = 0; at < tokens.size();) {
      const token_span head = tokens.subspan(start, at - start);
      if (tokens[at] == ":" && head.size() == 1 && holds(head, "public private protected")) {
        here.is_private = head[0] != "public";
        start = ++at;
      } else if (tokens[at] == ";") {
        read_function(head, {}, here, methods);
        start = ++at;
      } else if (tokens[at] == "{") {
        const std::size_t end = past_group(tokens, at);
        if (read_definition(head, tokens.subspan(at, end - at), here, methods)) start = end;
        at = end;
      } else {
        const bool is_template = tokens[at] == "<" && at > 0 && tokens[at - 1] == "template";
        at = tokens[at] == "(" || is_template ? past_group(tokens, at) : at + 1;
      }
    }
    if (!here.class_name.empty()) add_methods(methods, here);
  }

  // Each public method goes with each public constructor.
  void add_methods(method_list methods, const scope& here) {
    const auto is_maker = [](const declaration& one) { return one.function.callee.empty(); };
    if (std::ranges::none_of(methods, is_maker)) methods.emplace_back();
    std::erase_if(methods, [](const declaration& one) { return one.function.is_private; });
    for (const declaration& maker : methods) {
      for (const declaration& one : methods) {
        if (!is_maker(maker) || (is_maker(one) && &one != &maker)) continue;
        declaration made = is_maker(one) ? declaration() : one;
        made.function.name = here.name + (is_maker(one) ? "" : '.' + one.function.callee);
        made.function.maker = here.path;
        made.function.maker_parameters = maker.function.parameters;
        made.types.insert(made.types.begin(), maker.types.begin(), maker.types.end());
        made.is_template |= maker.is_template;
        found_.push_back(made);
      }
    }
  }

  // Drops `template <...>` from the head. Returns what a call would give for its parameters.
  static token_list take_template(token_span& head, scope& here) {
    token_list arguments;
    if (head.size() < 2 || head[0] != "template") return arguments;
    here.is_template = true;
    for (const token_span item : items_of(head, 1)) {
      const std::string words =
          finder::plain_name(fmt::format("{} ", fmt::join(before(item, "="), " ")));
      if (oracle::has_any(words, {"comp", "cmp", "less", "pred"})) {
        arguments.emplace_back("decltype(less)");
      } else if (!holds(item, "=")) {
        arguments.emplace_back(oracle::has_any(words, {"iter", "it "}) ? "decltype(first)" : "T");
      }
    }
    head = head.subspan(past_group(head, 1));
    return arguments;
  }

  static scope inside(scope outer, const std::string& name, const std::string& arguments = "") {
    const std::string joint = outer.name.empty() || name.empty() ? "" : "::";
    outer.name += joint + name;
    outer.path += joint + name + arguments;
    return outer;
  }

  // Returns whether the declaration ends with these braces.
  bool read_definition(token_span whole, token_span braces, const scope& outer,
                       method_list& methods) {
    token_span head = whole;
    scope here = outer;
    const token_list arguments = take_template(head, here);
    const token_span body = braces.subspan(1, std::max<std::size_t>(braces.size(), 2) - 2);
    const std::size_t open = find_outside(head, "(");
    if (holds(head, "namespace") || (head.size() == 2 && head[0] == "extern")) {
      const bool is_named = head[0] == "namespace";  // An inline one needs no naming.
      read_block(body,
                 inside(here, is_named ? fmt::to_string(fmt::join(head.subspan(1), "")) : ""));
      return true;
    }
    if (is_cpp_ && head.size() > 1 && holds(head.first(1), "class struct") && open == head.size()) {
      scope members =
          inside(here, head[1],
                 head.size() < whole.size() ? fmt::format("<{}>", fmt::join(arguments, ", ")) : "");
      members.class_name = head[1];
      members.is_private = head[0] == "class";
      if (!here.is_private) read_block(body, members);
      return true;
    }
    // In `Sorter() : depth_{0} {`, only the last braces are the body.
    const bool sets_a_member =
        find_outside(head, ":", open) < head.size() && !holds(head.last(1), ") }");
    if (open == head.size() || sets_a_member) return holds(head, "operator");
    read_function(whole, braces, outer, methods);
    return true;
  }

  // A lambda in a variable is a function too. `braces` is empty if there is no body.
  void read_function(token_span head, token_span braces, scope here, method_list& methods) {
    const token_list arguments = take_template(head, here);
    std::size_t open = find_outside(head, "(");
    while (open > 0 && open < head.size() &&
           holds(head.subspan(open - 1, 1), "__attribute__ decltype requires alignas &")) {
      open = find_outside(head, "(", past_group(head, open));
    }
    if (open >= head.size()) return read_variable(head, here);
    const std::size_t equals = find_outside(head, "=");
    const bool is_lambda = equals < open && head[equals + 1] == "[";
    const token_span front = head.first(is_lambda ? equals : open);
    if (front.empty() || !is_word(front.back())) return;
    const std::string& name = front.back();
    std::ranges::copy_if(braces, std::inserter(uses_[name], uses_[name].end()), is_word);
    const bool is_maker = name == here.class_name;
    const bool is_outside_its_class = front.size() > 1 && holds(front.last(2), "::");
    if (holds(front, "operator friend ~ using typedef static_assert _Static_assert") ||
        find_outside(front, "=") < front.size() || is_outside_its_class ||
        (front.size() == 1 && !is_maker) || (open + 1 < head.size() && head[open + 1] == "*")) {
      return;
    }
    declaration made = with_parameters(head, open);
    made.is_template |= here.is_template || (is_lambda && holds(head.first(open), "<"));
    made.has_one_type_argument = arguments == token_list{"T"};
    finder::function& function = made.function;
    function.is_private = here.is_private || (!is_cpp_ && holds(front, "static"));
    if (!is_cpp_ && holds(front, "*") && !holds(front, "char struct")) function.form = "a = {}";
    if (!here.class_name.empty() && !holds(front, "static")) {
      function.callee = is_maker ? "" : name;
      methods.push_back(made);
      if (name == "operator()") call_operators_[here.class_name].push_back(made);
    } else if (!here.is_private) {
      function.is_only_declared = braces.empty() && here.class_name.empty();
      add(made, inside(here, name));
    }
  }

  // So is an object with an operator(), as std::ranges::sort is.
  void read_variable(token_span head, const scope& here) {
    head = before(before(head, "{"), "=");
    if (head.size() < 2) return;
    for (const declaration& one : call_operators_[head[head.size() - 2]]) {
      add(one, inside(here, head.back()));
    }
  }

  // A function that is declared and then defined is listed once, with the declaration's defaults.
  void add(declaration made, const scope& named) {
    made.function.name = named.name;
    made.function.callee = named.path;
    const auto earlier = std::ranges::find_if(found_, [&](const declaration& other) {
      return other.function.name == named.name && (!is_cpp_ || other.types == made.types);
    });
    if (earlier == found_.end()) return found_.push_back(made);
    for (std::size_t at = 0; is_cpp_ && at < made.function.parameters.size(); at++) {
      if (at < earlier->function.parameters.size()) {
        made.function.parameters[at].need = earlier->function.parameters[at].need;
      }
    }
    if (earlier->function.is_only_declared) *earlier = made;
  }

  bool is_cpp_;
  std::map<std::string, method_list> call_operators_;  // by class
  std::map<std::string, std::set<std::string>> uses_;  // by a function's own name
  std::vector<declaration> found_;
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

std::vector<declaration> declared_in(std::string_view code, bool is_cpp) {
  return declaration_reader(is_cpp).read(tokens_of(code));
}

}  // namespace timsort::languages
