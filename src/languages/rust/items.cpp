#include "languages/rust/items.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "languages/rust/tokens.hpp"

namespace timsort::languages::rust {
namespace {

constexpr std::size_t deepest_nesting = 32;  // of modules, imports and types

using bounds = std::map<std::string, std::string>;

std::string text_of(tokens rest, std::size_t depth = 0) {
  std::string text;
  while (!rest.empty() && depth < deepest_nesting) {
    const tokens next = take(rest);
    const std::string_view first = next[0].text;
    if (is_word(first) && !text.empty() && is_word(text.substr(text.size() - 1))) text += ' ';
    text += first;
    if (const std::size_t kind = std::string_view("([{").find(first); kind != text.npos)
      text += text_of(next.subspan(1), depth + 1) + ")]}"[kind];
  }
  return text;
}

std::string take_word(tokens& rest) { return text_of(take(rest)); }

// What follows the last `::`, less any generic arguments.
std::string last_name(std::string_view path) {
  path = path.substr(0, path.find('<'));
  return std::string(path.substr(path.rfind(':') + 1));
}

// Reads the likes of `T: Ord, F`.
void add_bounds(tokens list, bounds& generics) {
  for (tokens part : split_at_commas(list)) {
    const std::string name = text_of(take_until(part, {":", "="}));
    if (name.empty()) continue;  // It was a lifetime.
    std::string& bound = generics[name];
    if (take_if(part, ":")) bound += (bound.empty() ? "" : "+") + text_of(part);
  }
}

void take_generics(tokens& rest, bounds& generics) {
  if (!take_if(rest, "<")) return;
  add_bounds(take_until(rest, {">"}), generics);
  take(rest);
}

// Removes the rest of an item, and returns what is between its braces.
tokens take_body(tokens& rest, bounds& generics) {
  take_until(rest, {"where", "{", ";"});
  if (take_if(rest, "where")) add_bounds(take_until(rest, {"{", ";"}), generics);
  const tokens body = take(rest);
  return body.empty() ? body : body.subspan(1);
}

// A path that leads to a function, a struct or a trait.
struct way {
  std::string item;  // the path of its definition
  reach seen = reach::hidden;
  bool is_public = true;  // in its own module, so that `use module::*` takes it
};

struct scope {
  std::string prefix;            // as in "sort::"
  reach seen = reach::exported;  // of the module
  std::size_t depth = 0;
  // Within an impl or a trait:
  std::string type = {};
  std::string trait = {};
  bounds generics = {};
};

struct use {
  std::string module;
  std::string from;
  std::string name;  // empty for `*`
  reach seen;
};

struct definition {
  function found;
  scope where;
};

class reader {
 public:
  void read(tokens rest, const scope& where) {
    while (!rest.empty() && where.depth < deepest_nesting) read_item(rest, where);
  }

  crate_items finish() {
    follow_imports();
    crate_items items;
    for (auto& [one, where] : definitions_) {
      for (argument& given : one.arguments) given.type = spelled_out(given.type, where.generics);
      if (where.type.empty() && where.trait.empty()) {
        std::tie(one.path, one.seen) = best_way(where.prefix + one.name);
      } else {
        // `a.sort()` could be the standard library's, so a slice's method goes by its trait.
        const auto [type, type_seen] = best_way(defined(where.prefix, where.type));
        const auto [trait, trait_seen] = best_way(defined(where.prefix, where.trait));
        if (!where.trait.empty()) one.seen = trait_seen;
        one.owner = type;
        one.path = (type.empty() ? trait : type) + "::" + one.name;
        one.seen = std::min(one.seen, type.empty() ? trait_seen : type_seen);
      }
      items.functions.push_back(std::move(one));
    }
    for (const std::string& trait : traits_) {
      if (const auto [path, seen] = best_way(trait); seen != reach::hidden)
        items.traits.push_back(path);
    }
    for (const std::string& unit : units_) items.units.insert(best_way(unit).first);
    return items;
  }

 private:
  void read_item(tokens& rest, const scope& where) {
    // The root sees its own private items, and no others.
    reach seen = where.prefix.empty() ? reach::internal : reach::hidden;
    if (take_if(rest, "pub")) seen = take_if(rest, "(") ? reach::internal : reach::exported;
    const reach own = std::exchange(seen, std::min(seen, where.seen));
    take_if(rest, "const");
    const bool is_unsafe = take_if(rest, "unsafe");
    if (take_if(rest, "extern")) take_if(rest, "\"C\"");
    const std::string kind = take_word(rest);
    scope inner = where;
    ++inner.depth;
    if (kind == "fn") {
      read_function(rest, std::move(inner), own, is_unsafe);
    } else if (kind == "mod") {
      inner.prefix += take_word(rest) + "::";
      inner.seen = seen;
      read(take_body(rest, inner.generics), inner);
    } else if (kind == "impl") {
      take_generics(rest, inner.generics);
      inner.type = text_of(take_until(rest, {"for", "where", "{"}));
      if (take_if(rest, "for"))
        inner.trait = std::exchange(inner.type, text_of(take_until(rest, {"where", "{"})));
      const tokens body = take_body(rest, inner.generics);
      read(body, inner);
    } else if (kind == "struct" || kind == "trait" || kind == "enum") {
      const std::string path = where.prefix + take_word(rest);
      ways_[path] = {path, seen, own != reach::hidden};
      if (kind == "trait") traits_.push_back(path);
      if (kind == "struct" && !rest.empty() && rest[0].text == ";") units_.push_back(path);
      take_body(rest, inner.generics);
    } else if (kind == "type" && where.type.empty()) {
      const std::string name = take_word(rest);
      take_until(rest, {"=", ";"});
      if (take_if(rest, "=")) aliases_[name] = text_of(take_until(rest, {";"}));
    } else if (kind == "use") {
      read_import(take_until(rest, {";"}), {where.prefix, "", "", seen}, 0);
    } else if (kind == "=") {
      take_until(rest, {";"});  // A constant's value.
    } else if (kind == ":" || kind == "async") {
      take_until(rest, {"=", ";", "{"});  // Its type may start with `fn`.
    }
  }

  void read_function(tokens& rest, scope where, reach seen, bool is_unsafe) {
    function one;
    one.name = take_word(rest);
    take_generics(rest, where.generics);
    const tokens list = take(rest);
    for (tokens part : split_at_commas(list.empty() ? list : list.subspan(1))) {
      const tokens pattern = take_until(part, {":"});
      if (pattern.empty()) continue;
      argument given{std::string(pattern.back().text), take_if(part, ":") ? text_of(part) : ""};
      if (given.type.empty() && pattern[0].text == "&")
        given.type = pattern.size() > 2 ? "&mut " : "&";
      if (given.name == "self" && given.type.size() <= 5) {
        if (where.type.starts_with('[') && given.type == "&mut ") given.type.pop_back();
        given.type += where.type;
      }
      one.arguments.push_back(std::move(given));
    }
    if (take_if(rest, "->")) one.result = text_of(take_until(rest, {"where", "{", ";"}));
    for (const token& next : take_body(rest, where.generics)) {
      if (is_word(next.text)) one.mentions.emplace(next.text);
    }
    for (const auto& [name, bound] : where.generics) one.generics.insert(name);
    one.seen = seen;
    one.is_unsafe = is_unsafe;
    const std::string path = where.prefix + one.name;
    if (where.type.empty()) ways_[path] = {path, std::min(seen, where.seen), seen != reach::hidden};
    definitions_.push_back({std::move(one), std::move(where)});
  }

  void read_import(tokens rest, use one, std::size_t depth) {
    one.from += text_of(take_until(rest, {"{", "as", "*"}));
    if (rest.empty() || take_if(rest, "as")) {
      one.name = rest.empty() ? last_name(one.from) : text_of(rest);
    } else if (rest[0].text == "{") {
      if (depth == deepest_nesting) return;
      for (const tokens part : split_at_commas(take(rest).subspan(1)))
        read_import(part, one, depth + 1);
      return;
    }
    if (one.name != "_") imports_.push_back(std::move(one));
  }

  // The path from the root, for one that is written in that module.
  static std::string absolute(std::string module, std::string_view path) {
    for (std::size_t end = 0; (end = path.find("::")) != path.npos; path.remove_prefix(end + 2)) {
      const std::string_view step = path.substr(0, end);
      if (step == "super" && !module.empty()) {
        module.erase(module.size() - 2);
        module.erase(module.rfind(':') + 1);
      } else if (step == "crate" || step.empty()) {
        module.clear();
      } else if (step != "self") {
        break;
      }
    }
    return module.append(path);
  }

  // An import may be of an import, so this takes a few rounds.
  void follow_imports() {
    constexpr std::size_t rounds = 4, most_ways = 100000;
    for (std::size_t round = 0; round < rounds; ++round) {
      for (const use& one : imports_) {
        const std::string from = absolute(one.module, one.from);
        std::vector<std::pair<std::string, way>> added;
        for (auto at = ways_.lower_bound(from); at != ways_.end() && at->first.starts_with(from);
             ++at) {
          const std::string tail = at->first.substr(from.size());
          if (one.name.empty() ? tail.find(':') != tail.npos || !at->second.is_public
                               : !tail.empty())
            continue;
          added.push_back({one.module + one.name + tail, {at->second.item, one.seen}});
        }
        if (ways_.size() < most_ways) ways_.insert(added.begin(), added.end());
      }
    }
  }

  // The definition of a struct or trait that is named so in that module, or nothing.
  std::string defined(const std::string& module, const std::string& type) const {
    const auto found = ways_.find(absolute(module, type.substr(0, type.find('<'))));
    return found == ways_.end() ? "" : found->second.item;
  }

  // The most open path to it, and of those the shortest.
  std::pair<std::string, reach> best_way(const std::string& item) const {
    std::pair best(item, reach::hidden);
    for (const auto& [path, one] : ways_) {
      if (one.item != item || one.seen < best.second) continue;
      if (one.seen > best.second || path.size() < best.first.size()) best = {path, one.seen};
    }
    return best;
  }

  std::string spelled_out(const std::string& type, const bounds& generics) const {
    const std::size_t start = type.starts_with("&mut ") ? 5 : type.starts_with('&') ? 1 : 0;
    const std::string name = last_name(type.substr(start));
    if (const auto bound = generics.find(name); bound != generics.end())
      return type.substr(0, start) + "impl " + bound->second;
    const auto alias = aliases_.find(name);
    return alias == aliases_.end() ? type : type.substr(0, start) + alias->second;
  }

  std::vector<definition> definitions_;
  std::vector<use> imports_;
  std::map<std::string, way> ways_;
  std::map<std::string, std::string> aliases_;
  std::vector<std::string> traits_, units_;
};

}  // namespace

crate_items items_of(std::string_view expanded) {
  const std::vector<token> all = tokens_of(expanded);
  reader items;
  items.read(all, {});
  return items.finish();
}

}  // namespace timsort::languages::rust
