#pragma once

#include <QPainterPath>
#include <QRawFont>

#include <map>

namespace insideout {

/// One character at size 1, with y downwards from the baseline.
struct Glyph {
    QRawFont font;
    quint32 index = 0;
    double advance = 0;
    QPainterPath outline;
    QRectF ink;
};

/// Latin Modern Math, with the system's fonts for what it lacks. Needs a QGuiApplication, and stays on one
/// thread.
class Typeface {
public:
    /// The size of every Glyph::font, in pixels.
    static constexpr double designSize = 64;

    /// Throws an Error if the font is not installed.
    Typeface();
    const Glyph& operator[](char32_t character) const;

private:
    QFont font_;
    mutable std::map<char32_t, Glyph> glyphs_;
};

} // namespace insideout
