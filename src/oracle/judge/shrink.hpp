// Makes a failing case smaller.
#pragma once

#include "oracle/judge/examiner.hpp"

namespace timsort::oracle {

// The smallest case found that fails with the same kind. The effort is counted in calls and lost
// processes, not in time, so the same finding always shrinks to the same case.
finding shrink(finding original, examiner& judge);

}  // namespace timsort::oracle
