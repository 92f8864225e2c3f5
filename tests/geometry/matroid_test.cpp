#include "geometry/flats/matroid.h"
#include "tests/support/support.h"

namespace insideout::test {

class MatroidTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void whatLiesAboutAFlatIsWhatTheWholePosetHas() {
        for (const char* name : {"queens-3", "golomb-4", "semimagic-cubic-unreduced"}) {
            const auto solution = builtin(name);
            const IntersectionPoset& poset = solution->whole->poset;
            const Matroid matroid(solution->polytope, poset.vertices().planes());
            const auto setsOf = [&](const std::vector<FlatId>& flats) {
                std::vector<IndexSet> sets;
                std::ranges::transform(flats, std::back_inserter(sets),
                                       [&](FlatId id) { return poset[id].planes; });
                return sets;
            };
            for (const FlatId id : poset.ids()) {
                const Flat& flat = poset[id];
                QCOMPARE(matroid.mobius(flat.planes, 100'000).value(), flat.mobius);
                QVERIFY(std::ranges::is_permutation(matroid.parentsOf(flat.planes, 1000).flats,
                                                    setsOf(flat.parents)));
                QVERIFY(std::ranges::is_permutation(matroid.childrenOf(flat.planes, poset.planesCutting(id)),
                                                    setsOf(flat.children)));
                const auto outline =
                    IntersectionPoset::outline(solution->polytope, poset.vertices().planes(), flat.planes);
                QVERIFY(std::ranges::is_permutation(outline.verticesOf(outline.find(flat.planes).value()),
                                                    poset.verticesOf(id)));
            }
            QVERIFY(!matroid.parentsOf(poset[poset.ids().back()].planes, 1).areAll);
        }
    }
};

const Registered<MatroidTest> matroidTest("matroid");

} // namespace insideout::test

#include "matroid_test.moc"
