#pragma once

#include "app/window/document.h"
#include "app/window/panels/poset_view.h"

class QComboBox;
class QLabel;
class QLineEdit;

namespace insideout {

/// Whether the poset has more than one node. If not, the panel is only its heading.
bool hasDiagram(const Scene& scene);

/// The diagram under a choice of what it shows, and a search field.
class PosetPanel : public QWidget {
    Q_OBJECT

public:
    PosetPanel(Document& document, const Typeface& typeface);

    void startSearch();

Q_SIGNALS:
    /// What the picture has of the node under the cursor.
    void hovered(const insideout::Target& target);
    /// Just before the document follows it.
    void picked(const insideout::Link& flat);

private:
    void follow();
    void nameParts();
    void choose(Hasse::Part part);
    void redraw();
    void suggest();
    void search();

    Document& document_;
    PosetView* diagram_;
    QLabel* title_;
    QComboBox* parts_;
    QLineEdit* field_;
    /// The user's choice, until the problem is replaced.
    std::optional<Hasse::Part> chosen_;
    /// What the diagram is of.
    std::shared_ptr<const Solution> solution_;
    Locus locus_;
    IndexSet focus_;
    bool ofFaces_ = false;
    std::shared_ptr<const OrbitPoset> orbits_;
    Job drawing_;
    Job suggesting_;
};

} // namespace insideout
