#include "counting/statement/restriction.h"

#include "counting/statement/piece_union.h"

namespace insideout {
namespace {

/// Puts t·p for the parameters, and with `scalesConstants` also t for 1.
struct IntoRay {
    Space space;
    Vector p;
    bool scalesConstants = false;

    template <class Number>
    void apply(std::vector<Number>& row) const {
        Number rate = scalesConstants ? std::exchange(row.back(), 0) : 0;
        for (std::size_t k = 0; k < p.size(); ++k)
            rate += row[space.variables + k] * p[k];
        const auto first = row.begin() + static_cast<std::ptrdiff_t>(space.variables);
        row.insert(row.erase(first, first + std::ssize(p)), std::move(rate));
    }
    void apply(System& system) const {
        for (Constraint& constraint : system)
            apply(constraint.form.coefficients);
    }

    PieceUnion of(PieceUnion all) const {
        const IntoRay inPiece{all.space, p, scalesConstants};
        for (isl::Piece& piece : all.pieces) {
            inPiece.apply(piece.constraints);
            for (Affine& quotient : piece.quotients)
                inPiece.apply(quotient);
        }
        return unionOf({all.space.variables, 1}, std::move(all.pieces),
                       space.variables - all.space.variables);
    }

    Statement of(const Statement& whole) const {
        Statement own{.variables = whole.variables,
                      .quotients = whole.quotients,
                      .constraints = whole.constraints,
                      .place = whole.place,
                      .obstacles = whole.obstacles,
                      .tooManyCases = whole.tooManyCases,
                      .rounds = whole.rounds,
                      .symmetries = whole.symmetries};
        apply(own.constraints);
        for (Affine& quotient : own.quotients)
            apply(quotient);
        for (Obstacle& obstacle : own.obstacles) {
            apply(obstacle.system);
            if (obstacle.outside)
                obstacle.outside = std::make_shared<const PieceUnion>(of(*obstacle.outside));
        }
        for (Symmetry& symmetry : own.symmetries)
            for (Affine& image : symmetry.images)
                apply(image);
        return own;
    }
};

} // namespace

Statement alongRay(const Statement& statement, const ParameterValues& direction) {
    return IntoRay{statement.space(), direction.values}.of(statement);
}

Obstructed alongRay(Obstructed body, const ParameterValues& direction) {
    const IntoRay restriction{std::exchange(body.space, {body.space.variables, 1}), direction.values};
    restriction.apply(body.polyhedron);
    body.polyhedron = body.polyhedron + body.space.fromZero();
    for (System& obstacle : body.obstacles)
        restriction.apply(obstacle);
    return body;
}

Statement dilatedAt(const Statement& statement, const ParameterValues& p) {
    return IntoRay{statement.space(), p.values, true}.of(statement);
}

} // namespace insideout
