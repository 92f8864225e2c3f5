#pragma once

#include "app/window/document.h"

#include <QSplitter>

namespace insideout {

/// The poset over the results. A small poset leaves them more room, until the user moves the handle.
class ResultColumn : public QSplitter {
    Q_OBJECT

public:
    ResultColumn(const Document& document, QWidget* poset, QWidget* results);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    enum class Need { Heading, Little, Much };
    void share();

    Need need_ = Need::Much;
    /// The poset's part of the height as the user set it; 0 if they have not.
    double chosen_;
};

} // namespace insideout
