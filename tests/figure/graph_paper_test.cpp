#include "app/figure/figure.h"
#include "app/figure/picture.h"
#include "app/report/plain_text.h"
#include "tests/support/pictures.h"

namespace insideout::test {

class GraphPaperTest : public QObject {
    Q_OBJECT

    using Places = std::set<std::pair<long, long>>;

    const Typeface typeface_;
    const std::string polygon_ = problem(R"("x", "y")", R"("0 <= x, y <= n", "x + 2y <= 2n", "x != y")");

    Drawing figureOf(const std::string& text, const View& view) const {
        return composeFigure(sceneFor(solved(text), view), view, typeface_, {});
    }

    static std::multiset<std::string> wordsIn(const Drawing& figure) {
        std::multiset<std::string> words;
        for (const Label& label : figure.labels)
            words.insert(plainText(label.content));
        return words;
    }

    /// The dots of one role, where a reader would find them by the numbers on two square axes.
    static Places read(const Drawing& figure, const std::string& role) {
        std::vector<std::pair<ScreenPoint, double>> numbers;
        for (const Label& label : figure.labels) {
            bool isNumber = false;
            const double value = QString::fromStdString(plainText(label.content)).toDouble(&isNumber);
            if (isNumber)
                numbers.emplace_back(label.anchor, value);
        }
        const auto valueAt = [&](ScreenPoint at, double ScreenPoint::*along, double ScreenPoint::*across,
                                 double side) {
            const auto outermost =
                std::ranges::max(numbers, {}, [&](const auto& n) { return side * n.first.*across; });
            auto scale = numbers;
            std::erase_if(scale, [&](const auto& n) {
                return std::abs(n.first.*across - outermost.first.*across) > 0.1;
            });
            const double share = (at.*along - scale.front().first.*along) /
                                 (scale.back().first.*along - scale.front().first.*along);
            const double value = scale.front().second + share * (scale.back().second - scale.front().second);
            return std::abs(value - std::round(value)) < 0.01 ? std::lround(value) : LONG_MAX;
        };
        Places places;
        for (const Mark& mark : figure.marks)
            if (mark.kind == Mark::Kind::Disc && figure[mark.style].name.starts_with(role))
                places.emplace(valueAt(mark.points[0], &ScreenPoint::x, &ScreenPoint::y, 1),
                               valueAt(mark.points[0], &ScreenPoint::y, &ScreenPoint::x, -1));
        return places;
    }

    static Places where(const std::function<bool(long, long)>& holds) {
        Places places;
        for (long x = -60; x <= 160; ++x)
            for (long y = -60; y <= 160; ++y)
                if (holds(x, y))
                    places.emplace(x, y);
        return places;
    }

private Q_SLOTS:
    void theAxesGiveEachDotItsOwnCoordinates() {
        const std::vector<std::pair<std::string, std::function<bool(long, long)>>> cases{
            {R"("0 <= x, y <= n", "x + 2y <= 2n", "x != y")",
             [](long x, long y) {
                 return x >= 0 && y >= 0 && x <= 5 && y <= 5 && x + 2 * y <= 10 && x != y;
             }},
            {R"("1 <= x < y <= n")", [](long x, long y) { return 1 <= x && x < y && y <= 5; }},
            {R"("abs(x - 100) + abs(y + 3) <= n")",
             [](long x, long y) { return std::abs(x - 100) + std::abs(y + 3) <= 5; }},
            {R"("0 <= x <= n", "-2 <= y <= 3", "3x + 2y <= 14")",
             [](long x, long y) { return x >= 0 && x <= 5 && y >= -2 && y <= 3 && 3 * x + 2 * y <= 14; }},
            {R"("0 <= x <= 30n", "0 <= y <= n")",
             [](long x, long y) { return x >= 0 && x <= 150 && y >= 0 && y <= 5; }},
            {R"x("0 <= x, y <= n", "x + 2y = 1 (mod 3)")x",
             [](long x, long y) { return x >= 0 && y >= 0 && x <= 5 && y <= 5 && (x + 2 * y) % 3 == 1; }}};
        for (const auto& [constraints, holds] : cases) {
            const View view{.mode = Mode::Lattice, .at = 5};
            const auto solution = std::make_shared<const Solution>(
                solve(solved(problem(R"("x", "y")", constraints))->problem, {}, Extent::Whole, Integer(5)));
            const Drawing figure = composeFigure(sceneFor(solution, view), view, typeface_, {});
            QVERIFY2(read(figure, "counted") == where(holds), constraints.c_str());
            for (const auto& [x, y] : read(figure, "outside"))
                QVERIFY2(!holds(x, y) &&
                             (constraints.find("mod") == std::string::npos || (x + 2 * y + 300) % 3 == 1),
                         constraints.c_str());
        }
    }

    void excludedPointsAreHollowAndOutsideOnesFaint() {
        const Drawing figure = figureOf(polygon_, {.mode = Mode::Lattice, .at = 3});
        QVERIFY(read(figure, "hollow") == Places({{0, 0}, {1, 1}, {2, 2}}));
        QVERIFY(read(figure, "outside") == where([](long x, long y) {
                    return x >= 0 && y >= 0 && x <= 4 && y <= 4 && (x > 3 || x + 2 * y > 6);
                }));
        // No vertex fills a hollow point, and no dot is shaded.
        QVERIFY(read(figure, "point").empty() && read(figure, "lit").empty());
    }

    void aRightAngleStaysRightAndAPlaneInSpaceKeepsItsShape() {
        const auto sides = [](const std::string& text) {
            const Scene scene = sceneFor(solved(text), {});
            std::vector<double> lengths;
            for (const Part& part : scene.model->parts)
                if (part.kind == Part::Kind::Edge)
                    lengths.push_back(length(part.points[1] - part.points[0]));
            std::ranges::sort(lengths);
            return scene.grid ? std::pair(lengths[1] / lengths[0], lengths[2] / lengths[0])
                              : std::pair(0.0, 0.0);
        };
        const auto [b, c] = sides(problem(R"("x", "y")", R"("x, y >= 0", "3x + 4y <= 12n")"));
        QCOMPARE(b, 4.0 / 3);
        QCOMPARE(c, 5.0 / 3);
        QCOMPARE(sides(problem(R"("x", "y", "z")", R"("x, y, z >= 0", "x + y + z = n")")).second, 1.0);
    }

    void squaresAndRoundedViewsHaveNoGrid() {
        const Scene magic = sceneFor(builtin("magic-cubic"), {});
        QVERIFY(!magic.grid && magic.request.rounded);
        QVERIFY(!sceneFor(solved(polygon_), {.rounded = true}).grid);
        QVERIFY(!sceneFor(solved(polygon_), {.grid = false}).grid);
    }

    void dilationsShareOneScale() {
        for (const std::string& text :
             {polygon_, problem(R"("x", "y")", R"("0 <= x <= n", "0 <= y <= 2")")}) {
            const Drawing figure = figureOf(text, {.page = {.dilations = "1,2,3"}});
            QVERIFY(figure.page.width() <= 340);
            for (const char* heading : {"n = 1", "n = 2", "n = 3"})
                QCOMPARE(wordsIn(figure).count(heading), 1U);
            std::vector<ScreenPoint> dots;
            for (const Mark& mark : figure.marks)
                if (std::holds_alternative<LatticePointId>(mark.target))
                    dots.push_back(mark.points[0]);
            QCOMPARE(dots.size(), text == polygon_ ? 3U + 7U + 12U : 6U + 9U + 12U);
            std::set<long> gaps;
            for (const ScreenPoint dot : dots) {
                double nearest = HUGE_VAL;
                for (const ScreenPoint other : dots)
                    nearest = other == dot ? nearest : std::min(nearest, length(other - dot));
                gaps.insert(std::lround(100 * nearest));
            }
            QVERIFY(*gaps.rbegin() - *gaps.begin() <= 1);
        }
    }

    void badDilationsAreRefused() {
        QCOMPARE(readDilations(" 1, 2 30"), std::vector({1, 2, 30}));
        for (const char* text : {"1,two", "0", "-1", "1.5", "1..3", "99999999999"})
            VERIFY_CONTAINS(refusal([&] { readDilations(text); }), "whole numbers");
        VERIFY_CONTAINS(refusal([&] {
                            figureOf(problem(R"("x", "y")", R"("3 <= x <= n", "0 <= y <= 2")"),
                                     {.page = {.dilations = "1,5"}});
                        }),
                        "nothing to draw at n = 1");
    }

    void aSlicesEquationsAreNotGivenAsItsObstacles() {
        const View view{.slice = "d = 1/3"};
        VERIFY_CONTAINS(captionText(sceneFor(builtin("colourings-4-cycle"), view), view, {}).c_str(),
                        "A slice of the 4-dimensional $P$ at $d = 1/3$, with its 4 planes.");
    }

    void aCaptionCanBeLeftToThePaper() {
        const View view{.mode = Mode::Lattice, .at = 3, .page = {.caption = false}};
        QCOMPARE(wordsIn(figureOf(polygon_, {.mode = Mode::Lattice, .at = 3})).size(),
                 wordsIn(figureOf(polygon_, view)).size() + 1);
        const std::string caption = captionText(sceneFor(solved(polygon_), view), view, {});
        VERIFY_CONTAINS(caption.c_str(), "9 of 12 points counted.");
        const View renamed{.select = "pi1",
                           .renamedLabels = {{"pi1", "50% & #1"}},
                           .page = {.subject = Subject::Section, .caption = false}};
        const std::string slice = captionText(sceneFor(builtin("queens-3"), renamed), renamed, {});
        VERIFY_CONTAINS(slice.c_str(), "A slice of");
        VERIFY_CONTAINS(figureFile(sceneFor(solved(polygon_), view), view, {}, "tex", typeface_, {}).c_str(),
                        ("%   \\caption{" + caption + "}\n").c_str());
        const QTemporaryDir folder;
        QCOMPARE(compileLatex(folder, "captions",
                              ("\\documentclass{article}\\begin{document}\\begin{figure}\\caption{" +
                               caption + "}\\caption{" + slice + "}\\end{figure}\\end{document}")
                                  .c_str()),
                 "");
    }

    void onlyOpenSidesAreDashed() {
        const Drawing figure =
            figureOf(problem(R"("x", "y")", R"("x, y >= 0", "x + y < n")"), {.mode = Mode::Lattice, .at = 3});
        const auto dashed = [&](const Mark& mark) { return !figure[mark.style].dashes.empty(); };
        QCOMPARE(std::ranges::count_if(figure.marks, dashed), 1);
        const auto& ends = std::ranges::find_if(figure.marks, dashed)->points;
        QCOMPARE(ends[0].x - ends[1].x, ends[0].y - ends[1].y);
        QVERIFY(read(figure, "hollow") == Places({{0, 3}, {1, 2}, {2, 1}, {3, 0}}));
    }
};

const Registered<GraphPaperTest> graphPaperTest("graph_paper");

} // namespace insideout::test

#include "graph_paper_test.moc"
