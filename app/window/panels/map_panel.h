#pragma once

#include "app/window/document.h"
#include "app/window/panels/map_view.h"

class QCheckBox;
class QComboBox;
class QLabel;

namespace insideout {

/// The map of the count's chambers, or of the selected flat's, with the point at which the picture is drawn.
/// It is hidden unless the problem has several parameters.
class MapPanel : public QWidget {
    Q_OBJECT

public:
    MapPanel(Document& document, const Typeface& typeface);

Q_SIGNALS:
    void neededChanged();

private:
    /// Whose chambers are mapped: a count's, or those of the flat in these obstacles on a face.
    struct Owner {
        std::shared_ptr<const CountingFunction> count;
        std::optional<std::pair<System, IndexSet>> flat;
        friend bool operator==(const Owner&, const Owner&) = default;
    };

    void connectView();
    void follow();
    void followOwner();
    void followPoint();
    void findAtlas();
    /// Unless `rescale`, the axes stay as long as they are while they hold the point.
    void remap(bool rescale = false);
    void refresh();
    void listAxes();
    void movePoint(const ParameterValues& to, const std::function<void(View&)>& also = {});
    std::optional<Form> selectedWall() const;
    std::vector<Formula> caption() const;

    Document& document_;
    MapView* view_;
    QLabel* title_;
    QComboBox* axes_;
    QCheckBox* shade_;
    Job charting_;
    Job mapping_;
    /// Null if the problem has no map. Only its problem is read, so it need not follow the point.
    std::shared_ptr<const Solution> solution_;
    std::optional<Owner> owner_;
    Name flatName_;
    std::shared_ptr<const Atlas> atlas_;
    /// Why there is no atlas or no map, if there will be none.
    std::string trouble_;
    std::shared_ptr<const ChamberMap> map_;
    ParameterValues point_{Vector()};
    /// As it was when last followed.
    View followed_;
};

} // namespace insideout
