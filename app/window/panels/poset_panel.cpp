#include "app/window/panels/poset_panel.h"

#include "app/figure/picking.h"
#include "app/figure/writers/writers.h"
#include "app/viewport/polytope_view.h"
#include "counting/names.h"

#include <QBoxLayout>
#include <QCompleter>
#include <QLabel>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>
#include <QStringListModel>
#include <QToolTip>

namespace insideout {
namespace {

constexpr QPointF diagramInset(8, 6);

} // namespace

PosetView::PosetView(Document& document, const Typeface& typeface)
    : document_(document), typeface_(typeface) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(300, 170);
    setAccessibleName(tr("Intersection poset"));
    connect(&document, &Document::sceneChanged, this, [this] {
        request_.page = 0;
        request_.hovered = {};
        invalidate();
    });
}

void PosetView::invalidate() {
    drawing_.reset();
    update();
}

const Drawing& PosetView::drawing() {
    if (drawing_)
        return *drawing_;
    Palette inks = Palette::forScreen(isDark(palette()));
    inks.typeSize = width() > 620 && height() > 340 ? 19 : 16;
    request_.width = width() - 2 * diagramInset.x();
    request_.height = height() - 2 * diagramInset.y();
    drawing_.emplace().paper = inks.paper();
    if (document_.scene().arrangement)
        drawing_->add(drawPoset(document_.scene(), request_, {inks, typeface_}),
                      {diagramInset.x(), diagramInset.y()});
    return *drawing_;
}

bool PosetView::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::PaletteChange)
        invalidate();
    if (event->type() == QEvent::Leave)
        setHovered({});
    return QWidget::event(event);
}

void PosetView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), toQt(drawing().paper.colour));
    paint(painter, drawing(), typeface_);
}

Target PosetView::targetAt(QPointF position) {
    const std::vector<Target> targets = targetsAt(drawing(), {position.x(), position.y()});
    return targets.empty() ? Target() : targets.front();
}

void PosetView::setHovered(const Target& target) {
    if (std::exchange(request_.hovered, target) == target)
        return;
    setCursor(target == Target() ? Qt::ArrowCursor : Qt::PointingHandCursor);
    invalidate();
    Q_EMIT hovered(std::holds_alternative<FlatId>(target) ? target : Target());
}

void PosetView::mouseMoveEvent(QMouseEvent* event) {
    setHovered(targetAt(event->position()));
}

void PosetView::mousePressEvent(QMouseEvent* event) {
    const Target target = targetAt(event->position());
    if (target == Target(MoreFlats())) {
        ++request_.page;
        invalidate();
    } else if (event->button() == Qt::LeftButton) {
        document_.select(target);
    }
}

std::optional<double> PosetView::across(FlatId flat) {
    const auto mark = std::ranges::find(drawing().marks, Target(flat), &Mark::target);
    return mark == drawing().marks.end() ? std::nullopt
                                         : std::optional((mark->points[0].x + mark->points[1].x) / 2);
}

void PosetView::keyPressEvent(QKeyEvent* event) {
    const Scene& scene = document_.scene();
    const int key = event->key();
    if (key == Qt::Key_Space) {
        ++request_.page;
        invalidate();
        return;
    }
    if (!scene.arrangement || key < Qt::Key_Left || key > Qt::Key_Down) {
        QWidget::keyPressEvent(event);
        return;
    }
    const FlatId at = scene.selection.flat;
    const Flat& flat = scene.poset()[at];
    if (key == Qt::Key_Up || key == Qt::Key_Down) {
        const std::vector<FlatId>& next = key == Qt::Key_Up ? flat.children : flat.parents;
        const auto distance = [&](FlatId other) {
            return std::abs(across(other).value_or(1e6) - across(at).value_or(0));
        };
        if (!next.empty())
            document_.select(std::ranges::min(next, {}, distance));
        return;
    }
    std::vector<FlatId> rank = ranksOf(
        scene.poset())[static_cast<std::size_t>(scene.arrangement->polytope.dimension - flat.dimension)];
    if (std::ranges::all_of(rank, [&](FlatId other) { return across(other).has_value(); }))
        std::ranges::sort(rank, {}, [&](FlatId other) { return across(other); });
    const auto index = static_cast<std::size_t>(std::ranges::find(rank, at) - rank.begin());
    document_.select(rank[(index + (key == Qt::Key_Right ? 1 : rank.size() - 1)) % rank.size()]);
}

PosetPanel::PosetPanel(Document& document, const Typeface& typeface)
    : document_(document), diagram_(new PosetView(document, typeface)), field_(new QLineEdit),
      suggesting_(document.workshop()) {
    auto* title = new QLabel(tr("<b>Intersection poset</b>"));
    title->setToolTip(
        tr("A flat is where some of the planes meet inside the polytope. A line joins each flat to those "
           "just inside it.\n"
           "μ, the Möbius function, is how often a flat's points are added or taken away in the count."));
    field_->setPlaceholderText(tr("Find a flat"));
    field_->setAccessibleName(tr("Find a flat"));
    field_->setToolTip(
        tr("A name such as l356, its vertices such as DG, or l or u with the numbers of planes through it"));
    field_->setFixedWidth(140);
    auto* completer = new QCompleter(new QStringListModel(this), this);
    completer->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    completer->setWidget(field_);
    connect(completer, qOverload<const QString&>(&QCompleter::activated), this, [this](const QString& name) {
        field_->setText(name);
        search();
    });
    connect(field_, &QLineEdit::textEdited, this, &PosetPanel::suggest);
    connect(field_, &QLineEdit::returnPressed, this, &PosetPanel::search);

    auto* header = new QHBoxLayout;
    header->setContentsMargins(12, 6, 8, 0);
    header->addWidget(title, 1);
    header->addWidget(field_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(header);
    column->addWidget(diagram_, 1);
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Base);
}

void PosetPanel::startSearch() {
    field_->setFocus();
    field_->selectAll();
}

void PosetPanel::suggest() {
    constexpr int mostSuggested = 50;
    suggesting_.start([this, scene = document_.scene(),
                       typed = field_->text().trimmed().toStdString()](const Work& work) -> Job::Delivery {
        QStringList names;
        for (std::size_t i = 0;
             scene.arrangement && !typed.empty() && i < scene.poset().size() && names.size() < mostSuggested;
             ++i) {
            work.checkpoint();
            if (const std::string name = nameOf(*scene.solution, *scene.arrangement, FlatId(i));
                name.find(typed) != std::string::npos)
                names.push_back(QString::fromStdString(name));
        }
        return [this, names] {
            auto* completer = findChild<QCompleter*>();
            findChild<QStringListModel*>()->setStringList(names);
            completer->complete();
        };
    });
}

void PosetPanel::search() {
    const Scene& scene = document_.scene();
    const std::string name = field_->text().trimmed().toStdString();
    if (!scene.arrangement || name.empty())
        return;
    suggesting_.stop();
    try {
        const Selection found = selectionOf(*scene.solution, *scene.arrangement, name);
        field_->clear();
        diagram_->setFocus();
        if (found.vertex)
            document_.follow({document_.view().face, nameOf(scene.solution->asStated(), *found.vertex)});
        else
            document_.select(found.flat);
    } catch (const Error& error) {
        QToolTip::showText(field_->mapToGlobal(field_->rect().bottomLeft()),
                           "<p>" + QString(error.what()).toHtmlEscaped() + "</p>", field_);
    }
}

} // namespace insideout
