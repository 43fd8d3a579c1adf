// Writes a file that the user named.
#pragma once

#include <cstdio>
#include <functional>
#include <string>

namespace timsort::cli {

// Lets `write` fill the file, or standard output for "-". Throws if anything was not written.
void write_file(const std::string& path, const std::function<void(std::FILE*)>& write);

// Throws if writing `output` would destroy `input`.
void require_different_files(const std::string& input, const std::string& output);

}  // namespace timsort::cli
