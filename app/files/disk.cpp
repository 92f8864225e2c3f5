#include "app/files/disk.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <optional>
#include <random>

namespace insideout {
namespace {

class Descriptor {
public:
    Descriptor(const std::filesystem::path& path, int flags)
        : number(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (number >= 0)
            ::close(number);
    }

    const int number;
};

std::string cause() {
    return std::generic_category().message(errno);
}

bool writeAll(int file, std::string_view bytes) {
    while (file >= 0 && !bytes.empty()) {
        const ssize_t written = ::write(file, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR)
            return false;
        bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
    }
    return file >= 0;
}

/// Stops soon after `most` bytes, unless they begin as a result of ours does.
std::optional<std::string> readUpTo(int file, std::size_t most) {
    std::string bytes;
    std::array<char, 65536> block{};
    for (ssize_t got = 1; got > 0 && (bytes.size() <= most || isOwnResult(bytes));) {
        got = file < 0 ? -1 : ::read(file, block.data(), block.size());
        if (got < 0)
            return std::nullopt;
        bytes.append(block.data(), static_cast<std::size_t>(got));
    }
    return bytes;
}

/// The descriptor of this process that the path names, as /dev/fd/1 does.
std::optional<int> descriptorNamed(const std::filesystem::path& path) {
    const std::string name = path.filename().string();
    int number = 0;
    std::error_code ignored;
    return std::from_chars(name.data(), name.data() + name.size(), number).ptr == name.data() + name.size() &&
                   !name.empty() && equivalent(path.parent_path(), "/proc/self/fd", ignored)
               ? std::optional(number)
               : std::nullopt;
}

/// Follows symbolic links as far as a descriptor or a name that is no link, whether or not a file has it.
std::filesystem::path endOfLinks(std::filesystem::path path) {
    constexpr int mostLinks = 40;
    std::error_code noLink;
    for (int links = 0; links < mostLinks && !descriptorNamed(path); ++links) {
        const std::filesystem::path next = read_symlink(path, noLink);
        if (noLink)
            break;
        path = path.parent_path() / next;
    }
    return path;
}

/// Overwrites a file where it is, and on a failure puts its old bytes back.
bool rewrite(const std::filesystem::path& path, std::string_view bytes) {
    const std::optional<std::string> old = readUpTo(Descriptor(path, O_RDONLY).number, SIZE_MAX);
    const Descriptor file(path, O_WRONLY);
    const auto fill = [&](std::string_view with) {
        return file.number >= 0 && ::lseek(file.number, 0, SEEK_SET) == 0 && writeAll(file.number, with) &&
               ::ftruncate(file.number, std::ssize(with)) == 0 && ::fsync(file.number) == 0;
    };
    if (fill(bytes))
        return true;
    const int failure = errno;
    if (old)
        fill(*old);
    errno = failure;
    return false;
}

/// Renames a new file into place, so that even a crash leaves one whole version. Where the new file could not
/// be all that the old one is, the old one is rewritten.
bool replace(const std::filesystem::path& path, const struct stat* old, std::string_view bytes) {
    if (old && (old->st_nlink > 1 || ::getxattr(path.c_str(), "system.posix_acl_access", nullptr, 0) > 0))
        return rewrite(path, bytes);
    const std::filesystem::path draft =
        path.parent_path() / (".insideout-" + std::to_string(std::random_device()()));
    const Descriptor file(draft, O_WRONLY | O_CREAT | O_EXCL);
    if (file.number < 0)
        return old && errno == EACCES && rewrite(path, bytes);
    const bool alike = !old || (::fchown(file.number, old->st_uid, old->st_gid) == 0 &&
                                ::fchmod(file.number, old->st_mode & 07777U) == 0);
    const bool written = alike && writeAll(file.number, bytes) && ::fsync(file.number) == 0;
    if (written && ::rename(draft.c_str(), path.c_str()) == 0)
        return true;
    const int failure = errno;
    ::unlink(draft.c_str());
    errno = failure;
    return old && (!alike || written) && rewrite(path, bytes);
}

bool writeThrough(const std::filesystem::path& path, std::string_view bytes) {
    const std::filesystem::path target = endOfLinks(path);
    if (const std::optional<int> descriptor = descriptorNamed(target))
        return writeAll(*descriptor, bytes);
    struct stat old {};
    if (::stat(path.c_str(), &old) != 0)
        return errno == ENOENT && replace(target, nullptr, bytes);
    if (!S_ISREG(old.st_mode))
        return writeAll(Descriptor(path, O_WRONLY).number, bytes);
    return ::access(path.c_str(), W_OK) == 0 && replace(target, &old, bytes);
}

/// Opens nothing, since the reader of a pipe would take the closing for the end.
bool mayWrite(const std::filesystem::path& path) {
    const auto failWith = [](int failure) {
        errno = failure;
        return false;
    };
    const std::filesystem::path target = endOfLinks(path);
    if (const std::optional<int> descriptor = descriptorNamed(target)) {
        const int flags = ::fcntl(*descriptor, F_GETFL);
        return (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY) || failWith(EBADF);
    }
    struct stat old {};
    if (::stat(path.c_str(), &old) != 0)
        return errno == ENOENT && ::access((target.parent_path() / ".").c_str(), W_OK | X_OK) == 0;
    return S_ISDIR(old.st_mode) ? failWith(EISDIR) : ::access(path.c_str(), W_OK) == 0;
}

[[noreturn]] void refuseToWrite(const std::filesystem::path& path) {
    const std::string why = cause();
    throw Error("cannot write " + path.string() + ": " + why);
}

} // namespace

bool isOwnResult(std::string_view bytes) {
    return bytes.starts_with("count-format = ") || bytes.starts_with("checkpoint-format = ");
}

std::string readStandardInput(const Limits& limits) {
    std::optional<std::string> bytes = readUpTo(STDIN_FILENO, limits[Limit::FileSize]);
    if (!bytes)
        throw Error("standard input cannot be read: " + cause());
    return std::move(*bytes);
}

std::string readBytes(const std::filesystem::path& path, const Limits& limits) {
    std::optional<std::string> bytes = readUpTo(Descriptor(path, O_RDONLY).number, limits[Limit::FileSize]);
    if (!bytes)
        throw Error("cannot be read: " + cause());
    if (!isOwnResult(*bytes))
        limits.require(Limit::FileSize, bytes->size());
    return std::move(*bytes);
}

void writeBytes(const std::filesystem::path& path, std::string_view bytes) {
    if (!writeThrough(path, bytes))
        refuseToWrite(path);
}

void requireWritable(const std::filesystem::path& path) {
    if (!mayWrite(path))
        refuseToWrite(path);
}

std::string extensionOf(const std::filesystem::path& path) {
    std::string extension = path.extension().string();
    for (char& letter : extension)
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    return extension.empty() ? extension : extension.substr(1);
}

} // namespace insideout
