#include "counting/cones/brion.h"

#include "counting/cones/residues.h"
#include "geometry/polytopes/dictionary.h"

#include <atomic>

namespace insideout {
namespace {

/// Σ (λ·v)^d / (|det|·∏ −λ·g) over the vertices v with their edges g, which is d! times the volume.
struct LawrenceSum {
    LawrenceSum(const Fields& given, std::size_t walls) : fields(given), heights(walls) {
        for (std::size_t f = 0; f < fields.size(); ++f)
            fractions.emplace_back(0, fields[f].one());
    }

    void add(std::size_t f, Residue above, Residue below) {
        const Field& field = fields[f];
        auto& [numerator, common] = fractions[f];
        numerator = field.add(field.times(numerator, below), field.times(above, common));
        common = field.times(common, below);
        if (common == 0)
            throw UnluckyDirection();
    }

    /// The dictionary carries the direction alone.
    void add(const Dictionary& at) {
        const RowView direction = at.rows()[0];
        for (std::size_t j = 0; j < at.dimension(); ++j)
            if (!at.endsAlong(j))
                throw Unbounded();
        for (std::size_t f = 0; f < fields.size(); ++f) {
            const Field field = fields[f];
            Residue below = field.of(at.determinant());
            for (const Integer& edge : direction.first(at.dimension()))
                below = field.times(below, field.of(edge));
            add(f, field.power(field.of(-direction.back()), at.dimension()), below);
        }
        Integer common = at.determinant();
        for (std::size_t i = 1; i + 1 < at.rows().size(); ++i) {
            const Integer& height = at.rows()[i].back();
            common = common == 1 ? 1 : gcd(common, height);
            heights[at.wallOf(i)] = std::max(heights[at.wallOf(i)], height / at.determinant() + 1);
        }
        denominator = lcm(denominator, at.determinant() / common);
    }

    const Fields& fields;
    std::vector<std::pair<Residue, Residue>> fractions;
    /// Of the walls at the vertices: a bound on each, and the common denominator.
    Vector heights;
    Integer denominator = 1;
};

} // namespace

Rational volumeByCones(const Shape& shape, const Work& work) {
    const std::size_t d = shape.rank() - 1;
    const auto step = static_cast<double>(shape.rank() * (shape.walls.size() + 2));
    Rational result;
    withGenericDirection(d, [&](Vector direction) {
        direction.emplace_back();
        Matrix carried(shape.rank());
        carried.append(direction);
        const Dictionary start(shape.walls, {}, carried, work);
        if (start.isEmpty())
            return;
        if (start.hasLine())
            throw Unbounded();
        // With the first vertex's walls for coordinates, and their denominators cleared, d! times the volume
        // is whole. How large is known only after the sum, which is made again if the fields were too few.
        for (Integer bound = power(2, 30 * d);;) {
            const Fields fields(bound);
            std::vector<LawrenceSum> sums(workerCount(d * shape.walls.size()),
                                          LawrenceSum(fields, shape.walls.size()));
            std::atomic<std::size_t> vertices = 0;
            start.forEachVertex(sums.size(), [&](const Dictionary& at, std::size_t worker) {
                if (const std::size_t done = ++vertices; done % 1024 == 0) {
                    work.report({"Summing over vertices", done});
                    work.limits.requireAbout(Limit::Work, step * static_cast<double>(done));
                }
                sums[worker].add(at);
            });
            Integer denominator = 1;
            for (const LawrenceSum& sum : sums)
                denominator = lcm(denominator, sum.denominator);
            Integer scale = start.determinant() * power(denominator, d);
            Integer factorial = 1;
            bound = power(denominator, d);
            for (std::size_t j = 0; j < d; ++j) {
                const std::size_t wall = start.tight()[j];
                Integer height;
                for (const LawrenceSum& sum : sums)
                    height = std::max(height, sum.heights[wall]);
                bound *= Integer(j + 1) * height;
                factorial *= Integer(j + 1);
            }
            if (!fields.reach(bound))
                continue;
            std::vector<Residue> residues(fields.size());
            for (std::size_t f = 0; f < fields.size(); ++f) {
                const Field& field = fields[f];
                for (const LawrenceSum& sum : sums)
                    residues[f] = field.add(residues[f], field.times(sum.fractions[f].first,
                                                                     field.inverse(sum.fractions[f].second)));
                residues[f] = field.times(residues[f], field.of(scale));
            }
            result = Rational(fields.valueOf(residues), scale * factorial * power(shape.index, d));
            return;
        }
    });
    return result;
}

} // namespace insideout
