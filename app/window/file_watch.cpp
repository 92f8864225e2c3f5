#include "app/window/file_watch.h"

#include "app/files/disk.h"

#include <QApplication>

#include <sys/stat.h>

#include <utility>

namespace insideout {

FileWatch::FileWatch() {
    tick_.setInterval(200);
    connect(&tick_, &QTimer::timeout, this, &FileWatch::poll);
}

void FileWatch::watch(std::filesystem::path path, std::optional<std::string> bytes) {
    path_ = std::move(path);
    known_ = std::move(bytes);
    stamp_ = "not yet seen";
    if (path_.empty())
        tick_.stop();
    else
        tick_.start();
}

std::optional<std::string> FileWatch::newBytes() const {
    try {
        std::error_code ignored;
        std::optional<std::string> bytes = is_regular_file(path_, ignored) ? readBytes(path_, {}) : known_;
        return bytes == known_ ? std::nullopt : bytes;
    } catch (const Error&) {
        return std::nullopt;
    }
}

void FileWatch::poll() {
    if (QApplication::activeModalWidget())
        return;
    struct stat now {};
    std::string stamp;
    if (::stat(path_.c_str(), &now) == 0)
        for (const long part :
             {static_cast<long>(now.st_ino), now.st_size, now.st_ctim.tv_sec, now.st_ctim.tv_nsec})
            stamp += std::to_string(part) + " ";
    const bool stirs = std::exchange(stamp_, stamp) != stamp;
    if (!std::exchange(stirred_, stirs) || stirs)
        return;
    if (stamp.empty()) {
        known_.reset();
        Q_EMIT removed();
    } else if (newBytes()) {
        Q_EMIT changed();
    }
}

} // namespace insideout
