#pragma once

#include "geometry/work/limits.h"

#include <vector>

namespace insideout {

enum class PolymakeKind { Undefined, Scalar, List, Object };

/// A value in the shape of polymake's JSON.
struct PolymakeValue {
    PolymakeKind kind = PolymakeKind::Undefined;
    /// In an object, the key under which it stands.
    std::string key;
    /// A scalar as it is written.
    std::string text;
    std::vector<PolymakeValue> items;
    Place place;
};

PolymakeValue parsePolymakeJson(const std::string& text, const Limits& limits);
/// The XML of polymake 2 and 3.
PolymakeValue parsePolymakeXml(const std::string& text, const Limits& limits);

} // namespace insideout
