// What the 3D view shows; polytope_view_input.cpp has what it does with the mouse and the keys.
#include "app/viewport/polytope_view.h"

#include "app/figure/picture.h"
#include "app/figure/writers/writers.h"
#include "app/report/plain_text.h"
#include "app/typeset/math_layout.h"
#include "app/viewport/captions.h"
#include "app/viewport/vtk_adapter.h"

#include <QEvent>
#include <QOpenGLContext>
#include <QPainter>
#include <QWindow>

namespace insideout {
namespace {

constexpr std::size_t mostMarksWhileDragging = 6000;
constexpr double labelPadding = 4;
constexpr std::size_t mostLabelImages = 600;

/// Qt's OpenGL painter does not smooth shapes, so all that lies over the mesh is painted into images first.
QImage imageOf(QSizeF size, double ratio, const std::function<void(QPainter&)>& paint) {
    QImage image(qCeil(size.width() * ratio), qCeil(size.height() * ratio),
                 QImage::Format_RGBA8888_Premultiplied);
    image.setDevicePixelRatio(ratio);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    paint(painter);
    return image;
}

QPointF onPixel(double x, double y, double ratio) {
    return {std::round(x * ratio) / ratio, std::round(y * ratio) / ratio};
}

} // namespace

PolytopeView::PolytopeView(const Typeface& typeface, QWidget* parent)
    : QOpenGLWidget(parent), typeface_(typeface) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(240, 200);
    setAccessibleName(tr("3D view of the polytope"));
}

PolytopeView::~PolytopeView() {
    if (context())
        context()->disconnect(this);
    releaseCanvas();
}

void PolytopeView::setScene(const Scene& scene) {
    if (scene.model != scene_.model || scene.points != scene_.points || scene.regions != scene_.regions)
        hovered_ = {};
    if (scene.model != scene_.model)
        lastClick_.reset();
    scene_ = scene;
    invalidate();
}

void PolytopeView::setView(const View& view) {
    view_ = view;
    invalidate();
}

void PolytopeView::setMessage(const QString& message) {
    message_ = message;
    update();
}

void PolytopeView::setHovered(const Target& target) {
    if (std::exchange(hovered_, target) != target)
        invalidate();
}

void PolytopeView::invalidate() {
    drawing_.reset();
    update();
}

const Drawing& PolytopeView::drawing() {
    if (drawing_)
        return *drawing_;
    const Studio studio{Palette::forScreen(isDark(palette())), typeface_};
    drawing_ = scene_.model
                   ? drawForScreen(scene_, view_, {0, 0, double(width()), double(height())}, studio, hovered_)
                   : Drawing();
    drawing_->paper = studio.palette.paper();
    return *drawing_;
}

void PolytopeView::initializeGL() {
    // Qt calls this again after a context is lost, and nothing but the canvas lives in one.
    canvas_ = std::make_unique<VtkCanvas>();
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &PolytopeView::releaseCanvas);
}

void PolytopeView::releaseCanvas() {
    makeCurrent();
    canvas_.reset();
    doneCurrent();
}

void PolytopeView::resizeGL(int /*width*/, int /*height*/) {
    drawing_.reset();
}

void PolytopeView::paintGL() {
    // Qt asks for a frame as soon as there is a size, and for another when the window appears.
    if (!window()->windowHandle()->isExposed()) {
        update();
        return;
    }
    const double ratio = devicePixelRatioF();
    // While a crowded scene is dragged, its palest layers wait: they are most of the pixels to blend.
    const bool hurried = press_ && press_->dragged && drawing().marks.size() > mostMarksWhileDragging;
    canvas_->render(tessellate(drawing(), ratio, hurried ? 0.2 : 0.002), drawing().paper.colour,
                    qRound(width() * ratio), qRound(height() * ratio));
    paintOverlay();
}

void PolytopeView::paintOverlay() {
    const double ratio = devicePixelRatioF();
    QPainter painter(this);
    if (!scene_.model && !message_.isEmpty())
        painter.drawImage(QPointF(), imageOf(size(), ratio, [&](QPainter& p) {
                              p.setPen(palette().placeholderText().color());
                              p.drawText(rect().adjusted(30, 0, -30, 0), Qt::AlignCenter | Qt::TextWordWrap,
                                         message_);
                          }));
    if (labelImages_.size() > mostLabelImages)
        labelImages_.clear();
    for (const Label& label : drawing().labels) {
        const ScreenBox box = label.box.grown(labelPadding);
        QImage& image = labelImages_[plainText(label.content) + "\n" + label.ink.name +
                                     std::to_string(label.size * ratio) + (label.halo ? "h" : "")];
        if (image.isNull())
            image = imageOf({box.width(), box.height()}, ratio, [&](QPainter& p) {
                p.translate(-box.left, -box.top);
                paintLabel(p, label, drawing().paper, typeface_);
            });
        painter.drawImage(onPixel(box.left, box.top, ratio), image);
    }
    paintCaption(painter);
}

void PolytopeView::paintCaption(QPainter& painter) {
    constexpr double captionSize = 16;
    if (!scene_.model || hovered_ == Target() || hovered_ == Target(IntersectionPoset::bottom))
        return;
    const MathBox text = typeset(captionOf(scene_, hovered_), typeface_, captionSize, width() - 40);
    const QSizeF size(text.width + 18, std::max(text.height() + 10, 28.0));
    const QImage image = imageOf(size, devicePixelRatioF(), [&](QPainter& p) {
        p.setPen(palette().mid().color());
        p.setBrush(palette().toolTipBase());
        p.drawRoundedRect(QRectF({}, size).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
        text.paint(p, {9, (size.height() + text.ascent - text.descent) / 2}, palette().toolTipText().color());
    });
    const ScreenPoint at = cursor_ ? *cursor_ + ScreenPoint{16, 20} : ScreenPoint{10, 10};
    const double top = at.y + size.height() > height() ? at.y - size.height() - 32 : at.y;
    painter.drawImage(onPixel(std::min(at.x, width() - size.width() - 4), top, devicePixelRatioF()), image);
}

void PolytopeView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        labelImages_.clear();
        invalidate();
    }
    QOpenGLWidget::changeEvent(event);
}

} // namespace insideout
