#pragma once

#include "app/figure/poset_diagram.h"
#include "app/window/document.h"

#include <QWidget>

class QLineEdit;

namespace insideout {

/// The Hasse diagram, selectable by mouse and by arrow keys.
class PosetView : public QWidget {
    Q_OBJECT

public:
    PosetView(Document& document, const Typeface& typeface);

    const Drawing& drawing();

Q_SIGNALS:
    void hovered(const insideout::Target& target);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void invalidate();
    void setHovered(const Target& target);
    Target targetAt(QPointF position);
    /// Where a flat is across the diagram, if it is drawn.
    std::optional<double> across(FlatId flat);

    Document& document_;
    const Typeface& typeface_;
    DiagramRequest request_;
    std::optional<Drawing> drawing_;
};

/// The diagram under its title and a search field.
class PosetPanel : public QWidget {
    Q_OBJECT

public:
    PosetPanel(Document& document, const Typeface& typeface);

    PosetView& diagram() const { return *diagram_; }
    void startSearch();

private:
    void suggest();
    void search();

    Document& document_;
    PosetView* diagram_;
    QLineEdit* field_;
    Job suggesting_;
};

} // namespace insideout
