#include "app/figure/labels.h"

#include "app/typeset/math_layout.h"

#include <numbers>

namespace insideout {
namespace {

struct Obstacle {
    ScreenPoint from;
    ScreenPoint to;
    double weight;
};

class Placer {
public:
    Placer(const Drawing& drawing, const ScreenBox& within, const Palette& palette)
        : within_(within), em_(palette.typeSize), hatched_(palette.look == Look::LineArt) {
        constexpr std::size_t crowded = 1500;
        const double leastWeight = drawing.marks.size() > crowded ? 0.8 : 0.01;
        ScreenBox all;
        for (const Mark& mark : drawing.marks) {
            const Style& style = drawing[mark.style];
            const double weight = std::min(style.opacity * style.width / palette.lineWidth, 2.0);
            if (mark.kind == Mark::Kind::Segment && weight >= leastWeight)
                lines_.push_back(
                    {mark.points[0], mark.points[1], style.name.starts_with("hatching") ? 0.02 : weight});
            if (mark.kind == Mark::Kind::Disc && style.name != "speck")
                taken_.push_back(ScreenBox::around(mark.points[0], mark.size, mark.size));
            if (mark.kind == Mark::Kind::Segment)
                all.include(mark.points[0]);
        }
        for (const Label& label : drawing.labels)
            taken_.push_back(label.box);
        middle_ = all.empty() ? ScreenPoint() : all.centre();
    }

    void reserve(const ScreenBox& box) { taken_.push_back(box); }
    void addLeader(ScreenPoint from, ScreenPoint to) { lines_.push_back({from, to, 1.5}); }

    bool crossesALine(const ScreenBox& box) const {
        return crossing(box, lines_) > 0.01 + (hatched_ ? 0 : 0.15);
    }

    std::optional<ScreenPoint> bestPlace(const Label& label, const std::vector<ScreenPoint>& anchors) const {
        constexpr int directions = 24;
        constexpr double gaps[] = {0.36, 0.58, 0.9, 1.5, 2.2, 3.2, 4.5, 6.5};
        const ScreenBox near = ScreenBox::around(label.anchor, 0, 0).grown(8 * em_ + label.box.width());
        std::vector<Obstacle> lines;
        std::ranges::copy_if(lines_, std::back_inserter(lines),
                             [&](const Obstacle& l) { return near.clip(l.from, l.to).has_value(); });
        std::vector<ScreenBox> taken;
        std::ranges::copy_if(taken_, std::back_inserter(taken),
                             [&](const ScreenBox& b) { return near.overlaps(b); });
        const ScreenPoint outward = label.anchor - middle_;

        std::optional<ScreenPoint> best;
        double least = HUGE_VAL;
        for (const double gap : gaps) {
            const double far = 1.6 * (gap - gaps[0]) + (gap > 1 ? 0.5 : 0);
            for (int i = 0; i < directions && far < least; ++i) {
                const double angle = 2 * std::numbers::pi * i / directions;
                const ScreenPoint way{std::cos(angle), std::sin(angle)};
                const ScreenPoint reach{std::clamp(1.5 * way.x, -1.0, 1.0) * label.box.width() / 2,
                                        std::clamp(1.5 * way.y, -1.0, 1.0) * label.box.height() / 2};
                const ScreenPoint centre = label.anchor + gap * em_ * way + reach;
                const ScreenBox box = label.box.moved(centre - label.box.centre());
                const ScreenBox padded = box.grown(0.11 * em_);
                if (!within_.contains(box) ||
                    std::ranges::any_of(taken, [&](const ScreenBox& b) { return padded.overlaps(b); }))
                    continue;
                double cost = far + 1.1 * crossing(padded, lines) +
                              0.12 * (1 - dot(way, outward) / (length(outward) + 1e-9));
                // A label nearer to another point than to its own would be misread.
                for (const ScreenPoint other : anchors)
                    cost +=
                        !(other == label.anchor) && box.grown(std::min(gap + 0.25, 0.9) * em_).contains(other)
                            ? 1.2
                            : 0;
                if (cost < least) {
                    least = cost;
                    best = centre;
                }
            }
        }
        return best;
    }

private:
    double crossing(const ScreenBox& box, const std::vector<Obstacle>& lines) const {
        double sum = 0;
        for (const Obstacle& line : lines)
            if (const auto range = box.clip(line.from, line.to))
                sum +=
                    line.weight * (0.5 + (range->second - range->first) * length(line.to - line.from) / em_);
        return sum;
    }

    ScreenBox within_;
    double em_;
    bool hatched_;
    ScreenPoint middle_;
    std::vector<Obstacle> lines_;
    std::vector<ScreenBox> taken_;
};

} // namespace

Label Studio::onBaseline(Formula content, ScreenPoint at, double align, double size, Ink ink) const {
    const MathBox set = typeset(content, typeface, size);
    const double left = at.x - align * set.width;
    return {std::move(content),
            {left, at.y - set.ascent, left + set.width, at.y + set.descent},
            {left + set.width / 2, at.y},
            size,
            std::move(ink),
            false,
            "",
            at};
}

Label Studio::label(Formula content, ScreenPoint centre, double size, Ink ink) const {
    return movedTo(onBaseline(std::move(content), centre, 0.5, size, std::move(ink)), centre);
}

Label movedTo(Label label, ScreenPoint centre) {
    const ScreenPoint by = centre - label.box.centre();
    label.box = label.box.moved(by);
    label.base = label.base + by;
    return label;
}

void placeLabels(Drawing& drawing, std::vector<LabelWish> wishes, const ScreenBox& within,
                 const Palette& palette) {
    Placer placer(drawing, within, palette);
    std::vector<ScreenPoint> anchors;
    for (const LabelWish& wish : wishes)
        anchors.push_back(wish.label.anchor);
    std::stable_partition(wishes.begin(), wishes.end(),
                          [](const LabelWish& wish) { return wish.fixed.has_value(); });
    for (LabelWish& wish : wishes) {
        const std::optional<ScreenPoint> centre =
            wish.fixed ? wish.fixed : placer.bestPlace(wish.label, anchors);
        if (!centre)
            continue;
        Label label = movedTo(std::move(wish.label), *centre);
        label.halo = placer.crossesALine(label.box);
        placer.reserve(label.box);
        const ScreenPoint way = *centre - label.anchor;
        const auto inside = label.box.grown(0.15 * label.size).clip(label.anchor, *centre);
        if (inside && inside->first * length(way) > 0.9 * palette.typeSize) {
            const ScreenPoint from = label.anchor + 1.5 * palette.dotRadius() / length(way) * way;
            const ScreenPoint to = label.anchor + inside->first * way;
            drawing.addSegment(drawing.use(palette.stroke("leader", palette.muted(), 0.5)), from, to);
            placer.addLeader(from, to);
        }
        drawing.labels.push_back(std::move(label));
    }
}

} // namespace insideout
