// The candidates are those of Bremner, Dutour Sikirić, Pasechnik, Rehn and Schürmann, "Computing symmetry
// groups of polyhedra". Since each is checked exactly, they may be found from residues and hashes.
#include "geometry/symmetry/symmetry.h"

#include "geometry/work/journal.h"

#include <set>

namespace insideout {
namespace {

using ResidueRows = std::vector<std::vector<std::uint64_t>>;
constexpr std::uint64_t modulus = 2'147'483'647;

std::uint64_t reciprocalOf(std::uint64_t residue) {
    std::uint64_t result = 1;
    for (std::uint64_t exponent = modulus - 2; exponent > 0;
         exponent /= 2, residue = residue * residue % modulus)
        result = exponent % 2 == 1 ? result * residue % modulus : result;
    return result;
}

/// fᵢᵀ(Σ ffᵀ)⁻¹fⱼ row by row, which no linear map changes; empty if the prime is unlucky.
std::vector<std::uint64_t> productsOf(const Matrix& forms) {
    const std::size_t rank = forms.width();
    const std::size_t count = forms.size();
    ResidueRows columns(rank);
    for (const RowView form : forms)
        for (std::size_t k = 0; k < rank; ++k)
            columns[k].push_back(static_cast<std::uint64_t>((form[k] % Integer(modulus)).word()));
    // Gram and Schmidt: the matrix is the projection onto the columns.
    std::vector<std::uint64_t> products(count * count);
    const auto inner = [&](std::size_t a, std::size_t b) {
        std::uint64_t sum = 0;
        for (std::size_t i = 0; i < count; ++i)
            sum += columns[a][i] * columns[b][i] % modulus;
        return sum % modulus;
    };
    for (std::size_t k = 0; k < rank; ++k) {
        const std::uint64_t scale = reciprocalOf(inner(k, k));
        if (scale == 0)
            return {};
        for (std::size_t later = k + 1; later < rank; ++later) {
            const std::uint64_t times = modulus - inner(k, later) * scale % modulus;
            for (std::size_t i = 0; i < count; ++i)
                columns[later][i] = (columns[later][i] + times * columns[k][i]) % modulus;
        }
        for (std::size_t i = 0; i < count; ++i)
            for (std::size_t j = 0, own = columns[k][i] * scale % modulus; j < count; ++j)
                products[i * count + j] = (products[i * count + j] + own * columns[k][j]) % modulus;
    }
    return products;
}

/// The permutations are of the forms, and then of some sets of them.
GroupGenerators candidatesFor(const Matrix& forms, std::vector<std::size_t> colours,
                              const std::vector<IndexSet>& sets) {
    constexpr std::size_t mostEdgeColours = 32;
    std::vector<std::uint64_t> products = productsOf(forms);
    if (products.empty())
        return {};
    const std::size_t count = forms.size() + sets.size();
    std::unordered_map<std::uint64_t, std::size_t> numbers;
    if (!sets.empty()) {
        // No product is as large as these two, which say whether a form is in a set.
        numbers = {{modulus, 0}, {modulus + 1, 1}};
        const std::vector<std::uint64_t> ofForms =
            std::exchange(products, std::vector(count * count, modulus));
        for (std::size_t i = 0; i < ofForms.size(); ++i)
            products[i / forms.size() * count + i % forms.size()] = ofForms[i];
        for (std::size_t s = forms.size(); s < count; ++s)
            sets[s - forms.size()].forEach(
                [&](std::size_t f) { products[s * count + f] = products[f * count + s] = modulus + 1; });
        colours.resize(count, mixHash(1, 0));
    }
    for (int round = 0; round < 2; ++round) {
        const std::vector<std::size_t> old = colours;
        for (std::size_t i = 0; i < count; ++i)
            for (std::size_t j = 0; j < count; ++j)
                colours[i] += mixHash(mixHash(i == j ? 1 : 2, old[j]), products[i * count + j]);
    }
    if (std::set(colours.begin(), colours.end()).size() == count)
        return {};
    std::vector<std::uint8_t> edges;
    edges.reserve(products.size());
    for (const std::uint64_t product : products)
        edges.push_back(static_cast<std::uint8_t>(numbers.try_emplace(product, numbers.size()).first->second %
                                                  mostEdgeColours));
    return nauty::automorphisms(colours, edges);
}

Matrix latticeAfter(const Matrix& forms, const Permutation& permutation) {
    Matrix moved;
    for (const std::size_t image : std::span(permutation).first(forms.size()))
        moved.append(forms[image]);
    return latticeCoordinates(std::move(moved));
}

Permutation productOf(const Permutation& outer, Permutation inner) {
    for (std::size_t& image : inner)
        image = outer[image];
    return inner;
}

/// The unimodular candidates are the stabiliser of the lattice, which Schreier's lemma finds from the
/// lattice's orbit. Where that orbit is very long, only the generators that pass are kept, and the order is
/// not known.
GroupGenerators unimodularAmong(const GroupGenerators& group, const Matrix& forms, const Work& work) {
    constexpr std::size_t mostLattices = 2000;
    std::vector<Permutation> cosets{Permutation(group.generators.front().size())};
    std::iota(cosets[0].begin(), cosets[0].end(), 0);
    std::map<Matrix, std::size_t> orbit{{latticeAfter(forms, cosets[0]), 0}};
    std::set<Permutation> seen{cosets[0]};
    GroupGenerators kept;
    for (std::size_t c = 0; c < cosets.size() && cosets.size() <= mostLattices; ++c) {
        for (const Permutation& generator : group.generators) {
            work.checkpoint();
            Permutation next = productOf(cosets[c], generator);
            const auto [entry, isNew] = orbit.try_emplace(latticeAfter(forms, next), cosets.size());
            if (isNew) {
                cosets.push_back(std::move(next));
                continue;
            }
            Permutation back(next.size());
            for (std::size_t i = 0; i < back.size(); ++i)
                back[cosets[entry->second][i]] = i;
            if (Permutation found = productOf(next, back); seen.insert(found).second)
                kept.generators.push_back(std::move(found));
        }
    }
    kept.order = cosets.size() <= mostLattices ? group.order / Integer(cosets.size()) : 0;
    return kept;
}

GroupGenerators groupOf(const Matrix& forms, const std::vector<std::size_t>& colours,
                        const std::vector<IndexSet>& sets, const Work& work) {
    constexpr std::size_t mostForms = 2200;
    if (forms.size() + sets.size() > mostForms)
        return {{}, 0};
    const GroupGenerators group = candidatesFor(forms, colours, sets);
    return group.generators.empty() ? group : unimodularAmong(group, forms, work);
}

} // namespace

GroupGenerators symmetriesOf(const Meet& whole, const Work& work) {
    // A form that has several roles is one vertex, whose colour tells them.
    Matrix forms;
    std::vector<std::size_t> roles;
    std::map<Vector, std::size_t> numbers;
    const auto add = [&](RowView row, std::size_t role) {
        const auto [entry, isNew] = numbers.try_emplace(vectorOf(row), forms.size());
        if (isNew) {
            forms.append(row);
            roles.emplace_back();
        }
        roles[entry->second] += role == 0 ? 0 : mixHash(1, role);
        return entry->second;
    };
    add(dilationForm(whole.walls().width() - 1).coefficients, 1);
    for (std::size_t p = 0; p < whole.parameters().size(); ++p)
        add(whole.parameters()[p], 4 * (p + 1));
    for (const RowView wall : whole.walls())
        add(wall, 2);
    std::vector<IndexSet> sets;
    for (const Meet::Live& obstacle : whole.live()) {
        IndexSet& own = sets.emplace_back();
        for (std::size_t r = obstacle.first; r < obstacle.end; ++r) {
            const std::size_t form = add(whole.rows()[r], 0);
            own.insert(form);
            if (r < obstacle.firstWall)
                own.insert(add(negated(vectorOf(forms[form])), 0));
        }
    }
    for (std::size_t& role : roles)
        role = mixHash(0, role);
    GroupGenerators group = groupOf(forms, roles, sets, work);
    for (Permutation& generator : group.generators) {
        generator.erase(generator.begin(), generator.begin() + std::ssize(forms));
        for (std::size_t& image : generator)
            image -= forms.size();
    }
    return group;
}

GroupGenerators symmetriesOf(const InsideOut& body, const Work& work) {
    // Each plane with both signs, each wall, and the dilation.
    Matrix forms;
    std::vector<std::size_t> colours;
    const auto add = [&](RowView form, std::size_t kind) {
        forms.append(form);
        colours.push_back(mixHash(0, kind));
    };
    const std::size_t planes = body.planes.size();
    for (std::size_t p = 0; p < planes; ++p) {
        add(body.planes[p], 0);
        add(negated(vectorOf(body.planes[p])), 0);
    }
    for (std::size_t w = 0; w < body.shape.walls.size(); ++w)
        add(body.shape.walls[w], body.shape.strict.contains(w) ? 1 : 2);
    add(dilationForm(body.shape.rank() - 1).coefficients, 3);
    GroupGenerators group = groupOf(forms, colours, {}, work);
    for (Permutation& generator : group.generators) {
        for (std::size_t p = 0; p < planes; ++p)
            generator[p] = generator[2 * p] / 2;
        generator.resize(planes);
    }
    return group;
}

std::string isomorphismKey(const ParametricPolytope& polytope) {
    // The coordinates that stay fixed come first. A dilation's constants only tell which walls are strict.
    const Space& space = polytope.space;
    const std::size_t width = polytope.isDilation ? space.coordinates() : space.width();
    const std::size_t fixed = width - space.variables;
    Matrix forms(width, fixed);
    std::vector<std::size_t> kinds;
    for (std::size_t i = 0; i < fixed; ++i) {
        forms[i][space.variables + i] = 1;
        kinds.push_back(3 + i);
    }
    for (const RowView wall : polytope.walls) {
        forms.append(wall.first(width));
        kinds.push_back(polytope.isDilation && !wall.back().isZero() ? 1 : 0);
    }
    const std::size_t count = forms.size();
    std::vector<std::uint64_t> products = productsOf(forms);
    products.resize(count * count);
    std::vector<std::size_t> colours = kinds;
    for (std::size_t i = 0; i < count; ++i)
        for (std::size_t j = 0; j < count; ++j)
            colours[i] += mixHash(i == j ? 2 : kinds[j], products[i * count + j]);
    // The form of least colour comes next, and how the others lie to it refines theirs.
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    PageWriter key;
    Matrix ordered;
    for (auto next = order.begin(); next != order.end(); ++next) {
        if (*next >= fixed)
            std::iter_swap(next, std::ranges::min_element(next, order.end(), {},
                                                          [&](std::size_t i) { return colours[i]; }));
        for (const std::size_t later : std::span(next + 1, order.end()))
            colours[later] = mixHash(colours[later], products[later * count + *next]);
        ordered.append(forms[*next]);
    }
    key.putSize(width);
    key.putSize(count);
    ordered = latticeCoordinates(std::move(ordered));
    for (std::size_t i = 0; i < count; ++i) {
        key.putSize(kinds[order[i]]);
        for (const Integer& entry : ordered[i])
            key.putInteger(entry);
    }
    return std::move(key.bytes);
}

} // namespace insideout
