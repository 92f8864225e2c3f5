#pragma once

#include "app/window/document.h"

#include <QWidget>

class QComboBox;
class QGridLayout;
class QLabel;
class QScrollArea;
class QSlider;
class QToolButton;

namespace insideout {

/// Under a slice: the directions that it keeps, or on a board the free chessman, and a slider for each of the
/// others.
class SliceBar : public QWidget {
    Q_OBJECT

public:
    explicit SliceBar(Document& document);

    /// These do nothing unless the slice is a board.
    void moveChessman(std::size_t chessman, Board::Place place);
    void freeChessman(std::size_t chessman);

private:
    struct Gauge {
        QLabel* name;
        QSlider* slider;
        QLabel* value;
    };
    void refresh();
    void showDirections();
    void showGauges();
    void setFlat(bool flat);
    void showBoard(const Board& board);
    /// How many steps a slider has from end to end: cells where chessmen stand on them.
    int stepsOf(std::size_t gauge) const;
    void keep(std::size_t direction, int item);
    void slide(std::size_t gauge);

    Document& document_;
    std::array<QComboBox*, sliceDimension> directions_{};
    QLabel* heading_;
    QComboBox* free_;
    QToolButton* flat_;
    QScrollArea* area_;
    QGridLayout* grid_;
    std::vector<Gauge> gauges_;
    /// A slider that moved while the last slice was being made. Starting over at each move would show none.
    std::optional<std::size_t> waiting_;
    /// What the controls were set up for, with each gauge's range on the polytope.
    std::shared_ptr<const Solution> solution_;
    std::vector<Form> forms_;
    std::vector<std::pair<Rational, Rational>> ranges_;
};

} // namespace insideout
