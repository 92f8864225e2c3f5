#include "tests/support/judges.h"
#include "tests/support/support.h"

namespace insideout::test {

class JudgesTest : public QObject {
    Q_OBJECT

    static void compare(const std::string& judge) {
        Verdicts verdicts;
        compareWithJudge(judge, 0, 1, 1000, verdicts);
        QVERIFY2(verdicts.faults.empty(), verdicts.faults.empty() ? "" : verdicts.faults.front().c_str());
        QVERIFY(verdicts.agreed > 850);
        QVERIFY(verdicts.nonempty > 500);
    }

private Q_SLOTS:
    void statementsMeanWhatPythonSays() { compare("python"); }
    void setsMeanWhatIslSays() { compare("isl"); }
};

const Registered<JudgesTest> judgesTest("judges");

} // namespace insideout::test

#include "judges_test.moc"
