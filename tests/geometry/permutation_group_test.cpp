#include "geometry/symmetry/permutation_group.h"
#include "tests/support/support.h"

#include <numeric>

namespace insideout::test {

class PermutationGroupTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aWholeOrbitHasOneStandardAndItsOwnSize() {
        constexpr std::size_t degree = 7;
        Random random(8);
        IndexSet orders;
        for (std::size_t round = 0; round < 60; ++round) {
            std::vector<Permutation> generators(round % 3, Permutation(degree));
            for (Permutation& generator : generators) {
                std::iota(generator.begin(), generator.end(), 0);
                for (int swaps = between(random, 1, 3); swaps > 0; --swaps)
                    std::swap(generator[random() % degree], generator[random() % degree]);
            }
            const PermutationGroup group(degree, generators, {});
            orders.insert(group.order());
            IndexSet set;
            for (int members = between(random, 0, 5); members > 0; --members)
                set.insert(random() % degree);
            std::vector<IndexSet> orbit{set};
            for (std::size_t i = 0; i < orbit.size(); ++i) {
                for (const Permutation& generator : generators) {
                    IndexSet image;
                    orbit[i].forEach([&](std::size_t p) { image.insert(generator[p]); });
                    if (std::ranges::count(orbit, image) == 0)
                        orbit.push_back(image);
                }
            }
            QCOMPARE(std::ranges::count(orbit, group.standardOf(set).image), 1);
            for (const IndexSet& member : orbit) {
                QVERIFY(group.standardOf(member).image == group.standardOf(set).image);
                QCOMPARE(group.standardOf(member).orbitSize, orbit.size());
            }
        }
        QVERIFY(orders.size() > 7 && orders.elements().back() > 100);
    }

    void ofTooLargeAGroupALargeSubgroupIsKept() {
        // The 9! orders of nine things, on their subsets. The generators begin with a stabiliser of 3! · 6!.
        constexpr std::size_t degree = 512;
        std::vector<Permutation> generators;
        for (const std::size_t i : {0U, 1U, 3U, 4U, 5U, 6U, 7U, 2U}) {
            Permutation& swap = generators.emplace_back();
            for (std::size_t set = 0; set < degree; ++set)
                swap.push_back(std::popcount(set & (3U << i)) == 1 ? set ^ (3U << i) : set);
        }
        const PermutationGroup group(degree, generators, {});
        QVERIFY(!group.isWhole());
        QCOMPARE(group.order(), 8U * 7 * 6 * 5 * 4 * 3 * 2);
    }
};

const Registered<PermutationGroupTest> permutationGroupTest("permutation_group");

} // namespace insideout::test

#include "permutation_group_test.moc"
