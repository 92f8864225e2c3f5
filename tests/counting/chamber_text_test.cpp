#include "app/files/problem_file.h"
#include "tests/support/chamber_judge.h"
#include "tests/support/support.h"

#include <QJsonDocument>

namespace insideout::test {

class ChamberTextTest : public QObject {
    Q_OBJECT

    const QJsonObject expected_ =
        QJsonDocument::fromJson(contentsOf(sourcePath("tests/data/parameters/expected.json"))).object();

    static void requireNoFault(const Verdicts& verdicts) {
        QVERIFY2(verdicts.faults.empty(), verdicts.faults.empty() ? "" : verdicts.faults.front().c_str());
    }

private Q_SLOTS:
    void theExamplesGiveTheirValues() {
        std::vector<QJsonObject> cases;
        for (const QString& name : expected_.keys()) {
            // Kostant's function of rank 5 and five queens are the benchmark's.
            if (name.endsWith("=5"))
                continue;
            const QStringList words = QString(name).replace('=', ' ').split(' ');
            std::string text = contentsOf(sourcePath("tests/data/parameters/" + words[0])).toStdString();
            if (words.size() > 1)
                text = withSize(text, words[2].toStdString(), words[3].toInt(), {});
            cases.push_back({{"name", name}, {"text", text.c_str()}, {"values", expected_[name]}});
        }
        Verdicts verdicts;
        judgeChambers(cases, {}, verdicts);
        requireNoFault(verdicts);
        QCOMPARE(verdicts.agreed, 18);
    }

    void randomProblemsAgreeWithALoop() {
        Verdicts verdicts;
        judgeRandomChambers(0, 1, 300, verdicts);
        requireNoFault(verdicts);
        QVERIFY(verdicts.agreed > 290);
        QVERIFY(verdicts.nonempty > 200);
    }
};

const Registered<ChamberTextTest> chamberTextTest("chamber_text");

} // namespace insideout::test

#include "chamber_text_test.moc"
