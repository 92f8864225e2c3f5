#include "app/window/panels/plot.h"

#include "app/report/plain_text.h"

#include <QGraphicsLayout>
#include <QScatterSeries>
#include <QValueAxis>

#include <numeric>

namespace insideout {
namespace {

constexpr std::size_t mostPlotted = 600;

/// 1, 2 or 5 times a power of ten, and at least 1, that divides the span into at most `steps`.
double roundStep(double span, double steps) {
    const double decade = std::pow(10.0, std::floor(std::log10(std::max(span / steps, 1.0))));
    for (const double multiple : {1, 2, 5})
        if (span <= multiple * decade * steps)
            return multiple * decade;
    return 10 * decade;
}

void setRange(QValueAxis* axis, double low, double high, double steps) {
    const double step = roundStep(high - low, steps);
    // Ticks are placed as soon as either changes, so the range must not meet a far smaller interval.
    axis->setTickInterval(std::max(step, axis->tickInterval()));
    axis->setRange(low - 0.02 * (high - low), high + 0.04 * (high - low));
    axis->setTickInterval(step);
}

} // namespace

Plot::Plot() : points_(new QScatterSeries), across_(new QValueAxis), upwards_(new QValueAxis) {
    setAccessibleName(tr("Plot of the values"));
    setRenderHint(QPainter::Antialiasing);
    setFrameShape(QFrame::NoFrame);
    setFixedHeight(150);
    chart()->legend()->hide();
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->setMargins({6, 6, 10, 0});
    chart()->setBackgroundRoundness(0);
    chart()->addSeries(points_);
    for (const auto& [axis, side] : {std::pair{across_, Qt::AlignBottom}, {upwards_, Qt::AlignLeft}}) {
        axis->setTickInterval(1);
        axis->setTickType(QValueAxis::TicksDynamic);
        axis->setLabelFormat("%.0f");
        axis->setTruncateLabels(false);
        chart()->addAxis(axis, side);
        points_->attachAxis(axis);
    }
    takeColours();
}

void Plot::takeColours() {
    chart()->setBackgroundBrush(palette().base());
    points_->setColor(palette().link().color());
    points_->setBorderColor(Qt::transparent);
    for (QValueAxis* axis : {across_, upwards_}) {
        axis->setLabelsColor(palette().placeholderText().color());
        axis->setGridLineColor(palette().midlight().color());
        axis->setLinePenColor(palette().mid().color());
    }
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        takeColours();
    QChartView::changeEvent(event);
}

void Plot::showValuesOf(const Report& report) {
    const Table* table = report.empty() ? nullptr : std::get_if<Table>(&report.back());
    const std::size_t count = table ? table->rows.size() : 0;
    QList<QPointF> points;
    double low = 0;
    double high = 1;
    // Where there are too many, every so many are taken; the step has no small factor, so all residues show.
    std::size_t step = 1 + count / mostPlotted;
    while (std::gcd(step, std::size_t{210}) != 1)
        ++step;
    for (std::size_t t = 0; t < count; t += step) {
        const Integer exact = Integer::parse(plainText(table->rows[t][1].value)).value_or(0);
        const double value = std::clamp(Rational(exact).approximate(), -1e300, 1e300);
        points.emplace_back(static_cast<double>(t), value);
        low = std::min(low, value);
        high = std::max(high, value);
    }
    points_->setMarkerSize(count > 120 ? 4 : 7);
    points_->replace(points);
    upwards_->setLabelFormat(high < 1e9 ? "%.0f" : "%.1e");
    setRange(across_, 0, std::max(static_cast<double>(count) - 1, 1.0), 8);
    setRange(upwards_, low, high, 4);
}

} // namespace insideout
