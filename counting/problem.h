#pragma once

#include "counting/series.h"
#include "geometry/permutation_group.h"
#include "geometry/point.h"

namespace insideout {

/// Rational coefficients of the variables, then of t.
using Expression = std::vector<Rational>;

enum class Sense { Zero, Nonnegative, Positive };

struct Constraint {
    Form form;
    Sense sense = Sense::Nonnegative;
    friend bool operator==(const Constraint&, const Constraint&) = default;
};

/// An excluded hyperplane.
struct Plane {
    Form form;
    std::string name;
    /// A plane that is switched out keeps its number and excludes nothing.
    bool active = true;
    /// Stays the same as other planes come and go: its author's name for it, or its coefficients.
    std::string key;
};

struct NamedPoint {
    std::string name;
    Point point;
};

/// The open face on which some equations hold, and how often each of its points counts.
struct WeightedFace {
    std::vector<Form> equations;
    Rational weight = 1;
    Place place;
};

/// How a sequence elsewhere is numbered: its n runs from `offset`, and stands for t = stride·n + shift.
struct Numbering {
    Integer offset;
    Integer stride = 1;
    Integer shift;

    Integer dilationAt(const Integer& n) const { return stride * n + shift; }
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

/// A map that its author says is a symmetry.
struct Symmetry {
    /// Of each variable.
    std::vector<Expression> images;
    Place place;
};

/// How a lattice point is read as an array of numbers.
struct SquareDefinition {
    std::size_t columns = 0;
    /// Row by row.
    std::vector<Expression> cells;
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
    /// Two for each piece, or one for each mark; each with a constant after the coefficient of t.
    std::vector<Expression> coordinates;
};

/// Something that was read in a way its author may not have meant.
struct Warning {
    std::string message;
    Place place;

    std::string text() const {
        return (place.line > 0 ? "line " + std::to_string(place.line) + ": " : "") + message;
    }
};

/// How a statement with constants, in its author's x and n, became the dilations of a polytope in y:
/// t = stride·n + shift and x = y + origin + drift·n.
struct Substitution {
    Integer stride = 1;
    Integer shift;
    Vector origin;
    Vector drift;
    /// As stated, with the coefficient of n and then a constant last. There is one for each of the problem's
    /// planes.
    std::vector<Constraint> constraints;
    std::vector<Form> planes;

    Integer dilationAt(const Integer& n) const { return stride * n + shift; }
};

/// An inside-out polytope and what to count in it, as its author stated them.
struct Problem {
    std::string title;
    std::string description;
    std::string polytopeName = "P";
    std::vector<std::string> variables;
    /// So many of them, at the end, are quotients that stand for congruences.
    std::size_t quotients = 0;
    /// What the counts are functions of; the dilation itself unless there is a substitution.
    std::string parameter = "t";
    /// The statement names it. Otherwise it describes the value 1.
    bool hasParameter = true;
    std::optional<Substitution> substitution;
    /// One line on how the statement was rewritten, if it was.
    std::string reading;
    /// The sizes that its families use.
    std::vector<std::pair<std::string, Integer>> sizes;
    /// Each single relation that the text comes to, with its place.
    std::vector<std::pair<Place, std::string>> expansion;
    std::vector<Constraint> constraints;
    /// In place of constraints: points whose closed hull is the polytope.
    std::optional<std::vector<Point>> hull;
    /// Where the constraints or the hull are stated.
    Place place;
    std::vector<Plane> planes;
    /// In the order in which names are strung together.
    std::vector<NamedPoint> points;
    /// The first is `all`, the last is `weak`.
    std::vector<CountDefinition> counts;
    /// Generators.
    std::vector<Symmetry> symmetries;
    std::optional<SquareDefinition> square;
    std::optional<Placement> placement;
    std::vector<Warning> warnings;
    /// A count of it that need not be made again.
    std::shared_ptr<const struct SavedCount> saved;

    /// The planes' forms; for one that is switched out, a form that vanishes nowhere.
    std::vector<Form> arrangement() const;
    bool isOneNumber(const CountDefinition& count) const {
        return !hasParameter && count.factor.isOne() && !count.numbering;
    }
    Integer dilationAt(const Integer& n) const { return substitution ? substitution->dilationAt(n) : n; }
    /// Rounded down.
    Integer parameterAt(const Integer& t) const {
        return substitution ? (t - substitution->shift) / substitution->stride : t;
    }
    /// A lattice point (y, t) in the author's variables and parameter; and back, with any quotients given
    /// too.
    Vector asStated(Vector ray) const;
    Vector asCounted(Vector stated) const;
    /// Throws an Error that lists the counts if there is none of this name.
    const CountDefinition& count(const std::string& name) const;
};

/// Every point that the problem admits, once.
CountDefinition plainCount();
CountDefinition weakCount();

} // namespace insideout
