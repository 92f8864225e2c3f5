#pragma once

#include <exception>
#include <stdexcept>
#include <string>

namespace insideout {

/// A position in a text, counted from 1 in characters. Line 0 means no particular place.
struct Place {
    int line = 0;
    int column = 0;
    friend auto operator<=>(Place, Place) = default;
};

/// Bad input or a limit. The message is for the user: what is wrong, and how to mend it.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message, Place place = {}) : runtime_error(message), place_(place) {}
    Place place() const { return place_; }
    /// The input is sound, but too large. A copy of a PastLimit still says so.
    bool isPastLimit() const { return isPastLimit_; }
    /// "file:line:column: message", leaving out what is not known.
    std::string located(const std::string& file) const {
        const std::string position =
            place_.line > 0 ? ":" + std::to_string(place_.line) + ":" + std::to_string(place_.column) : "";
        return file.empty() ? what() : file + position + ": " + what();
    }

private:
    friend class PastLimit;
    Place place_;
    bool isPastLimit_ = false;
};

/// A refusal at a limit, where the input itself is sound.
class PastLimit : public Error {
public:
    explicit PastLimit(const std::string& message, Place place = {}) : Error(message, place) {
        isPastLimit_ = true;
    }
};

/// What to tell the user of any failure.
inline std::string describe(const std::exception& failure) {
    if (dynamic_cast<const Error*>(&failure))
        return failure.what();
    if (dynamic_cast<const std::bad_alloc*>(&failure))
        return "past the limit of this computer's memory; make the problem smaller";
    return std::string("an internal step failed, so there is no result: ") + failure.what();
}

/// Thrown out of a computation whose result is no longer wanted.
struct Cancelled : std::exception {};

} // namespace insideout
