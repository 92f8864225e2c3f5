#pragma once

#include "counting/series/series.h"
#include "counting/statement/statement.h"

namespace insideout {

/// The open face on which some equations hold, and how often each of its points counts.
struct WeightedFace {
    System equations;
    Rational weight = 1;
    Place place;
};

/// How a sequence elsewhere is numbered: its index runs from `offset`, and stands for the parameter
/// stride·index + shift.
struct Numbering {
    Integer offset;
    Integer stride = 1;
    Integer shift;

    Integer parameterAt(const Integer& index) const { return stride * index + shift; }
};

/// factor · weight · Σ (weighted open faces). With no faces listed, the sum is over all that the
/// constraints admit, each once.
struct CountDefinition {
    std::string name;
    std::string title;
    std::string oeis;
    std::optional<Numbering> numbering;
    Rational weight = 1;
    Factor factor;
    std::vector<WeightedFace> faces;
    /// Nothing is excluded.
    bool weak = false;
    /// Points that the problem's symmetries exchange count as one.
    bool upToSymmetry = false;
    Place place;
    /// If it is set, each point adds its value of this in place of 1, and the count is a sum.
    std::shared_ptr<const struct PointWeight> pointWeight;
};

/// Every point that the problem admits, once.
CountDefinition plainCount();
CountDefinition weakCount();

/// The sets that a count sums over, each with its weight: the open faces that it lists, or else the whole
/// polyhedron. Throws an Error if one of them is no face.
std::vector<std::pair<System, Rational>> partsOf(const Statement& statement, const System& constraints,
                                                 const CountDefinition& count, const Work& work);
/// The obstacles that a count ignores: all if it is weak, and otherwise none.
IndexSet sparedBy(const Statement& statement, const CountDefinition& count);

} // namespace insideout
