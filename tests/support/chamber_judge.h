#pragma once

#include "geometry/work/limits.h"
#include "tests/support/judges.h"

#include <QJsonObject>

namespace insideout::test {

/// Counts some problems, and has tests/tools/judge-chambers evaluate the text of their chambers. Each has a
/// `name`, a `text`, the `values` that are expected, and perhaps the names of its `parameters`.
void judgeChambers(const std::vector<QJsonObject>& cases, const Limits& limits, Verdicts& verdicts);
/// Likewise the problems that it writes for these seeds, under low limits. The `writer` is one of its
/// commands.
void judgeRandomChambers(unsigned first, unsigned step, unsigned count, Verdicts& verdicts,
                         const QString& writer = "write");

} // namespace insideout::test
