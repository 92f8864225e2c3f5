#pragma once

#include "counting/chambers/characters.h"
#include "counting/chambers/multi_polynomial.h"
#include "geometry/work/journal.h"
#include "geometry/work/work.h"

namespace insideout {

/// Each of some coordinates as rational coefficients of others, and last a constant.
using AffineMap = std::vector<std::vector<Rational>>;

/// A quasipolynomial in several parameters, held as its waves (see ResidueClasses). Those are unique, so
/// equal functions compare equal.
class MultiQuasipolynomial {
public:
    /// By residue.
    using Table = std::vector<MultiPolynomial>;

    explicit MultiQuasipolynomial(std::size_t parameters, const Rational& constant = 0);

    std::size_t parameters() const { return parameters_; }
    bool isZero() const { return waves_.empty(); }
    /// By standard character; none is zero.
    const std::map<Character, Table>& waves() const { return waves_; }
    Rational at(RowView point) const;

    void add(const Rational& times, const MultiQuasipolynomial& other);
    /// Precondition: the table is a wave of this standard character.
    void addWave(const Rational& times, const Character& character, const Table& table);
    /// Adds the function that is a polynomial on each class, given one point of it.
    void addByClass(const ResidueClasses& classes,
                    const std::function<MultiPolynomial(RowView)>& polynomialAt, const Work& work);

    MultiQuasipolynomial times(const MultiQuasipolynomial& other, const Work& work) const;
    /// Its value at the image of a point with so many coordinates, and 0 where that image is no lattice
    /// point.
    MultiQuasipolynomial pulledBack(const AffineMap& map, std::size_t parameters, const Work& work) const;

    void write(PageWriter& page) const;
    /// Throws an Error if the page is damaged.
    static MultiQuasipolynomial read(PageReader& page, std::size_t parameters, const Work& work);

    friend bool operator==(const MultiQuasipolynomial&, const MultiQuasipolynomial&) = default;

private:
    std::size_t parameters_;
    std::map<Character, Table> waves_;
};

} // namespace insideout
