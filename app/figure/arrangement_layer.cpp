#include "app/figure/layers.h"

#include "app/files/naming.h"
#include "counting/names.h"

namespace insideout {
namespace {

/// Past these numbers, only the frame's and the selection's vertices are drawn, or labelled.
constexpr std::size_t mostDots = 150;
constexpr std::size_t mostLabels = 40;
constexpr std::size_t mostNamedLines = 12;
constexpr std::size_t mostNamesOnALine = 3;

class ArrangementPainter {
public:
    explicit ArrangementPainter(Layers& layers)
        : layers_(layers), scene_(layers.scene), model_(layers.model), palette_(layers.palette),
          poset_(scene_.poset()), focus_(scene_.focus()),
          focused_(focus_ != model_.section || (scene_.selection.vertex && scene_.step == 0)),
          crowded_(model_.corners.size() > mostDots) {}

    void paint() {
        for (const Part& part : model_.parts)
            addPart(part);
        std::vector<std::size_t> labelled;
        for (std::size_t i = 0; i < model_.corners.size(); ++i)
            if (addCorner(CornerId(i)))
                labelled.push_back(i);
        // The most crowded points choose their labels' places first.
        const auto rank = [&](std::size_t i) {
            const Corner& corner = model_.corners[i];
            return std::pair(-static_cast<int>(emphasisOf(corner)),
                             length(layers_.project(corner.at) - layers_.project({})));
        };
        std::ranges::stable_sort(labelled, {}, rank);
        labelled.resize(std::min(labelled.size(), mostLabels));
        for (const std::size_t i : labelled) {
            const Point& vertex = model_.corners[i].point;
            wishFor(keyOf(*scene_.solution, vertex), formula::name(nameOf(*scene_.solution, vertex)),
                    model_.corners[i].at, inkFor(emphasisOf(model_.corners[i])));
        }
        if (poset_[model_.section].dimension == 2 && poset_[model_.section].children.size() <= mostNamedLines)
            nameTheLines();
    }

private:
    Emphasis emphasisOf(FlatId flat) const {
        if (!focused_)
            return scene_.points ? Emphasis::Faint : Emphasis::Plain;
        if (flat == focus_ && flat != model_.section)
            return Emphasis::Selected;
        return !scene_.isIncident(flat) ? Emphasis::Faint
               : scene_.points          ? Emphasis::Plain
                                        : Emphasis::Strong;
    }

    Emphasis emphasisOf(const Corner& corner) const {
        if (corner.point == scene_.selection.vertex || (focused_ && corner.flat == focus_))
            return Emphasis::Selected;
        if (!corner.inSection)
            return Emphasis::Faint;
        if (!focused_)
            return Emphasis::Plain;
        return focus_ != model_.section && poset_[focus_].planes.isSubsetOf(corner.planes) ? Emphasis::Strong
                                                                                           : Emphasis::Faint;
    }

    Style styleOf(const Part& part, bool hidden) const {
        const bool hovered = layers_.hovered == Target(part.flat) && part.flat != model_.section;
        const bool onFace = poset_[model_.section].dimension < model_.frame.dimension;
        const Emphasis emphasis = emphasisOf(part.flat);
        const std::optional<std::size_t> plane = colouringPlane(scene_, part.flat, model_.section);
        if (part.kind == Part::Kind::Edge)
            return model_.isProjection()
                       ? palette_.stroke("projected edge", palette_.ink(), 0.6, crowded_ ? 0.2 : 0.55)
                       : palette_.edge(hidden, onFace);
        if (part.kind == Part::Kind::Wire)
            return palette_.stroke("selected edge", palette_.accent(), crowded_ ? 0.7 : 1.1,
                                   crowded_ ? 0.6 : 1);
        if (!plane)
            return part.kind == Part::Kind::Sheet ? palette_.floor() : palette_.edge(hidden, false);
        if (part.kind == Part::Kind::Sheet)
            return palette_.sheet(*plane,
                                  hovered         ? Emphasis::Selected
                                  : scene_.points ? std::min(emphasis, Emphasis::Plain)
                                                  : emphasis,
                                  model_.shown.size());
        if (hovered && emphasis != Emphasis::Selected)
            return palette_.stroke("hovered line", palette_.hover(),
                                   part.kind == Part::Kind::Rim ? 1.5 : 2.4);
        if (part.kind == Part::Kind::Rim)
            return palette_.rim(*plane, emphasis, hidden);
        if (poset_[model_.section].dimension == 2)
            return palette_.trace(*plane, scene_.points && !focused_ ? Emphasis::Plain : emphasis);
        return palette_.line(emphasis, crowded_);
    }

    void addPart(const Part& part) {
        const bool hidden = layers_.order.isHidden(part.position);
        // Parts come flat by flat, so the last style mostly serves again.
        if (const auto key = std::tuple(part.kind, part.flat, hidden); key != lastKey_) {
            lastKey_ = key;
            lastStyle_ = layers_.drawing.use(styleOf(part, hidden));
        }
        const bool isSheet = part.kind == Part::Kind::Sheet;
        Mark mark{isSheet ? Mark::Kind::Polygon : Mark::Kind::Segment, lastStyle_, {}, 0, part.flat};
        for (const Vec3 point : part.points)
            mark.points.push_back(layers_.project(point));
        if (!isSheet)
            mark.size = length(mark.points[0] - layers_.project(part.start));
        if (part.kind == Part::Kind::Edge)
            mark.target = {};
        // An edge of the frame that is also a side of a flat belongs on top of it, unless the flat is the
        // subject.
        const bool underRims =
            poset_[model_.section].dimension < model_.frame.dimension || model_.isProjection();
        const std::size_t depth = layers_.order.depth(part.position, isSheet ? 2 : 1);
        if (part.kind == Part::Kind::Edge && !underRims)
            edges_.emplace_back(depth, std::move(mark));
        else
            layers_.add(depth, std::move(mark));
        if (&part == &model_.parts.back())
            for (auto& [at, edge] : edges_)
                layers_.add(at, std::move(edge));
    }

    /// Whether it is to be labelled.
    bool addCorner(CornerId id) {
        const Corner& corner = model_.corners[id.index()];
        const Emphasis emphasis = emphasisOf(corner);
        const Target target = corner.flat ? Target(*corner.flat) : Target(id);
        const bool hovered = layers_.hovered == target;
        const bool singledOut = hovered || emphasis == Emphasis::Selected;
        const ScreenPoint at = layers_.project(corner.at);
        const std::size_t depth = singledOut ? 0 : layers_.order.depth(corner.position, 0);
        Drawing& drawing = layers_.drawing;
        const bool minor = !singledOut && !corner.onFrame && emphasis < Emphasis::Strong;
        if (scene_.points && minor)
            return false;
        if (crowded_ && (minor || (model_.isProjection() && !singledOut))) {
            if (!speck_)
                speck_ = drawing.use(Palette::fill("speck", palette_.ink(), focused_ ? 0.12 : 0.45));
            layers_.addDisc(depth, at, 0.3 * palette_.dotRadius(), *speck_, target);
            return false;
        }

        const double radius = palette_.dotRadius() * (singledOut                    ? 1.55
                                                      : emphasis == Emphasis::Faint ? 0.8
                                                                                    : 1);
        const Style style = emphasis == Emphasis::Selected
                                ? Palette::fill("selected point", palette_.accent())
                            : hovered                     ? Palette::fill("hovered point", palette_.hover())
                            : emphasis == Emphasis::Faint ? Palette::fill("faint point", palette_.muted())
                                                          : Palette::fill("point", palette_.ink());
        layers_.addDisc(depth, at, radius, drawing.use(style), target);
        if (layers_.order.isHidden(corner.position))
            layers_.addDisc(depth, at, 0.62 * radius, drawing.use(Palette::fill("hollow", palette_.paper())));
        if (!crowded_)
            drawing.namedPoints.emplace_back(nameOf(scene_.solution->asStated(), corner.point), at);
        return model_.corners.size() <= mostLabels || singledOut || (!minor && !model_.isProjection());
    }

    Ink inkFor(Emphasis emphasis) const {
        return emphasis == Emphasis::Selected ? palette_.accent()
               : emphasis == Emphasis::Faint  ? palette_.muted()
                                              : palette_.ink();
    }

    Formula planesThatCutOut(FlatId line) const {
        std::vector<Formula> names;
        for (const std::size_t p :
             ((poset_[line].planes - poset_[model_.section].planes) & model_.shown).elements())
            names.push_back(formula::name(scene_.solution->problem.planes[p].name));
        if (names.size() > mostNamesOnALine)
            names = {names.front(), formula::text("…")};
        return formula::list(std::move(names));
    }

    /// In a polygon each line has its planes' names, where it is farthest from the vertices.
    void nameTheLines() {
        for (const Part& part : model_.parts) {
            const std::optional<std::size_t> plane = colouringPlane(scene_, part.flat, model_.section);
            if (part.kind != Part::Kind::Line || !plane)
                continue;
            const auto along = [&](double share) {
                return part.points[0] + share * (part.points[1] - part.points[0]);
            };
            const auto clearance = [&](double share) {
                double least = HUGE_VAL;
                for (const Corner& corner : model_.corners)
                    least = std::min(least, length(corner.at - along(share)));
                return least;
            };
            wishFor(scene_.solution->problem.planes[*plane].key, planesThatCutOut(part.flat),
                    along(std::ranges::max(std::array{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8}, {}, clearance)),
                    palette_.planeOutline(*plane));
        }
    }

    void wishFor(const std::string& key, const Formula& content, Vec3 point, Ink ink) {
        const View& view = layers_.view;
        const auto renamed = view.renamedLabels.find(key);
        if (view.hiddenLabels.contains(key) ||
            (renamed != view.renamedLabels.end() && renamed->second.empty()))
            return;
        const ScreenPoint at = layers_.project(point);
        LabelWish wish{layers_.studio.label(content, at, palette_.typeSize, std::move(ink)), {}};
        wish.label.key = key;
        if (const auto moved = view.movedLabels.find(key); moved != view.movedLabels.end())
            wish.fixed = at + palette_.typeSize * ScreenPoint{moved->second.right, -moved->second.up};
        layers_.wishes.push_back(std::move(wish));
    }

    Layers& layers_;
    const Scene& scene_;
    const Model& model_;
    const Palette& palette_;
    const IntersectionPoset& poset_;
    FlatId focus_;
    bool focused_;
    bool crowded_;
    std::optional<std::tuple<Part::Kind, FlatId, bool>> lastKey_;
    StyleId lastStyle_;
    std::optional<StyleId> speck_;
    std::vector<std::pair<std::size_t, Mark>> edges_;
};

} // namespace

void addArrangement(Layers& layers) {
    ArrangementPainter(layers).paint();
}

} // namespace insideout
