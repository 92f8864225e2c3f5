#pragma once

#include "app/figure/labels.h"
#include "app/scene/scene.h"

#include <QOpenGLWidget>

namespace insideout {

class VtkCanvas;

inline bool isDark(const QPalette& palette) {
    return palette.base().color().lightness() < 128;
}

/// The 3D view. It shows a scene and reports what the user does; it changes neither the scene nor the view.
class PolytopeView : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit PolytopeView(const Typeface& typeface, QWidget* parent = nullptr);
    ~PolytopeView() override;

    void setScene(const Scene& scene);
    void setView(const View& view);
    /// Shown when there is nothing to draw.
    void setMessage(const QString& message);
    /// Lights something up as if the cursor were on it.
    void setHovered(const Target& target);
    const Target& hovered() const { return hovered_; }
    /// What is on the screen.
    const Drawing& drawing();

Q_SIGNALS:
    void picked(const insideout::Target& target);
    /// The camera or a label has been moved.
    void viewEdited(const insideout::View& view);
    void dragEnded();
    void labelMenuWanted(const std::string& key, QPoint globalPosition);
    void renameWanted(const std::string& key);

protected:
    void initializeGL() override;
    void resizeGL(int width, int height) override;
    void paintGL() override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    struct Press {
        ScreenPoint at;
        Qt::MouseButton button = Qt::NoButton;
        bool dragged = false;
        std::optional<Label> label;
    };
    struct Click {
        ScreenPoint at;
        Target target;
    };

    void invalidate();
    void releaseCanvas();
    double scale() const;
    FlatId background() const { return scene_.points ? scene_.selection.flat : IntersectionPoset::bottom; }
    /// What a click here would take: the best thing, or after a click in the same place the next.
    Target targetFor(ScreenPoint at);
    void turn(ScreenPoint by);
    void pan(ScreenPoint by);
    void zoom(double factor, ScreenPoint about);
    void paintOverlay();
    void paintCaption(QPainter& painter);

    const Typeface& typeface_;
    std::unique_ptr<VtkCanvas> canvas_;
    Scene scene_;
    View view_;
    QString message_;
    std::optional<Drawing> drawing_;
    /// Labels as images, by their text and looks.
    std::map<std::string, QImage> labelImages_;
    Target hovered_;
    std::optional<ScreenPoint> cursor_;
    std::optional<Press> press_;
    std::optional<Click> lastClick_;
};

} // namespace insideout
