#include "counting/statement/piece_union.h"

namespace insideout {
namespace {

/// Its constraints, with those that make its quotients floors.
System liftedSystem(const isl::Piece& piece, const Space& space) {
    System system = piece.constraints;
    for (std::size_t q = 0; q < piece.quotients.size(); ++q)
        for (const Constraint& side : floorConstraints(piece.quotients[q], space.coordinates() + q))
            if (Constraint whole = onLattice(side); std::ranges::count(system, whole) == 0)
                system.push_back(std::move(whole));
    return system;
}

/// A row of a piece as a value in a statement's space, with its quotients written out.
Expression withFloors(const Affine& row, const isl::Piece& piece, const Space& space, std::size_t quotients) {
    Affine plain(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(space.coordinates()));
    plain.insert(plain.begin() + static_cast<std::ptrdiff_t>(space.variables), quotients, 0);
    plain.push_back(row.back());
    std::vector terms{linear(plain)};
    for (std::size_t q = 0; q < piece.quotients.size(); ++q)
        if (const Rational& times = row[space.coordinates() + q]; !times.isZero())
            terms.push_back({Node::Floor,
                             {},
                             {withFloors(piece.quotients[q], piece, space, quotients),
                              linear(padded({times}, plain.size()))}});
    return gathered(Node::Sum, std::move(terms));
}

} // namespace

PieceUnion unionOf(const Space& space, std::vector<isl::Piece> pieces, std::size_t quotients) {
    std::vector<Expression> cases;
    for (const isl::Piece& piece : pieces) {
        std::vector<Expression> sides;
        for (const auto& [form, sense] : piece.constraints)
            sides.push_back(applied(
                sense == Sense::Zero ? Node::Zero : Node::Nonnegative,
                withFloors({form.coefficients.begin(), form.coefficients.end()}, piece, space, quotients)));
        std::stable_partition(sides.begin(), sides.end(), std::mem_fn(&Expression::isAtom));
        cases.push_back(gathered(Node::All, std::move(sides)));
    }
    return {space, std::move(pieces), gathered(Node::Any, std::move(cases))};
}

const PieceUnion* pieceUnionOf(const Statement& statement, const IndexSet& spared) {
    for (std::size_t p = 0; p < statement.obstacles.size(); ++p)
        if (const Obstacle& own = statement.obstacles[p]; own.outside && own.active && !spared.contains(p))
            return own.outside.get();
    return nullptr;
}

std::vector<Obstructed> partsIn(const PieceUnion* pieces, const Obstructed& body) {
    if (!pieces)
        return {body};
    const auto own = static_cast<std::ptrdiff_t>(pieces->space.variables);
    std::vector<Obstructed> parts;
    for (const isl::Piece& piece : pieces->pieces) {
        Obstructed& part = parts.emplace_back(body);
        const auto widen = [&](System& system) {
            for (auto& [form, sense] : system)
                form.coefficients.insert(form.coefficients.begin() +
                                             static_cast<std::ptrdiff_t>(body.space.variables),
                                         piece.quotients.size(), 0);
        };
        widen(part.polyhedron);
        std::ranges::for_each(part.obstacles, widen);
        part.space.variables += piece.quotients.size();
        for (Constraint& side : liftedSystem(piece, pieces->space)) {
            Vector& row = side.form.coefficients;
            std::rotate(row.begin() + own,
                        row.begin() + static_cast<std::ptrdiff_t>(pieces->space.coordinates()),
                        row.end() - 1);
            row.insert(row.begin() + own, body.space.variables - pieces->space.variables, 0);
            if (std::ranges::count(part.polyhedron, side) == 0)
                part.polyhedron.push_back(std::move(side));
        }
    }
    // A count has at least one term.
    if (parts.empty())
        parts.emplace_back(body).polyhedron.push_back({{Vector(body.space.width())}, Sense::Positive});
    return parts;
}

PieceUnion leaving(const PieceUnion& all, const std::vector<Affine>& images, const Work& work) {
    const Space& space = all.space;
    const isl::Context context(work);
    const auto pulled = [&](System system) {
        for (auto& [form, sense] : system) {
            Affine sum(form.coefficients.begin(), form.coefficients.end());
            std::fill_n(sum.begin(), space.variables, 0);
            for (std::size_t v = 0; v < space.variables; ++v) {
                Affine image = images[v];
                image.erase(image.begin() + static_cast<std::ptrdiff_t>(space.variables),
                            image.end() - static_cast<std::ptrdiff_t>(space.parameters + 1));
                sum = plus(std::move(sum), form.coefficients[v], image);
            }
            form.coefficients = primitive(sum);
        }
        return system;
    };
    isl::Set here = context.nothing(space.coordinates());
    isl::Set there = here;
    for (const isl::Piece& piece : all.pieces) {
        const isl::Set room = context.everything(space.coordinates() + piece.quotients.size());
        const System system = liftedSystem(piece, space);
        here = here | (room & system).projected(space.coordinates());
        there = there | (room & pulled(system)).projected(space.coordinates());
    }
    return {space, (here - there).pieces(), {}};
}

} // namespace insideout
