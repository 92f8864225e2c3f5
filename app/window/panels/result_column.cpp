#include "app/window/panels/result_column.h"

#include "app/window/panels/poset_panel.h"

#include <QSettings>

namespace insideout {

ResultColumn::ResultColumn(const Document& document, QWidget* poset, QWidget* results)
    : QSplitter(Qt::Vertical), chosen_(QSettings().value("layout/poset").toDouble()) {
    addWidget(poset);
    addWidget(results);
    setChildrenCollapsible(false);
    setMinimumWidth(270);
    connect(this, &QSplitter::splitterMoved, this, [this](int position) {
        if (need_ == Need::Heading)
            return;
        chosen_ = static_cast<double>(position) / height();
        QSettings().setValue("layout/poset", chosen_);
    });
    connect(&document, &Document::sceneChanged, this, [this, &document] {
        constexpr std::size_t fewFlats = 12;
        const Scene& scene = document.scene();
        if (!scene.solution)
            return;
        const Need need = !hasDiagram(scene) ? Need::Heading
                          : scene.uncut.arrangement->poset.isOutline() ||
                                  (scene.request.faces && scene.solution->polytope.dimension > 3) ||
                                  scene.uncut.arrangement->poset.size() > fewFlats
                              ? Need::Much
                              : Need::Little;
        if (std::exchange(need_, need) != need)
            share();
    });
}

void ResultColumn::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    share();
}

void ResultColumn::share() {
    constexpr int roomForAnswer = 450;
    const int most = height() * 44 / 100;
    const int poset = need_ == Need::Heading ? 1
                      : chosen_ > 0          ? qRound(chosen_ * height())
                      : need_ == Need::Much  ? most
                                            : std::clamp(height() - roomForAnswer, height() * 30 / 100, most);
    // A size below a panel's least gives it its least.
    setSizes({poset, height() - handleWidth() - poset});
}

} // namespace insideout
