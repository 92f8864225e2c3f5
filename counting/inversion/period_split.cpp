// Only the sum of the two parts is free of how each flat is triangulated. So that they never move, that is
// fixed here, down to the hashes, and owes nothing to how the count was made.
#include "counting/inversion/period_split.h"

#include "counting/statement/dilated_polytope.h"
#include "geometry/flats/intersection_poset.h"

namespace insideout {
namespace {

using Colours = std::vector<std::size_t>;

Colours refined(const Colours& colours, const std::vector<IndexSet>& facets) {
    Colours next = colours;
    for (const IndexSet& facet : facets) {
        std::size_t sum = 0;
        facet.forEach([&](std::size_t v) { sum += mixHash(1, colours[v]); });
        facet.forEach([&](std::size_t v) { next[v] += mixHash(2, sum); });
    }
    return next;
}

/// By denominator and incidence, so that like flats are triangulated alike. While two vertices look the same,
/// one is singled out.
std::vector<Point> inPullingOrder(const VertexTable& table, const std::vector<VertexId>& vertices) {
    constexpr std::size_t mostRounds = 16;
    const std::vector<IndexSet> facets = table.facetsOf(vertices);
    Colours colours;
    for (const VertexId id : vertices)
        colours.push_back(mixHash(0, table[id].point.denominator().hash()));
    std::vector<std::size_t> order(colours.size());
    std::iota(order.begin(), order.end(), 0);
    const auto colourOf = [&](std::size_t v) { return colours[v]; };
    for (std::size_t round = 0; round < mostRounds; ++round) {
        colours = refined(refined(colours, facets), facets);
        std::ranges::sort(order, {}, colourOf);
        const auto tie = std::ranges::adjacent_find(order, {}, colourOf);
        if (tie == order.end())
            break;
        colours[*tie] = mixHash(3, colours[*tie]);
    }
    std::vector<Point> points;
    for (const std::size_t v : order)
        points.push_back(table[vertices[v]].point);
    return points;
}

class PartOfAPrime {
public:
    PartOfAPrime(const Statement& statement, std::size_t prime, const Work& work)
        : polytope_(closureOf(statement, work)), planes_(planesIn(statement, statement.dilation.value())),
          prime_(prime), work_(work) {}

    void addPolytope(const Face& face, const Integer& weight, bool closed) {
        const std::vector<Point> vertices = verticesOf(*polytope_, face);
        if (std::ranges::any_of(vertices, [&](const Point& vertex) { return hasThePrime(vertex); }))
            add(vertices, weight, closed);
    }

    void addSection(const CountingFunction::Section& section, const Integer& weight) {
        const IntersectionPoset poset(polytopeOf(*polytope_, section.face, work_), planes_, work_);
        work_.limits.require(Limit::Flats, flats_ += poset.size());
        const bool inverted = section.points == CountingFunction::Points::Inverted;
        if (inverted && !poset.enclosingPlanes().empty())
            return;
        const FlatId base = poset.meet(section.planes).value();
        const VertexTable& table = poset.vertices();
        for (const MobiusTerm& term :
             inverted ? poset.mobiusFrom(base) : std::vector<MobiusTerm>{{base, 1}}) {
            work_.report({"Splitting by period", term.flat.index(), poset.size()});
            const std::vector<VertexId>& vertices = poset[term.flat].vertices;
            if (std::ranges::any_of(vertices, [&](VertexId id) { return hasThePrime(table[id].point); }))
                add(inPullingOrder(table, vertices), weight * term.mobius,
                    section.points == CountingFunction::Points::Closed);
        }
    }

    const SeriesSum& terms() const { return sum_; }

private:
    bool hasThePrime(const Point& vertex) const { return (vertex.denominator() % Integer(prime_)).isZero(); }

    void add(const std::vector<Point>& vertices, const Integer& weight, bool closed) {
        SeriesSum all;
        addInGivenOrder({all, weight, effort_, work_, {}},
                        insideOut(vertices, facetForms(*polytope_), {}).shape, closed);
        sum_.addTermsWith(prime_, all, work_);
    }

    std::shared_ptr<const Polytope> polytope_;
    std::vector<Form> planes_;
    std::size_t prime_;
    const Work& work_;
    SeriesSum sum_;
    Effort effort_;
    std::size_t flats_ = 0;
};

SeriesSum termsWith(std::size_t prime, const Statement& statement, const CountingFunction& count,
                    const Work& work) {
    Integer flats;
    for (const CountTerm& term : count.terms)
        flats += term.flats;
    work.limits.checked(Limit::Flats, flats);
    const auto polytope = closureOf(statement, work);
    PartOfAPrime part(statement, prime, work);
    if (count.section)
        part.addSection(*count.section, 1);
    for (const CountTerm& term : count.terms) {
        const Integer weight = (term.weight * count.sum.divisor).numerator();
        for (const Face& face :
             count.method == CountingFunction::Method::Faces || count.hasOrigin
                 ? std::vector{term.face}
                 : facesOf(
                       *polytope,
                       [&](const Face& f) { return admits(statement.dilation.value(), *polytope, f); },
                       work)) {
            if (count.hasOrigin || count.definition.weak)
                part.addPolytope(face, weight, count.hasOrigin);
            else
                part.addSection({face, {}, CountingFunction::Points::Inverted}, weight);
        }
    }
    return part.terms();
}

} // namespace

std::optional<Split> splitByPeriod(const Statement& statement, const CountingFunction& count,
                                   const Work& work) {
    IndexSet primes;
    for (const std::size_t k : count.series.denominator())
        for (const std::size_t p : primesOf(k))
            primes.insert(p);
    if (primes.size() < 2 || count.termsIn != CountingFunction::Variable::Dilation ||
        count.method == CountingFunction::Method::Burnside)
        return std::nullopt;
    const std::size_t prime = primes.elements().back();
    const WeightedSum with{termsWith(prime, statement, count, work), count.sum.divisor, count.sum.factor};
    WeightedSum without = count.sum;
    without.terms.add(-1, with.terms, work);
    const std::optional<Series> part = with.total(work);
    const std::optional<Series> rest = without.total(work);
    if (!part || !rest || part->isZero() || rest->isZero())
        return std::nullopt;
    const Integer weight = contentOf(part->numerator());
    return Split{prime, *rest, weight, divide(*part, weight, work).value()};
}

} // namespace insideout
