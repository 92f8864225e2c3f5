#pragma once

#include "app/window/panels/report_panel.h"

namespace insideout {

/// The counted lattice points at one value of the parameter, with a button that saves them all.
ReportPanel* makePointsPanel(Document& document, const Typeface& typeface);

} // namespace insideout
