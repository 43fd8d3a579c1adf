// Test vectors, as spec/schemas/vectors.schema.json describes them.
#pragma once

#include <cstdint>
#include <string>

namespace timsort::oracle {

// One JSON object, with a test on each line. Throws std::invalid_argument on an unknown dialect.
std::string write_vectors(const std::string& dialect_name, std::uint64_t seed);

}  // namespace timsort::oracle
