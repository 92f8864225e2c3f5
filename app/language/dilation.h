#pragma once

#include "app/language/apex.h"
#include "app/language/relations.h"

namespace insideout {

/// A statement as the dilations of one inside-out polytope. It looks for a lattice translation and a
/// substitution t = a·n + b under which, with ≥ c + 1 read as > c where that helps, no constant is left. A
/// congruence gets a variable of its own for the quotient. With no parameter, a constant c stands for c·t.
class Dilation {
public:
    /// Throws an Error that names the relation at fault and the nearest statement that works.
    Dilation(Statement statement, const Scope& scope, const std::optional<std::vector<Point>>& hull);

    /// Sets the variables, constraints and planes, and how they came from the statement.
    void fill(Problem& problem) const;
    /// In the polytope's coordinates, t and a constant.
    Affine countedFormOf(const Affine& value) const { return shifted(widened(value)); }
    /// Without the constant; empty if one is left.
    std::optional<Expression> expressionOf(const Affine& value) const;
    /// Likewise a map, given by the images of the author's variables.
    std::optional<std::vector<Expression>> mapOf(std::vector<Affine> images) const;
    /// With the quotients' coordinates.
    Point pointOf(const Point& given) const;

private:
    struct Condition;
    void addQuotients();
    void checkPresumed() const;
    void findApex();
    std::vector<Condition> conditionsOf(const AffineLattice& lattice) const;
    [[noreturn]] void refuse(const std::vector<Condition>& conditions) const;
    void adopt(const std::vector<Rational>& apex);
    void spellOutModuli();
    /// With the quotients' coefficients, and constants as the file means them.
    Affine widened(Affine value, bool scales = true) const;
    /// In the polytope's coordinates, t and a constant.
    Affine shifted(const Affine& value) const;
    std::vector<Constraint> constraints() const;
    std::string readingText() const;

    const Limits& limits_;
    std::vector<Relation> relations_;
    const std::optional<std::vector<Point>>& hull_;
    /// The variables, the quotients and the parameter.
    std::vector<std::string> names_;
    bool constantsScale_;
    std::vector<Affine> quotients_;
    Substitution substitution_;
    /// By relation: what it has become, with no constant; empty for one that the others make needless.
    std::vector<std::optional<Constraint>> rewritten_;
    bool rewrote_ = false;
    std::vector<std::pair<Place, std::string>> expansion_;
};

} // namespace insideout
