#include "tests/support/pictures.h"

namespace insideout::test {

class EmbeddingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theTrueShapeKeepsDistances() {
        const Polytope polytope = builtin("golomb-4")->polytope;
        const Embedding embed(polytope, false);
        const Point middle = centroid(polytope.vertices);
        // In a regular tetrahedron an edge is √(8/3) times the distance from the centre to a vertex.
        QVERIFY(std::abs(length(embed(polytope.vertices[0]) - embed(polytope.vertices[2])) /
                             length(embed(middle) - embed(polytope.vertices[1])) -
                         std::sqrt(8.0 / 3)) < 1e-9);
        const Embedding thin(builtin("semimagic-cubic")->polytope, false);
        QVERIFY(std::abs(length(thin(Point::at({0, 1, 1})) - thin(Point::at({0, 0, 0}))) /
                             length(thin(Point::at({{1, 2}, 0, 0})) - thin(Point::at({0, 0, 0}))) -
                         std::sqrt(8.0)) < 1e-9);
    }
};

const Registered<EmbeddingTest> embeddingTest("embedding");

} // namespace insideout::test

#include "embedding_test.moc"
