#include "app/files/foreign/word_stream.h"

#include "app/language/text.h"

namespace insideout {

WordStream::WordStream(const std::string& text, std::string_view marks, bool comments, const Limits& limits)
    : limits_(limits) {
    const std::u32string all = toCodePoints(text);
    Place place{1, 1};
    bool inWord = false;
    std::size_t commentEnd = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const char32_t c = all[i] == U'−' ? U'-' : all[i];
        if (comments && i >= commentEnd && all.compare(i, 2, U"/*") == 0) {
            if ((commentEnd = all.find(U"*/", i + 2)) == std::u32string::npos)
                throw Error("this comment is never closed", place);
            commentEnd += 2;
        }
        const bool isMark = c < 0x80 && marks.find(static_cast<char>(c)) != std::string_view::npos;
        if (i < commentEnd || c <= U' ' || c == U'\u00A0') {
            inWord = false;
        } else {
            if (!inWord || isMark)
                words_.push_back({"", place});
            words_.back().text += toUtf8({&c, 1});
            inWord = !isMark;
        }
        place = c == U'\n' ? Place{place.line + 1, 1} : Place{place.line, place.column + 1};
    }
    words_.push_back({"", place});
}

const WordStream::Word& WordStream::take() {
    return atEnd() ? words_.back() : words_[next_++];
}

bool WordStream::takeIf(std::string_view text) {
    const bool found = !atEnd() && peek().text == text;
    next_ += found ? 1 : 0;
    return found;
}

void WordStream::expect(std::string_view text) {
    if (!takeIf(text))
        failExpecting(quotedExcerpt(text));
}

void WordStream::skipLine() {
    for (const int line = peek().place.line; !atEnd() && peek().place.line == line;)
        take();
}

bool WordStream::atLineEnd() const {
    return atEnd() || next_ == 0 || words_[next_ - 1].place.line != peek().place.line;
}

void WordStream::endLine(const std::string& after) {
    if (!atLineEnd() && readNumber(peek().text, limits_, peek().place))
        failExpecting("the end of the line after " + after);
    while (!atLineEnd())
        take();
}

void WordStream::failExpecting(const std::string& what) const {
    fail("expected " + what + (atEnd() ? ", but the file ends" : ", not " + quotedExcerpt(peek().text)));
}

Rational WordStream::number() {
    const std::optional<Rational> value = readNumber(peek().text, limits_, peek().place);
    if (!value)
        failExpecting("a number");
    take();
    return *value;
}

std::vector<Rational> WordStream::numbers(std::size_t count) {
    std::vector<Rational> row;
    while (row.size() < count)
        row.push_back(number());
    return row;
}

std::vector<Rational> WordStream::numbersInLine(std::size_t count) {
    const Place start = peek().place;
    std::vector<Rational> row;
    while (row.size() < count) {
        if (!row.empty() && atLineEnd())
            throw Error("expected " + std::to_string(count) + " numbers on this line, not " +
                            std::to_string(row.size()),
                        start);
        row.push_back(number());
    }
    return row;
}

std::size_t WordStream::columns(std::size_t least, std::size_t besides, const std::string& what) {
    const std::size_t most = limits_[Limit::Variables] + besides;
    if (Integer::parse(peek().text).value_or(0) > Integer(most))
        limits_.refuse(Limit::Variables, peek().place);
    return index(least, most, what);
}

std::size_t WordStream::index(std::size_t least, std::size_t most, const std::string& what) {
    const std::optional<Integer> value = Integer::parse(peek().text);
    if (!value || *value < Integer(least) || *value > Integer(most))
        failExpecting(what + " from " + std::to_string(least) + " to " + std::to_string(most));
    take();
    return static_cast<std::size_t>(value->word());
}

std::size_t WordStream::amount(Limit limit, const std::string& what) {
    const std::optional<Integer> value = Integer::parse(peek().text);
    if (!value || value->sign() < 0)
        failExpecting(what);
    return limits_.checked(limit, *value, take().place);
}

std::string withoutHashComments(const std::string& text) {
    std::string kept;
    bool inComment = false;
    for (const char c : text) {
        inComment = c != '\n' && (inComment || c == '#');
        if (!inComment)
            kept += c;
    }
    return kept;
}

} // namespace insideout
