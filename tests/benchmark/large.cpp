// The research-size counts, each by the command line in a process of its own, against tests/data/large.json.
#include "app/files/disk.h"
#include "tests/benchmark/measure.h"

#include <QFile>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

namespace {

using namespace insideout;
using namespace insideout::benchmark;

struct Run {
    double seconds = 0;
    long megabytes = 0;
    QJsonObject result;
};

Run run(const QString& program, const QStringList& arguments) {
    QProcess child;
    Run found;
    found.seconds = millisecondsOf([&] {
                        child.start("time", QStringList{"-f", "%M", program} + arguments);
                        child.waitForFinished(-1);
                    }) /
                    1000;
    found.megabytes = child.readAllStandardError().trimmed().split('\n').back().toLong() / 1024;
    found.result = QJsonDocument::fromJson(child.readAllStandardOutput()).object();
    return found;
}

bool countBuiltIns(const QString& cli) {
    QFile file(INSIDEOUT_SOURCE_DIR "/tests/data/large.json");
    const QJsonObject all = file.open(QIODevice::ReadOnly)
                                ? QJsonDocument::fromJson(file.readAll()).object().value("data").toObject()
                                : QJsonObject();
    bool right = !all.isEmpty();
    std::puts("\n| problem | time | peak memory | result |\n|---|---|---|---|");
    for (const QString& name : all.keys()) {
        const QJsonObject expected = all[name].toObject();
        const QVariantList terms = expected["terms"].toArray().toVariantList();
        const int first = expected["first"].toInt();
        const Run found = run(cli, {"count", name, "--count", expected["count"].toString(), "--format",
                                    "json", "--terms", QString::number(first + terms.size() - 1)});
        bool same = found.result["terms"].toArray().toVariantList().mid(first) == terms;
        for (const char* key : {"period", "series"})
            same = same && (!expected.contains(key) || expected[key] == found.result[key]);
        std::printf("| `%s` | %.2f s | %ld MB | %s |\n", qPrintable(name), found.seconds, found.megabytes,
                    same ? "right" : "WRONG");
        right = right && same;
    }
    return right;
}

/// The 5 × 5 matrices with one line sum.
std::string birkhoffInput() {
    std::string text = "amb_space 25 equations 9\n";
    for (int line = 1; line < 10; ++line)
        for (int cell = 0; cell < 25; ++cell)
            text += std::to_string(((line < 5 ? cell / 5 == line : cell % 5 == line - 5) ? 1 : 0) -
                                   (cell < 5 ? 1 : 0)) +
                    " ";
    return text + "grading sparse 1..5:1;\n";
}

/// The elections among four candidates in which the first beats each of the others.
std::string condorcetInput() {
    std::string text = "amb_space 24 excluded_faces 3\n";
    for (std::size_t rival = 1; rival < 4; ++rival) {
        std::array places{0, 1, 2, 3};
        do
            text += places[0] < places.at(rival) ? "1 " : "-1 ";
        while (std::ranges::next_permutation(places).found);
    }
    return text + "nonnegative total_degree\n";
}

void compareWithNormaliz(const QString& cli) {
    const QTemporaryDir folder;
    std::puts("\n| polytope | ours | `normaliz -q -x=2` |\n|---|---|---|");
    for (const auto& [name, text] :
         {std::pair{"B₅", birkhoffInput()}, {"a Condorcet winner among four", condorcetInput()}}) {
        writeBytes(folder.filePath("a.in").toStdString(), text);
        const Run ours = run(cli, {"count", folder.filePath("a.in"), "--format", "json"});
        std::printf("| %s | %.2f s%s | %.2f s |\n", name, ours.seconds,
                    ours.result.contains("series") ? "" : " (REFUSED)",
                    run("normaliz", {"-q", "-x=2", folder.filePath("a")}).seconds);
    }
}

void timeParts(const QString& cli) {
    std::printf("\nParts of `semimagic-4x4-cubic`, in seconds:");
    for (const char* part : {"1/4", "2/4", "3/4", "4/4", "1/1000"})
        std::printf(" %s %.1f", part, run(cli, {"count", "semimagic-4x4-cubic", "--part", part}).seconds);
    std::puts("");
}

} // namespace

int main(int /*argc*/, char** argv) {
    const QString cli = QFileInfo(argv[0]).absolutePath() + "/insideout-cli";
    const bool right = countBuiltIns(cli);
    compareWithNormaliz(cli);
    timeParts(cli);
    return right ? 0 : 1;
}
