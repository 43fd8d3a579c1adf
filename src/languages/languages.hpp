// The languages that a port may be in. Each has a folder here, and a row in languages.cpp.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "finder/host.hpp"

namespace timsort::languages {

using host_pointer = std::unique_ptr<finder::host>;

struct language {
  std::string_view name;
  std::string_view folder;
  std::string_view adapter;     // the file of folder/adapter/ that `timsort adapter` prints
  std::string_view extensions;  // split by spaces
  // For the option --NAME. The rest is empty if there is only the printed adapter.
  host_pointer (*make_host)(const finder::request&) = nullptr;
  std::string_view value = {};
  std::string_view help = {};
};

std::span<const language> all();

// "c, cpp, ...".
std::string names();

// By the file's extension. Null if it is no source that we know.
const language* of_file(const std::string& file);

// What `timsort adapter` prints, with the call in it unless that is empty. Throws
// std::invalid_argument, which lists the languages, if there is no such adapter.
std::string adapter_for(std::string_view language, const std::string& call);

// Compiles what must be compiled, and finds the calls. Throws std::runtime_error or
// std::invalid_argument, with what to do next.
oracle::bound_port bind(const finder::request& port);

host_pointer c_host(const finder::request& port);
host_pointer cpp_host(const finder::request& port);
host_pointer rust_host(const finder::request& port);
host_pointer python_host(const finder::request& port);
host_pointer node_host(const finder::request& port);
host_pointer java_host(const finder::request& port);

}  // namespace timsort::languages
