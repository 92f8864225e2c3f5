#pragma once

#include "app/report/formula.h"
#include "app/typeset/typeface.h"

class QPainter;

namespace insideout {

/// Typeset mathematics. Its origin is the left end of its baseline, and y runs downwards.
struct MathBox {
    struct Placed {
        const Glyph* glyph;
        QPointF at;
        double size;
    };
    double width = 0;
    double ascent = 0;
    double descent = 0;
    std::vector<Placed> glyphs;
    /// Rules and tall brackets.
    QPainterPath shapes;

    double height() const { return ascent + descent; }
    /// Adds another box with its origin at (x, y), and grows to hold it.
    void add(const MathBox& other, double x, double y);
    void append(const MathBox& other) { add(other, width, 0); }
    /// All of it as outlines.
    QPainterPath outline() const;
    void paint(QPainter& painter, QPointF origin, const QColor& colour) const;
};

/// Sets a formula after TeX's manner, breaking rows that are wider than `room`. A row of very many terms is
/// cut short with an ellipsis.
MathBox typeset(const Formula& formula, const Typeface& typeface, double size, double room = 1e9);

} // namespace insideout
