#include "app/figure/drawing.h"

namespace insideout {
namespace {

using Outline = boost::container::small_vector<ScreenPoint, 4>;

/// The part of a convex polygon where dot(normal, p) ≤ bound.
Outline clippedOutline(const Outline& outline, ScreenPoint normal, double bound) {
    Outline kept;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const ScreenPoint a = outline[i];
        const ScreenPoint b = outline[(i + 1) % outline.size()];
        const double overA = dot(normal, a) - bound;
        const double overB = dot(normal, b) - bound;
        if (overA <= 0)
            kept.push_back(a);
        if (overA * overB < 0)
            kept.push_back(a + overA / (overA - overB) * (b - a));
    }
    return kept;
}

bool clipMark(Mark& mark, const ScreenBox& box) {
    if (std::ranges::all_of(mark.points, [&](ScreenPoint p) { return box.contains(p); }))
        return true;
    if (mark.kind == Mark::Kind::Polygon) {
        for (const auto& [normal, bound] : {std::pair{ScreenPoint{1, 0}, box.right},
                                            {{-1, 0}, -box.left},
                                            {{0, 1}, box.bottom},
                                            {{0, -1}, -box.top}})
            mark.points = clippedOutline(mark.points, normal, bound);
        return mark.points.size() > 2;
    }
    const auto range =
        mark.kind == Mark::Kind::Segment ? box.clip(mark.points[0], mark.points[1]) : std::nullopt;
    if (!range)
        return false;
    const ScreenPoint from = mark.points[0];
    const ScreenPoint along = mark.points[1] - from;
    mark.points = {from + range->first * along, from + range->second * along};
    mark.size += range->first * length(along);
    return true;
}

} // namespace

void Drawing::add(Drawing other, ScreenPoint offset) {
    std::vector<StyleId> ids;
    for (Style& style : other.styles)
        ids.push_back(use(std::move(style)));
    for (Mark& mark : other.marks) {
        mark.style = ids[mark.style.index()];
        for (ScreenPoint& point : mark.points)
            point = point + offset;
        marks.push_back(std::move(mark));
    }
    for (Label& label : other.labels) {
        label.box = label.box.moved(offset);
        label.base = label.base + offset;
        label.anchor = label.anchor + offset;
        labels.push_back(std::move(label));
    }
    for (auto& [name, point] : other.namedPoints)
        namedPoints.emplace_back(std::move(name), point + offset);
}

ScreenBox Drawing::inkBox() const {
    ScreenBox box;

    for (const Mark& mark : marks) {
        const double reach = (*this)[mark.style].width / 2 + (mark.kind == Mark::Kind::Disc ? mark.size : 0);
        for (const ScreenPoint point : mark.points)
            box.include(ScreenBox::around(point, reach, reach));
    }
    for (const Label& label : labels)
        box.include(label.box);
    return box;
}

void Drawing::clipTo(const ScreenBox& box) {
    std::size_t kept = 0;
    for (Mark& mark : marks)
        if (clipMark(mark, box) && &marks[kept++] != &mark)
            marks[kept - 1] = std::move(mark);
    marks.resize(kept);

    std::erase_if(namedPoints, [&](const auto& named) { return !box.contains(named.second); });
    std::erase_if(labels, [&](const Label& label) { return !box.contains(label.box); });
}

Drawing over(Drawing upper, Drawing lower, double gap) {
    const ScreenBox top = upper.inkBox();
    if (top.empty())
        return lower;
    if (const ScreenBox bottom = lower.inkBox(); !bottom.empty())
        upper.add(std::move(lower), {top.centre().x - bottom.centre().x, top.bottom + gap - bottom.top});
    return upper;
}

Mark plateOver(const ScreenBox& box, double radius, StyleId style, Target target) {
    return {Mark::Kind::Plate, style, {{box.left, box.top}, {box.right, box.bottom}}, radius, target};
}

Mark haloOf(const Label& label) {
    return plateOver(label.box.grown(0.1 * label.size), 0.25 * label.size);
}

} // namespace insideout
