#include "app/window/drafts.h"

#include "app/files/disk.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace insideout {
namespace {

QDir draftFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/drafts";
}

} // namespace

Drafts::Drafts(Document& document)
    : document_(document), path_(draftFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".iov")),
      lock_(path_ + ".lock") {
    connect(&document, &Document::sourceChanged, this, &Drafts::keep);
    connect(&document, &Document::opened, &rest_, &QTimer::stop);
    rest_.setSingleShot(true);
    rest_.setInterval(120);
    connect(&rest_, &QTimer::timeout, this, [this] {
        if (due_)
            keep();
    });
}

QStringList Drafts::orphans() {
    QStringList paths;
    for (const QFileInfo& file : draftFolder().entryInfoList({"*.iov"}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        lock.setStaleLockTime(0);
        if (lock.tryLock(0))
            paths.push_back(file.filePath());
    }
    return paths;
}

void Drafts::keep() {
    if (!document_.isModified()) {
        discard();
        return;
    }
    due_ = rest_.isActive();
    if (due_)
        return;
    rest_.start();
    draftFolder().mkpath(".");
    if (!lock_.isLocked())
        lock_.tryLock(0);
    try {
        writeBytes(path_.toStdString(), viewFileText(document_.source()));
    } catch (const Error& error) {
        qWarning("No draft is kept: %s", error.what());
    }
}

void Drafts::discard() {
    rest_.stop();
    QFile::remove(path_);
    lock_.unlock();
}

} // namespace insideout
