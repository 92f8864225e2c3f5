#pragma once

#include <QSlider>

namespace insideout {

/// A horizontal slider with a mark at each of some values, which need not be whole.
class MarkedSlider : public QSlider {
    Q_OBJECT

public:
    MarkedSlider() : QSlider(Qt::Horizontal) {}

    void setMarks(std::vector<double> marks);
    const std::vector<double>& marks() const { return marks_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<double> marks_;
};

} // namespace insideout
