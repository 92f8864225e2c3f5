#include "tests/support/support.h"

namespace insideout::test {

class AlgebraSystemsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyExportLoadsAndGivesTheCounts_data() {
        QTest::addColumn<QString>("system");
        for (const char* system : {"sage", "maple", "mathematica"})
            QTest::newRow(system) << system;
    }

    void everyExportLoadsAndGivesTheCounts() {
#ifdef __SANITIZE_ADDRESS__
        QSKIP("The long series take minutes under the sanitizers.");
#endif
        QFETCH(QString, system);
        const Finished run =
            runProgram("python3", {sourcePath("tests/tools/check-algebra"),
                                   QCoreApplication::applicationDirPath() + "/insideout-cli", system});
        QCOMPARE(run.output + run.errors, "Every " + system + " export loads and gives the counts.\n");
    }
};

const Registered<AlgebraSystemsTest> algebraSystemsTest("algebra_systems");

} // namespace insideout::test

#include "algebra_systems_test.moc"
