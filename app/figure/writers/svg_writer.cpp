#include "app/figure/writers/writers.h"

#include "app/language/text.h"
#include "app/report/plain_text.h"
#include "app/typeset/math_layout.h"

namespace insideout {
namespace {

std::string xmlText(const std::string& text) {
    std::string escaped;
    for (const char32_t c : toCodePoints(text)) {
        if (c == U'&' || c == U'<' || c == U'>' || c == U'"')
            escaped += c == U'&' ? "&amp;" : c == U'<' ? "&lt;" : c == U'>' ? "&gt;" : "&quot;";
        else
            escaped +=
                c < U' ' || (c >= 0xD800 && c < 0xE000) || c == 0xFFFE || c == 0xFFFF ? " " : toUtf8({&c, 1});
    }
    return escaped;
}

std::string attribute(const std::string& name, const std::string& value) {
    return " " + name + "=\"" + value + "\"";
}

std::string attribute(const std::string& name, double value) {
    return attribute(name, decimal(value, 3));
}

std::string svgColour(Colour colour) {
    return toQt(colour).name().toStdString();
}

std::string svgPoint(double x, double y) {
    return decimal(x, 3) + "," + decimal(y, 3);
}

std::string svgStyle(const Style& style, double phase) {
    const std::string paint = style.width == 0 ? "fill" : "stroke";
    std::string text = attribute(paint, svgColour(style.ink.colour));
    if (style.opacity < 1)
        text += attribute(paint + "-opacity", style.opacity);
    if (style.width == 0)
        return text;
    text += attribute("fill", "none") + attribute("stroke-width", style.width);
    if (style.hasRoundCaps())
        return text + attribute("stroke-linecap", "round");
    std::vector<std::string> dashes;
    for (const double dash : style.dashes)
        dashes.push_back(decimal(dash, 3));
    return dashes.empty() ? text
                          : text + attribute("stroke-dasharray", joined(dashes, " ")) +
                                attribute("stroke-dashoffset", phase);
}

std::string svgMark(const Mark& mark, const Style& style) {
    const ScreenPoint first = mark.points[0];
    std::string text;
    if (mark.kind == Mark::Kind::Disc) {
        text = "<circle" + attribute("cx", first.x) + attribute("cy", first.y) + attribute("r", mark.size);
    } else if (mark.kind == Mark::Kind::Plate) {
        text = "<rect" + attribute("x", first.x) + attribute("y", first.y) +
               attribute("width", mark.points[1].x - first.x) +
               attribute("height", mark.points[1].y - first.y) + attribute("rx", mark.size);
    } else {
        std::vector<std::string> points;
        for (const ScreenPoint point : mark.points)
            points.push_back(svgPoint(point.x, point.y));
        text = (mark.kind == Mark::Kind::Polygon ? "<polygon" : "<polyline") +
               attribute("points", joined(points, " "));
    }
    if (const double seam = seamWidth(mark, style); seam > 0)
        text += attribute("stroke", svgColour(style.ink.colour)) + attribute("stroke-width", seam) +
                attribute("stroke-linejoin", "round");
    return text + svgStyle(style, mark.size) + "/>\n";
}

std::string svgLabel(const Label& label, const Typeface& typeface) {
    std::string text;
    if (label.halo)
        text = svgMark(haloOf(label), {"", *label.halo, haloOpacity, 0, {}});
    const QPainterPath path =
        typeset(label.content, typeface, label.size).outline().translated(label.box.left, label.base.y);
    std::string data;
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPainterPath::Element element = path.elementAt(i);
        data += (element.isMoveTo()    ? "M"
                 : element.isLineTo()  ? "L"
                 : element.isCurveTo() ? "C"
                                       : " ") +
                svgPoint(element.x, element.y);
    }
    return text + "<path" + attribute("aria-label", xmlText(plainText(label.content))) +
           attribute("fill", svgColour(label.ink.colour)) + attribute("d", data) + "/>\n";
}

} // namespace

std::string toSvg(const Drawing& drawing, const std::string& command, const Typeface& typeface) {
    const std::string width = decimal(drawing.page.width(), 3);
    const std::string height = decimal(drawing.page.height(), 3);
    std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg" +
                       attribute("xmlns", "http://www.w3.org/2000/svg") + attribute("width", width + "pt") +
                       attribute("height", height + "pt") +
                       attribute("viewBox", "0 0 " + width + " " + height) + ">\n<desc>" + xmlText(command) +
                       "</desc>\n";

    for (const Mark& mark : drawing.marks)
        text += svgMark(mark, drawing[mark.style]);
    for (const Label& label : drawing.labels)
        text += svgLabel(label, typeface);
    return text + "</svg>\n";
}

} // namespace insideout
