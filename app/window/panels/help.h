#pragma once

#include <QString>

class QMainWindow;
class QWidget;

namespace insideout {

/// Opens a page of docs/, compiled into the program, in a pane beside the rest of the window.
void showManual(QMainWindow& window, const QString& page);
void showAbout(QWidget* parent);

} // namespace insideout
