#include "app/language/text.h"

#include <iconv.h>

#include <charconv>
#include <cmath>
#include <numeric>

namespace insideout {
namespace {

constexpr std::pair<std::string_view, char32_t> greek[] = {
    {"alpha", U'α'},   {"beta", U'β'},    {"gamma", U'γ'},  {"delta", U'δ'}, {"varepsilon", U'ε'},
    {"epsilon", U'ε'}, {"epsilon", U'ϵ'}, {"zeta", U'ζ'},   {"eta", U'η'},   {"theta", U'θ'},
    {"iota", U'ι'},    {"kappa", U'κ'},   {"lambda", U'λ'}, {"mu", U'μ'},    {"nu", U'ν'},
    {"xi", U'ξ'},      {"pi", U'π'},      {"rho", U'ρ'},    {"sigma", U'σ'}, {"tau", U'τ'},
    {"upsilon", U'υ'}, {"varphi", U'φ'},  {"phi", U'φ'},    {"phi", U'ϕ'},   {"chi", U'χ'},
    {"psi", U'ψ'},     {"omega", U'ω'},   {"Gamma", U'Γ'},  {"Delta", U'Δ'}, {"Theta", U'Θ'},
    {"Lambda", U'Λ'},  {"Xi", U'Ξ'},      {"Pi", U'Π'},     {"Sigma", U'Σ'}, {"Phi", U'Φ'},
    {"Psi", U'Ψ'},     {"Omega", U'Ω'},   {"mu", U'µ'}};

std::optional<std::string> convert(std::string bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string text(3 * bytes.size(), '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t inLeft = bytes.size();
    std::size_t outLeft = text.size();
    iconv(converter, &in, &inLeft, &out, &outLeft);
    iconv_close(converter);
    text.resize(text.size() - outLeft);
    return inLeft == 0 ? std::optional(text) : std::nullopt;
}

const char* wideEncoding(const std::string& bytes) {
    if (bytes.size() < 2)
        return nullptr;
    if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0))
        return "UTF-16LE";
    return bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0) ? "UTF-16BE" : nullptr;
}

std::size_t editDistance(const std::string& a, const std::string& b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 0; j < b.size(); ++j) {
            const std::size_t change = (letter | ' ') == (b[j] | ' ') ? 0 : 1;
            diagonal = std::exchange(row[j + 1], std::min({row[j] + 1, row[j + 1] + 1, diagonal + change}));
        }
    }
    return row.back();
}

} // namespace

std::string decodeText(const std::string& bytes) {
    const char* wide = wideEncoding(bytes);
    std::optional<std::string> text = convert(bytes, wide ? wide : "UTF-8");
    if (!text && !wide && !bytes.starts_with("\xEF\xBB\xBF"))
        text = convert(bytes, "WINDOWS-1252");
    if (!text || text->find('\0') != std::string::npos)
        throw Error("this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
    if (text->starts_with("\xEF\xBB\xBF"))
        text->erase(0, 3);
    if (text->ends_with('\x1A'))
        text->pop_back();
    return replaced(replaced(std::move(*text), "\r\n", "\n"), "\r", "\n");
}

std::u32string toCodePoints(std::string_view utf8) {
    std::u32string text;
    for (std::size_t i = 0; i < utf8.size();) {
        const auto lead = static_cast<unsigned char>(utf8[i++]);
        unsigned more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : lead >= 0xC0 ? 1 : 0;
        char32_t code = more > 0 ? lead & (0x3FU >> more) : lead < 0x80 ? lead : U'\uFFFD';
        for (; more > 0 && i < utf8.size() && (static_cast<unsigned char>(utf8[i]) & 0xC0U) == 0x80; --more)
            code = (code << 6U) | (static_cast<unsigned char>(utf8[i++]) & 0x3FU);
        text.push_back(more == 0 && code <= 0x10FFFF ? code : U'\uFFFD');
    }
    return text;
}

std::string toUtf8(std::u32string_view text) {
    std::string bytes;
    for (const char32_t code : text) {
        unsigned more = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : code >= 0x80 ? 1 : 0;
        bytes.push_back(static_cast<char>(more == 0 ? code : (0xFF80U >> more) | (code >> (6 * more))));
        while (more-- > 0)
            bytes.push_back(static_cast<char>(0x80U | ((code >> (6 * more)) & 0x3FU)));
    }
    return bytes;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i)
        text.append(i > 0 ? separator : "").append(parts[i]);
    return text;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    std::string result;
    std::size_t start = 0;
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, start)) {
        result.append(text, start, at - start).append(to);
        start = at + from.size();
    }
    return start == 0 ? std::move(text) : result.append(text, start);
}

std::string inSmallLetters(std::string text) {
    for (char& c : text)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return text;
}

std::string quotedExcerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    std::u32string shown = toCodePoints(text);
    if (shown.size() > longest)
        shown = shown.substr(0, longest) + U"…";
    std::ranges::replace_if(
        shown, [](char32_t c) { return c < U' '; }, U' ');
    return "'" + toUtf8(shown) + "'";
}

std::string suggestion(const std::string& word, const std::vector<std::string>& known) {
    constexpr std::size_t mostListed = 12;
    if (known.empty())
        return "";
    const std::string start = word.substr(0, 60);
    const auto distance = [&](const std::string& other) { return editDistance(start, other.substr(0, 60)); };
    const std::string& nearest = *std::ranges::min_element(known, {}, distance);
    if (distance(nearest) < std::min(word.size(), 3 + word.size() / 6))
        return "; did you mean " + quotedExcerpt(nearest) + "?";
    std::vector<std::string> listed = known;
    listed.resize(std::min(known.size(), mostListed));
    return "; use one of " + joined(listed, ", ") + (known.size() > mostListed ? ", …" : "");
}

char32_t greekLetter(std::string_view name) {
    for (const auto& [spelt, letter] : greek)
        if (spelt == name)
            return letter;
    return 0;
}

std::string_view greekName(char32_t letter) {
    for (const auto& [spelt, code] : greek)
        if (code == letter)
            return spelt;
    return {};
}

std::string decimal(double value) {
    std::array<char, 400> digits{};
    return {digits.data(),
            std::to_chars(digits.begin(), digits.end(), value + 0.0, std::chars_format::fixed).ptr};
}

std::string decimal(double value, int places) {
    const double scale = std::pow(10.0, places);
    return decimal(std::round(value * scale) / scale);
}

} // namespace insideout
