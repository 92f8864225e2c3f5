#include "app/figure/writers/writers.h"

#include "app/language/text.h"
#include "app/report/latex.h"

#include <set>

namespace insideout {
namespace {

/// pdflatex keeps a picture in its main memory, which holds about this many paths.
constexpr std::size_t mostTikzMarks = 12'000;

std::string bigPoints(double value) {
    return decimal(value, 2) + "bp";
}

class TikzWriter {
public:
    explicit TikzWriter(const Drawing& drawing) : drawing_(drawing) {}

    std::string picture() {
        std::string coordinates;
        for (const auto& [name, point] : drawing_.namedPoints)
            coordinates += nameCoordinate(name, point);
        std::string body;

        for (const Mark& mark : drawing_.marks)
            body += path(mark);
        std::string labels;
        for (const Label& label : drawing_.labels)
            labels += node(label);

        std::string text = "\\begin{tikzpicture}[x=1bp, y=1bp]\n  % Colours\n";
        for (const auto& [name, colour] : colours_)
            text += "  \\definecolor{" + name + "}{RGB}{" + std::to_string(colour.red) + "," +
                    std::to_string(colour.green) + "," + std::to_string(colour.blue) + "}\n";
        text += "  % Styles\n  \\tikzset{\n";
        for (const auto& [name, options] : styles_)
            text.append("    ").append(name).append("/.style={").append(options).append("},\n");
        return text + "  }\n  \\useasboundingbox (0,0) rectangle " +
               pair(drawing_.page.width(), drawing_.page.height()) + ";\n  % Points\n" + coordinates +
               "  % From back to front\n" + body + "  % Labels\n" + labels + "\\end{tikzpicture}%\n";
    }

private:
    static std::string pair(double x, double y) { return "(" + decimal(x, 2) + "," + decimal(y, 2) + ")"; }
    std::string literal(ScreenPoint point) const { return pair(point.x, drawing_.page.height() - point.y); }

    std::string at(ScreenPoint point) const {
        const auto named = names_.find(literal(point));
        return named == names_.end() ? literal(point) : "(" + named->second + ")";
    }

    std::string nameCoordinate(const std::string& name, ScreenPoint point) {
        std::string plain;
        for (const char c : name)
            plain += c == '\'' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z')
                         ? c
                         : '-';
        std::string unique = plain;
        for (int copy = 2; !taken_.insert(unique).second; ++copy)
            unique = plain + "-" + std::to_string(copy);
        names_.try_emplace(literal(point), unique);
        return "  \\coordinate (" + unique + ") at " + literal(point) + ";\n";
    }

    std::string colour(const Ink& ink) {
        return colours_.try_emplace(replaced(ink.name, " ", "-"), ink.colour).first->first;
    }

    std::string define(const Style& style, double seam) {
        std::string options = (style.width == 0 ? "fill=" : "draw=") + colour(style.ink);
        if (seam > 0)
            options +=
                ", draw=" + colour(style.ink) + ", line width=" + bigPoints(seam) + ", line join=round";
        if (style.opacity < 1)
            options += ", opacity=" + decimal(style.opacity, 3);
        if (style.width > 0)
            options +=
                ", line width=" + bigPoints(style.width) + (style.hasRoundCaps() ? ", line cap=round" : "");
        for (std::size_t i = 0; i < style.dashes.size(); ++i)
            options += (i == 0       ? ", dash pattern=on "
                        : i % 2 == 0 ? " on "
                                     : " off ") +
                       bigPoints(style.dashes[i]);
        return styles_.try_emplace(style.name, options).first->first;
    }

    std::string path(const Mark& mark) {
        const Style& style = drawing_[mark.style];
        std::string options = define(style, seamWidth(mark, style));
        std::string shape = at(mark.points[0]);
        if (mark.kind == Mark::Kind::Disc) {
            shape += " circle[radius=" + bigPoints(mark.size) + "]";
        } else if (mark.kind == Mark::Kind::Plate) {
            options += ", rounded corners=" + bigPoints(mark.size);
            shape += " rectangle " + at(mark.points[1]);
        } else {
            for (std::size_t i = 1; i < mark.points.size(); ++i)
                shape += " -- " + at(mark.points[i]);
            shape += mark.kind == Mark::Kind::Polygon ? " -- cycle" : "";
            if (!style.dashes.empty() && mark.size > 0.005)
                options += ", dash phase=" +
                           bigPoints(std::fmod(
                               mark.size, std::accumulate(style.dashes.begin(), style.dashes.end(), 0.0)));
        }
        return "  \\path[" + options + "] " + shape + ";\n";
    }

    std::string node(const Label& label) {
        const std::string size = decimal(label.size, 2);
        std::string options = "type " + replaced(size, ".", "-");
        // One size of type, scaled: TeX's smaller sizes are wider, and would not fit where these were placed.
        styles_.try_emplace(
            options,
            "anchor=base, inner sep=1bp, font=\\fontsize{10}{12}\\selectfont\\frenchspacing, scale=" +
                decimal(label.size / 10, 3));
        options += ", text=" + colour(label.ink);
        if (label.halo) {
            styles_.try_emplace("halo",
                                "fill opacity=" + decimal(haloOpacity) +
                                    ", text opacity=1, rounded corners=" + bigPoints(haloOf(label).size));
            options += ", halo, fill=" + colour(*label.halo);
        }
        const auto named = names_.find(literal(label.anchor));
        const ScreenPoint shift = label.base - label.anchor;
        return "  \\node[" + options + "] at " +
               (named == names_.end() ? literal(label.base)
                                      : "([shift={" + pair(shift.x, -shift.y) + "}]" + named->second + ")") +
               " {$" + latex(label.content) + "$};\n";
    }

    const Drawing& drawing_;
    std::map<std::string, Colour> colours_;
    std::map<std::string, std::string> styles_;
    /// By position as it is written.
    std::map<std::string, std::string> names_;
    std::set<std::string> taken_;
};

} // namespace

std::string toTikz(const Drawing& drawing, const std::string& command, bool standalone,
                   const std::string& caption) {
    const std::size_t marks = drawing.marks.size();
    if (marks > mostTikzMarks)
        throw Error("this figure has " + std::to_string(marks) +
                    " pieces, and pdflatex runs out of memory on more than about " +
                    std::to_string(mostTikzMarks) + "; export it as PDF");
    const auto comment = [](const std::string& text) {
        return "%   " + replaced(replaced(text, "\n", " "), "\r", " ") + "\n";
    };
    const std::string head =
        "% Made with Insideout. To make it again:\n" + comment(command) +
        (caption.empty() ? "" : "% Its caption:\n" + comment("\\caption{" + caption + "}"));
    const std::string picture = TikzWriter(drawing).picture();
    if (!standalone)
        return head + "% Needs \\usepackage{tikz}.\n" + picture;
    // The page is sized by hand, so that this needs no more than the fragment does.
    return head +
           "\\documentclass{article}\n\\usepackage{tikz}\n\\paperwidth=" + bigPoints(drawing.page.width()) +
           "\n\\paperheight=" + bigPoints(drawing.page.height()) +
           "\n\\hoffset=-1in\n\\voffset=-1in\n\\begin{document}\n\\shipout\\hbox{%\n" + picture +
           "}\n\\end{document}\n";
}

} // namespace insideout
