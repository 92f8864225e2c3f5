#include "counting/inversion/burnside.h"

#include "counting/inversion/inversion.h"
#include "counting/statement/piece_union.h"
#include "geometry/polytopes/apex.h"

#include <set>

namespace insideout {
namespace {

/// The value at a point's image, given the images of the first variables.
Affine pulledBack(const Affine& value, const std::vector<Affine>& images) {
    Affine sum = value;
    std::fill_n(sum.begin(), images.size(), 0);
    for (std::size_t v = 0; v < images.size(); ++v)
        if (!value[v].isZero())
            sum = plus(std::move(sum), value[v], images[v]);
    return sum;
}

/// Whether some lattice point is in no obstacle. With one parameter the series tells. Otherwise it takes any
/// point, and if an obstacle contains that, looks beyond each of the obstacle's sides.
bool hasCountedPoint(Obstructed body, const Work& work) {
    if (body.space.parameters == 1)
        return !seriesOf(body, work).isZero();
    const std::optional<Vector> point = firstPointOf(body.polyhedron, body.space, work);
    if (!point)
        return false;
    const auto obstacle =
        std::ranges::find_if(body.obstacles, [&](const System& set) { return holdsAt(set, *point); });
    if (obstacle == body.obstacles.end())
        return true;
    for (const Constraint& side : *obstacle) {
        for (const Constraint& breach : breachesOf(side))
            if (hasCountedPoint({body.space, body.polyhedron + System{breach}, body.obstacles}, work))
                return true;
        body.polyhedron.push_back(side);
    }
    return false;
}

/// The affine hull of a polyhedron. Forms that agree on it have the same key.
class Hull {
public:
    Hull(const System& polyhedron, const Work& work) {
        for (const auto& [form, sense] : openFace(polyhedron, {}, work))
            if (sense == Sense::Zero)
                span_.add(form.coefficients);
    }

    Hull cutBy(const System& equations) const {
        Hull part = *this;
        for (const Constraint& equation : equations)
            part.span_.add(equation.form.coefficients);
        return part;
    }

    const Matrix& equations() const { return span_.rows; }

    Affine keyOf(Affine value) const {
        for (std::size_t i = 0; i < span_.rows.size(); ++i) {
            if (value[span_.pivots[i]].isZero())
                continue;
            const RowView row = span_.rows[i];
            const Rational times = -value[span_.pivots[i]] / row[span_.pivots[i]];
            value = plus(std::move(value), times, {row.begin(), row.end()});
        }
        return value;
    }

    std::set<std::pair<Sense, Vector>> keyOf(const System& system) const {
        std::set<std::pair<Sense, Vector>> key;
        for (const auto& [form, sense] : system) {
            Vector row = primitive(span_.reduce(form.coefficients));
            if (sense == Sense::Zero)
                normalizePlane(row);
            key.emplace(sense, std::move(row));
        }
        return key;
    }

private:
    Echelon span_;
};

/// Looks for a counted point whose image is not counted.
class SymmetryCheck {
public:
    SymmetryCheck(const Statement& statement, const System& constraints, const Symmetry& map,
                  const Work& work)
        : statement_(statement), constraints_(constraints), map_(map), work_(work),
          body_(statement.less(constraints)) {
        // The image has quotients of its own, which stand after the point's.
        const auto widen = [&](System& system) {
            for (Constraint& c : system)
                c.form.coefficients = widened(std::move(c.form.coefficients));
        };
        widen(body_.polyhedron);
        std::ranges::for_each(body_.obstacles, widen);
        body_.space.variables += statement.quotients.size();
        for (const Affine& image : map.images)
            images_.push_back(widened(image));
        for (std::size_t q = 0; q < statement.quotients.size(); ++q) {
            const Affine value = pulledBack(widened(statement.quotients[q]), images_);
            Affine quotient(value.size());
            quotient[statement.variables.size() + q] = 1;
            if (std::optional<Affine> known = knownFloor(value)) {
                body_.polyhedron.push_back({{primitive(quotient)}, Sense::Zero});
                images_.push_back(std::move(*known));
                continue;
            }
            images_.push_back(quotient);
            body_.polyhedron = body_.polyhedron + floorConstraints(value, statement.variables.size() + q);
        }
    }

    void require() const {
        const Hull hull(body_.polyhedron, work_);
        const AffineLattice lattice(hull.equations());
        for (Affine image : std::span(images_).first(lattice.empty() ? 0 : statement_.ownVariables())) {
            image.emplace_back(1);
            Vector form = primitive(image);
            const Integer denominator = form.back();
            form.pop_back();
            if (const auto [step, offset] = lattice.valuesOf(form);
                !(gcd(step, offset) % denominator).isZero())
                refuse("it takes some lattice points to points with fractions");
        }
        const auto walls = hull.keyOf(body_.polyhedron);
        for (const Constraint& constraint : constraints_) {
            const System image = pulled({constraint});
            if (walls.contains(*hull.keyOf(image).begin()) ||
                std::ranges::none_of(breachesOf(image.front()),
                                     [&](const Constraint& c) { return hasPointIn({c}); }))
                continue;
            if (constraint.sense == Sense::Zero)
                refuse(std::string("it does not keep the equations") +
                       (statement_.quotients.empty() ? "" : " and congruences"));
            refuse(hasPointIn(breachesOf(closed(image).front()))
                       ? "it does not take the polytope onto itself"
                       : "it exchanges a side that is counted with one that is not");
        }
        std::set<std::set<std::pair<Sense, Vector>>> obstacles;
        for (const System& obstacle : body_.obstacles)
            obstacles.insert(hull.keyOf(obstacle));
        for (const Obstacle& obstacle : statement_.obstacles)
            if (const System image = pulled(obstacle.system);
                obstacle.active && !obstacles.contains(hull.keyOf(image)) && hasPointIn(image))
                refuse(std::string("it takes a point that is not excluded to the ") +
                       (obstacle.isPlane() ? "plane " : "obstacle ") + obstacle.name.text() +
                       brokenSymmetry(statement_));
        if (const PieceUnion* pieces = pieceUnionOf(statement_))
            if (const PieceUnion lost = leaving(*pieces, map_.images, work_); hasPointIn({}, &lost))
                refuse("it takes a point of the set to a hole");
    }

private:
    template <class Row>
    Row widened(Row row) const {
        row.insert(row.begin() + std::ssize(statement_.variables), statement_.quotients.size(), 0);
        return row;
    }

    /// The floor of a value in terms of one of the statement's quotients, if one serves: whole terms pass
    /// through a floor, and ⌊v⌋ = −⌊(k − 1)/k − v⌋ for v in ℤ/k.
    std::optional<Affine> knownFloor(const Affine& value) const {
        Integer k = 1;
        for (const Rational& entry : value)
            k = lcm(k, entry.denominator());
        for (std::size_t q = 0; q < statement_.quotients.size(); ++q)
            for (const int sign : {1, -1}) {
                Affine whole = plus(value, -sign, widened(statement_.quotients[q]));
                whole.back() -= sign < 0 ? Rational(k - 1, k) : 0;
                if (std::ranges::any_of(whole,
                                        [](const Rational& entry) { return entry.denominator() != 1; }))
                    continue;
                whole[statement_.ownVariables() + q] += sign;
                return whole;
            }
        return std::nullopt;
    }

    System pulled(System system) const {
        for (Constraint& c : system)
            c.form.coefficients = primitive(
                pulledBack(widened(Affine(c.form.coefficients.begin(), c.form.coefficients.end())), images_));
        return system;
    }

    bool hasPointIn(const System& set) const { return hasPointIn(set, pieceUnionOf(statement_)); }

    bool hasPointIn(const System& set, const PieceUnion* pieces) const {
        return std::ranges::any_of(partsIn(pieces, {body_.space, body_.polyhedron + set, body_.obstacles}),
                                   [&](const Obstructed& part) { return hasCountedPoint(part, work_); });
    }

    [[noreturn]] void refuse(const std::string& reason) const {
        throw Error("this map is no symmetry: " + reason, map_.place);
    }

    const Statement& statement_;
    const System& constraints_;
    const Symmetry& map_;
    const Work& work_;
    Obstructed body_;
    std::vector<Affine> images_;
};

/// An affine set, known by which forms agree on it: for each, the first that does.
using Agreement = std::vector<std::size_t>;

Agreement agreementOn(const Hull& fixed, const std::vector<Affine>& forms, const Permutation& element) {
    Agreement firsts(forms.size());
    std::map<Affine, std::size_t> known;
    for (const std::vector<std::size_t>& cycle : cyclesOf(element)) {
        const std::size_t first = known.try_emplace(fixed.keyOf(forms[cycle[0]]), cycle[0]).first->second;
        for (const std::size_t f : cycle)
            firsts[f] = first;
    }
    return firsts;
}

Agreement movedBy(const Permutation& element, const Agreement& firsts) {
    Agreement moved(firsts.size());
    Agreement renamed(firsts.size(), SIZE_MAX);
    for (std::size_t f = 0; f < firsts.size(); ++f) {
        std::size_t& first = renamed[firsts[element[f]]];
        moved[f] = first = std::min(first, f);
    }
    return moved;
}

/// The number of the known set that is an image of this one. A long orbit is not followed to its end, since
/// to miss one costs only a count.
std::optional<std::size_t> knownImageOf(const Agreement& set, const std::map<Agreement, std::size_t>& known,
                                        const std::vector<Permutation>& generators) {
    constexpr std::size_t mostImages = 300;
    std::set<Agreement> seen{set};
    std::vector<const Agreement*> images{&*seen.begin()};
    for (std::size_t i = 0; i < images.size() && !known.empty(); ++i) {
        if (const auto found = known.find(*images[i]); found != known.end())
            return found->second;
        for (std::size_t g = 0; g < generators.size() && images.size() < mostImages; ++g)
            if (const auto [image, isNew] = seen.insert(movedBy(generators[g], *images[i])); isNew)
                images.push_back(&*image);
    }
    return std::nullopt;
}

/// Gives each class its set. Those whose fixed sets are images of each other share one.
void addFixedSets(BurnsideSum& sum, const Hull& hull, const std::vector<Permutation>& generators,
                  const Work& work) {
    const Integer order = sum.order();
    std::map<std::vector<std::size_t>, std::map<Agreement, std::size_t>> bySizes;
    for (const ConjugacyClass& own : sum.classes) {
        work.report({"Finding fixed sets", sum.setOf.size(), sum.classes.size()});
        System equations = sum.equationsOf(own.element);
        const Agreement set = agreementOn(hull.cutBy(equations), sum.forms, own.element);
        std::vector<std::size_t> sizes(set.size());
        for (const std::size_t first : set)
            ++sizes[first];
        std::ranges::sort(sizes);
        std::map<Agreement, std::size_t>& alike = bySizes[sizes];
        const std::size_t number = knownImageOf(set, alike, generators).value_or(sum.sets.size());
        alike.emplace(set, number);
        if (number == sum.sets.size())
            sum.sets.push_back({std::move(equations), 0});
        sum.sets[number].weight += Rational(own.size, order);
        sum.setOf.push_back(number);
    }
}

} // namespace

Integer BurnsideSum::order() const {
    Integer sum;
    for (const ConjugacyClass& own : classes)
        sum += own.size;
    return sum;
}

System BurnsideSum::equationsOf(const Permutation& element) const {
    System equations;
    for (const std::size_t f : std::set(formOfVariable.begin(), formOfVariable.end()))
        if (element[f] != f)
            equations.push_back({{primitive(plus(forms[f], -1, forms[element[f]]))}, Sense::Zero});
    return equations;
}

std::string brokenSymmetry(const Statement& statement) {
    std::string names;
    for (const Obstacle& obstacle : statement.obstacles)
        if (!obstacle.active)
            names += (names.empty() ? "" : ", ") + obstacle.name.text();
    return names.empty()
               ? ""
               : "; switching out " + names + " (--without) broke the symmetry that this count relies on";
}

BurnsideSum burnsideSumOf(const Statement& statement, const Work& work) {
    const auto ofNothing = [] { return BurnsideSum{{FixedSet{{}, 1}}}; };
    constexpr std::size_t mostForms = 5000;
    const System constraints = constraintsOf(statement, work);
    if (orbitsOf(statement.less(constraints, IndexSet::below(statement.obstacles.size())), work)
            .orbits.empty())
        return ofNothing();
    for (const Symmetry& map : statement.symmetries)
        SymmetryCheck(statement, constraints, map, work).require();

    // An element is known by how it permutes the images of the variables.
    const Hull hull(constraints, work);
    BurnsideSum sum;
    std::vector<Affine>& forms = sum.forms;
    std::map<Affine, std::size_t> numbers;
    const auto numberOf = [&](Affine form) {
        const auto [entry, isNew] = numbers.try_emplace(hull.keyOf(form), forms.size());
        if (isNew)
            forms.push_back(std::move(form));
        return entry->second;
    };
    for (std::size_t v = 0; v < statement.ownVariables(); ++v) {
        Affine variable(statement.space().width());
        variable[v] = 1;
        sum.formOfVariable.push_back(numberOf(std::move(variable)));
    }
    std::vector<Permutation> generators(statement.symmetries.size());
    for (std::size_t f = 0; f < forms.size() && f < mostForms; ++f)
        for (std::size_t g = 0; g < generators.size(); ++g)
            generators[g].push_back(numberOf(pulledBack(forms[f], statement.symmetries[g].images)));
    const auto tooLarge = [&] {
        return Error("these symmetries make a group that is too large to sum over",
                     statement.symmetries.back().place);
    };
    if (forms.size() > mostForms)
        throw tooLarge();
    for (std::size_t g = 0; g < generators.size(); ++g)
        if (std::set(generators[g].begin(), generators[g].end()).size() < forms.size()) {
            if (!hasCountedPoint(statement.less(constraints), work))
                return ofNothing();
            throw Error("this map is no symmetry: it takes two points to one", statement.symmetries[g].place);
        }
    sum.classes = conjugacyClassesOf(forms.size(), generators, work);
    if (sum.classes.empty())
        throw tooLarge();
    addFixedSets(sum, hull, generators, work);
    return sum;
}

} // namespace insideout
