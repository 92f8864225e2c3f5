// Our whole count beside Normaliz on the flats alone; docs/performance.md has the method.
#include "app/files/disk.h"
#include "app/files/foreign/foreign.h"
#include "app/files/source.h"
#include "app/report/count_report.h"
#include "app/report/notation.h"
#include "app/scene/scene.h"
#include "tests/benchmark/measure.h"

#include <libnormaliz/libnormaliz.h>

#include <QProcess>
#include <QTemporaryDir>

#include <fstream>

namespace {

using namespace insideout;
using namespace insideout::benchmark;

std::string textOf(const std::string& name) {
    return name.starts_with("cube-") ? cubeWithPlanes(std::stoul(name.substr(5)))
                                     : loadSource(name, {}, {}).text;
}

Solution solved(const std::string& text) {
    return solve(problemOf({.text = text}, {}), {});
}

CountingFunction everything(const std::string& text) {
    const Solution solution = solve(problemOf({.text = text}, {}), {}, Extent::Names);
    return countOf(solution.problem, solution.problem.count("all"), {});
}

/// Run in a process of its own, this prints the peak memory of one count.
void printPeakMemory(const std::string& name) {
    everything(textOf(name));
    if (name.starts_with("cube-"))
        sceneOf(std::make_shared<const Solution>(solved(textOf(name))), {}, {}, {});
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);)
        if (line.starts_with("VmHWM:"))
            std::printf("%lu", std::stoul(line.substr(6)) / 1024);
}

int peakMegabytes(const char* self, const std::string& name) {
    QProcess child;
    child.start(self, {name.c_str()});
    child.waitForFinished(-1);
    return child.readAllStandardOutput().toInt();
}

using Rays = std::vector<std::vector<long long>>;

Rays raysOf(const std::vector<Point>& vertices) {
    Rays rays;
    for (const Point& vertex : vertices)
        std::ranges::transform(vertex.ray(), std::back_inserter(rays.emplace_back()), &Integer::word);
    return rays;
}

/// The library at its quickest: on machine integers, with its input ready and its answer left unread.
void askLibnormaliz(const Rays& rays) {
    Rays grading(1, std::vector<long long>(rays.front().size()));
    grading[0].back() = 1;
    libnormaliz::Cone<long long> cone(libnormaliz::Type::cone, rays, libnormaliz::Type::grading, grading);
    cone.compute(libnormaliz::ConeProperty::HilbertSeries, libnormaliz::ConeProperty::NoGradingDenom);
}

/// On an even sample of the flats, scaled up to all.
double normalizProgramSeconds(const Arrangement& whole) {
    constexpr std::size_t sample = 100;
    const QTemporaryDir folder;
    double total = 0;
    for (std::size_t i = 0; i < sample; ++i) {
        const FlatId flat((2 * i + 1) * whole.poset.size() / (2 * sample));
        writeBytes(folder.filePath("flat.in").toStdString(), normalizInput(polytopeOf(whole, flat, {})));
        total += millisecondsOf([&] { QProcess::execute("normaliz", {"-x=1", folder.filePath("flat")}); });
    }
    return total / sample * static_cast<double>(whole.poset.size()) / 1000;
}

void compareWithNormaliz(const char* self) {
    std::puts("| problem | flats | ours | libnormaliz | ratio | `normaliz` program | peak memory "
              "|\n|---|---|---|---|---|---|---|");
    for (const char* name : {"semimagic-cubic-unreduced", "queens-4", "golomb-6"}) {
        const std::string text = textOf(name);
        const Solution solution = solved(text);
        std::vector<Rays> flats;
        for (const FlatId flat : solution.whole->poset.ids())
            flats.push_back(raysOf(solution.whole->poset.verticesOf(flat)));
        const double ours = medianMilliseconds(5, [&] { everything(text); });
        const double theirs = medianMilliseconds(5, [&] { std::ranges::for_each(flats, askLibnormaliz); });
        std::printf("| `%s` | %zu | %.1f ms | %.1f ms | %.2f | %.0f s | %d MB |\n", name, flats.size(), ours,
                    theirs, ours / theirs, normalizProgramSeconds(*solution.whole),
                    peakMegabytes(self, name));
    }
}

void growWithPlanes(const char* self) {
    std::puts("\n| planes | flats | pieces | poset and picture | count | µs for each flat or piece | peak "
              "memory |\n|---|---|---|---|---|---|---|");
    for (const int planes : {7, 35, 70}) {
        const std::string name = "cube-" + std::to_string(planes);
        const std::string text = textOf(name);
        Scene scene;
        const double picture = medianMilliseconds(
            3, [&] { scene = sceneOf(std::make_shared<const Solution>(solved(text)), {}, {}, {}); });
        const double count =
            medianMilliseconds(3, [&] { countOf(scene.solution->problem, plainCount(), {}); });
        const std::size_t pieces = scene.model->parts.size();
        std::printf("| %d | %zu | %zu | %.1f ms | %.1f ms | %.0f | %d MB |\n", planes, scene.poset().size(),
                    pieces, picture, count,
                    1000 * (picture + count) / static_cast<double>(pieces + scene.poset().size()),
                    peakMegabytes(self, name));
    }
}

void timeSmallJobs() {
    const auto row = [](const char* job, const std::function<void()>& work) {
        std::printf("| %s | %.1f ms |\n", job, medianMilliseconds(5, work));
    };
    std::puts("\n| job, from the problem's text | time |\n|---|---|");
    row("the count of `magilatin-affine`", [] { everything(textOf("magilatin-affine")); });
    row("its b-file of 10,000 terms",
        [] { write(valuesReport(everything(textOf("magilatin-affine")), 10'000, {}, {}), Notation::BFile); });
    row("its value at t = 10¹⁰⁰",
        [] { valueAt(everything(textOf("magilatin-affine")).series, power(10, 100), {}); });
    row("the same value for a simplex of period 10007 · 10009 · 10037", [] {
        valueAt(everything("variables = ['x', 'y', 'z']\nconstraints = ['x >= 0', 'y >= 0', 'z >= 0', "
                           "'10007x + 10009y + 10037z <= t']")
                    .series,
                power(10, 100), {});
    });
}

} // namespace

int main(int argc, char** argv) {
    if (argc > 1) {
        printPeakMemory(argv[1]);
        return 0;
    }
    libnormaliz::set_thread_limit(1);
    compareWithNormaliz(argv[0]);
    growWithPlanes(argv[0]);
    timeSmallJobs();
}
