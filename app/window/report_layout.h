#pragma once

#include "app/figure/math_layout.h"
#include "app/report/report.h"

#include <QFont>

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
        Tone tone = Tone::Plain;
        std::optional<Link> link;
        bool marked = false;

        bool isActive() const { return link.has_value(); }
    };

    std::vector<Item> items;
    std::vector<QLineF> rules;
    /// The area of each block of the report.
    std::vector<QRectF> blocks;
    QSizeF size;
};

ReportLayout layOut(const Report& report, double width, const QFont& font, const Typeface& typeface,
                    double mathSize);

QFont fontFor(ReportLayout::Tone tone, QFont font);

} // namespace insideout
