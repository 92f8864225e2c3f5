#include "counting/statement/count_definition.h"

namespace insideout {

CountDefinition plainCount() {
    return {.name = "all", .title = "Lattice points on no plane"};
}

CountDefinition weakCount() {
    return {.name = "weak", .title = "Lattice points, with nothing excluded", .weak = true};
}

std::vector<std::pair<System, Rational>> partsOf(const Statement& statement, const System& constraints,
                                                 const CountDefinition& count, const Work& work) {
    if (count.faces.empty())
        return {{constraints, 1}};
    // At 0 every face of a cone shrinks to its apex.
    System positive = statement.fromZero();
    for (Constraint& bound : positive) {
        bound.sense = Sense::Positive;
        // One of several parameters may be 0 throughout.
        if (positive.size() > 1 && !isFeasible(constraints + positive, work))
            bound.sense = Sense::Nonnegative;
    }
    std::vector<std::pair<System, Rational>> parts;
    for (const WeightedFace& wanted : count.faces) {
        if (!isFeasible(constraints + positive, work))
            break;
        if (!isFeasible(closed(constraints) + wanted.equations + positive, work))
            throw Error("no point of the polytope satisfies this, so it picks out no face", wanted.place);
        const System face = statement.interiorOf(constraints, wanted.equations + positive, work);
        for (const Constraint& equation : wanted.equations)
            if (isFeasible(face + positive + System{breachesOf(equation).front()}, work))
                throw Error(
                    "this cuts through the polytope, so it picks out no face; use the equations of the "
                    "constraints that are tight on the face",
                    wanted.place);
        parts.emplace_back(face, wanted.weight);
    }
    return parts;
}

IndexSet sparedBy(const Statement& statement, const CountDefinition& count) {
    return IndexSet::below(count.weak ? statement.obstacles.size() : 0);
}

} // namespace insideout
