#include "app/files/checkpoint_file.h"
#include "app/files/problem_file.h"
#include "counting/inversion/count.h"
#include "tests/support/support.h"

namespace insideout::test {

class CheckpointFileTest : public QObject {
    Q_OBJECT

    std::filesystem::path pathOf(const char* name) const { return folder_.filePath(name).toStdString(); }

    QTemporaryDir folder_;

private Q_SLOTS:
    void numbersComeBackAsTheyWent() {
        const Vector numbers{0, -1, 127, 128, power(2, 61) - 1, -power(2, 61), INT64_MIN, power(10, 40)};
        PageWriter page;
        for (const Integer& number : numbers)
            page.putInteger(number);
        PageReader reader{page.bytes};
        for (const Integer& number : numbers)
            QCOMPARE(reader.integer(), number);
        VERIFY_CONTAINS(refusal([&] { reader.size(); }), "damaged");
    }

    void aCountThatIsKilledAgainAndAgainEndsWithTheSameSeries() {
        for (Source source : {loadSource("queens-4", {}, {}), loadSource("golomb-5", {}, {}),
                              loadSource("magilatin-cubic", {}, {}), loadSource("knights", {}, {})}) {
            source.text = source.name == "knights" ? withSize(source.text, "q", 3, {}) : source.text;
            const Solution solution = solve(problemOf(source, {}), {}, Extent::None);
            const CountDefinition& all = solution.problem.count("all");
            std::optional<Series> series;
            int kills = 0;
            while (!series) {
                Journal journal = journalIn(pathOf(source.name.c_str()), source, {});
                journal.interval = {};
                journal.due = {};
                journal.store = [store = journal.store, left = kills](const Journal& own) mutable {
                    store(own);
                    if (left-- == 0)
                        throw Cancelled();
                };
                try {
                    series = countOf(solution.problem, all, {}, &journal).series;
                } catch (const Cancelled&) {
                    QVERIFY(++kills < 1000);
                }
            }
            QVERIFY(kills > 2);
            QCOMPARE(series.value(), seriesOf(solution));
        }
    }

    void partsTakeItsOrbitsAndLeaveItAlone() {
        const Source source = loadSource("golomb-5", {}, {});
        const Solution solution = solve(problemOf(source, {}), {}, Extent::None);
        std::vector<SavedCount> parts;
        Work work;
        QByteArray first;
        for (std::size_t k = 0; k < 3; ++k) {
            Journal journal = journalIn(pathOf("parts"), source, {k, 3});
            parts.push_back(partOf(solution.problem, solution.problem.count("all"), {k, 3}, work, &journal));
            journal.store(journal);
            first = k == 0 ? contentsOf(folder_.filePath("parts")) : first;
            QCOMPARE(contentsOf(folder_.filePath("parts")), first);
            work.listener = [](const Progress& progress) {
                QVERIFY(progress.stage != "Finding orbits of flats");
            };
        }
        const SavedCount::Term sum = sumOfParts(parts, {}).terms.at(0);
        QCOMPARE(sum.numerator,
                 partOf(solution.problem, solution.problem.count("all"), {}, {}).terms.at(0).numerator);
    }

    void aDamagedOrForeignCheckpointIsRefusedByName() {
        const Source source = loadSource("queens-3", {}, {});
        const Journal journal = journalIn(pathOf("mine"), source, {});
        journal.store(journal);
        VERIFY_CONTAINS(refusal([&] { journalIn(pathOf("mine"), loadSource("queens-2", {}, {}), {}); }),
                        "mine: this checkpoint is of another problem");
        writeFile(folder_.filePath("short"), contentsOf(folder_.filePath("mine")).left(100));
        VERIFY_CONTAINS(refusal([&] { journalIn(pathOf("short"), source, {}); }),
                        "short: this checkpoint is damaged");
        writeFile(folder_.filePath("thesis"), "Chapter 1");
        VERIFY_CONTAINS(refusal([&] { journalIn(pathOf("thesis"), source, {}); }),
                        "thesis: this is no checkpoint");
    }
};

const Registered<CheckpointFileTest> checkpointFileTest("checkpoint_file");

} // namespace insideout::test

#include "checkpoint_file_test.moc"
