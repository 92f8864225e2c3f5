#pragma once

#include "counting/series/series.h"
#include "counting/statement/statement.h"
#include "geometry/polytopes/point.h"
#include "geometry/symmetry/permutation_group.h"

namespace insideout {

struct NamedPoint {
    Name name;
    Point point;
};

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
};

/// How a lattice point is read as an array of numbers.
struct SquareDefinition {
    std::size_t columns = 0;
    /// Row by row.
    std::vector<Affine> cells;
    /// Generators; an image has the entry of cell symmetry[i] in cell i.
    std::vector<Permutation> symmetries;
    /// The least entry has been subtracted from all.
    bool reduced = false;
    bool diagonals = false;
};

/// How a lattice point is read as pieces on a board, or as marks on a ruler.
struct Placement {
    enum class Kind { Board, Ruler };
    Kind kind = Kind::Board;
    /// Two for each piece, or one for each mark.
    std::vector<Affine> coordinates;
};

/// Something that was read in a way its author may not have meant.
struct Warning {
    std::string message;
    Place place;

    std::string text() const {
        return (place.line > 0 ? "line " + std::to_string(place.line) + ": " : "") + message;
    }
};

/// How a statement and its points are shown; nothing here bears on a count.
struct Presentation {
    std::string title;
    std::string description;
    std::string polytopeName = "P";
    /// One line on how the text was read, where that is not plain.
    std::string reading;
    /// The sizes that its families use.
    std::vector<std::pair<std::string, Integer>> sizes;
    /// Each single relation that the text comes to, with its place.
    std::vector<std::pair<Place, std::string>> expansion;
    /// In the order in which names are strung together.
    std::vector<NamedPoint> points;
    std::optional<SquareDefinition> square;
    std::optional<Placement> placement;
    std::vector<Warning> warnings;
};

/// What a problem file holds.
struct Problem : Statement, Presentation {
    /// The first is `all`, the last is `weak`.
    std::vector<CountDefinition> counts;
    /// What its author has `given`; the statement is an event in that.
    std::shared_ptr<const Problem> sampleSpace;
    /// A count of it that need not be made again.
    std::shared_ptr<const struct SavedCount> saved;

    bool isOneNumber(const CountDefinition& count) const {
        return !hasParameter && count.factor.isOne() && !count.numbering;
    }
    /// Throws an Error that lists the counts if there is none of this name.
    const CountDefinition& count(const std::string& name) const;
};

/// Every point that the problem admits, once.
CountDefinition plainCount();
CountDefinition weakCount();

/// The sets that a count sums over, each with its weight: the open faces that it lists, or else the whole
/// polyhedron. Throws an Error if one of them is no face.
std::vector<std::pair<System, Rational>> partsOf(const Statement& statement, const System& constraints,
                                                 const CountDefinition& count, const Work& work);
/// The obstacles that it does not heed.
IndexSet sparedBy(const Statement& statement, const CountDefinition& count);

} // namespace insideout
