#pragma once

#include "app/files/foreign/word_stream.h"

#include <map>

namespace insideout {

/// The matrices of a Normaliz file by input type, before any meaning is given to them. Constraints written
/// with relations are entered as the types they abbreviate, and precomputed data also as their plain types.
struct NormalizItems {
    std::size_t dimension = 0;
    struct Item {
        std::vector<std::vector<Rational>> rows;
        Place place;
    };
    std::map<std::string, Item, std::less<>> items;

    bool has(std::string_view type) const { return items.contains(type); }
    /// An empty matrix of generators is as good as absent.
    bool hasRows(std::string_view type) const { return !rowsOf(type).empty(); }
    std::span<const std::vector<Rational>> rowsOf(std::string_view type) const {
        const auto found = items.find(type);
        return found == items.end() ? std::span<const std::vector<Rational>>() : found->second.rows;
    }
};

/// Refuses by name every type that is not supported.
NormalizItems readNormalizItems(const std::string& text, const Limits& limits);

bool isNormalizType(std::string_view word);

} // namespace insideout
