#include "app/figure/figure.h"
#include "app/figure/writers/writers.h"
#include "tests/support/pictures.h"

#include <QXmlStreamReader>

namespace insideout::test {

class WritersTest : public QObject {
    Q_OBJECT

    const Typeface typeface_;

    QByteArray fileOf(const std::shared_ptr<const Solution>& solution, const View& view,
                      const std::string& extension) const {
        return QByteArray::fromStdString(
            figureFile(sceneFor(solution, view), view, {"problem"}, extension, typeface_, {}));
    }

    static View viewWith(const QString& flags) {
        View view;
        for (const QString& flag : flags.split(' ', Qt::SkipEmptyParts))
            std::ranges::find(viewFields(), flag.section('=', 0, 0).toStdString(), &ViewField::name)
                ->set(view, flag.section('=', 1).toStdString());
        return view;
    }

private Q_SLOTS:
    void allFormatsShowOnePicture_data() {
        QTest::addColumn<QString>("flags");
        for (const char* flags :
             {"", "select=l356 legend=true axes=true", "kind=poset", "style=line", "surface=glass",
              "style=grey perspective=true", "mode=regions", "mode=inversion step=8 zoom=1.6"})
            QTest::newRow(flags) << flags;
    }

    void allFormatsShowOnePicture() {
        QFETCH(QString, flags);
        const View view = viewWith(flags + " standalone=true dpi=288");
        const auto solution = builtin("semimagic-cubic");
        const QTemporaryDir folder;
        QCOMPARE(compileLatex(folder, "tikz", fileOf(solution, view, "tex")), "");
        writeFile(folder.filePath("direct.pdf"), fileOf(solution, view, "pdf"));
        writeFile(folder.filePath("figure.svg"), fileOf(solution, view, "svg"));
        for (const QString name : {"tikz", "direct"})
            QCOMPARE(runProgram("pdftocairo", {"-png", "-r", "288", "-singlefile", name + ".pdf", name},
                                folder.path())
                         .status,
                     0);
        QCOMPARE(runProgram("rsvg-convert", {"-d", "288", "-p", "288", "-o", "svg.png", "figure.svg"},
                            folder.path())
                     .status,
                 0);

        const std::vector<QImage> images{
            QImage::fromData(fileOf(solution, view, "png")), QImage(folder.filePath("tikz.png")),
            QImage(folder.filePath("direct.png")), QImage(folder.filePath("svg.png"))};
        for (std::size_t a = 0; a < images.size(); ++a)
            for (std::size_t b = 0; b < a; ++b)
                QVERIFY2(differenceOf(images[a], images[b]).isSmall(),
                         QByteArray::number(10 * a + b) + ": " + differenceOf(images[a], images[b]).text());
    }

    void theToleranceTellsASmallChange() {
        const auto solution = builtin("semimagic-cubic");
        const auto image = [&](const QString& flags) {
            return QImage::fromData(fileOf(solution, viewWith("dpi=288 " + flags), "png"));
        };
        QVERIFY(!differenceOf(image("camera=30,20"), image("camera=30,20 hide=pi4")).isSmall());
    }

    void vectorFilesHoldNoBitmapAndThePdfEmbedsItsFonts() {
        const auto solution = builtin("semimagic-cubic");
        const QTemporaryDir folder;
        writeFile(folder.filePath("a.pdf"), fileOf(solution, {}, "pdf"));
        QCOMPARE(runProgram("pdfimages", {"-list", "a.pdf"}, folder.path()).output.count('\n'), 2);
        const QStringList fonts =
            runProgram("pdffonts", {"a.pdf"}, folder.path()).output.split('\n', Qt::SkipEmptyParts).mid(2);
        QCOMPARE(fonts.size(), 1);
        QVERIFY2(fonts[0].contains(QRegularExpression("LatinModernMath.*Identity-H +yes")),
                 qPrintable(fonts[0]));
        VERIFY_CONTAINS(runProgram("pdfinfo", {"a.pdf"}, folder.path()).output, " 340 x ");
        const QByteArray svg = fileOf(solution, {}, "svg");
        QVERIFY(!svg.contains("<image") && !svg.contains("<text") && !svg.contains("font"));
    }

    void everySubjectOfEveryKindOfProblemFitsAmsartWithTikzAlone() {
        const QTemporaryDir folder;
        QByteArray body;
        const auto add = [&](const std::shared_ptr<const Solution>& solution, const QString& flags) {
            const QByteArray figure = fileOf(solution, viewWith(flags), "tex");
            QVERIFY2(!QString(figure).contains(QRegularExpression(R"(\de[-+]?\d|nan|\binf\b)")),
                     qPrintable(flags));
            const QString name = "figure" + QString::number(body.size());
            writeFile(folder.filePath(name + ".tex"), figure);
            body += "\\input{" + name.toUtf8() + "}\n\n";
        };
        for (const char* flags : {"kind=section select=pi5", "face=ABC", "kind=facet-posets", "kind=planes",
                                  "kind=both", "style=grey", "mode=lattice dilation=12 point=1,4,3"})
            add(builtin("magilatin-affine"), flags);
        add(builtin("magic-affine"), "axes=true legend=true");
        add(builtin("queens-2"), "kind=both select=pi1");
        add(builtin("golomb-4"), "kind=poset");
        add(builtin("queens-3"), "kind=orbit-poset");
        for (const char* name : {"queens", "golomb-4", "magic-affine-unreduced"})
            add(builtin(name), "kind=pattern select=2");
        add(solved("variables = ['x', 'y']\nvertices = [['1/5000000000', 0], [0, 1], [1, 0]]"), "");
        add(solved("variables = ['x', 'y', 'z']\nvertices = [[0, 0, 0], [1e-200, 0, 0], [0, 1e200, 0], [0, "
                   "0, 1]]"),
            "rounded=false");
        add(solved("variables = ['x']\nvertices = [[3]]"), "axes=true");
        add(solved(problem("'x'", "'-1 < x < 1', 'x != 0'")), "mode=regions");
        QCOMPARE(compileLatex(folder, "paper",
                              "\\documentclass{amsart}\n\\usepackage{tikz}\n\\begin{document}\n" + body +
                                  "\\end{document}\n"),
                 "");
    }

    void anotherReaderFindsEachPlaneOfAGltfFileWhereItIs() {
        if (!QFile::exists(QCoreApplication::applicationDirPath() + "/insideout-gltf"))
            QSKIP("This build has no VTK.");
        const QTemporaryDir folder;
        const View view = viewWith("camera=30,20");
        const Scene scene = sceneFor(builtin("semimagic-cubic"), view);
        writeFile(folder.filePath("q.gltf"), fileOf(scene.solution, view, "gltf"));
        QCOMPARE(runProgram("assimp", {"export", "q.gltf", "q.obj"}, folder.path()).status, 0);
        std::vector<Vec3> vertices;
        std::map<QString, std::vector<Vec3>> groups;
        QString group;
        for (const QString& line : QString(contentsOf(folder.filePath("q.obj"))).split('\n')) {
            const QStringList words = line.split(' ', Qt::SkipEmptyParts);
            if (words.value(0) == "v")
                vertices.push_back({words[1].toDouble(), words[2].toDouble(), words[3].toDouble()});
            group = words.value(0) == "g" ? line.mid(2) : group;
            for (qsizetype i = 1; words.value(0) == "f" && i < words.size(); ++i)
                groups[group].push_back(vertices.at(words[i].section('/', 0, 0).toUInt() - 1));
        }
        const Basis basis = basisOf(view.orientation.value());
        for (const FlatId flat : scene.poset()[IntersectionPoset::bottom].children) {
            const std::vector<Vec3>& read =
                groups["plane " + QString::number(scene.poset()[flat].planes.first() + 1)];
            QCOMPARE(read.size(), 3U);
            for (const Point& vertex : scene.poset().verticesOf(flat)) {
                const Vec3 p = scene.model->embedding(vertex);
                const Vec3 turned{dot(p, basis.right), dot(p, basis.up), dot(p, basis.toward)};
                QVERIFY(std::ranges::any_of(read, [&](Vec3 q) { return length(q - turned) < 1e-5; }));
            }
        }
        QVERIFY(!groups["edge"].empty() && !groups["point"].empty());
        for (const char* flags :
             {"mode=lattice perspective=true", "mode=regions region=3", "kind=section select=pi5"}) {
            writeFile(folder.filePath("q.gltf"), fileOf(scene.solution, viewWith(flags), "gltf"));
            VERIFY_CONTAINS(runProgram("assimp", {"info", "q.gltf"}, folder.path()).output.simplified(),
                            "Cameras: 1");
        }
    }

    void tikzIsForPeopleToEdit() {
        const QString tikz =
            fileOf(builtin("semimagic-cubic"), viewWith("select=l356 label=D=alpha1 hide-label=O"), "tex");
        VERIFY_CONTAINS(
            tikz,
            "%   insideout-cli figure problem --select=l356 --label=D=alpha1 --hide-label=O -o figure.tex\n");
        for (const char* part : {"\\definecolor{plane-3}", "selected line/.style={draw=accent",
                                 "\\coordinate (E'') at", "]D) {$\\alpha_{1}$};", "(O) -- (B)"})
            VERIFY_CONTAINS(tikz, part);
        QVERIFY(!tikz.contains("{$O$}"));
    }

    void awkwardNamesStayText() {
        const std::string name = "a_b%&#<\\c";
        const auto solution =
            solved("variables = ['x', 'y']\nvertices = [[0, 0], [1, 0], [0, 1]]\nexclude = [{ name = '" +
                   name + "!', plane = 'x = y' }]\n[points]\n'" + name + "' = [1, 0]");
        View view = viewWith("kind=both legend=true standalone=true");
        view.select = name;
        const QTemporaryDir folder;
        QCOMPARE(compileLatex(folder, "names", fileOf(solution, view, "tex")), "");
        VERIFY_CONTAINS(runProgram("pdftotext", {"names.pdf", "-"}, folder.path()).output.remove(' '),
                        "b%&#<\\c");
        QStringList labels;
        QXmlStreamReader svg(fileOf(solution, view, "svg"));
        while (!svg.atEnd())
            if (svg.readNext() == QXmlStreamReader::StartElement)
                labels.push_back(svg.attributes().value("aria-label").toString());
        QVERIFY(!svg.hasError());
        QVERIFY(labels.contains(name.c_str()));
    }

    void printStylesHaveNoColourAndNameEveryPlaneWithNoLegend() {
        for (const char* flags : {"style=grey", "style=line", "style=line surface=glass"}) {
            const View view = viewWith(flags);
            const Drawing figure =
                composeFigure(sceneFor(builtin("semimagic-cubic"), view), view, typeface_, {});
            QVERIFY(rasterize(figure, 1, typeface_).allGray());
            QCOMPARE(figure.labels.size(), 13U + 7U);
            for (const Style& style : figure.styles)
                QCOMPARE(!style.dashes.empty(), style.name.starts_with("hidden"));
        }
    }
};

const Registered<WritersTest> writersTest("writers");

} // namespace insideout::test

#include "writers_test.moc"
