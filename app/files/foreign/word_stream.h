#pragma once

#include "app/language/syntax.h"

namespace insideout {

/// The words of another tool's file, each with its place.
class WordStream {
public:
    struct Word {
        std::string text;
        Place place;
    };

    /// Each character of `marks` is a word by itself; /* comments */ are skipped if `comments` is set.
    WordStream(const std::string& text, std::string_view marks, bool comments, const Limits& limits);

    bool atEnd() const { return next_ + 1 == words_.size(); }
    /// Past the last word, an empty one at the end of the file.
    const Word& peek(std::size_t ahead = 0) const {
        return words_[std::min(next_ + ahead, words_.size() - 1)];
    }
    const Word& take();
    bool takeIf(std::string_view text);
    void expect(std::string_view text);
    void skipLine();
    /// Whether no word follows on the line of the last one taken.
    bool atLineEnd() const;
    /// Passes over the rest of that line, which may be prose but may not begin with a number.
    void endLine(const std::string& after);

    Rational number();
    std::vector<Rational> numbers(std::size_t count);
    /// All on one line.
    std::vector<Rational> numbersInLine(std::size_t count);
    /// A whole number from `least` to `most`.
    std::size_t index(std::size_t least, std::size_t most, const std::string& what);
    /// A number of columns, from `least`, that is at most `besides` more than the limit on variables.
    std::size_t columns(std::size_t least, std::size_t besides, const std::string& what);
    /// A whole number within a limit.
    std::size_t amount(Limit limit, const std::string& what);

    [[noreturn]] void fail(const std::string& message) const { throw Error(message, peek().place); }
    [[noreturn]] void failExpecting(const std::string& what) const;
    const Limits& limits() const { return limits_; }

private:
    std::vector<Word> words_;
    std::size_t next_ = 0;
    const Limits& limits_;
};

/// Each line up to its first #.
std::string withoutHashComments(const std::string& text);

} // namespace insideout
