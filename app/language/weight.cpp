#include "app/language/weight.h"

#include "app/language/evaluator.h"

namespace insideout {
namespace {

class WeightReader {
public:
    explicit WeightReader(Scope& scope) : scope_(scope), evaluator_(scope, ChainOf::Variables) {}

    PointWeight read(const Phrase& phrase) {
        const Term term = scope_.term(phrase);
        weight_ = {phrase.text, scope_.placeOf(term), scope_.variables().space()};
        try {
            weight_.terms = withOneLinearTerm(polynomial(term));
        } catch (const PastLimit& cause) {
            throw PastLimit(std::string(cause.what()) + "; the weight is too long or of too high a degree",
                            weight_.place);
        }
        weight_.quotients = scope_.variables().quotients();
        return std::move(weight_);
    }

private:
    static std::optional<Rational> numberIn(const Products& terms) {
        return terms.empty()                   ? Rational()
               : terms.rbegin()->first.empty() ? std::optional(terms.begin()->second)
                                               : std::nullopt;
    }

    /// A power of one linear form is far cheaper to sum than its monomials.
    Products withOneLinearTerm(Products terms) {
        Affine sum(1);
        std::erase_if(terms, [&](const auto& term) {
            const auto& [product, coefficient] = term;
            if (product.size() > 1 || (product.size() == 1 && !weight_.factors[product[0]].isLinear()))
                return false;
            sum = plus(std::move(sum), coefficient,
                       product.empty() ? Affine(1, Rational(1)) : weight_.factors[product[0]].value);
            return true;
        });
        addMultiple(terms, 1, weight_.productsOf(linear(std::move(sum))));
        return terms;
    }

    Products polynomial(const Term& written) {
        const Term& term = bare(written);
        Products sum;
        const auto add = [&](const Term& part) { addMultiple(sum, 1, polynomial(part)); };
        if (term.kind == Term::Kind::Sum) {
            for (const Term& part : term.parts)
                addMultiple(sum, part.inverted ? -1 : 1, polynomial(part));
        } else if (term.kind == Term::Kind::Product && term.parts[0].kind != Term::Kind::Tuple) {
            sum = product(term);
        } else if (term.kind == Term::Kind::Power) {
            sum = raised(term);
        } else if (term.kind == Term::Kind::Call && term.name == "sum") {
            evaluator_.forEachArgument(term.parts[0], add);
        } else if (!isName(term) || !scope_.visitDefinition(term, add)) {
            sum = plain(term);
        }
        return sum;
    }

    /// And no size or index, which would hide a definition.
    bool isName(const Term& term) const {
        return term.kind == Term::Kind::Indexed ||
               (term.kind == Term::Kind::Name && !scope_.valueOf(term.name));
    }

    Products plain(const Term& term) {
        Expression value = evaluator_.value(term);
        roundCongruences(value, term);
        return weight_.productsOf(value);
    }

    void roundCongruences(Expression& value, const Term& at) {
        for (Expression& part : value.parts)
            roundCongruences(part, at);
        if (value.kind != Node::Multiple)
            return;
        if (!isConstant(value.value) || !value.parts[0].isLinear())
            scope_.fail(at, "in a weight, a congruence is between linear values and to a fixed modulus");
        if (const Rational modulus = value.value.back(); !modulus.isZero()) {
            const Affine quotient = scaled(value.parts[0], Rational(1) / modulus).value;
            value.parts[0] =
                linear(plus(quotient, -1, scope_.variables().floorOf(quotient, scope_.placeOf(at))));
        }
        value = applied(Node::Zero, std::move(value.parts[0]));
    }

    Products product(const Term& term) {
        Products result = constantProducts(1);
        for (const Term& part : term.parts) {
            Products factor = withOneLinearTerm(polynomial(part));
            if (part.inverted) {
                const std::optional<Rational> number = numberIn(factor);
                if (!number || number->isZero())
                    scope_.fail(part,
                                number ? "division by zero"
                                       : "a weight is a polynomial, so it may be divided only by a number");
                factor = constantProducts(Rational(1) / *number);
            }
            result = checked(productOf(result, factor, scope_.limits()), part);
        }
        return result;
    }

    Products raised(const Term& term) {
        const std::optional<Rational> exponent = numberIn(polynomial(term.parts[1]));
        if (!exponent)
            scope_.fail(term, "a weight is a polynomial, so an exponent must be a number");
        const Products base = withOneLinearTerm(polynomial(term.parts[0]));
        if (numberIn(base))
            return plain(term);
        if (!exponent->isInteger() || exponent->sign() * (term.parts[1].inverted ? -1 : 1) < 0)
            scope_.fail(term, "a weight is a polynomial, so an exponent must be a whole number from 0 up");
        Products result = constantProducts(1);
        for (Integer k; k < abs(exponent->numerator()); k += 1)
            result = checked(productOf(result, base, scope_.limits()), term);
        return result;
    }

    Products checked(Products terms, const Term& at) {
        scope_.spend(terms.size(), at);
        for (const auto& [product, coefficient] : terms)
            scope_.limits().require(Limit::Digits, digitsOf(coefficient));
        return terms;
    }

    Scope& scope_;
    Evaluator evaluator_;
    PointWeight weight_;
};

} // namespace

PointWeight readWeight(const Phrase& phrase, Scope& scope) {
    return WeightReader(scope).read(phrase);
}

} // namespace insideout
