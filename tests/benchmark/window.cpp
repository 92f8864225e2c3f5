// The real window beside a bare one; docs/performance.md has the method.
#include "app/figure/picking.h"
#include "app/viewport/polytope_view.h"
#include "app/window/file_commands.h"
#include "app/window/main_window.h"
#include "app/window/panels/map_view.h"
#include "app/window/panels/result_tabs.h"
#include "app/window/panels/slice_bar.h"
#include "app/window/startup.h"
#include "tests/benchmark/measure.h"

#include <QApplication>
#include <QDeadlineTimer>
#include <QMouseEvent>
#include <QProcess>
#include <QSlider>
#include <QTemporaryDir>

namespace {

using namespace insideout;
using namespace insideout::benchmark;

class Bench {
public:
    explicit Bench(std::future<std::string> missing) : view_(*window_.findChild<PolytopeView*>()) {
        window_.setWindowState(Qt::WindowNoState);
        window_.resize(1560, 960);
        window_.files().load("semimagic-cubic");
        QObject::connect(&view_, &QOpenGLWidget::frameSwapped, &untilShown_, &QEventLoop::quit);
        settled();
        if (const std::string cause = missing.get(); !cause.empty())
            qFatal("%s", cause.c_str());
        window_.show();
        untilShown_.exec();
    }

    void report() {
        const QStringList sizes{QString::number(window_.width()), QString::number(window_.height()),
                                QString::number(view_.width()), QString::number(view_.height())};
        const QString bare = QApplication::applicationDirPath() + "/bare-window";
        std::printf("\n| window %d × %d, view %d × %d | ours | baseline | ratio |\n|---|---|---|---|\n",
                    window_.width(), window_.height(), view_.width(), view_.height());
        const double frame = compareInTurns(
            "a frame while turning Q", 9, [&] { return turning(200); },
            [&] { return run(bare, QStringList("turn") + sizes).toDouble() / 1000; });
        const double click = clicking();
        compare("a click, until its series is in the panel; against a frame of ours", click, frame);
        compareInTurns(
            "start to first picture", 21,
            [] { return millisecondsOf([] { run(QApplication::applicationFilePath(), {"start"}); }); },
            [&] { return millisecondsOf([&] { run(bare, QStringList("start") + sizes); }); });

        std::puts("\n| scene | a frame while turning | a pick |\n|---|---|---|");
        window_.document().editView([](View& view) {
            view.select.clear();
            view.mode = Mode::Lattice;
            view.at = 110;
        });
        heavy("Q with " + std::to_string(settled().points->at.size()) + " lattice points");
        window_.document().open({Source::Origin::ProblemFile, "cube", cubeWithPlanes(70), {}});
        heavy("70 planes in a cube, " + std::to_string(settled().poset().size()) + " flats");

        slices();
        steps();
        std::printf(
            "\nCancelling golomb-6 while it is solved, until its thread has ended: %.0f ms at most.\n",
            cancelling());
    }

    /// By arrow key, round a square of side 3 from the opening point.
    void steps() {
        auto* map = window_.findChild<MapView*>();
        std::puts(
            "\n| a step on the map | until its frame | until all panels have followed |\n|---|---|---|");
        for (const char* name : {"magic-by-bound-and-sum", "semimagic-by-bound-and-sum", "queens-rectangle",
                                 "kostant", "tables-2x3"}) {
            window_.files().load(name);
            settled();
            std::vector<double> shown;
            std::vector<double> followed;
            for (std::size_t step = 0; step < 24; ++step) {
                shown.push_back(millisecondsOf([&] {
                    QKeyEvent key(
                        QEvent::KeyPress,
                        std::array{Qt::Key_Right, Qt::Key_Up, Qt::Key_Left, Qt::Key_Down}[step / 3 % 4],
                        Qt::NoModifier);
                    QApplication::sendEvent(map, &key);
                    while (window_.document().isStaging())
                        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
                    view_.update();
                    untilShown_.exec();
                }));
                followed.push_back(shown.back() + millisecondsOf([&] { settled(); }));
            }
            std::printf("| %s | %.0f ms | %.0f ms |\n", name, median(shown), median(followed));
            std::fflush(stdout);
        }
    }

private:
    static QByteArray run(const QString& program, const QStringList& arguments) {
        QProcess process;
        process.start(program, arguments);
        process.waitForFinished(-1);
        return process.readAllStandardOutput();
    }

    static void compare(const char* what, double ours, double theirs) {
        std::printf("| %s | %.1f ms | %.1f ms | %.2f |\n", what, ours, theirs, ours / theirs);
    }

    /// So that a drift in the machine's speed falls on both. Returns our time.
    static double compareInTurns(const char* what, std::size_t turns, const std::function<double()>& timeOurs,
                                 const std::function<double()>& timeTheirs) {
        std::vector<double> ours;
        std::vector<double> theirs;
        while (ours.size() < turns) {
            ours.push_back(timeOurs());
            theirs.push_back(timeTheirs());
        }
        compare(what, median(ours), median(theirs));
        return median(ours);
    }

    void mouse(QEvent::Type type, QPointF at) {
        QMouseEvent event(type, at, at, Qt::LeftButton, Qt::LeftButton, Qt::NoModifier);
        QApplication::sendEvent(&view_, &event);
    }

    const Scene& settled() {
        do
            QApplication::processEvents(QEventLoop::AllEvents, 20);
        while (window_.document().workshop().isBusy());
        return window_.document().scene();
    }

    double turning(int frames) {
        QPointF at(5, 5);
        mouse(QEvent::MouseButtonPress, at);
        const double time = medianMilliseconds(frames, [&] {
            mouse(QEvent::MouseMove, at += {4, 1});
            untilShown_.exec();
        });
        mouse(QEvent::MouseButtonRelease, at);
        return time;
    }

    /// To the typeset panel; the frame that shows it follows as any frame does.
    double clicking() {
        std::vector<double> times;
        while (times.size() < 60) {
            times.push_back(millisecondsOf([&] {
                mouse(QEvent::MouseButtonPress, view_.rect().center());
                mouse(QEvent::MouseButtonRelease, view_.rect().center());
                while (window_.document().workshop().isBusy())
                    QApplication::processEvents();
                window_.findChild<ReportView*>("Series of the selection")->typesetting();
            }));
            settled();
        }
        return median(times);
    }

    void heavy(const std::string& name) {
        const double frame = turning(30);
        std::printf("| %s | %.0f ms | %.1f ms |\n", name.c_str(), frame, medianMilliseconds(20, [&] {
                        targetsAt(view_.drawing(), view_.drawing().page.centre());
                    }));
    }

    void waitUntil(const std::function<bool()>& done) {
        for (const QDeadlineTimer limit(20'000); !done() && !limit.hasExpired();)
            QApplication::processEvents(QEventLoop::AllEvents, 1);
    }

    void slices() {
        const Document& document = window_.document();
        window_.files().load("queens-4");
        settled();
        auto* slider = window_.findChild<SliceBar*>()->findChild<QSlider*>();
        std::printf("\nA step of a slider on queens-4, until its frame: %.0f ms.\n",
                    medianMilliseconds(30, [&] {
                        slider->setValue(slider->value() + 1);
                        waitUntil([&] { return !window_.document().workshop().isBusy(); });
                        view_.update();
                        untilShown_.exec();
                    }));
        const double first = millisecondsOf([&] {
            window_.files().load("semimagic-4x4-affine");
            waitUntil([&] { return document.scene().model != nullptr; });
            view_.update();
            untilShown_.exec();
        });
        const double frame = turning(20);
        ScreenPoint trace = view_.drawing().page.centre();
        while (trace.x < view_.width() && targetsAt(view_.drawing(), trace).empty())
            trace.x += 1;
        const double click = millisecondsOf([&] {
            mouse(QEvent::MouseButtonPress, {trace.x, trace.y});
            mouse(QEvent::MouseButtonRelease, {trace.x, trace.y});
            const Report& report = window_.findChild<ReportView*>("Series of the selection")->report();
            waitUntil([&] {
                const auto* title = report.empty() ? nullptr : std::get_if<Equation>(report.data());
                return title &&
                       title->right.parts.front().text ==
                           document.scene().nameOf(document.scene().selection.flat) &&
                       !document.view().select.empty() &&
                       document.scene().selection.flat != IntersectionPoset::bottom;
            });
        });
        std::printf("semimagic-4x4-affine, %s its count: first picture %.0f ms, a frame %.0f ms, a clicked "
                    "flat's series %.0f ms.\n",
                    document.count() ? "AFTER" : "during", first, frame, click);
        settled();
    }

    static double cancelling() {
        double longest = 0;
        for (int wait = 10; wait <= 120; wait += 10) {
            std::jthread worker([](const std::stop_token& token) {
                try {
                    const Work work{{}, token, {}};
                    countOf(solve(problemOf(loadSource("golomb-6", {}, {}), {}), work).problem, plainCount(),
                            work);
                } catch (const Cancelled&) {
                    return;
                }
            });
            std::this_thread::sleep_for(std::chrono::milliseconds(wait));
            longest = std::max(longest, millisecondsOf([&] { worker = {}; }));
        }
        return longest;
    }

    MainWindow window_;
    PolytopeView& view_;
    QEventLoop untilShown_;
};

} // namespace

int main(int argc, char** argv) {
    std::optional<QTemporaryDir> home;
    const bool onlySteps = argc == 2 && std::string_view(argv[1]) == "steps";
    if (argc == 1 || onlySteps)
        for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
            qputenv(variable, (home ? *home : home.emplace()).path().toUtf8());
    requestOpenGl();
    const QApplication application(argc, argv);
    Bench bench(prepareForWindow());
    if (!home)
        std::quick_exit(0);
    if (onlySteps)
        bench.steps();
    else
        bench.report();
}
