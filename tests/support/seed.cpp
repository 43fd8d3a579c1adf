// Property tests run from a fixed seed, unless RC_PARAMS chooses another.
#include <cstdlib>

namespace {
[[maybe_unused]] const int seeded = setenv("RC_PARAMS", "seed=2002 max_success=200", 0);
}
