#include "app/window/history.h"

namespace insideout {

Edits::Edits(const Source& source)
    : text(source.text), hidden(source.view.hidden), switchedOut(source.view.switchedOut),
      renamedLabels(source.view.renamedLabels), movedLabels(source.view.movedLabels),
      hiddenLabels(source.view.hiddenLabels) {}

void Edits::applyTo(View& view) const {
    std::tie(view.hidden, view.switchedOut, view.renamedLabels, view.movedLabels, view.hiddenLabels) =
        std::tie(hidden, switchedOut, renamedLabels, movedLabels, hiddenLabels);
}

void History::record(Edits next, Gesture gesture) {
    constexpr std::chrono::seconds burst{1};
    const auto time = std::chrono::steady_clock::now();
    const bool goesOn = gesture == gesture_ && (gesture == Gesture::Dragging ||
                                                (gesture == Gesture::Typing && time - changedAt_ < burst));
    states_.resize(goesOn ? now_ : ++now_);
    states_.push_back(std::move(next));
    gesture_ = gesture;
    changedAt_ = time;
}

void History::undo() {
    now_ -= canUndo() ? 1U : 0U;
    endGesture();
}

void History::redo() {
    now_ += canRedo() ? 1U : 0U;
    endGesture();
}

} // namespace insideout
