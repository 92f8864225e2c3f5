#include "app/typeset/typeface.h"

#include "geometry/work/error.h"

#include <QFontInfo>
#include <QTextLayout>

namespace insideout {

Typeface::Typeface() : font_("Latin Modern Math") {
    font_.setPixelSize(static_cast<int>(designSize));
    font_.setHintingPreference(QFont::PreferNoHinting);
    font_.setStyleStrategy(QFont::NoSubpixelAntialias);
    if (!QFontInfo(font_).family().startsWith(font_.family()))
        throw Error("the font Latin Modern Math is missing; install the package fonts-lmodern");
}

const Glyph& Typeface::operator[](char32_t character) const {
    const auto [entry, isNew] = glyphs_.try_emplace(character);
    Glyph& glyph = entry->second;
    if (!isNew)
        return glyph;
    const QString text = QString::fromUcs4(&character, 1);
    glyph.font = QRawFont::fromFont(font_);
    glyph.index = glyph.font.glyphIndexesForString(text).value(0);
    if (glyph.index == 0) {
        QTextLayout layout(text, font_);
        layout.beginLayout();
        layout.createLine();
        layout.endLayout();
        if (const QList<QGlyphRun> runs = layout.glyphRuns(); !runs.empty()) {
            glyph.font = runs.front().rawFont();
            glyph.index = runs.front().glyphIndexes().value(0);
        }
    }
    glyph.advance =
        glyph.font.advancesForGlyphIndexes({glyph.index}, QRawFont::UseDesignMetrics).value(0).x() /
        designSize;
    glyph.outline =
        QTransform::fromScale(1 / designSize, 1 / designSize).map(glyph.font.pathForGlyph(glyph.index));
    glyph.ink = glyph.outline.boundingRect();
    return glyph;
}

} // namespace insideout
