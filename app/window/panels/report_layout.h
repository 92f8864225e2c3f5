#pragma once

#include "app/report/report.h"
#include "app/typeset/math_layout.h"

#include <QFont>

#include <set>

class QTextLayout;

namespace insideout {

/// A report set to a width, ready to paint.
struct ReportLayout {
    enum class Tone { Plain, Heading, Muted, Warning };
    struct Item {
        QRectF box;
        /// Mathematics if `words` is empty.
        MathBox math;
        QPointF origin;
        QString words;
        /// The words, where some are names and so in italics.
        std::shared_ptr<const QTextLayout> styled;
        Tone tone = Tone::Plain;
        std::optional<Link> link;
        bool marked = false;
        std::optional<std::size_t> hue;

        /// The block that a click on it folds or unfolds.
        std::optional<std::size_t> folds;

        bool isActive() const { return link || folds; }
    };

    std::vector<Item> items;
    std::vector<QLineF> rules;
    /// The area of each block of the report.
    std::vector<QRectF> blocks;
    QSizeF size;
};

/// A long series is folded to its denominator, degree and period, unless its block is among the `unfolded`.
ReportLayout layOut(const Report& report, const std::set<std::size_t>& unfolded, double width,
                    const QFont& font, const Typeface& typeface, double mathSize);

/// Of words and names, with indices in Unicode's small digits.
std::string inUnicode(const Formula& words, bool lowered = false);

QFont fontFor(ReportLayout::Tone tone, QFont font);

} // namespace insideout
