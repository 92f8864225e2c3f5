#pragma once

#include "app/window/panels/report_panel.h"

#include <QTabWidget>

namespace insideout {

/// The counting panel: the answer or the selection's series in front, the rest a tab away.
class ResultTabs : public QTabWidget {
    Q_OBJECT

public:
    ResultTabs(Document& document, const Typeface& typeface);

    const Report& currentReport() const;
    /// Also of the polytope itself, which as a selection is none.
    void showSeriesOf(const Link& flat);

private:
    Link shown_;
};

} // namespace insideout
