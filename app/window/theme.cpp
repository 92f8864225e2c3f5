#include "app/window/theme.h"

#include "app/figure/writers/writers.h"
#include "app/scene/palette.h"
#include "app/viewport/polytope_view.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
#include <QToolTip>

namespace insideout {
namespace {

/// Fusion outlines a field in a darker shade of the window and puts black icons on buttons; a dark palette
/// shows neither.
class OutlinedFusion : public QProxyStyle {
public:
    OutlinedFusion() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        const auto* box = qstyleoption_cast<const QStyleOptionButton*>(option);
        if (element == PE_IndicatorCheckBox && box)
            drawOutlined(element, *box, painter, widget);
        else if (element == PE_FrameFocusRect && qobject_cast<const QAbstractItemView*>(widget))
            drawCurrentCell(*option, *painter);
        else if (element == PE_FrameLineEdit)
            drawOutlined(element, *option, painter, widget);
        else
            QProxyStyle::drawPrimitive(element, option, painter, widget);
    }

    /// Narrow tabs let all results show on a small screen.
    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        return metric == PM_TabBarTabHSpace ? 13 : QProxyStyle::pixelMetric(metric, option, widget);
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        return hint == SH_DialogButtonBox_ButtonsHaveIcons
                   ? 0
                   : QProxyStyle::styleHint(hint, option, widget, data);
    }

private:
    static void drawCurrentCell(const QStyleOption& option, QPainter& painter) {
        if (!option.state.testFlag(State_KeyboardFocusChange))
            return;
        painter.save();
        painter.setPen(QPen(option.palette.highlight(), 2));
        painter.drawRect(option.rect.adjusted(1, 1, -1, -1));
        painter.restore();
    }

    template <class Option>
    void drawOutlined(PrimitiveElement element, Option option, QPainter* painter,
                      const QWidget* widget) const {
        if (isDark(option.palette))
            option.palette.setColor(QPalette::Window, option.palette.color(QPalette::PlaceholderText));
        QProxyStyle::drawPrimitive(element, &option, painter, widget);
    }
};

} // namespace

void applyTheme(bool dark) {
    const Palette inks = Palette::forScreen(dark);
    const auto shade = [&](double share) {
        return toQt(mixed(inks.ink().colour, inks.paper().colour, share));
    };
    QPalette palette(shade(dark ? 0.1 : 0.03), shade(0.045));
    for (const QPalette::ColorRole role :
         {QPalette::Text, QPalette::WindowText, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, shade(1));
        palette.setColor(QPalette::Disabled, role, shade(0.42));
    }
    palette.setColor(QPalette::Base, shade(0));
    palette.setColor(QPalette::AlternateBase, shade(0.035));
    palette.setColor(QPalette::Midlight, shade(0.1));
    palette.setColor(QPalette::Mid, shade(0.22));
    palette.setColor(QPalette::PlaceholderText, shade(0.62));
    palette.setColor(QPalette::ToolTipBase, dark ? QColor(58, 56, 44) : QColor(255, 251, 230));
    palette.setColor(QPalette::Link, dark ? QColor(140, 186, 255) : QColor(20, 78, 170));
    palette.setColor(QPalette::Highlight, QColor(44, 108, 214));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    if (!dynamic_cast<OutlinedFusion*>(QApplication::style()))
        QApplication::setStyle(new OutlinedFusion);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
    if (dark != prefersDark())
        QSettings().setValue("dark", dark);
}

QColor warningColour(const QPalette& palette) {
    return toQt(Palette::forScreen(isDark(palette)).accent().colour);
}

bool prefersDark() {
    return QSettings().value("dark", false).toBool();
}

} // namespace insideout
