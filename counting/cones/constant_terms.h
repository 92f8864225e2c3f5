#pragma once

#include "counting/cones/decomposition.h"
#include "counting/cones/residues.h"

#include <memory>

namespace insideout {

/// The values of the parameter at which one vertex's cone is wanted, and where its terms are to be added.
struct Samples {
    /// What the cone's starts and rates are to be divided by.
    Integer scale;
    /// Values of the parameters. The samples go through these in turn, again and again.
    Matrix phases;
    /// For each field and sample: twice the direction's value on the lattice vector by which the cone is
    /// moved.
    std::vector<Residue> shifts;
    /// Likewise by field and sample.
    std::span<Residue> sums;
};

/// Puts z = e^(ε·direction) in the generating functions z^p / ∏(1 − z^g) of cones of determinant 1, and adds
/// up their constant terms in ε. By Brion's theorem the sum over a polytope's vertices is its number of
/// lattice points. One for each thread.
class ConstantTerms {
public:
    ConstantTerms(const Fields& fields, std::size_t dimension);

    /// The sums are complete after a flush. Throws UnluckyDirection.
    void add(const SimplicialCone& cone, const std::shared_ptr<const Samples>& samples);
    void flush();

private:
    struct Pending {
        int sign = 1;
        std::shared_ptr<const Samples> samples;
        std::size_t firstCorner = 0;
    };
    struct Tables {
        /// j times the coefficients of log(x / sinh x) in x^(2j); 1 / j; and (−1/2)^d / (d − 2j)!.
        std::vector<Residue> logarithm, reciprocals, weights;
    };

    void flush(std::size_t f);
    /// The polynomial in the square of the corner, from its highest coefficient.
    void expand(std::size_t f, std::span<const Residue> edges, Residue factor);

    const Fields& fields_;
    std::size_t dimension_;
    std::vector<Tables> tables_;
    /// Cones wait so that one inversion serves many.
    std::vector<Pending> pending_;
    /// The direction's values: on each one's generators, and by phase on 2p − Σg.
    Vector edges_;
    Vector corners_;
    std::vector<Residue> residues_, products_, powerSums_, polynomial_, phases_;
};

} // namespace insideout
