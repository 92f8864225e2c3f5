#include "app/window/panels/marked_slider.h"

#include <QPainter>
#include <QStyleOptionSlider>

namespace insideout {

void MarkedSlider::setMarks(std::vector<double> marks) {
    marks_ = std::move(marks);
    setMinimumHeight(marks_.empty() ? 0 : sizeHint().height() + 10);
    update();
}

void MarkedSlider::paintEvent(QPaintEvent* event) {
    QStyleOptionSlider option;
    initStyleOption(&option);
    const double handle =
        style()->subControlRect(QStyle::CC_Slider, &option, QStyle::SC_SliderHandle, this).width();
    QPainter painter(this);
    painter.setPen(QPen(palette().windowText(), 1));
    for (const double mark : marks_) {
        if (mark > maximum() || minimum() == maximum())
            continue;
        const double x =
            std::round(handle / 2 + (width() - handle) * (mark - minimum()) / (maximum() - minimum()));
        painter.drawLine(QPointF(x, 4), QPointF(x, height() - 4));
    }
    painter.end();
    QSlider::paintEvent(event);
}

} // namespace insideout
