#pragma once

#include "geometry/numbers/integer.h"
#include "geometry/work/error.h"

#include <array>
#include <span>
#include <string_view>

namespace insideout {

enum class Limit {
    FileSize,
    Nesting,
    Digits,
    Variables,
    Planes,
    Constraints,
    Family,
    Vertices,
    Faces,
    Flats,
    Work,
    Comparisons,
    Simplices,
    Determinant,
    SeriesSize,
    Terms,
    Regions,
    Points,
    Enumeration,
    Chambers,
    Residues,
    Elimination,
    Count
};

struct LimitInfo {
    Limit limit;
    std::string_view name;
    std::string_view what;
    std::uint64_t standard;
    /// The most a user may ask for; equal to `standard` where the limit guards more than time.
    std::uint64_t ceiling;
    /// A part of another limit follows that one, at so many of its units each, until it is set by its own
    /// name.
    std::optional<Limit> partOf;
    std::uint64_t cost = 1;
};

std::span<const LimitInfo> limitTable();

/// The sizes past which input is refused.
class Limits {
public:
    /// How a refusal tells the user to raise a limit.
    enum class Control { Flag, Menu };
    Control control = Control::Flag;

    Limits();
    std::uint64_t operator[](Limit limit) const { return values_[static_cast<std::size_t>(limit)]; }
    void set(Limit limit, std::uint64_t value);
    /// Takes over those that the other has raised further.
    void raiseTo(const Limits& other);
    Limits without(Limit limit) const;
    /// Throws a PastLimit that names the limit when `amount` is past it.
    void require(Limit limit, std::uint64_t amount, Place place = {}) const {
        if (amount > (*this)[limit])
            refuse(limit, place);
    }
    /// Likewise for an amount from 0 up of any size, which it returns as a word.
    std::size_t checked(Limit limit, const Integer& amount, Place place = {}) const;
    void requireAbout(Limit limit, double amount) const {
        if (amount > static_cast<double>((*this)[limit]))
            refuse(limit);
    }
    [[noreturn]] void refuse(Limit limit, Place place = {}) const;

private:
    std::array<std::uint64_t, static_cast<std::size_t>(Limit::Count)> values_{};
    std::array<bool, static_cast<std::size_t>(Limit::Count)> named_{};
};

} // namespace insideout
