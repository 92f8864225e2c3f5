#include "app/window/panels/map_view.h"

#include "app/figure/picking.h"
#include "app/figure/writers/writers.h"
#include "app/report/plain_text.h"
#include "app/viewport/polytope_view.h"

#include <QMouseEvent>
#include <QPainter>

namespace insideout {
namespace {

constexpr double mapTypeSize = 16;
constexpr double mapMargin = 6;

ScreenPoint cursorOf(const QMouseEvent* event) {
    return {event->position().x(), event->position().y()};
}

/// In smaller type if a number is too long for a line.
Drawing captionWithin(const std::vector<Formula>& phrases, double width, const Studio& studio) {
    constexpr double size = 15;
    Drawing caption = studio.paragraph(phrases, width, size);
    const double widest = caption.labels.empty() ? 0 : caption.inkBox().width();
    return widest <= width ? std::move(caption) : studio.paragraph(phrases, width, size * width / widest);
}

/// The point after a step to the right, upwards and away, as the map lies on the screen.
ParameterValues steppedOn(const MapSection& section, ParameterValues p, const std::array<int, 3>& step) {
    Vector& values = p.values;
    if (section.kind == MapSection::Kind::Triangle) {
        // Its corners are at the left, the top and the right. A step takes from one and gives to another.
        const auto pass = [&](std::size_t from, std::size_t to, int amount) {
            const Integer passed = std::clamp<Integer>(amount, -values[to], values[from]);
            values[from] -= passed;
            values[to] += passed;
        };
        pass(0, 2, step[0]);
        pass((values[0] > values[2]) == (step[1] > 0) ? 0 : 2, 1, step[1]);
        values[2] += step[2];
    } else {
        for (std::size_t i = 0; i < section.axes.size(); ++i)
            values[section.axes[i]] += step[i];
    }
    for (Integer& value : values)
        value = std::clamp<Integer>(value, 0, greatestShown);
    return p;
}

} // namespace

MapView::MapView(const Typeface& typeface) : typeface_(typeface) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(220, 180);
    setAccessibleName(tr("Map of chambers"));
}

void MapView::present(std::shared_ptr<const ChamberMap> map, ParameterValues point, Selection selection,
                      const View& view) {
    if (map == map_ && point == point_ && selection == selection_ &&
        view.mapOrientation == view_.mapOrientation)
        return;
    if (map != map_)
        hovered_ = {};
    map_ = std::move(map);
    point_ = std::move(point);
    selection_ = std::move(selection);
    view_ = view;
    redraw();
}

void MapView::setCaption(std::vector<Formula> phrases) {
    QStringList words;
    for (const Formula& phrase : phrases)
        words.push_back(QString::fromStdString(plainText(phrase)));
    if (words.join(' ') == accessibleDescription())
        return;
    setAccessibleDescription(words.join(' '));
    caption_ = std::move(phrases);
    redraw();
}

void MapView::redraw() {
    drawing_.reset();
    update();
}

const Drawing& MapView::drawing() {
    if (drawing_)
        return *drawing_;
    Studio studio{Palette::forScreen(isDark(palette())), typeface_};
    studio.palette.typeSize = mapTypeSize;
    Drawing caption = captionWithin(caption_, width() - 2 * mapMargin, studio);
    // Two lines are always set aside, so that the map keeps still as the value grows.
    const double lines = std::max(2.0, static_cast<double>(caption.labels.size()));
    const double bottom = height() - 1.25 * mapTypeSize * lines - mapMargin;
    Drawing whole = map_ ? drawMap(*map_, {point_, selection_, hovered_}, view_,
                                   {mapMargin, 0, width() - mapMargin, bottom}, studio)
                         : Drawing{{}, studio.palette.paper()};
    const double baseline = bottom + (caption.labels.size() == 1 ? 1.7 : 1.1) * mapTypeSize;
    whole.add(std::move(caption), {width() / 2.0, baseline});
    return drawing_.emplace(std::move(whole));
}

ScreenPoint MapView::placeOf(const ParameterValues& p) {
    return drawing().camera(map_->section.place(map_->section.coordinatesOf(p)));
}

bool MapView::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::PaletteChange)
        redraw();
    if (event->type() == QEvent::Leave)
        setHovered({});
    return QWidget::event(event);
}

void MapView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), toQt(drawing().paper.colour));
    paint(painter, drawing(), typeface_);
}

void MapView::setHovered(const Target& target) {
    if (std::exchange(hovered_, target) != target)
        redraw();
}

bool MapView::isOnPoint(ScreenPoint at) {
    constexpr double reach = 10;
    return length(at - placeOf(point_)) <= reach;
}

Target MapView::targetAt(ScreenPoint at) {
    std::vector<Target> targets = targetsAt(drawing(), at);
    // In space an equation lies over the chambers, and their edges must not take its click.
    const auto wall =
        std::ranges::find_if(targets, [](const Target& t) { return std::holds_alternative<WallId>(t); });
    return wall != targets.end() && isInSpace() ? *wall : targets.empty() ? Target() : targets.front();
}

ParameterValues MapView::valuesNear(Vec3 place) {
    if (!isInSpace())
        return valuesUnder(*map_, drawing(), drawing().camera(place), point_);
    Vector coordinates;
    for (const double along : {place.x, place.y, place.z})
        coordinates.emplace_back(
            std::lround((along + 1) / 2 * Rational(map_->section.extents[coordinates.size()]).approximate()));
    return map_->section.valuesAt(std::move(coordinates));
}

void MapView::pickWall(WallId wall, ScreenPoint at) {
    const ChamberMap::Wall& own = map_->walls[wall.index()];
    const Projection camera = drawing().camera;
    const bool onLine = !isInSpace() && std::ranges::any_of(own.parts, [&](const Corners& part) {
        return distanceToSegment(at, camera(part.front()), camera(part.back())) < 5;
    });
    // Its equation stands for the whole wall, and takes the part that is nearest to the point.
    const Vec3 from = map_->section.place(map_->section.coordinatesOf(point_));
    const Corners& nearest = *std::ranges::min_element(
        own.parts, {}, [&](const Corners& c) { return length(middleOf(c) - from); });
    const ParameterValues wanted =
        onLine ? valuesUnder(*map_, drawing(), at, point_) : valuesNear(middleOf(nearest));
    Q_EMIT wallPicked(Form(own.form), valuesOn(*map_, wall, wanted));
}

void MapView::pick(ScreenPoint at) {
    const Target target = targetAt(at);
    const ParameterValues under = valuesUnder(*map_, drawing(), at, point_);
    if (const WallId* wall = std::get_if<WallId>(&target))
        pickWall(*wall, at);
    else if (isOnPoint(at) && isInSpace())
        Q_EMIT chamberPicked(ParameterValues(point_));
    else if (const CellId* cell = std::get_if<CellId>(&target))
        Q_EMIT chamberPicked(
            valuesInside(*map_, *cell, isInSpace() ? valuesNear(map_->cells[cell->index()].centre) : under));
    else if (!isInSpace() && !map_->atlas)
        Q_EMIT moved(under);
}

void MapView::mousePressEvent(QMouseEvent* event) {
    if (map_ && event->button() == Qt::LeftButton)
        press_ = Press{cursorOf(event), isInSpace() && !isOnPoint(cursorOf(event))};
}

void MapView::mouseMoveEvent(QMouseEvent* event) {
    constexpr double slack = 3;
    const ScreenPoint at = cursorOf(event);
    if (!map_)
        return;
    if (!press_) {
        const bool onPoint = isOnPoint(at);
        setHovered(onPoint ? Target() : targetAt(at));
        setCursor(onPoint                ? Qt::OpenHandCursor
                  : hovered_ == Target() ? Qt::ArrowCursor
                                         : Qt::PointingHandCursor);
        return;
    }
    Press& press = *press_;
    if (!press.dragged && length(at - press.at) <= slack)
        return;
    press.dragged = true;
    setCursor(Qt::ClosedHandCursor);
    setHovered({});
    if (press.turns) {
        const ScreenPoint by = (3.0 / std::min(width(), height())) * (at - std::exchange(press.at, at));
        Q_EMIT turnedTo(turned(mapOrientationIn(view_), {by.x, -by.y}));
    } else if (const ParameterValues to = valuesUnder(*map_, drawing(), at, point_); to != point_) {
        Q_EMIT moved(to);
    }
}

void MapView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    const std::optional<Press> press = std::exchange(press_, std::nullopt);
    unsetCursor();
    if (!press || !map_)
        return;
    if (!press->dragged)
        pick(press->at);
    else if (!press->turns)
        Q_EMIT dropped();
}

void MapView::keyPressEvent(QKeyEvent* event) {
    const int stride = event->modifiers().testFlag(Qt::ShiftModifier) ? 10 : 1;
    const auto along = [&](Qt::Key more, Qt::Key less) {
        return event->key() == more ? stride : event->key() == less ? -stride : 0;
    };
    const std::array step{along(Qt::Key_Right, Qt::Key_Left), along(Qt::Key_Up, Qt::Key_Down),
                          along(Qt::Key_PageUp, Qt::Key_PageDown)};
    if (!map_ || step == std::array{0, 0, 0})
        QWidget::keyPressEvent(event);
    else
        Q_EMIT moved(steppedOn(map_->section, point_, step));
}

} // namespace insideout
