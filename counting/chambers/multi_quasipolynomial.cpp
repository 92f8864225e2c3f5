#include "counting/chambers/multi_quasipolynomial.h"

namespace insideout {

MultiQuasipolynomial::MultiQuasipolynomial(std::size_t parameters, const Rational& constant)
    : parameters_(parameters) {
    if (!constant.isZero())
        waves_[{1, std::vector<std::size_t>(parameters)}].emplace_back(parameters, constant);
}

Rational MultiQuasipolynomial::at(RowView point) const {
    Rational sum;
    for (const auto& [character, table] : waves_)
        sum += table[character.at(point)].at(point);
    return sum;
}

void MultiQuasipolynomial::add(const Rational& times, const MultiQuasipolynomial& other) {
    for (const auto& [character, table] : other.waves_)
        addWave(times, character, table);
}

void MultiQuasipolynomial::addWave(const Rational& times, const Character& character, const Table& table) {
    Table& own = waves_[character];
    own.resize(table.size(), MultiPolynomial(parameters_));
    for (std::size_t r = 0; r < table.size(); ++r)
        own[r].add(times, table[r]);
    if (std::ranges::all_of(own, &MultiPolynomial::isZero))
        waves_.erase(character);
}

void MultiQuasipolynomial::addByClass(const ResidueClasses& classes,
                                      const std::function<MultiPolynomial(RowView)>& polynomialAt,
                                      const Work& work) {
    Table values;
    for (const RowView point : classes.points)
        values.push_back(polynomialAt(point));
    for (const Character& character : classes.characters) {
        work.checkpoint();
        const auto [scale, table] = classes.waveOf(character, values, MultiPolynomial(parameters_),
                                                   std::mem_fn(&MultiPolynomial::add));
        addWave(scale, character, table);
    }
}

MultiQuasipolynomial MultiQuasipolynomial::times(const MultiQuasipolynomial& other, const Work& work) const {
    MultiQuasipolynomial product(parameters_);
    for (const auto& a : waves_) {
        for (const auto& b : other.waves_) {
            if (a.first.order > 1 && b.first.order > 1) {
                product.addByClass(
                    {{a.first, b.first}, parameters_, work.limits},
                    [&](RowView point) { return a.second[a.first.at(point)] * b.second[b.first.at(point)]; },
                    work);
                continue;
            }
            Table table;
            for (std::size_t r = 0; r < a.first.order * b.first.order; ++r)
                table.push_back(a.second[r % a.first.order] * b.second[r % b.first.order]);
            product.addWave(1, std::max(a.first, b.first), table);
        }
    }
    return product;
}

MultiQuasipolynomial MultiQuasipolynomial::pulledBack(const AffineMap& map, std::size_t parameters,
                                                      const Work& work) const {
    std::vector<MultiPolynomial> images;
    std::vector<Character> ofLattice;
    for (const std::vector<Rational>& form : map) {
        images.push_back(MultiPolynomial::linear(form));
        ofLattice.push_back(Character::of(std::span(form).first(parameters), work.limits));
    }
    MultiQuasipolynomial result(parameters);
    for (const auto& wave : waves_) {
        const Character& character = wave.first;
        std::vector<Rational> weights(parameters);
        for (std::size_t i = 0; i < map.size(); ++i)
            for (std::size_t j = 0; j < parameters; ++j)
                weights[j] += map[i][j] * Rational(Integer(character.weights[i]), Integer(character.order));
        std::vector<Character> generators = ofLattice;
        generators.push_back(Character::of(weights, work.limits));
        const auto polynomialAt = [&](RowView point) {
            Vector image;
            for (const std::vector<Rational>& form : map) {
                const Rational value =
                    std::inner_product(point.begin(), point.end(), form.begin(), form.back());
                if (!value.isInteger())
                    return MultiPolynomial(parameters);
                image.push_back(value.numerator());
            }
            return wave.second[character.at(image)].substituted(images, parameters);
        };
        result.addByClass({generators, parameters, work.limits}, polynomialAt, work);
    }
    return result;
}

void MultiQuasipolynomial::write(PageWriter& page) const {
    page.putInteger(Integer(waves_.size()));
    for (const auto& [character, table] : waves_) {
        page.putInteger(Integer(character.order));
        for (const std::size_t weight : character.weights)
            page.putInteger(Integer(weight));
        for (const MultiPolynomial& polynomial : table) {
            page.putInteger(Integer(polynomial.size()));
            polynomial.forEachTerm([&](const MultiPolynomial::Term& term) {
                page.putInteger(term.coefficient.numerator());
                page.putInteger(term.coefficient.denominator());
                for (const std::size_t exponent : term.exponents)
                    page.putInteger(Integer(exponent));
            });
        }
    }
}

MultiQuasipolynomial MultiQuasipolynomial::read(PageReader& page, std::size_t parameters, const Work& work) {
    const auto require = [](bool holds) {
        if (!holds)
            throw Error("a saved formula is damaged");
    };
    MultiQuasipolynomial result(parameters);
    for (std::size_t waves = page.amount(); waves > 0; --waves) {
        Character character{page.amount(), std::vector<std::size_t>(parameters)};
        work.limits.require(Limit::Residues, character.order);
        for (std::size_t& weight : character.weights)
            weight = page.amount();
        require(character.order > 0 && character.times(1).standard() == character);
        Table table;
        while (table.size() < character.order) {
            std::vector<MultiPolynomial::Term> terms;
            for (std::size_t left = page.amount(); left > 0; --left) {
                const Vector fraction{page.integer(), page.integer()};
                require(!fraction[1].isZero());
                terms.push_back({{fraction[0], fraction[1]}, MultiPolynomial::Exponents(parameters)});
                for (std::size_t& exponent : terms.back().exponents)
                    require((exponent = page.amount()) <= work.limits[Limit::Variables]);
            }
            table.emplace_back(parameters, terms);
        }
        result.addWave(1, character, table);
    }
    return result;
}

} // namespace insideout
