#pragma once

#include "app/window/panels/report_panel.h"

namespace insideout {

// Both show the problem's count, or a series of the selected flat.
ReportPanel* makeQuasipolynomialPanel(Document& document, const Typeface& typeface);
ReportPanel* makeValuesPanel(Document& document, const Typeface& typeface);

} // namespace insideout
