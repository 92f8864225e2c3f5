#include "geometry/symmetry/conjugacy.h"

#include "geometry/symmetry/stabiliser_chain.h"

namespace insideout {
namespace {

constexpr std::size_t mostClasses = 10'000;
constexpr int mostGoneThrough = 50'000'000;

bool commute(const Images& a, const Images& b) {
    return composed(a, b) == composed(b, a);
}

Integer ordersOf(std::size_t things) {
    Integer product = 1;
    for (std::size_t k = 2; k <= things; ++k)
        product *= Integer(k);
    return product;
}

/// Whether they satisfy Coxeter's relations for the exchanges of neighbours. They then make the whole
/// symmetric group, because a smaller image of it has two of them that commute, or two equal ones apart.
bool areNeighbourExchanges(const std::vector<Images>& generators) {
    for (std::size_t i = 0; i < generators.size(); ++i) {
        const Images& a = generators[i];
        if (a != inverted(a))
            return false;
        for (std::size_t j = 0; j < i; ++j) {
            const Images& b = generators[j];
            if (a == b || commute(a, b) != (j + 1 < i) ||
                (j + 1 == i && composed(a, composed(b, a)) != composed(b, composed(a, b))))
                return false;
        }
    }
    return true;
}

/// Adds the partitions that begin with `parts`, while they are not too many.
void addPartitions(std::vector<CycleType>& all, CycleType& parts, std::size_t left) {
    if (left == 0)
        all.push_back(parts);
    for (std::size_t part = 1; part <= std::min(left, parts.empty() ? left : parts.back()); ++part) {
        if (all.size() > mostClasses)
            return;
        parts.push_back(part);
        addPartitions(all, parts, left - part);
        parts.pop_back();
    }
}

std::vector<ConjugacyClass> classesByPartitions(const std::vector<Images>& exchanges) {
    const std::size_t things = exchanges.size() + 1;
    std::vector<CycleType> types;
    CycleType parts;
    addPartitions(types, parts, things);
    if (types.size() > mostClasses)
        return {};
    std::vector<ConjugacyClass> classes;
    for (const CycleType& type : types) {
        Images element = identityOn(exchanges.front().size());
        Integer centraliser = 1;
        std::size_t first = 0;
        for (auto part = type.begin(); part != type.end(); first += *part++) {
            for (const Images& exchange : std::span(exchanges).subspan(first, *part - 1))
                element = composed(element, exchange);
            centraliser *= Integer(*part) * Integer(std::count(type.begin(), part + 1, *part));
        }
        classes.push_back({{element.begin(), element.end()}, ordersOf(things) / centraliser, {type}});
    }
    return classes;
}

/// Keeps one bit for each element, and knows a conjugate by what it does to the bases.
std::vector<ConjugacyClass> classesByChain(std::size_t degree, const std::vector<Images>& generators,
                                           const Work& work) {
    StabiliserChain chain(degree);
    std::vector<std::pair<Images, Images>> steps;
    for (const Images& generator : generators) {
        const Integer before = chain.order();
        // So the first elements are the generators themselves, which a reader knows.
        if (!chain.extend(inverted(generator), work, mostGoneThrough))
            return {};
        if (chain.order() == before)
            continue;
        steps.emplace_back(generator, inverted(generator));
    }
    Images bases;
    for (const StabiliserChain::Level& level : chain.levels())
        bases += level.orbit.front();
    std::vector<bool> seen(static_cast<std::size_t>(chain.order().word()));
    std::vector<ConjugacyClass> classes;
    std::size_t done = 0;
    Images conjugate = bases;
    for (std::size_t first = 0; first < seen.size() && classes.size() <= mostClasses; ++first) {
        if (seen[first])
            continue;
        seen[first] = true;
        const std::size_t before = done;
        for (std::vector<std::size_t> pending{first}; !pending.empty();) {
            if (constexpr std::size_t often = 4096; ++done % often == 0)
                work.report({"Finding conjugacy classes", done, seen.size()});
            const Images member = chain.element(pending.back());
            pending.pop_back();
            for (const auto& [forth, back] : steps) {
                for (std::size_t i = 0; i < bases.size(); ++i)
                    conjugate[i] = forth[member[back[bases[i]]]];
                if (const std::size_t number = chain.numberOf(conjugate); !seen[number]) {
                    seen[number] = true;
                    pending.push_back(number);
                }
            }
        }
        const Images element = chain.element(first);
        classes.push_back({{element.begin(), element.end()}, Integer(done - before)});
    }
    return classes;
}

/// Sets of generators that commute with all the others, and whose groups share only the identity.
std::vector<std::vector<Images>> directFactorsOf(std::size_t degree, const std::vector<Images>& generators,
                                                 const Work& work) {
    std::vector<IndexSet> links;
    for (std::size_t i = 0; i < generators.size(); ++i) {
        work.checkpoint();
        links.push_back(IndexSet::only(i));
        for (std::size_t j = 0; j < i; ++j)
            if (!commute(generators[i], generators[j]))
                links.back().insert(j);
    }
    std::vector<IndexSet> blocks = blocksOf(links);
    std::ranges::sort(blocks, {}, &IndexSet::first);
    std::vector<std::vector<Images>> factors;
    // Two that commute share only what is central, and a symmetric group on three things has no centre.
    std::vector<Images> others;
    std::vector<std::vector<Images>> ofOthers;
    for (const IndexSet& block : blocks) {
        std::vector<Images> own;
        block.forEach([&](std::size_t g) { own.push_back(generators[g]); });
        const bool hasNoCentre = own.size() > 1 && areNeighbourExchanges(own);
        if (!hasNoCentre)
            others.insert(others.end(), own.begin(), own.end());
        (hasNoCentre ? factors : ofOthers).push_back(std::move(own));
    }
    if (ofOthers.size() > 1) {
        Integer product = 1;
        for (const std::vector<Images>& own : ofOthers)
            product *= StabiliserChain(degree, own, work).order();
        if (product != StabiliserChain(degree, others, work).order())
            ofOthers = {others};
    }
    std::ranges::move(ofOthers, std::back_inserter(factors));
    std::ranges::sort(factors, {}, [&](const auto& own) { return std::ranges::find(generators, own[0]); });
    return factors;
}

} // namespace

std::vector<ConjugacyClass> conjugacyClassesOf(std::size_t degree, const std::vector<Permutation>& generators,
                                               const Work& work) {
    const Images identity = identityOn(degree);
    std::vector<Images> given;
    for (const Permutation& generator : generators)
        if (Images own(generator.begin(), generator.end());
            own != identity && std::ranges::count(given, own) == 0)
            given.push_back(std::move(own));
    std::vector<ConjugacyClass> classes{{{identity.begin(), identity.end()}}};
    bool allSymmetric = true;
    for (const std::vector<Images>& factor : directFactorsOf(degree, given, work)) {
        const bool isSymmetric = areNeighbourExchanges(factor);
        allSymmetric = allSymmetric && isSymmetric;
        const std::vector<ConjugacyClass> own =
            isSymmetric ? classesByPartitions(factor) : classesByChain(degree, factor, work);
        if (own.empty() || own.size() * classes.size() > mostClasses)
            return {};
        for (const ConjugacyClass& left : std::exchange(classes, {}))
            for (const ConjugacyClass& right : own) {
                ConjugacyClass& product = classes.emplace_back(left);
                for (std::size_t& image : product.element)
                    image = right.element[image];
                product.size *= right.size;
                product.types.insert(product.types.end(), right.types.begin(), right.types.end());
            }
    }
    if (!allSymmetric)
        for (ConjugacyClass& own : classes)
            own.types.clear();
    return classes;
}

std::vector<std::vector<std::size_t>> cyclesOf(const Permutation& permutation) {
    std::vector<std::vector<std::size_t>> cycles;
    IndexSet seen;
    for (std::size_t first = 0; first < permutation.size(); ++first) {
        if (!seen.contains(first))
            cycles.emplace_back();
        for (std::size_t i = first; !seen.contains(i); i = permutation[i]) {
            seen.insert(i);
            cycles.back().push_back(i);
        }
    }
    return cycles;
}

} // namespace insideout
