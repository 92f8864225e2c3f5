#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

namespace insideout {

/// An index into one kind of list, counted from 0.
template <class Kind>
class Id {
public:
    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}
    constexpr std::size_t index() const { return index_; }
    friend constexpr auto operator<=>(Id, Id) = default;

private:
    std::uint32_t index_ = 0;
};

using PlaneId = Id<struct PlaneKind>;
using VertexId = Id<struct VertexKind>;
using FlatId = Id<struct FlatKind>;
using RegionId = Id<struct RegionKind>;

} // namespace insideout
