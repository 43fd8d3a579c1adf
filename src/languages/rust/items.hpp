// The functions of a crate, from the one text that rustc expands it to.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace timsort::languages::rust {

// A type has no lifetimes, and a space only between two words: `&mut[T]`. If it is an alias or a
// generic parameter, or a reference to one, it is spelled out: `&mut impl FnMut(&T,&T)->bool`.
struct argument {
  std::string name;  // `self` for a receiver
  std::string type;
};

// From the crate's root, a function that is `hidden` cannot be called.
enum class reach { hidden, internal, exported };

struct function {
  std::string name;
  std::string path;   // what to call it by, from the crate's root
  std::string owner;  // the path of the struct whose method or associated function it is
  reach seen = reach::hidden;
  bool is_unsafe = false;
  std::vector<argument> arguments;
  std::string result;
  std::set<std::string> generics;  // its own, and its impl's
  std::set<std::string> mentions;  // the words of its body
};

struct crate_items {
  std::vector<function> functions;
  std::vector<std::string> traits;  // those that can be named from the root
  std::set<std::string> units;      // the paths of the structs with no fields
};

// Any text will do.
crate_items items_of(std::string_view expanded);

}  // namespace timsort::languages::rust
