#pragma once

#include "app/files/source.h"

#include <chrono>

namespace insideout {

/// The user's work, as against where they are looking: what is undone, and what counts as unsaved.
struct Edits {
    explicit Edits(const Source& source = {});
    void applyTo(View& view) const;

    std::string text;
    std::set<std::string> hidden;
    std::set<std::string> switchedOut;
    std::map<std::string, std::string> renamedLabels;
    std::map<std::string, Shift> movedLabels;
    std::set<std::string> hiddenLabels;
    friend bool operator==(const Edits&, const Edits&) = default;
};

/// The states that undo and redo go through.
class History {
public:
    /// Changes in one burst of typing, or in one drag, make one step.
    enum class Gesture { None, Typing, Dragging };

    explicit History(Edits first = Edits()) : states_{std::move(first)} {}

    void record(Edits next, Gesture gesture);
    void endGesture() { gesture_ = Gesture::None; }
    /// The same state, in other words.
    void amend(Edits same) { states_[now_] = std::move(same); }

    const Edits& now() const { return states_[now_]; }
    bool canUndo() const { return now_ > 0; }
    bool canRedo() const { return now_ + 1 < states_.size(); }
    void undo();
    void redo();

private:
    std::vector<Edits> states_;
    std::size_t now_ = 0;
    Gesture gesture_ = Gesture::None;
    std::chrono::steady_clock::time_point changedAt_;
};

} // namespace insideout
