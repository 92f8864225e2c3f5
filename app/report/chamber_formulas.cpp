#include "app/report/chamber_formulas.h"

#include "app/report/plain_text.h"

namespace insideout {
namespace {

using SignedTerms = std::vector<std::pair<Rational, Formula>>;

/// 3 − n, and not −n + 3.
Formula fromPositiveTerm(SignedTerms terms) {
    const auto first = std::ranges::find_if(terms, [](const auto& term) { return term.first.sign() > 0; });
    if (first != terms.end())
        std::rotate(terms.begin(), first, first + 1);
    return formula::combination(std::move(terms));
}

struct FloorWriter {
    const std::vector<Formula>& parameters;
    RowView inside;
    bool isForText = false;

    SignedTerms termsOf(const MultiPolynomial& polynomial, const Rational& scale) const {
        SignedTerms terms;
        terms.reserve(polynomial.size());
        polynomial.forEachTerm([&](const MultiPolynomial::Term& term) {
            std::vector<Formula> powers;
            for (std::size_t i = 0; i < parameters.size(); ++i)
                if (term.exponents[i] > 0)
                    powers.push_back(formula::toThe(parameters[i], term.exponents[i]));
            terms.emplace_back(scale * term.coefficient, formula::product(std::move(powers)));
        });
        return terms;
    }

    Formula expanded(const MultiPolynomial& polynomial, const Rational& scale) const {
        constexpr std::size_t longestTree = 40;
        if (!isForText || polynomial.size() <= longestTree)
            return fromPositiveTerm(termsOf(polynomial, scale));
        std::string lead;
        std::string rest;
        polynomial.forEachTerm([&](const MultiPolynomial::Term& term) {
            const Rational coefficient = scale == 1 ? term.coefficient : scale * term.coefficient;
            const bool leads = lead.empty() && coefficient.sign() > 0;
            std::string own =
                abs(coefficient) == 1 && !std::ranges::all_of(term.exponents, std::logical_not())
                    ? ""
                    : abs(coefficient).text();
            for (std::size_t i = 0; i < parameters.size(); ++i) {
                if (term.exponents[i] > 0)
                    own.append(own.empty() ? "" : "*").append(parameters[i].text);
                if (term.exponents[i] > 1)
                    own.append("^").append(std::to_string(term.exponents[i]));
            }
            (leads ? lead : rest.append(coefficient.sign() > 0 ? " + " : " - ")) += own;
        });
        return formula::text(lead.empty() ? "-" + rest.substr(3) : lead + rest);
    }

    Formula rounded(const Floor& floor) const {
        const std::vector<Rational> form(floor.numerator.begin(), floor.numerator.end());
        return formula::floorOf(
            formula::fraction(expanded(MultiPolynomial::linear(form), 1), formula::count(floor.denominator)));
    }

    /// Adds an irreducible polynomial's power to a product, and the sign that it gives up to the content.
    void multiply(std::pair<Rational, std::vector<Formula>>& product, const MultiPolynomial& factor,
                  std::size_t exponent, bool mayTurn) const {
        const int sign = mayTurn && factor.at(inside).sign() < 0 ? -1 : 1;
        product.first *= exponent % 2 == 0 ? 1 : sign;
        Formula base = expanded(factor, sign);
        base = factor.size() == 1 ? std::move(base.parts.front()) : formula::parentheses(std::move(base));
        product.second.push_back(formula::toThe(std::move(base), exponent));
    }

    Formula sum(const FloorSum& floors, const Rational& scale) const {
        SignedTerms terms;
        for (const auto& [factors, polynomial] : floors) {
            const MultiPolynomial::Factorization found = polynomial.factors();
            std::pair<Rational, std::vector<Formula>> product{scale * found.content, {}};
            if (factors.empty() && abs(product.first) == 1 && found.powers.size() == 1 &&
                found.powers[0].second == 1) {
                terms = termsOf(polynomial, scale);
                continue;
            }
            for (const auto& [factor, exponent] : found.powers)
                multiply(product, factor, exponent, factor.degree() == 1);
            for (auto floor = factors.begin(); floor != factors.end();) {
                const auto end = std::upper_bound(floor, factors.end(), *floor);
                product.second.push_back(
                    formula::toThe(rounded(*floor), static_cast<std::size_t>(end - floor)));
                floor = end;
            }
            terms.emplace_back(product.first, formula::product(std::move(product.second)));
        }
        return fromPositiveTerm(std::move(terms));
    }

    Formula operator()(const FloorForm& form) const {
        if (form.isRounded)
            return formula::floorOf(formula::fraction((*this)({form.content.numerator(), form.powers}),
                                                      formula::number(form.content.denominator())));
        const auto isPlain = [](const FloorSum& floors) { return floors.rbegin()->first.empty(); };
        if (form.powers.size() == 1 && form.powers[0].second == 1) {
            const FloorSum& only = form.powers[0].first;
            if (!isPlain(only))
                return sum(only, form.content);
            if (abs(form.content) == 1)
                return expanded(only.begin()->second, form.content);
        }
        std::pair<Rational, std::vector<Formula>> product{form.content, {}};
        for (const auto& [floors, exponent] : form.powers) {
            if (isPlain(floors)) {
                multiply(product, floors.begin()->second, exponent, true);
                continue;
            }
            const int sign = FloorForm{1, {{floors, 1}}}.at(inside).sign() < 0 ? -1 : 1;
            product.first *= exponent % 2 == 0 ? 1 : sign;
            Formula base = sum(floors, sign);
            const bool isBare = base.parts.size() == 1 && base.parts[0].kind == Formula::Kind::Floor;
            product.second.push_back(formula::toThe(
                isBare ? std::move(base.parts[0]) : formula::parentheses(std::move(base)), exponent));
        }
        SignedTerms whole;
        whole.emplace_back(product.first, formula::product(std::move(product.second)));
        return formula::combination(std::move(whole));
    }
};

/// lesser·p ≤ greater·p + constant, or an equation, with no negative coefficient.
struct TwoSides {
    explicit TwoSides(const Constraint& constraint)
        : constant(constraint.form.coefficients.back()), isEquation(constraint.sense == Sense::Zero) {
        const Vector& row = constraint.form.coefficients;
        for (const Integer& coefficient : std::span(row).first(row.size() - 1)) {
            lesser.push_back(std::max(-coefficient, Integer()));
            greater.push_back(std::max(coefficient, Integer()));
        }
    }

    Vector lesser;
    Vector greater;
    Integer constant;
    bool isEquation;
};

Formula sideOf(const std::vector<Formula>& parameters, const Vector& coefficients, const Integer& constant) {
    SignedTerms terms;
    for (std::size_t i = 0; i < parameters.size(); ++i)
        terms.emplace_back(coefficients[i], parameters[i]);
    terms.emplace_back(constant, Formula());
    return formula::combination(std::move(terms));
}

std::vector<Formula> relationsOf(const System& system, const std::vector<Formula>& parameters,
                                 RelationStyle style) {
    const auto side = std::bind_front(sideOf, std::cref(parameters));
    std::vector<TwoSides> rest(system.begin(), system.end());
    // The greater side of the first is the lesser side of the second. Two bounds on one sum come first.
    std::vector<Formula> chains;
    for (const bool isInterval : {true, false})
        for (std::size_t i = 0; i < rest.size() && style == RelationStyle::Chained;) {
            const TwoSides low = rest[i];
            const auto high = std::ranges::find_if(rest, [&](const TwoSides& other) {
                return !low.isEquation && !other.isEquation && !isZero(low.greater) &&
                       other.lesser == low.greater && (!isInterval || other.greater == low.lesser);
            });
            if (high == rest.end()) {
                ++i;
                continue;
            }
            chains.push_back(formula::relation(
                side(low.lesser, -low.constant), "≤",
                formula::relation(side(low.greater, 0), "≤", side(high->greater, high->constant))));
            const auto other = high - rest.begin();
            rest.erase(rest.begin() + std::max(other, static_cast<std::ptrdiff_t>(i)));
            rest.erase(rest.begin() + std::min(other, static_cast<std::ptrdiff_t>(i)));
            i = 0;
        }
    std::vector<Formula> all;
    for (const auto& [lesser, greater, constant, isEquation] : rest) {
        if (isZero(greater) || (constant.sign() > 0 && !isZero(lesser)))
            all.push_back(
                formula::relation(side(lesser, 0), isEquation ? "=" : "≤", side(greater, constant)));
        else
            all.push_back(
                formula::relation(side(greater, 0), isEquation ? "=" : "≥", side(lesser, -constant)));
    }
    std::ranges::move(chains, std::back_inserter(all));
    return all;
}

} // namespace

Formula formulaOf(const FloorForm& form, const std::vector<Formula>& parameters, RowView inside) {
    Formula whole = FloorWriter{parameters, inside}(form);
    return whole.parts.size() == 1 && !form.isRounded ? std::move(whole.parts[0]) : std::move(whole);
}

std::string textOf(const FloorForm& form, const std::vector<Formula>& parameters, RowView inside) {
    return plainText(FloorWriter{parameters, inside, true}(form));
}

Formula conditionFormula(const std::vector<System>& alternatives, const std::vector<Formula>& parameters,
                         RelationStyle style) {
    Formula whole;
    for (const System& system : alternatives) {
        const char* word = "or";
        for (Formula& relation : relationsOf(system, parameters, style)) {
            const Formula space{Formula::Kind::Space, "", {}};
            if (!whole.empty())
                whole.parts.insert(whole.parts.end(), {space, formula::text(word), space});
            whole.parts.push_back(std::move(relation));
            word = "and";
        }
    }
    return whole;
}

Formula wallFormula(const Form& wall, const std::vector<Formula>& parameters) {
    TwoSides sides(Constraint{wall});
    const auto cost = [](const Vector& side) {
        return std::tuple(isZero(side), supportOf(side).size(), std::ranges::max(side), side);
    };
    if (cost(sides.greater) < cost(sides.lesser))
        sides = TwoSides(Constraint{{negated(wall.coefficients)}});
    return formula::relation(sideOf(parameters, sides.lesser, 0), "=",
                             sideOf(parameters, sides.greater, sides.constant));
}

} // namespace insideout
