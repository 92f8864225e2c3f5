#include "app/figure/writers/writers.h"

#include "app/language/text.h"
#include "app/typeset/math_layout.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace insideout {
namespace {

QPointF toQt(ScreenPoint point) {
    return {point.x, point.y};
}

QPen penOf(const Style& style, double phase) {
    if (style.width == 0)
        return Qt::NoPen;
    QPen pen(toQt(style.ink.colour, style.opacity), style.width, Qt::SolidLine,
             style.hasRoundCaps() ? Qt::RoundCap : Qt::FlatCap);
    if (!style.dashes.empty()) {
        QList<qreal> pattern;
        for (const double dash : style.dashes)
            pattern.push_back(dash / style.width);
        pen.setDashPattern(pattern);
        pen.setDashOffset(phase / style.width);
    }
    return pen;
}

void paintMark(QPainter& painter, const Mark& mark, const Style& style) {
    if (style.opacity == 0)
        return;
    painter.setPen(seamWidth(mark, style) > 0 ? QPen(toQt(style.ink.colour), seamWidth(mark, style),
                                                     Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin)
                                              : penOf(style, mark.size));
    painter.setBrush(style.width == 0 ? QBrush(toQt(style.ink.colour, style.opacity)) : QBrush());
    QPolygonF points;
    for (const ScreenPoint point : mark.points)
        points.push_back(toQt(point));
    switch (mark.kind) {
    case Mark::Kind::Polygon:
        return painter.drawPolygon(points);
    case Mark::Kind::Segment:
        return painter.drawLine(points[0], points[1]);
    case Mark::Kind::Disc:
        return painter.drawEllipse(points[0], mark.size, mark.size);
    case Mark::Kind::Plate:
        return painter.drawRoundedRect(QRectF(points[0], points[1]), mark.size, mark.size);
    }
}

} // namespace

void paintLabel(QPainter& painter, const Label& label, const Typeface& typeface) {
    if (label.halo)
        paintMark(painter, haloOf(label), {"", *label.halo, haloOpacity, 0, {}});
    typeset(label.content, typeface, label.size)
        .paint(painter, {label.box.left, label.base.y}, toQt(label.ink.colour));
}

void paint(QPainter& painter, const Drawing& drawing, const Typeface& typeface) {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing |
                           QPainter::VerticalSubpixelPositioning);

    for (const Mark& mark : drawing.marks)
        paintMark(painter, mark, drawing[mark.style]);
    for (const Label& label : drawing.labels)
        paintLabel(painter, label, typeface);
}

QImage rasterize(const Drawing& drawing, double scale, const Typeface& typeface) {
    constexpr double mostPixels = 1e8;
    constexpr double longestSide = 32000;
    const double width = std::round(drawing.page.width() * scale);
    const double height = std::round(drawing.page.height() * scale);
    QImage image;
    if (width * height <= mostPixels && std::max(width, height) <= longestSide)
        image = QImage(std::max(static_cast<int>(width), 1), std::max(static_cast<int>(height), 1),
                       QImage::Format_RGB32);
    if (image.isNull())
        throw Error("an image of " + decimal(width) + " × " + decimal(height) +
                    " pixels is too large; lower the width or the resolution");
    image.fill(toQt(drawing.paper.colour));
    QPainter painter(&image);
    painter.scale(scale, scale);
    paint(painter, drawing, typeface);
    return image;
}

std::string toPng(const Drawing& drawing, int dotsPerInch, const Typeface& typeface) {
    QImage image = rasterize(drawing, dotsPerInch / 72.0, typeface);
    image.setDotsPerMeterX(qRound(dotsPerInch / 0.0254));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw Error("the PNG could not be encoded");
    return buffer.data().toStdString();
}

std::string toPdf(const Drawing& drawing, const Typeface& typeface) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Insideout " INSIDEOUT_VERSION);
    writer.setResolution(72);
    writer.setPageLayout({QPageSize(QSizeF(drawing.page.width(), drawing.page.height()), QPageSize::Point, "",
                                    QPageSize::ExactMatch),
                          QPageLayout::Portrait, QMarginsF()});
    QPainter painter(&writer);
    paint(painter, drawing, typeface);
    painter.end();
    return buffer.data().toStdString();
}

} // namespace insideout
