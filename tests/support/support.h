#pragma once

#include "app/files/source.h"
#include "app/solution/solution.h"
#include "counting/inversion/count.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QProcessEnvironment>
#include <QTemporaryDir>
#include <QTest>

#include <random>

namespace insideout {

// For the messages of QCOMPARE.
char* toString(const Integer& value);
char* toString(const Rational& value);
char* toString(const Series& value);

namespace test {

using Suites = std::map<std::string, std::function<std::unique_ptr<QObject>()>>;
Suites& suites();

/// A static one of these makes a test class runnable, under the name of its file.
template <class Suite>
struct Registered {
    explicit Registered(const char* name) noexcept {
        suites()[name] = [] { return std::make_unique<Suite>(); };
    }
};

/// Runs the suite named by the first argument; the rest go to Qt Test.
int runSuite(int argc, char** argv);

using Random = std::mt19937;
int between(Random& random, int least, int most);
/// With small integer coefficients.
Form randomForm(Random& random, std::size_t variables, int bound);
/// The hull of some points with small denominators.
Polytope randomPolytope(Random& random, std::size_t variables, std::size_t points);

/// Completes a problem whose forms are in (x, t) and have no constant.
Problem dilationsOf(Problem problem);
/// The points of the box [−t, t]^n that the problem admits, each tried by itself and given as (x, t, 1).
std::vector<Vector> bruteForce(const Problem& problem, int t);

std::string builtinText(const std::string& name);
std::shared_ptr<const Solution> solved(const std::string& text);
std::shared_ptr<const Solution> builtin(const std::string& name);
Series seriesOf(const Solution& solution, const std::string& count = "all");
/// A problem file with these variables and constraints, each list written as in the file, and more lines.
std::string problem(const std::string& variables, const std::string& constraints,
                    const std::string& more = "");
inline const QStringList sixProblems{"magic-cubic",      "magic-affine",    "semimagic-cubic",
                                     "semimagic-affine", "magilatin-cubic", "magilatin-affine"};

/// The message of the Error that `action` throws, with its place; empty if it throws none.
QString refusal(const std::function<void()>& action);

QString sourcePath(const QString& relative);
QJsonObject referenceData(const QString& file);
Rational rationalOf(const QJsonValue& value);
Series seriesFrom(const QJsonValue& value);
Point pointFrom(const QJsonValue& value);

QByteArray contentsOf(const QString& path);
void writeFile(const QString& path, const QByteArray& bytes);

struct Finished {
    int status = -1;
    QString output;
    QString errors;
};
/// The status is −1 if the program crashed or could not be started.
Finished runProgram(const QString& program, const QStringList& arguments, const QString& folder = {},
                    const QProcessEnvironment& environment = QProcessEnvironment::systemEnvironment());
/// Compiles a document in a folder, and returns TeX's complaints: errors, overfull boxes and lost characters.
QString compileLatex(const QTemporaryDir& folder, const QString& name, const QByteArray& document);

inline QString unlessContains(const QString& whole, const QString& part) {
    return whole.contains(part) ? QString() : "'" + part + "' is not in: " + whole.left(2000);
}

} // namespace test
} // namespace insideout

#define VERIFY_CONTAINS(text, part)                                                                          \
    do {                                                                                                     \
        const QString complaint = unlessContains((text), (part));                                            \
        QVERIFY2(complaint.isEmpty(), qPrintable(complaint));                                                \
    } while (false)
