#include "tests/support/support.h"

#include "app/files/builtins.h"
#include "app/files/problem_file.h"
#include "app/language/assembly.h"
#include "app/language/syntax.h"
#include "app/report/plain_text.h"

#include <QJsonDocument>
#include <QProcess>

namespace insideout {

char* toString(const Integer& value) {
    return qstrdup(value.text().c_str());
}

char* toString(const Rational& value) {
    return qstrdup(value.text().c_str());
}

char* toString(const Series& value) {
    return qstrdup(plainText(formula::series(value)).c_str());
}

namespace test {

Suites& suites() {
    static Suites all;
    return all;
}

int runSuite(int argc, char** argv) {
    const auto suite = suites().find(argc > 1 ? argv[1] : "");
    if (suite == suites().end()) {
        qCritical("Name a suite, such as %s.", suites().begin()->first.c_str());
        return 2;
    }
    return QTest::qExec(suite->second().get(), argc - 1, argv + 1);
}

int between(Random& random, int least, int most) {
    return least + static_cast<int>(random() % static_cast<unsigned>(most - least + 1));
}

Form randomForm(Random& random, std::size_t variables, int bound) {
    Form form;
    for (std::size_t i = 0; i <= variables; ++i)
        form.coefficients.emplace_back(between(random, -bound, bound));
    return form;
}

Polytope randomPolytope(Random& random, std::size_t variables, std::size_t points) {
    std::vector<Point> list;
    while (list.size() < points) {
        Vector ray = randomForm(random, variables, 3).coefficients;
        ray.back() = between(random, 1, 3);
        list.push_back(Point::onRay(ray));
    }
    return convexHull(list, {});
}

Problem dilationsOf(Problem problem) {
    const auto addConstant = [](System& system) {
        for (Constraint& constraint : system)
            constraint.form.coefficients.emplace_back(0);
    };
    addConstant(problem.constraints);
    for (Obstacle& obstacle : problem.obstacles)
        addConstant(obstacle.system);
    problem.counts = {plainCount()};
    noticeDilation(problem, {});
    return problem;
}

std::vector<Vector> bruteForce(const Problem& problem, int t) {
    Vector point(problem.variables.size(), -t);
    point.insert(point.end(), {t, 1});
    const auto satisfied = [&](const Constraint& c) {
        const int sign = dot(c.form.coefficients, point).sign();
        return c.sense == Sense::Zero ? sign == 0 : sign > 0 || (sign == 0 && c.sense == Sense::Nonnegative);
    };
    const auto lands = [&](const Obstacle& obstacle) {
        return std::ranges::all_of(obstacle.system, satisfied);
    };
    for (std::vector<Vector> found;;) {
        if (std::ranges::all_of(problem.constraints, satisfied) &&
            std::ranges::none_of(problem.obstacles, lands))
            found.push_back(point);
        std::size_t i = 0;
        for (; i < problem.variables.size() && point[i] == t; ++i)
            point[i] = -t;
        if (i == problem.variables.size())
            return found;
        point[i] += 1;
    }
}

std::string builtinText(const std::string& name) {
    return loadSource(name, {}, {}).text;
}

std::shared_ptr<const Solution> solved(const std::string& text) {
    return std::make_shared<const Solution>(solve(parseProblem(text, {}), {}));
}

std::shared_ptr<const Solution> builtin(const std::string& name) {
    return solved(builtinText(name));
}

Series seriesOf(const Solution& solution, const std::string& count) {
    return countOf(solution.problem, solution.problem.count(count), {}).series;
}

std::string problem(const std::string& variables, const std::string& constraints, const std::string& more) {
    return "variables = [" + variables + "]\nconstraints = [" + constraints + "]\n" + more;
}

QString refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return QString::fromStdString(error.located("file"));
    }
    return {};
}

QString sourcePath(const QString& relative) {
    return INSIDEOUT_SOURCE_DIR "/" + relative;
}

QJsonObject referenceData(const QString& file) {
    return QJsonDocument::fromJson(contentsOf(sourcePath("tests/data/" + file)))
        .object()
        .value("data")
        .toObject();
}

Rational rationalOf(const QJsonValue& value) {
    return value.isString() ? readNumber(value.toString().toStdString(), {}, {}).value()
                            : Rational(value.toInteger());
}

Series seriesFrom(const QJsonValue& value) {
    Polynomial numerator;
    Denominator denominator;
    for (const auto& coefficient : value["numerator"].toArray())
        numerator.push_back(rationalOf(coefficient).numerator());
    for (const auto& k : value["denominator"].toArray())
        denominator.push_back(static_cast<std::size_t>(k.toInt()));
    return {numerator, denominator};
}

Point pointFrom(const QJsonValue& value) {
    Coordinates coordinates;
    for (const auto& coordinate : value.toArray())
        coordinates.push_back(rationalOf(coordinate));
    return Point::at(coordinates);
}

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw std::runtime_error("cannot read " + path.toStdString());
    return file.readAll();
}

void writeFile(const QString& path, const QByteArray& bytes) {
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size())
        throw std::runtime_error("cannot write " + path.toStdString());
}

Finished runProgram(const QString& program, const QStringList& arguments, const QString& folder,
                    const QProcessEnvironment& environment) {
    QProcess process;
    process.setWorkingDirectory(folder);
    process.setProcessEnvironment(environment);
    process.start(program, arguments);
    process.closeWriteChannel();
    const bool ended = process.waitForFinished(240'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

QString compileLatex(const QTemporaryDir& folder, const QString& name, const QByteArray& document) {
    writeFile(folder.filePath(name + ".tex"), document);
    const Finished tex =
        runProgram("pdflatex", {"-interaction=nonstopmode", "-halt-on-error", name + ".tex"}, folder.path());
    if (tex.status != 0)
        return "pdflatex failed: " + tex.output.right(1500);
    return QString(contentsOf(folder.filePath(name + ".log")))
        .split('\n')
        .filter(QRegularExpression("^(Overfull|Missing character)"))
        .join('\n');
}

} // namespace test
} // namespace insideout
