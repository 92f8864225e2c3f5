#pragma once

#include "app/figure/poset_diagram.h"

#include <QWidget>

class QScrollBar;

namespace insideout {

/// A Hasse diagram, selectable by mouse and by arrow keys. One that is too tall scrolls.
class PosetView : public QWidget {
    Q_OBJECT

public:
    explicit PosetView(const Typeface& typeface);

    void setHasse(Hasse hasse);
    const Hasse& hasse() const { return hasse_; }
    /// As it is before any scrolling.
    const Drawing& drawing();
    /// In the widget.
    ScreenBox boxOf(NodeId node);

Q_SIGNALS:
    /// Null when the cursor is on none.
    void hovered(const insideout::Hasse::Node* node);
    void picked(const std::string& link);
    /// By a double click or Enter.
    void opened();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void setHovered(std::optional<NodeId> node);
    std::optional<NodeId> nodeAt(QPointF position);
    void scrollToCurrent();

    const Typeface& typeface_;
    QScrollBar* scroll_;
    Hasse hasse_;
    std::optional<NodeId> hovered_;
    std::optional<Drawing> drawing_;
    /// The part that is in sight, painted once for all hovering.
    QPixmap painted_;
};

} // namespace insideout
