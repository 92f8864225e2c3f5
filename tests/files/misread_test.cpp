#include "tests/support/support.h"

#include <QJsonDocument>

namespace insideout::test {

class MisreadTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyFileGivesItsCounts_data() {
        QTest::addColumn<QJsonArray>("counts");
        const QJsonObject expected =
            QJsonDocument::fromJson(contentsOf(sourcePath("tests/data/misread/expected.json"))).object();
        QVERIFY(!expected.isEmpty());
        for (const QString& name : expected.keys())
            QTest::newRow(qPrintable(name)) << expected[name].toArray();
    }

    /// From n = 1.
    void everyFileGivesItsCounts() {
        QFETCH(QJsonArray, counts);
        const Source source =
            loadSource(sourcePath("tests/data/misread/").toStdString() + QTest::currentDataTag(), {}, {});
        const Vector terms = seriesOf(solve(problemOf(source, {}), {}, Extent::None))
                                 .terms(static_cast<std::size_t>(counts.size()) + 1);
        for (qsizetype i = 0; i < counts.size(); ++i)
            QCOMPARE(terms.at(static_cast<std::size_t>(i) + 1), Integer(counts[i].toInt()));
    }
};

const Registered<MisreadTest> misreadTest("misread");

} // namespace insideout::test

#include "misread_test.moc"
