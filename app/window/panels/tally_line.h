#pragma once

#include "app/scene/scene.h"
#include "app/typeset/math_layout.h"

#include <QWidget>

namespace insideout {

/// Says in a line or two what the lattice points on show add up to.
class TallyLine : public QWidget {
    Q_OBJECT

public:
    explicit TallyLine(const Typeface& typeface);

    /// Precondition: the scene has lattice points.
    void showTally(const Scene& scene);
    void showWords(const std::string& words);
    void setFormula(Formula formula);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Typeface& typeface_;
    Formula formula_;
};

} // namespace insideout
