#include "app/figure/writers/writers.h"

#include "app/figure/figure.h"

#include <QCoreApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QStandardPaths>

namespace insideout {
namespace {

constexpr std::size_t mostGltfBalls = 20'000;

/// Shapes of one style and size make one mesh.
class Meshes {
public:
    explicit Meshes(const Basis& basis) : basis_(basis) {}

    void add(const Style& style, double radius, const Corners& shape) {
        QJsonArray corners;
        for (const Vec3 p : shape)
            corners.push_back(QJsonArray{dot(p, basis_.right), dot(p, basis_.up), dot(p, basis_.toward)});
        if (style.opacity > 0.004 && (shape.size() != 2 || length(shape[1] - shape[0]) > 1e-6))
            groups_.try_emplace({style.name, radius}, style, QJsonArray())
                .first->second.second.push_back(corners);
    }

    QJsonArray json(int sidesOfABall) const {
        QJsonArray meshes;
        for (const auto& [key, group] : groups_) {
            const Colour c = group.first.ink.colour;
            meshes.push_back(QJsonObject{{"name", key.first.c_str()},
                                         {"radius", key.second},
                                         {"sides", sidesOfABall},
                                         {"colour", QJsonArray{c.red, c.green, c.blue}},
                                         {"opacity", group.first.opacity},
                                         {"shapes", group.second}});
        }
        return meshes;
    }

private:
    Basis basis_;
    std::map<std::pair<std::string, double>, std::pair<Style, QJsonArray>> groups_;
};

std::string runHelper(const QByteArray& input, const Work& work) {
    const QString here = QCoreApplication::applicationDirPath();
    const QString program =
        QStandardPaths::findExecutable("insideout-gltf", {here, here + "/../libexec/insideout"});
    if (program.isEmpty())
        throw Error("glTF needs the program insideout-gltf, which is built and installed with the window");
    QProcess helper;
    helper.start(program, {});
    helper.write(input);
    helper.closeWriteChannel();
    while (helper.state() != QProcess::NotRunning && !helper.waitForFinished(50))
        work.checkpoint();
    if (helper.error() == QProcess::FailedToStart || helper.exitStatus() != QProcess::NormalExit ||
        helper.exitCode() != 0)
        throw Error("VTK could not write the glTF file: " +
                    helper.readAllStandardError().simplified().toStdString());
    return helper.readAllStandardOutput().toStdString();
}

} // namespace

std::string toGltf(const Scene& scene, const View& view, const Work& work) {
    if ((view.page.subject != Subject::Polytope && view.page.subject != Subject::Section) ||
        !view.page.dilations.empty())
        throw Error("glTF holds a polytope or a section, not a diagram or a sheet of panels");
    const auto [subject, shown] = subjectScene(scene.solution, view, scene, work);
    const InkedScene inked = inkedSceneOf(subject, shown, Palette::forPage(view.page));
    const std::size_t balls = inked.points ? inked.points->at.size() : 0;
    if (balls > mostGltfBalls)
        throw Error("glTF takes up to " + std::to_string(mostGltfBalls) +
                    " lattice points; choose a smaller value of the parameter");
    // Lines and points are as thick as on a page that the polytope fills.
    const double scale = view.page.width / 2.2;
    const Projection camera = unitCamera(subject, shown);
    Meshes meshes(camera.basis);
    for (const InkedScene::Sheet& sheet : inked.screens)
        meshes.add(inked[sheet.style], 0, sheet.corners);
    for (const InkedScene::Sheet& sheet : inked.sheets)
        if (!sheet.isLit())
            meshes.add(inked[sheet.style], 0, sheet.corners);
    for (const InkedScene::Stroke& stroke : inked.strokes)
        meshes.add(inked[stroke.style], 0.7 * inked[stroke.style].width / scale, {stroke.from, stroke.to});
    for (const InkedScene::Dot& dot : inked.dots)
        meshes.add(inked[dot.style], 1.2 * dot.radius / scale, {dot.at});
    for (std::size_t i = 0; i < balls; ++i) {
        const InkedScene::BallLook& look = inked.ballLooks[inked.points->lattice.points[i].on.index()];
        meshes.add(Palette::fill(look.role, look.ink, look.hollow ? 0.25 : 1),
                   look.scale * inked.ballRadius(scale) / scale, {inked.points->at[i]});
    }
    return runHelper(QJsonDocument(QJsonObject{{"meshes", meshes.json(balls > 1000 ? 6 : 14)},
                                               {"distance", eyeDistance},
                                               {"perspective", camera.convergence > 0}})
                         .toJson(QJsonDocument::Compact),
                     work);
}

} // namespace insideout
