#pragma once

#include <future>
#include <string>

namespace insideout {

/// Asks for the OpenGL that VTK needs. Call before the application object is made.
void requestOpenGl();

/// Readies a new QApplication for a main window, which may be built at once. It may be shown when the result
/// has come and is empty; any other result says what is missing.
std::future<std::string> prepareForWindow();

} // namespace insideout
