#include "counting/chambers/bases.h"

#include "counting/cones/constant_terms.h"

namespace insideout {

// A cone's term is a polynomial in the direction's value λ(m) on its vertex, with periodic coefficients.
// Those depend on the direction and are huge, so they are held modulo primes. Their sums over a cell do not,
// and are small fractions, which the residues give back.

namespace {

using Residues = std::vector<Residue>;

struct TooFewFields : std::exception {};

/// The monomials up to some degree, by rising degree.
struct Monomials {
    Monomials(std::size_t parameters, std::size_t degree, const Limits& limits)
        : exponents{MultiPolynomial::Exponents(parameters)}, steps(1), multinomials{1} {
        for (std::size_t k = 1; k <= degree; ++k) {
            for (std::size_t lower = starts[k - 1]; lower < starts[k]; ++lower) {
                for (std::size_t i = steps[lower].second; i < parameters; ++i) {
                    MultiPolynomial::Exponents next = exponents[lower];
                    multinomials.push_back(multinomials[lower] * Integer(k) / Integer(++next[i]));
                    exponents.push_back(std::move(next));
                    steps.emplace_back(lower, i);
                }
                limits.require(Limit::SeriesSize, exponents.size());
            }
            starts.push_back(exponents.size());
        }
    }

    std::size_t size() const { return exponents.size(); }

    std::vector<MultiPolynomial::Exponents> exponents;
    /// Each is an earlier one times a parameter.
    std::vector<std::pair<std::size_t, std::size_t>> steps;
    Vector multinomials;
    /// Of each degree, and last the end.
    std::vector<std::size_t> starts{0, 1};
};

/// One basis's term. Every list runs field by field.
struct BasisTerm {
    /// Of each monomial, with λ's coefficients for the parameters.
    Residues monomials;
    /// By character and residue, the coefficients of the powers of λ.
    std::vector<std::pair<Character, std::vector<Residues>>> waves;
};

/// The fraction with this residue, if its numerator times its denominator is less than the modulus by 60
/// bits. Euclid's algorithm passes it just before a quotient of that size.
std::optional<Rational> smallFraction(const Integer& residue, const Integer& modulus) {
    const Integer margin = power(2, 60);
    for (std::array<Integer, 4> rows{modulus, 0, residue, 1}; abs(rows[3]) * margin < modulus;) {
        if (std::max<Integer>(rows[2], 1) * abs(rows[3]) * margin < modulus)
            return Rational(rows[2], rows[3]);
        const Integer quotient = rows[0] / rows[2];
        rows = {rows[2], rows[3], rows[0] - quotient * rows[2], rows[1] - quotient * rows[3]};
    }
    return std::nullopt;
}

class CellSums {
public:
    CellSums(const Space& space, const Monomials& monomials, const Integer& bound, const Work& work)
        : space_(space), monomials_(monomials), fields_(bound), work_(work) {
        for (std::size_t f = 0; f < fields_.size(); ++f) {
            modulus_ *= fields_[f].prime();
            for (const Integer& multinomial : monomials.multinomials)
                multinomials_.push_back(fields_[f].of(multinomial));
            for (std::size_t k = 0; k < powers(); ++k)
                reciprocals_.push_back(fields_[f].inverse(fields_[f].of(Integer(k))));
        }
    }

    BasisTerm termOf(SimplicialCone cone, const Vector& direction, Effort& effort) const {
        const std::size_t d = space_.variables;
        cone.direction.assign(d, 0);
        std::vector<Character> generators;
        for (std::size_t k = 0; k < d; ++k) {
            for (std::size_t j = 0; j < d; ++j)
                cone.direction[j].addProduct(direction[k], cone.forms[k][j]);
            if (cone.determinant != 1)
                generators.push_back(Character::of(velocityOf(cone.forms[k], cone), work_.limits));
        }
        const ResidueClasses classes(generators, space_.parameters, work_.limits);
        effort.inCones += (conesIn(cone.determinant, d) * static_cast<double>(powers()) +
                           static_cast<double>(classes.characters.size())) *
                          static_cast<double>(classes.points.size() * powers());
        effort.require(work_.limits);

        BasisTerm term;
        Residues slopes;
        for (std::size_t f = 0; f < fields_.size(); ++f) {
            for (const Rational& slope : velocityOf(cone.direction, cone))
                slopes.push_back(residueOf(slope * 2, f));
            const std::size_t first = term.monomials.size();
            term.monomials.push_back(fields_[f].one());
            for (const auto& [lower, i] : std::span(monomials_.steps).subspan(1))
                term.monomials.push_back(
                    fields_[f].times(term.monomials[first + lower], slopes[f * space_.parameters + i]));
        }
        const std::vector<Residues> values = valuesOf(std::move(cone), classes.points, slopes);
        std::pair<Rational, Residues> weight;
        const auto add = [&](Residues& sum, const Rational& times, const Residues& more) {
            if (times != weight.first) {
                weight = {times, {}};
                for (std::size_t f = 0; f < fields_.size(); ++f)
                    weight.second.push_back(residueOf(times, f));
            }
            for (std::size_t f = 0, i = 0; f < fields_.size(); ++f)
                for (; i < (f + 1) * powers(); ++i)
                    sum[i] = fields_[f].add(sum[i], fields_[f].times(weight.second[f], more[i]));
        };
        const Residues zero(fields_.size() * powers());
        for (const Character& character : classes.characters) {
            const auto [scale, table] = classes.waveOf(character, values, zero, add);
            std::vector<Residues>& wave =
                term.waves.emplace_back(character, std::vector(table.size(), zero)).second;
            for (std::size_t r = 0; r < table.size(); ++r) {
                add(wave[r], scale, table[r]);
                interpolate(wave[r]);
            }
        }
        return term;
    }

    /// Throws TooFewFields.
    MultiQuasipolynomial formulaOf(const std::vector<std::size_t>& bases,
                                   const std::vector<BasisTerm>& terms) const {
        std::map<Character, std::vector<Residues>> sums;
        for (const std::size_t b : bases) {
            work_.checkpoint();
            for (const auto& [character, table] : terms[b].waves) {
                std::vector<Residues>& sum = sums[character];
                if (sum.empty())
                    sum.assign(table.size(), Residues(multinomials_.size()));
                for (std::size_t r = 0; r < table.size(); ++r)
                    addPowers(sum[r], table[r], terms[b].monomials);
            }
        }
        MultiQuasipolynomial formula(space_.parameters);
        Integer denominator = 1;
        for (const auto& [character, sum] : sums) {
            MultiQuasipolynomial::Table table;
            for (const Residues& coefficients : sum)
                table.push_back(polynomialOf(coefficients, denominator));
            formula.addWave(1, character, table);
        }
        return formula;
    }

private:
    std::size_t powers() const { return space_.variables + 1; }

    Residue residueOf(const Rational& number, std::size_t f) const {
        const Field& field = fields_[f];
        const Residue above = field.of(number.numerator());
        return number.isInteger() ? above : field.times(above, field.inverse(field.of(number.denominator())));
    }

    /// How fast a form, given as the cone holds it, grows at the vertex with each parameter.
    std::vector<Rational> velocityOf(RowView form, const SimplicialCone& cone) const {
        std::vector<Rational> rates;
        for (std::size_t i = 0; i < space_.parameters; ++i)
            rates.emplace_back(dot(form, RowView(cone.rates).subspan(i * form.size())), cone.determinant);
        return rates;
    }

    /// For each class, the term's values where λ is 0, 1, 2, ….
    std::vector<Residues> valuesOf(SimplicialCone cone, const Matrix& points, const Residues& slopes) const {
        const auto samples = std::make_shared<Samples>(Samples{cone.determinant, points});
        for (Vector* heights : {&cone.starts, &cone.rates})
            for (Integer& height : *heights)
                height *= cone.determinant;
        for (std::size_t f = 0; f < fields_.size(); ++f) {
            const Field& field = fields_[f];
            for (std::size_t k = 0; k < powers(); ++k) {
                for (const RowView point : points) {
                    Residue& shift = samples->shifts.emplace_back(field.of(Integer(k)));
                    for (std::size_t i = 0; i < point.size(); ++i)
                        shift = field.subtract(shift,
                                               field.times(slopes[f * point.size() + i], field.of(point[i])));
                }
            }
        }
        Residues sums(samples->shifts.size());
        samples->sums = sums;
        ConstantTerms terms(fields_, space_.variables);
        decompose(cone, work_, [&](const SimplicialCone& part) { terms.add(part, samples); });
        terms.flush();
        std::vector<Residues> values(points.size());
        for (std::size_t i = 0; i < sums.size(); ++i)
            values[i % points.size()].push_back(sums[i]);
        return values;
    }

    /// From the values at 0, 1, 2, … to the coefficients, by Newton's differences.
    void interpolate(Residues& all) const {
        for (std::size_t f = 0; f < fields_.size(); ++f) {
            const Field& field = fields_[f];
            const std::span<Residue> own = std::span(all).subspan(f * powers(), powers());
            for (std::size_t k = 1; k < own.size(); ++k)
                for (std::size_t i = own.size(); i-- > k;)
                    own[i] = field.times(field.subtract(own[i], own[i - 1]), reciprocals_[f * powers() + k]);
            for (std::size_t k = own.size(); k-- > 1;)
                for (std::size_t i = k; i + 1 < own.size(); ++i)
                    own[i] = field.subtract(own[i], field.times(field.of(Integer(k)), own[i + 1]));
        }
    }

    void addPowers(Residues& sum, const Residues& coefficients, const Residues& monomials) const {
        for (std::size_t f = 0; f < fields_.size(); ++f) {
            const Field field = fields_[f];
            const std::size_t first = f * monomials_.size();
            for (std::size_t k = 0; k < powers(); ++k)
                if (const Residue coefficient = coefficients[f * powers() + k]; coefficient != 0)
                    for (std::size_t i = first + monomials_.starts[k], end = first + monomials_.starts[k + 1];
                         i < end; ++i)
                        sum[i] = field.add(sum[i], field.times(coefficient, monomials[i]));
        }
    }

    /// Most numerators over the denominator so far are words, which the first field gives and the others
    /// confirm.
    MultiPolynomial polynomialOf(const Residues& sum, Integer& denominator) const {
        Vector numerators(monomials_.size());
        Residues residues(fields_.size());
        for (std::size_t i = 0; i < numerators.size(); ++i) {
            for (std::size_t f = 0, at = i; f < fields_.size(); ++f, at += numerators.size())
                residues[f] = fields_[f].times(fields_[f].times(sum[at], multinomials_[at]),
                                               fields_[f].of(denominator));
            Integer& word = numerators[i] = fields_[0].valueOf(residues[0]);
            word -= 2 * word > fields_[0].prime() ? fields_[0].prime() : 0;
            std::size_t agreeing = 1;
            while (agreeing < fields_.size() && fields_[agreeing].of(word) == residues[agreeing])
                ++agreeing;
            if (agreeing == fields_.size())
                continue;
            const std::optional<Rational> fraction = smallFraction(fields_.valueOf(residues), modulus_);
            if (!fraction)
                throw TooFewFields();
            for (Integer& earlier : std::span(numerators).first(fraction->isInteger() ? 0 : i))
                earlier *= fraction->denominator();
            denominator *= fraction->denominator();
            word = fraction->numerator();
        }
        return {space_.parameters, monomials_.exponents, numerators, denominator};
    }

    Space space_;
    const Monomials& monomials_;
    Fields fields_;
    const Work& work_;
    Integer modulus_ = 1;
    Residues multinomials_;
    Residues reciprocals_;
};

} // namespace

std::vector<MultiQuasipolynomial> cellFormulasOf(const ChamberComplex& complex, const Space& space,
                                                 Effort& effort, const Work& work) {
    constexpr std::size_t stepsForATask = 2000;
    const Monomials monomials(space.parameters, space.variables, work.limits);
    IndexSet used;
    std::size_t steps = 0;
    for (const ChamberComplex::Cell& cell : complex.cells) {
        for (const std::size_t b : cell.bases)
            used.insert(b);
        steps += cell.bases.size() * monomials.size();
    }
    const std::vector<std::size_t> bases = used.elements();
    effort.inCones += static_cast<double>(steps);
    effort.require(work.limits);
    // The bases' terms together may hold as much as some of the largest series.
    work.limits.require(Limit::SeriesSize, bases.size() * monomials.size() / 20);

    std::vector<MultiQuasipolynomial> formulas(complex.cells.size(), MultiQuasipolynomial(space.parameters));
    const std::size_t workers = workerCount(steps / stepsForATask);
    for (Integer bound = power(2, 100);; bound *= bound) {
        const CellSums sums(space, monomials, bound, work);
        std::vector<BasisTerm> terms(complex.bases.size());
        withGenericDirection(space.variables, [&](const Vector& direction) {
            parallelFor(bases.size(), workers, [&](std::size_t i, std::size_t) {
                terms[bases[i]] = sums.termOf(complex.bases[bases[i]].cone, direction, effort);
            });
        });
        try {
            parallelFor(formulas.size(), workers, [&](std::size_t c, std::size_t) {
                formulas[c] = sums.formulaOf(complex.cells[c].bases, terms);
            });
            return formulas;
        } catch (const TooFewFields&) {
            work.limits.require(Limit::Digits, bound.text().size() / Limits()[Limit::Variables]);
        }
    }
}

} // namespace insideout
