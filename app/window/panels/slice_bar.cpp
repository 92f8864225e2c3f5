#include "app/window/panels/slice_bar.h"

#include "app/language/relation_text.h"
#include "app/report/plain_text.h"
#include "app/scene/parameter_values.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QRegularExpression>
#include <QScrollArea>
#include <QSlider>
#include <QToolButton>

namespace insideout {
namespace {

constexpr int sliderSteps = 120;
constexpr int gaugesAcross = 2;
constexpr int mostGaugeRows = 3;

/// With a true minus, and the digits of names lowered.
QString lettered(const std::string& text) {
    QString shown =
        QString::fromStdString(text).replace('-', QChar(u'−')).remove(QRegularExpression(R"([_{}*\\])"));
    bool inName = false;
    for (QChar& c : shown) {
        inName = c.isLetter() || (inName && c != ' ');
        c = inName && c >= '0' && c <= '9' ? QChar(u'₀' + c.digitValue()) : c;
    }
    return shown;
}

/// The value of a gauge on the author's own variables.
QString positionText(const Solution& solution, const Slicing& slicing, std::size_t g,
                     const Rational& position) {
    const Frame& frame = solution.frame;
    const Vector& gauge = slicing.shown.gauges[g].coefficients;
    const Rational rate = position * frame.stride + dot(frame.drift, gauge);
    const Rational start = position * frame.shift + dot(frame.origin, gauge);
    return lettered(slicing.board ? (start + rate * slicing.parameter).text()
                                  : plainText(coordinateFormula(
                                        solution, padded({rate, start}, frame.parameters() + 1))));
}

} // namespace

SliceBar::SliceBar(Document& document)
    : document_(document), heading_(new QLabel), free_(new QComboBox), flat_(new QToolButton),
      area_(new QScrollArea), grid_(new QGridLayout) {
    auto* row = new QHBoxLayout;
    row->addWidget(heading_);
    for (std::size_t k = 0; k < sliceDimension; ++k) {
        auto* box = directions_.at(k) = new QComboBox;
        box->setAccessibleName(tr("Direction %1").arg(k + 1));
        box->setToolTip(tr("A direction in which the slice extends; the sliders hold the others fixed"));
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(box, &QComboBox::activated, this, [this, k](int item) { keep(k, item); });
        row->addWidget(box, 1);
    }
    free_->setAccessibleName(tr("Free piece"));
    free_->setToolTip(tr("The piece whose board is shown; a double click on a piece frees it too"));
    connect(free_, &QComboBox::activated, this,
            [this](int item) { freeChessman(static_cast<std::size_t>(item)); });
    row->addWidget(free_, 1);
    flat_->setCheckable(true);
    flat_->setAccessibleName(tr("Two-dimensional slice"));
    connect(flat_, &QToolButton::clicked, this, &SliceBar::setFlat);
    row->addWidget(flat_);
    auto* clearest = new QToolButton;
    clearest->setText(tr("Clearest"));
    clearest->setAccessibleName(tr("Clearest slice"));
    clearest->setToolTip(tr("Back to the slice in which the planes appear and stay apart"));
    connect(clearest, &QToolButton::clicked, this, [this] {
        document_.editView([this](View& view) {
            view.slice = flat_->isChecked() ? sliceText({forms_, {}}, solution_->problem) : "";
            if (!document_.scene().slicing.value().board)
                askForValue(view, solution_->frame, 0);
            resetCamera(view);
        });
    });
    row->addWidget(clearest);
    area_->setWidget(new QWidget);
    area_->widget()->setLayout(grid_);
    area_->setWidgetResizable(true);
    area_->setFrameShape(QFrame::NoFrame);
    area_->setFocusPolicy(Qt::NoFocus);
    area_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    grid_->setContentsMargins({});
    grid_->setVerticalSpacing(2);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 4, 12, 4);
    column->setSpacing(4);
    column->addLayout(row);
    column->addWidget(area_);
    connect(&document, &Document::sceneChanged, this, &SliceBar::refresh);
    hide();
}

void SliceBar::refresh() {
    const Scene& scene = document_.scene();
    setVisible(scene.slicing.has_value());
    if (!scene.slicing)
        return;
    const Slice& slice = scene.slicing->shown;
    if (solution_ != scene.solution || forms_ != slice.gauges) {
        solution_ = scene.solution;
        forms_ = slice.gauges;
        showDirections();
        showGauges();
    }
    const std::optional<Board>& board = scene.slicing->board;
    flat_->setChecked(scene.arrangement->polytope.dimension == 2);
    for (std::size_t g = 0; g < forms_.size(); ++g) {
        const auto& [low, high] = ranges_[g];
        const QSignalBlocker quiet(gauges_[g].slider);
        const int inset = board && (!solution_->whole->isOpen || admitsBoundary(*solution_)) ? 0 : 1;
        gauges_[g].slider->setRange(inset, stepsOf(g) - inset);
        if (!gauges_[g].slider->isSliderDown() && waiting_ != g)
            gauges_[g].slider->setValue(qRound(
                stepsOf(g) *
                (((board ? slice : scene.slicing->asked).position[g] - low) / (high - low)).approximate()));
        gauges_[g].value->setText(positionText(*solution_, *scene.slicing, g, slice.position[g]));
    }
    if (waiting_)
        QMetaObject::invokeMethod(
            this, [this, gauge = *waiting_] { slide(gauge); }, Qt::QueuedConnection);
}

void SliceBar::showDirections() {
    const Polytope& polytope = document_.scene().uncut.arrangement->polytope;
    const Chart chart(polytope.vertices);
    std::vector<std::string> names;
    for (const std::size_t axis : chart.axes())
        names.push_back(solution_->problem.variables[axis]);
    const std::vector<Vector> kept = Slice{forms_, {}}.keptIn(chart);
    const std::optional<Board>& board = document_.scene().slicing.value().board;
    const std::size_t chessmen = chessmanAxesOf(*solution_, polytope).size();
    heading_->setText(board ? tr("Free") : tr("Keep"));
    flat_->setText(chessmen > 0 ? tr("Board") : tr("2D"));
    flat_->setToolTip(chessmen > 0 ? tr("Hold all pieces but one, and drag them on its board")
                                   : tr("Hold one more direction, so that the slice is a polygon"));
    free_->setVisible(board.has_value());
    free_->clear();
    for (std::size_t chessman = 0; chessman < chessmen; ++chessman)
        free_->addItem(tr("piece %1").arg(chessman + 1));
    free_->setCurrentIndex(board ? static_cast<int>(board->free) : 0);
    for (std::size_t k = 0; k < sliceDimension; ++k)
        directions_.at(k)->setVisible(!board && k < kept.size());
    for (std::size_t k = 0; k < kept.size(); ++k) {
        Affine direction(kept[k].begin(), kept[k].end());
        direction.emplace_back();
        const QString current = lettered(affineText(direction, names));
        QComboBox& box = *directions_.at(k);
        box.clear();
        for (const std::string& name : names)
            box.addItem(lettered(name));
        if (box.findText(current) < 0)
            box.addItem(current);
        box.setCurrentText(current);
    }
}

void SliceBar::showGauges() {
    const Polytope& polytope = document_.scene().uncut.arrangement->polytope;
    for (auto g = static_cast<int>(gauges_.size()); std::cmp_less(g, forms_.size()); ++g) {
        const Gauge& gauge = gauges_.emplace_back(Gauge{new QLabel, new QSlider(Qt::Horizontal), new QLabel});
        gauge.name->setTextFormat(Qt::PlainText);
        gauge.value->setTextFormat(Qt::PlainText);

        connect(gauge.slider, &QSlider::valueChanged, this,
                [this, g] { slide(static_cast<std::size_t>(g)); });
        int column = 3 * (g % gaugesAcross);
        for (QWidget* part : std::initializer_list<QWidget*>{gauge.name, gauge.slider, gauge.value})
            grid_->addWidget(part, g / gaugesAcross, column++);
    }
    ranges_.clear();
    for (std::size_t g = 0; g < gauges_.size(); ++g) {
        for (QWidget* part :
             std::initializer_list<QWidget*>{gauges_[g].name, gauges_[g].slider, gauges_[g].value})
            part->setVisible(g < forms_.size());
        if (g >= forms_.size())
            continue;
        // Room for a long value, so that the slider keeps its length as it moves.
        const Rational longest(1 - sliderSteps, sliderSteps);
        gauges_[g].value->setMinimumWidth(fontMetrics().horizontalAdvance(
            positionText(*solution_, document_.scene().slicing.value(), g, longest)));
        ranges_.push_back(rangeOf(forms_[g], polytope.vertices));
        gauges_[g].name->setText(lettered(sliceText({{forms_[g]}, {}}, solution_->problem)));
        gauges_[g].slider->setAccessibleName(tr("Slice %1").arg(g + 1));
    }
    const int rows =
        std::min((static_cast<int>(forms_.size()) + gaugesAcross - 1) / gaugesAcross, mostGaugeRows);
    area_->setFixedHeight(
        rows * (std::max(gauges_[0].slider->sizeHint().height(), gauges_[0].name->sizeHint().height()) + 2));
}

int SliceBar::stepsOf(std::size_t gauge) const {
    constexpr int mostCells = 100'000;
    const Scene& scene = document_.scene();
    const std::optional<Board>& board = scene.slicing.value().board;
    const Rational cells = (ranges_[gauge].second - ranges_[gauge].first) * (board ? board->height : 1);
    if (board)
        return std::max(1, qCeil(std::min<Rational>(cells, mostCells).approximate()));
    // The cells are known only at a value of the parameter that no later choice changes.
    const bool onCells = settledValue(solution_->frame, 0) && free_->count() > 0 && cells.isInteger() &&
                         cells > 1 && cells < sliderSteps;
    return onCells ? qRound(cells.approximate()) : sliderSteps;
}

void SliceBar::setFlat(bool flat) {
    const Polytope& polytope = document_.scene().uncut.arrangement->polytope;
    const Chart chart(polytope.vertices);
    const std::vector<ChessmanAxes> chessmen = chessmanAxesOf(*solution_, polytope);
    std::vector<Vector> kept = Slice{forms_, {}}.keptIn(chart);
    kept.resize(2);
    const Slice slice = chessmen.empty()
                            ? Slice::along(kept, chart, solution_->frame.size()).value()
                            : Slice{gaugesOfAllBut(chessmen.front(), solution_->frame.size()), {}};
    document_.editView([&](View& view) {
        view.slice = flat ? sliceText(slice, solution_->problem) : "";
        view.region = 0;
        resetCamera(view);
    });
}

void SliceBar::showBoard(const Board& board) {
    const std::string slice = sliceText(board.slice(), solution_->problem);
    if (slice != document_.view().slice)
        document_.editView([&](View& view) {
            view.slice = slice;
            askForValue(view, solution_->frame, document_.scene().slicing.value().parameter);
            view.point.clear();
            view.region = 0;
        });
}

void SliceBar::moveChessman(std::size_t chessman, Board::Place place) {
    const std::optional<Slicing>& slicing = document_.scene().slicing;
    if (slicing && slicing->board && chessman < slicing->board->axes.size())
        showBoard(
            withChessmanAt(*solution_, *slicing->board, chessman, place, {document_.workshop().limits}));
}

void SliceBar::freeChessman(std::size_t chessman) {
    if (const std::optional<Slicing>& slicing = document_.scene().slicing; slicing && slicing->board)
        showBoard(withFreeChessman(*solution_, *slicing->board, chessman, {document_.workshop().limits}));
}

void SliceBar::keep(std::size_t direction, int item) {
    const Chart chart(document_.scene().uncut.arrangement->polytope.vertices);
    std::vector<Vector> kept = Slice{forms_, {}}.keptIn(chart);
    if (std::cmp_less(item, chart.dimension())) {
        kept[direction].assign(chart.dimension(), 0);
        kept[direction][static_cast<std::size_t>(item)] = 1;
    }
    // A direction that the other two span changes nothing.
    const std::optional<Slice> slice = Slice::along(kept, chart, solution_->frame.size());
    showDirections();
    if (slice && slice->gauges != forms_)
        document_.editView([&](View& view) {
            view.slice = sliceText(*slice, solution_->problem);
            resetCamera(view);
        });
}

void SliceBar::slide(std::size_t gauge) {
    const Scene& scene = document_.scene();
    waiting_ = document_.isStaging() ? std::optional(gauge) : std::nullopt;
    if (waiting_ || !scene.slicing || gauge >= forms_.size())
        return;
    int step = gauges_[gauge].slider->value();
    const auto valueAt = [&range = ranges_[gauge], steps = stepsOf(gauge)](int k) {
        return range.first + (range.second - range.first) * Rational(k, steps);
    };
    if (const std::optional<Board>& board = scene.slicing->board) {
        for (std::size_t chessman = 0; chessman < board->axes.size(); ++chessman)
            for (std::size_t k = 0; k < 2; ++k)
                if (!forms_[gauge].coefficients[board->axes[chessman].at(k)].isZero()) {
                    Board::Place place = board->placeOf(chessman);
                    place.at(k) = valueAt(step).approximate();
                    moveChessman(chessman, place);
                }
        return;
    }
    // It stops short of leaving the interior.
    Slice slice = scene.slicing->asked;
    std::vector<Form> others = slice.equations();
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(gauge));
    const auto [least, most] = rangeOf(forms_[gauge], verticesOfSlice(scene.uncut.arrangement->polytope,
                                                                      others, {document_.workshop().limits}));

    while (valueAt(step) <= least)
        ++step;
    while (valueAt(step) >= most)
        --step;
    if (valueAt(step) <= least)
        return;
    slice.position[gauge] = valueAt(step);
    document_.editView([&](View& view) {
        view.slice = sliceText(slice, solution_->problem);
        view.orientation = orientationIn(scene, view);
        if (scene.points)
            askForValue(view, solution_->frame, scene.slicing.value().parameter);
        view.region = 0;
    });
}

} // namespace insideout
