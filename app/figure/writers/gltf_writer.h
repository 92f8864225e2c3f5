#pragma once

#include "app/scene/scene.h"

namespace insideout {

/// The view's scene in space as glTF with its data inline, turned so that the view's camera looks down the
/// z-axis. VTK writes it, in the helper program insideout-gltf.
std::string toGltf(const Scene& scene, const View& view, const Work& work);

} // namespace insideout
