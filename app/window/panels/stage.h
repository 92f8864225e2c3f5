#pragma once

#include "app/viewport/polytope_view.h"
#include "app/window/view_commands.h"

class QLabel;

namespace insideout {

/// The middle of the window: the 3D view between the choice of mode and the mode's controls.
class Stage : public QWidget {
    Q_OBJECT

public:
    Stage(Document& document, ViewCommands& commands, const Typeface& typeface);

    PolytopeView& view() const { return *view_; }

private:
    void showTrouble();

    Document& document_;
    PolytopeView* view_;
    QLabel* banner_;
};

} // namespace insideout
