#include "app/figure/poset_diagram.h"

namespace insideout {
namespace {

class DiagramPainter {
public:
    DiagramPainter(const Hasse& hasse, double width, std::optional<double> height, const Studio& studio)
        : hasse_(hasse), width_(width), height_(height), studio_(studio), palette_(studio.palette),
          plates_(hasse.nodes.size()) {
        drawing_.paper = palette_.paper();
    }

    Drawing paint() {
        Drawing remark = studio_.paragraph(hasse_.remark, width_, std::round(0.82 * palette_.typeSize));
        const ScreenBox words = remark.inkBox();
        top_ = words.empty() ? 0 : words.height() + 0.7 * palette_.typeSize;
        if (!words.empty())
            drawing_.add(std::move(remark), {width_ / 2 - words.centre().x, -words.top});
        layOut();
        for (std::size_t i = 0; i < plates_.size(); ++i)
            addCovers(NodeId(i));
        for (std::size_t i = 0; i < plates_.size(); ++i)
            addNode(NodeId(i));
        return std::move(drawing_);
    }

private:
    /// A node's lines of type, about the middle of its box.
    struct Plate {
        std::vector<Label> lines;
        ScreenBox box;
    };
    using Row = std::vector<NodeId>;

    void layOut() {
        constexpr std::size_t widestSingleRow = 40;
        constexpr double tallestOnPaper = 1.55;
        const bool narrow =
            std::ranges::all_of(hasse_.ranks, [](const Row& rank) { return rank.size() <= widestSingleRow; });
        const bool needsDetails = hasse_.part != Hasse::Part::Flats && hasse_.part != Hasse::Part::Interval;
        for (const bool detailed : {true, needsDetails})
            for (const double scale : {1.0, 0.9, 0.8, 0.7})
                if (narrow && arrange(scale, detailed) <= height_.value_or(HUGE_VAL) && !wrapped_)
                    return;
        for (const double scale : {0.8, 0.7, 0.6, 0.5})
            if (arrange(scale, needsDetails) <= tallestOnPaper * width_ || height_)
                return;
    }

    Plate plateOf(const Hasse::Node& node, bool detailed) const {
        using namespace formula;
        const Ink ink = node.faded ? Ink{"faded", mixed(palette_.ink().colour, palette_.paper().colour, 0.4)}
                                   : palette_.ink();
        const double small =
            std::max(std::round((node.members > 0 ? 0.9 : 0.76) * size_), std::min(size_, 5.0));
        Plate plate;
        double baseline = 0;
        const auto add = [&](Formula content, double size) {
            plate.lines.push_back(
                studio_.onBaseline(std::move(content), {0, baseline += 1.08 * size}, 0.5, size, ink));
        };
        if (node.members == 0 || node.details.empty()) {
            add(name(node.name), size_);
            baseline += 0.1 * size_;
        }
        for (const Formula& line : detailed ? node.details : std::vector<Formula>())
            add(line, small);
        Formula numbers =
            node.mobius ? row({letters("μ"), text("="), number(node.mobius.value())}) : Formula();
        if (node.members > 0)
            numbers.parts.push_back(text("  ×" + std::to_string(node.members)));
        if (!numbers.empty())
            add(std::move(numbers), small);
        const double height = baseline + 0.3 * size_;
        double width = 0;
        for (Label& line : plate.lines) {
            line = movedTo(line, line.box.centre() + ScreenPoint{0, -height / 2 - 0.08 * size_});
            width = std::max(width, line.box.width());
        }
        plate.box = ScreenBox::around({}, width / 2 + 0.28 * size_, height / 2 + 0.08 * size_);
        return plate;
    }

    double widthOf(const Row& row) const {
        double width = -0.3 * size_;
        for (const NodeId id : row)
            width += plates_[id.index()].box.width() + 0.3 * size_;
        return width;
    }

    double heightOf(const Row& row) const {
        double height = 0;
        for (const NodeId id : row)
            height = std::max(height, plates_[id.index()].box.height());
        return height;
    }

    /// As few as fit. Untangled ranks are dealt out in turn, which keeps each node's place across the page.
    std::vector<Row> rowsOf(const Row& rank) const {
        const bool dealt = hasse_.ranks.size() > 3 || hasse_.part == Hasse::Part::Flats;
        for (std::size_t count = 1;; ++count) {
            std::vector<Row> rows(count);
            for (std::size_t i = 0; i < rank.size(); ++i)
                rows[dealt ? i % count : count - 1 - i * count / rank.size()].push_back(rank[i]);
            if (count == rank.size() ||
                std::ranges::all_of(rows, [&](const Row& row) { return widthOf(row) <= width_; }))
                return rows;
        }
    }

    void place(const Row& row, double y) {
        const double gap = std::min((width_ - widthOf(row)) / static_cast<double>(row.size()), 2.2 * size_);
        double x = (width_ - widthOf(row) - gap * static_cast<double>(row.size() - 1)) / 2;
        const double height = heightOf(row);
        for (const NodeId id : row) {
            ScreenBox& box = plates_[id.index()].box;
            box = {x, y, x + box.width(), y + height};
            x = box.right + gap + 0.3 * size_;
        }
    }

    /// Sets and places every node, and gives the least height that this takes.
    double arrange(double scale, bool detailed) {
        size_ = std::round(scale * palette_.typeSize);
        for (std::size_t i = 0; i < plates_.size(); ++i)
            plates_[i] = plateOf(hasse_.nodes[i], detailed);
        std::vector<std::vector<Row>> ranks;
        double solid = 0;
        wrapped_ = false;
        for (const Row& rank : hasse_.ranks) {
            for (const Row& row : ranks.emplace_back(rowsOf(rank)))
                solid += heightOf(row) + 0.3 * size_;
            solid -= 0.3 * size_;
            wrapped_ = wrapped_ || ranks.back().size() > 1;
        }
        const auto gaps = static_cast<double>(ranks.size() - 1);
        const double least = (wrapped_ ? 2.6 : 1.1) * size_;
        const double gap = height_
                               ? std::clamp((*height_ - top_ - solid) / std::max(gaps, 1.0), least, 5 * size_)
                               : 2.6 * size_;
        const double taken = solid + gaps * gap;
        double y = top_ + taken + std::max(0.0, (height_.value_or(0) - top_ - taken) / 2);
        for (const std::vector<Row>& rank : ranks) {
            for (const Row& row : rank) {
                place(row, y -= heightOf(row));
                y -= 0.3 * size_;
            }
            y -= gap - 0.3 * size_;
        }
        return top_ + solid + gaps * least;
    }

    /// On paper the polytope is brought out only by being all there is.
    bool isBroughtOut(NodeId id) const { return id == hasse_.current && !hasse_[id].link.empty(); }

    void addCovers(NodeId id) {
        for (const NodeId parent : hasse_[id].parents) {
            const Style style =
                hasse_[id].faded || hasse_[parent].faded
                    ? palette_.stroke("faint cover", palette_.ink(), wrapped_ ? 0.3 : 0.6,
                                      wrapped_ ? 0.08 : 0.16)
                : isBroughtOut(id) || isBroughtOut(parent)
                    ? palette_.stroke("selected cover", palette_.accent(), wrapped_ ? 0.6 : 1.1)
                : wrapped_ ? palette_.stroke("fine cover", palette_.muted(), 0.35, 0.6)
                           : palette_.stroke("cover", palette_.muted(), 0.7);
            const ScreenBox& upper = plates_[id.index()].box;
            const ScreenBox& lower = plates_[parent.index()].box;
            drawing_.addSegment(drawing_.use(style), {upper.centre().x, upper.bottom},
                                {lower.centre().x, lower.top});
        }
    }

    void addNode(NodeId id) {
        const Hasse::Node& node = hasse_[id];
        Plate& plate = plates_[id.index()];
        const bool isPlane = node.hue && palette_.look == Look::Colour;
        const Ink hue = isPlane ? palette_.plain(node.hue.value_or(Hue())) : palette_.muted();
        const std::string role = std::string(node.faded ? "faint " : "") + "node of " + hue.name;
        const Style border = isBroughtOut(id) || (id == hasse_.current && height_)
                                 ? palette_.stroke("selected node", palette_.accent(), 1.5)
                                 : palette_.stroke(role + " border", hue, 0.6, node.faded ? 0.25 : 0.9);
        const double tint =
            palette_.look == Look::LineArt ? 0 : (isPlane ? 0.2 : 0.07) * (node.faded ? 0.25 : 1);
        for (const Style& style :
             {Palette::fill(role, {role, mixed(hue.colour, palette_.paper().colour, tint)}), border})
            drawing_.marks.push_back(plateOver(plate.box, 0.35 * size_, drawing_.use(style), id));
        drawing_.namedPoints.emplace_back(node.name.text(), plate.box.centre());
        for (Label& line : plate.lines) {
            line.anchor = plate.box.centre();
            drawing_.labels.push_back(movedTo(line, line.box.centre() + plate.box.centre()));
        }
    }

    const Hasse& hasse_;
    double width_;
    std::optional<double> height_;
    const Studio& studio_;
    const Palette& palette_;
    /// Below the remark.
    double top_ = 0;
    double size_ = 0;
    bool wrapped_ = false;
    std::vector<Plate> plates_;
    Drawing drawing_;
};

} // namespace

Drawing drawPoset(const Hasse& hasse, double width, std::optional<double> height, const Studio& studio) {
    return DiagramPainter(hasse, width, height, studio).paint();
}

} // namespace insideout
