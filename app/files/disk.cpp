#include "app/files/disk.h"

#include "app/language/text.h"

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <charconv>
#include <cstdio>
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

/// Gives a new file the owner, access list and mode of the old one, as far as it may.
bool makeAlike(int file, const std::filesystem::path& path, const struct stat& old) {
    constexpr const char* accessList = "system.posix_acl_access";
    const bool owned = ::fchown(file, old.st_uid, old.st_gid) == 0;
    std::string list(XATTR_SIZE_MAX, '\0');
    const ssize_t size = ::getxattr(path.c_str(), accessList, list.data(), list.size());
    // The new file may have inherited a list from its folder.
    const bool listed =
        size > 0 ? ::fsetxattr(file, accessList, list.data(), static_cast<std::size_t>(size), 0) == 0
                 : ::fremovexattr(file, accessList) == 0 || errno == ENODATA || errno == ENOTSUP;
    return ::fchmod(file, old.st_mode & 07777U) == 0 && owned && listed;
}

/// Makes a rename outlast a loss of power, where the folder can be opened and synced at all.
bool syncFolderOf(const std::filesystem::path& path) {
    const Descriptor folder(path.parent_path() / ".", O_RDONLY | O_DIRECTORY);
    return folder.number < 0 || ::fsync(folder.number) == 0 || errno == EINVAL;
}

/// Renames a new file into place, so that even a crash leaves one whole version under the name.
bool replace(const std::filesystem::path& path, const struct stat* old, std::string_view bytes,
             IfIrreplaceable otherwise) {
    const bool mayRewrite = old && otherwise == IfIrreplaceable::Rewrite;
    const std::filesystem::path draft =
        path.parent_path() / (".insideout-" + std::to_string(std::random_device()()));
    const Descriptor file(draft, O_WRONLY | O_CREAT | O_EXCL);
    if (file.number < 0)
        return mayRewrite && errno == EACCES && rewrite(path, bytes);
    const bool alike = !old || (makeAlike(file.number, path, *old) && old->st_nlink == 1);
    const bool written = writeAll(file.number, bytes) && ::fsync(file.number) == 0;
    if (written && !alike &&
        ::renameat2(AT_FDCWD, draft.c_str(), AT_FDCWD, path.c_str(), RENAME_EXCHANGE) == 0) {
        // Only the old file has its links and owner, so the new one stands in while that is rewritten.
        if (!syncFolderOf(path) || !rewrite(draft, bytes) || ::rename(draft.c_str(), path.c_str()) != 0)
            ::unlink(draft.c_str());
        return syncFolderOf(path);
    }
    if (written && ::rename(draft.c_str(), path.c_str()) == 0)
        return syncFolderOf(path);
    const int failure = errno;
    ::unlink(draft.c_str());
    errno = failure;
    return mayRewrite && written && rewrite(path, bytes);
}

bool writeThrough(const std::filesystem::path& path, std::string_view bytes, IfIrreplaceable otherwise) {
    const std::filesystem::path target = endOfLinks(path);
    if (const std::optional<int> descriptor = descriptorNamed(target))
        return writeAll(*descriptor, bytes);
    struct stat old {};
    if (::stat(path.c_str(), &old) != 0)
        return errno == ENOENT && replace(target, nullptr, bytes, otherwise);
    if (!S_ISREG(old.st_mode))
        return writeAll(Descriptor(path, O_WRONLY).number, bytes);
    return ::access(path.c_str(), W_OK) == 0 && replace(target, &old, bytes, otherwise);
}

/// Opens nothing, since the reader of a pipe would take the closing for the end.
bool mayWrite(const std::filesystem::path& path, IfIrreplaceable otherwise) {
    const auto failWith = [](int failure) {
        errno = failure;
        return false;
    };
    const std::filesystem::path target = endOfLinks(path);
    if (const std::optional<int> descriptor = descriptorNamed(target)) {
        const int flags = ::fcntl(*descriptor, F_GETFL);
        return (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY) || failWith(EBADF);
    }
    const auto mayCreate = [&] { return ::access((target.parent_path() / ".").c_str(), W_OK | X_OK) == 0; };
    struct stat old {};
    if (::stat(path.c_str(), &old) != 0)
        return errno == ENOENT && mayCreate();
    if (S_ISREG(old.st_mode) && otherwise == IfIrreplaceable::Refuse && !mayCreate())
        return false;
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

void writeBytes(const std::filesystem::path& path, std::string_view bytes, IfIrreplaceable otherwise) {
    if (!writeThrough(path, bytes, otherwise))
        refuseToWrite(path);
}

void requireWritable(const std::filesystem::path& path, IfIrreplaceable otherwise) {
    if (!mayWrite(path, otherwise))
        refuseToWrite(path);
}

bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code ignored;
    if (exists(a, ignored))
        return is_regular_file(a, ignored) && equivalent(a, b, ignored);
    const std::filesystem::path first = endOfLinks(a);
    const std::filesystem::path second = endOfLinks(b);
    return first.has_filename() && first.filename() == second.filename() &&
           equivalent(first.parent_path() / ".", second.parent_path() / ".", ignored);
}

std::string extensionOf(const std::filesystem::path& path) {
    const std::string extension = inSmallLetters(path.extension().string());
    return extension.empty() ? extension : extension.substr(1);
}

} // namespace insideout
