#pragma once

#include "app/window/job.h"

#include <QDialog>
#include <QDialogButtonBox>

#include <filesystem>
#include <functional>
#include <optional>

namespace insideout {

/// Shows a message as plain text, whatever it holds.
void complain(QWidget* parent, const QString& message);

inline std::filesystem::path pathOf(const QString& name) {
    return name.toStdString();
}

/// Asks a question in plain text. The result is the index of the answer; Esc gives the last.
int ask(QWidget* parent, const QString& question, const QStringList& answers);

/// The folder of the last file that was opened or saved.
QString lastFolder();
void rememberFolderOf(const QString& path);

/// Empty if the user cancels. The open file is refused, unless what is saved is of its own kind.
QString askWhereToSave(QWidget* parent, const QString& kind, const QString& suggestedName,
                       bool savesAgain = false);
/// Writes what `bytes` makes; if either step fails, says why and leaves the old file.
bool saveTo(QWidget* parent, const std::filesystem::path& path, const std::function<std::string()>& bytes);
/// Asks where first.
void saveAs(QWidget* parent, const QString& kind, const QString& suggestedName,
            const std::function<std::string()>& bytes);

/// The button that accepts the dialog, and Cancel.
QDialogButtonBox* buttonsFor(QDialog& dialog, QDialogButtonBox::StandardButton accept);
/// The layout at its full width, in a widget that scrolls if the screen is too low for it.
QWidget* scrolling(QLayout* layout);

/// Shows a picture and the title of each built-in problem, and gives the name of the one chosen.
std::optional<std::string> chooseBuiltin(QWidget* parent, Workshop& workshop);

/// Whether they were changed.
bool editLimits(QWidget* parent, Limits& limits);

} // namespace insideout
