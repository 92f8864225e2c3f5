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

    void theBuiltinsAgreeWithTheExamples() {
        std::vector<QJsonObject> cases;
        for (const auto& [name, example] :
             {std::pair{"queens-rectangle", "queens.iop --set q=3"}, {"kostant", "kostant.iop --set r=3"}})
            cases.push_back(
                {{"name", name}, {"text", builtinText(name).c_str()}, {"values", expected_[example]}});
        // The first row of a table settles the second.
        QJsonArray tables;
        for (int code = 0; code < 625; ++code) {
            const int r1 = code % 5, r2 = code / 5 % 5, c1 = code / 25 % 5, c2 = code / 125;
            int count = 0;
            for (int a = 0; a <= c1; ++a)
                for (int b = 0; b <= c2; ++b)
                    count += a + b <= r1 && c1 - a + c2 - b <= r2 ? 1 : 0;
            tables.append(QJsonArray{QJsonArray{r1, r2, c1, c2}, QString::number(count)});
        }
        cases.push_back({{"text", builtinText("tables-2x3").c_str()}, {"values", tables}});
        Verdicts verdicts;
        judgeChambers(cases, {}, verdicts);
        requireNoFault(verdicts);
        QCOMPARE(verdicts.agreed, 3);
    }

    void randomProblemsAgreeWithALoop() {
        Verdicts verdicts;
        judgeRandomChambers(0, 1, 300, verdicts);
        requireNoFault(verdicts);
        QVERIFY(verdicts.agreed > 290);
        QVERIFY(verdicts.nonempty > 200);
    }

    void aSumThatIsNotAlwaysWholeIsNotWrittenAsAFloor() {
        // The multiples x of 3 up to m give m/2 − ⌊x/2⌋ each: 3/2 − 1, then 2 − 1, then 5/2 − 1.
        const QJsonArray values{QJsonArray{QJsonArray{3}, "1/2"}, QJsonArray{QJsonArray{4}, "1"},
                                QJsonArray{QJsonArray{5}, "3/2"}};
        Verdicts verdicts;
        judgeChambers({{{"text", "{ x : 1 <= x <= m, 3 | x }\nweight = 'm/2 - x // 2'"}, {"values", values}}},
                      {}, verdicts);
        requireNoFault(verdicts);
        QVERIFY(verdicts.agreed == 1);
    }

    void quantifiersImagesWeightsAndGroupsTogetherAgreeWithALoop() {
        Verdicts verdicts;
        judgeRandomChambers(0, 1, 200, verdicts, "mix");
        requireNoFault(verdicts);
        QVERIFY(verdicts.agreed > 180);
        QVERIFY(verdicts.nonempty > 130);
    }
};

const Registered<ChamberTextTest> chamberTextTest("chamber_text");

} // namespace insideout::test

#include "chamber_text_test.moc"
