// Writes a file that the user named.
#pragma once

#include <cstdint>
#include <cstdio>
#include <functional>
#include <string>

namespace timsort::cli {

// Lets `write` fill the file, or standard output for "-". Throws if anything was not written.
void write_file(const std::string& path, const std::function<void(std::FILE*)>& write);

enum class output_kind : std::uint8_t { junit, picture, witness };

// Whether the path is a regular file that holds such an output.
bool holds_output(const std::string& path, output_kind kind);

// Throws if writing `path` would destroy a file of another kind. An empty file has nothing to lose.
void require_replaceable(const std::string& path, output_kind kind);

// Throws if writing `output` would destroy `input`.
void require_different_files(const std::string& input, const std::string& output);

}  // namespace timsort::cli
