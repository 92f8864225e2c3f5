#include "app/figure/thumbnail.h"

#include "app/figure/picture.h"
#include "app/figure/writers/writers.h"

namespace insideout {

QImage thumbnailOf(Problem problem, int side, bool dark, const Work& work) {
    Solution solution = solve(std::move(problem), work, Extent::Names);
    const View view{.mode = solution.problem.quantifiers ? Mode::Lattice : Mode::Planes};
    Scene scene = sceneOf(std::make_shared<const Solution>(std::move(solution)), view, {}, work);
    scene.grid = nullptr;
    const Typeface typeface;
    const Studio studio{{Look::Colour, dark, 8, 0.8, false}, typeface};
    InkedScene inked = inkedSceneOf(scene, view, studio.palette);
    inked.tags.clear();
    const ScreenBox page{0, 0, 160, 160};
    Projection camera = unitCamera(scene, view);
    const ScreenBox outline = outlineOf(scene, view, camera);
    camera.scale = 0.92 * page.width() / std::max({outline.width(), outline.height(), 0.1});
    camera.centre = page.centre() - camera.scale * outline.centre();
    return rasterize(Picture(scene, view, studio, std::make_shared<const InkedScene>(std::move(inked)), {})
                         .through(camera, page),
                     side / page.width(), typeface);
}

} // namespace insideout
