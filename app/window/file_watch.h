#pragma once

#include <QTimer>

#include <filesystem>
#include <optional>

namespace insideout {

/// Notices that another program has changed or removed a file. It polls, which works for any name and file
/// system, and for editors that save by renaming.
class FileWatch : public QObject {
    Q_OBJECT

public:
    FileWatch();

    /// From now on, against these bytes. An empty path stops the watch.
    void watch(std::filesystem::path path, std::optional<std::string> bytes);
    const std::filesystem::path& path() const { return path_; }
    /// What the file holds now, if it can be read and that is new.
    std::optional<std::string> newBytes() const;

Q_SIGNALS:
    /// Once the file has come to rest.
    void changed();
    void removed();

private:
    void poll();

    std::filesystem::path path_;
    std::optional<std::string> known_;
    /// Its inode, size and times; empty while it is not there.
    std::string stamp_;
    bool stirred_ = false;
    QTimer tick_;
};

} // namespace insideout
