#pragma once

#include "app/report/report.h"

#include <QChartView>

class QScatterSeries;
class QValueAxis;

namespace insideout {

/// N(t) against t.
class Plot : public QChartView {
public:
    Plot();

    /// Plots the report's sequence, or nothing if it has none.
    void showValuesOf(const Report& report);

protected:
    void changeEvent(QEvent* event) override;

private:
    void takeColours();

    QScatterSeries* points_;
    QValueAxis* across_;
    QValueAxis* upwards_;
};

} // namespace insideout
