#pragma once

#include <string>

namespace insideout {

/// Asks for the OpenGL that VTK needs. Call before the application object is made.
void requestOpenGl();

/// Why the 3D view cannot run on this display; empty if it can.
std::string whyNoOpenGl();

} // namespace insideout
