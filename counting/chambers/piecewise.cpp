#include "counting/chambers/piecewise.h"

#include <atomic>

namespace insideout {
namespace {

/// By halves, so that most sums have few chambers.
Piecewise sumByHalves(std::span<const Piecewise* const> terms, const Work& work) {
    if (terms.size() == 1)
        return *terms.front();
    const auto plus = [](MultiQuasipolynomial a, const MultiQuasipolynomial& b) {
        a.add(1, b);
        return a;
    };
    return overlay(sumByHalves(terms.first(terms.size() / 2), work),
                   sumByHalves(terms.subspan(terms.size() / 2), work), plus, work);
}

} // namespace

Piecewise constantFunction(const Rational& value, std::size_t parameters, const Work& work) {
    return {{Domain::orthant(parameters, work), MultiQuasipolynomial(parameters, value)}};
}

Rational valueAt(const Piecewise& function, RowView point) {
    for (const auto& [domain, formula] : function)
        if (domain.contains(point))
            return formula.at(point);
    throw std::logic_error("a point lies in no chamber");
}

Piecewise overlay(const Piecewise& a, const Piecewise& b,
                  const std::function<MultiQuasipolynomial(const MultiQuasipolynomial&,
                                                           const MultiQuasipolynomial&)>& combine,
                  const Work& work) {
    std::vector<Piecewise> parts(a.size());
    std::atomic<std::size_t> found = 0;
    parallelFor(a.size(), workerCount(a.size() * b.size() / 16), [&](std::size_t i, std::size_t) {
        for (const auto& [domain, formula] : b) {
            if (std::optional<Domain> common = a[i].domain.within(domain.walls(), work)) {
                work.limits.require(Limit::Chambers, ++found);
                parts[i].push_back({std::move(*common), combine(a[i].formula, formula)});
            }
        }
    });
    Piecewise all;
    for (Piecewise& part : parts)
        std::ranges::move(part, std::back_inserter(all));
    return all;
}

void PiecewiseSum::add(const Rational& weight, const Piecewise& term) {
    std::map<Matrix, const Chamber*> ascending;
    for (const Chamber& chamber : term)
        ascending.emplace(chamber.domain.walls(), &chamber);
    std::vector<Matrix> key;
    for (const auto& [walls, chamber] : ascending)
        key.push_back(walls);
    Piecewise& sum = terms_[key];
    for (std::size_t i = 0; const auto& [walls, chamber] : ascending) {
        if (sum.size() == i)
            sum.push_back({chamber->domain, MultiQuasipolynomial(chamber->formula.parameters())});
        sum[i++].formula.add(weight, chamber->formula);
    }
    if (std::ranges::all_of(sum, [](const Chamber& chamber) { return chamber.formula.isZero(); }))
        terms_.erase(key);
}

void PiecewiseSum::add(const Rational& weight, const PiecewiseSum& other, const Work& work) {
    for (const auto& [key, term] : other.terms_) {
        work.checkpoint();
        add(weight, term);
    }
}

Rational PiecewiseSum::at(RowView point) const {
    Rational sum;
    for (const auto& [key, term] : terms_)
        sum += valueAt(term, point);
    return sum;
}

Piecewise PiecewiseSum::total(std::size_t parameters, const Work& work) const {
    work.report({"Laying chambers over each other"});
    std::vector<const Piecewise*> terms;
    for (const auto& [key, term] : terms_)
        terms.push_back(&term);
    return terms.empty() ? constantFunction(0, parameters, work) : sumByHalves(terms, work);
}

void PiecewiseSum::write(PageWriter& page) const {
    page.putInteger(Integer(terms_.size()));
    for (const auto& [key, term] : terms_) {
        page.putInteger(Integer(term.front().domain.parameters()));
        page.putInteger(Integer(term.size()));
        for (const auto& [domain, formula] : term) {
            page.putInteger(Integer(domain.walls().size()));
            for (const RowView wall : domain.walls())
                for (const Integer& entry : wall)
                    page.putInteger(entry);
            formula.write(page);
        }
    }
}

void PiecewiseSum::read(PageReader& page, const Work& work) {
    for (std::size_t terms = page.amount(); terms > 0; --terms) {
        const std::size_t parameters = page.amount();
        work.limits.require(Limit::Variables, parameters);
        const Domain orthant = Domain::orthant(parameters, work);
        Piecewise term;
        for (std::size_t chambers = page.amount(); chambers > 0; --chambers) {
            Matrix walls(parameters + 1);
            for (std::size_t left = page.amount(); left > 0; --left)
                for (Integer& entry : walls.append())
                    entry = page.integer();
            std::optional<Domain> domain = orthant.within(walls, work);
            if (!domain)
                throw Error("a saved chamber is damaged");
            term.push_back({std::move(*domain), MultiQuasipolynomial::read(page, parameters, work)});
        }
        add(1, term);
    }
}

} // namespace insideout
