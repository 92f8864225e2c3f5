#include "app/language/dots.h"

#include "app/language/text.h"
#include "geometry/numbers/vectors.h"

namespace insideout {
namespace {

/// A term as text, with # for each of its whole numbers.
struct Stencil {
    std::string text;
    Vector numbers;

    void add(Integer number) {
        text += '#';
        numbers.push_back(std::move(number));
    }
    std::string filled(const Vector& values) const {
        std::string whole;
        auto value = values.begin();
        for (const char c : text)
            whole += c == '#' ? value++->text() : std::string(1, c);
        return whole;
    }
};

/// 0 for what is part of a term. A term between two signs ends at any that binds as loosely.
int loosenessOf(const MathToken& token) {
    switch (token.kind) {
    case MathToken::Plus:
    case MathToken::Minus:
        return 1;
    case MathToken::Comma:
    case MathToken::Relation:
    case MathToken::Mod:
        return 2;
    case MathToken::And:
    case MathToken::Or:
    case MathToken::If:
    case MathToken::Then:
    case MathToken::Else:
    case MathToken::Implies:
    case MathToken::For:
    case MathToken::Colon:
    case MathToken::End:
        return 3;
    default:
        return 0;
    }
}

class DottedRun {
public:
    DottedRun(const std::vector<MathToken>& tokens, std::size_t dots, const Phrase& phrase,
              const Names& names)
        : tokens_(tokens), dots_(dots), sign_(tokens[dots - 1]), phrase_(phrase),
          text_(toCodePoints(phrase.text)), names_(names), first_(dots - 1), end_(dots + 2) {}

    /// All the tokens, with those of the run written out.
    std::vector<MathToken> writtenOut(const Limits& limits) {
        if (!isTheSign(dots_ + 1))
            fail("the same sign must stand before and after the dots");
        const Stencil stencil = stencilOf(termBefore(first_), first_);
        const std::vector<Vector> before = termsLike(stencil, true);
        const std::vector<Vector> after = termsLike(stencil, false);
        if (before.empty() || after.empty())
            fail("the terms about the dots must have one sign, and differ only in their numbers");
        const auto [step, steps] = stepsBetween(before, after);
        limits.require(Limit::Variables, limits.checked(Limit::Family, steps, place()), place());
        std::vector<MathToken> all(tokens_.begin(), tokens_.begin() + static_cast<std::ptrdiff_t>(first_));
        for (Vector values = before.back();; all.push_back(sign_)) {
            Phrase term = phrase_;
            term.text = stencil.filled(values);
            for (MathToken& token : tokenize(term, names_.isDeclared)) {
                token.offset = tokens_[dots_].offset;
                all.push_back(std::move(token));
            }
            all.pop_back();
            if (values == after.back())
                break;
            addMultiple(values, 1, step);
        }
        all.insert(all.end(), tokens_.begin() + static_cast<std::ptrdiff_t>(end_), tokens_.end());
        return all;
    }

private:
    Place place() const { return phrase_.placeOf(tokens_[dots_].offset); }
    [[noreturn]] void fail(const std::string& cause) const {
        throw Error(cause +
                        "; or write a family, as in sum(x[i] for i in 1..5) or x[i] < x[i+1] for i in 1..4",
                    place());
    }
    bool isTheSign(std::size_t i) const {
        return tokens_[i].kind == sign_.kind && tokens_[i].comparison == sign_.comparison;
    }
    bool ends(std::size_t i) const { return loosenessOf(tokens_[i]) >= loosenessOf(sign_); }

    /// Counts the bars of an absolute value as brackets, by what follows them.
    int depthStepAt(std::size_t i) const {
        if (tokens_[i].kind != MathToken::Bar)
            return tokens_[i].depthStep();
        const MathToken& next = tokens_[i + 1];
        const bool followsASign = i == 0 || loosenessOf(tokens_[i - 1]) > 0 || tokens_[i - 1].depthStep() > 0;
        return followsASign || next.kind <= MathToken::Name || next.kind == MathToken::Function ||
                       next.depthStep() > 0
                   ? 1
                   : -1;
    }
    std::size_t termBefore(std::size_t end) const {
        for (int depth = 0; end > 0 && (depth > 0 || (!ends(end - 1) && depthStepAt(end - 1) <= 0));)
            depth -= depthStepAt(--end);
        return end;
    }
    std::size_t termAfter(std::size_t first) const {
        for (int depth = 0;
             first + 1 < tokens_.size() && (depth > 0 || (!ends(first) && depthStepAt(first) >= 0));)
            depth += depthStepAt(first++);
        return first;
    }
    std::string source(std::size_t first, std::size_t end) const {
        return toUtf8(
            text_.substr(tokens_[first].offset,
                         std::max(tokens_[end].offset, tokens_[first].offset) - tokens_[first].offset));
    }
    std::optional<Integer> valueOf(const std::string& text) const {
        const std::optional<Integer> plain = Integer::parse(text);
        return plain || !names_.valueOf ? plain : names_.valueOf(text);
    }

    /// x1, x_1 and x_q all become x[#].
    void addName(Stencil& stencil, const std::string& name) const {
        const std::size_t bar = name.find('_');
        const std::optional<Integer> size =
            bar == std::string::npos ? std::nullopt
                                     : valueOf(replaced(replaced(name.substr(bar + 1), "{", ""), "}", ""));
        const std::string key = size ? nameKey(name.substr(0, bar)) + size->text() : nameKey(name);
        const std::size_t digits = key.find_first_of("0123456789");
        if (digits == std::string::npos ||
            key.find_first_not_of("0123456789,", digits) != std::string::npos) {
            stencil.text += name;
            return;
        }
        stencil.text += key.substr(0, digits) + "[";
        for (std::size_t at = digits; at < key.size();) {
            const std::size_t comma = std::min(key.find(',', at), key.size());
            stencil.add(Integer::parse(key.substr(at, comma - at)).value_or(0));
            stencil.text += (at = comma + 1) < key.size() ? "," : "]";
        }
    }

    Stencil stencilOf(std::size_t first, std::size_t end) const {
        Stencil stencil;
        for (std::size_t i = first; i < end; ++i, stencil.text += ' ') {
            const MathToken& token = tokens_[i];
            if (token.kind == MathToken::Name && tokens_[i + 1].kind == MathToken::Underscore &&
                i + 3 < end) {
                stencil.text += token.text + "[";
                for (i += 2; i < end && tokens_[i].kind != MathToken::Close;) {
                    const std::size_t start = ++i;
                    for (int depth = 0; i < end && (depth > 0 || (tokens_[i].kind != MathToken::Comma &&
                                                                  tokens_[i].depthStep() >= 0));)
                        depth += tokens_[i++].depthStep();
                    if (const std::optional<Integer> index = valueOf(source(start, i)))
                        stencil.add(*index);
                    else
                        stencil.text += source(start, i);
                    stencil.text += tokens_[i].kind == MathToken::Comma ? "," : "]";
                }
            } else if (const auto number =
                           token.kind <= MathToken::Name ? valueOf(token.text) : std::nullopt) {
                stencil.add(*number);
            } else if (token.kind == MathToken::Name) {
                addName(stencil, token.text);
            } else {
                const std::string spelt = source(i, i + 1);
                stencil.text += spelt.starts_with('\\') ? spelt.substr(0, spelt.find(' ')) : token.text;
            }
        }
        return stencil;
    }

    /// The numbers of the like terms on one side, from the dots outwards. The run grows to hold them.
    std::vector<Vector> termsLike(const Stencil& stencil, bool before) {
        std::vector<Vector> found;
        for (std::size_t sign = before ? dots_ - 1 : dots_ + 1; isTheSign(sign);) {
            const std::size_t first = before ? termBefore(sign) : sign + 1;
            const std::size_t end = before ? sign : termAfter(first);
            const Stencil own = stencilOf(first, end);
            const bool isSubtracted = first > 0 && tokens_[first - 1].kind == MathToken::Minus;
            if (own.text != stencil.text ||
                (loosenessOf(sign_) == 1 && isSubtracted != (sign_.kind == MathToken::Minus)))
                break;
            found.push_back(own.numbers);
            (before ? first_ : end_) = before ? first : end;
            if (before && first == 0)
                break;
            sign = before ? first - 1 : end;
        }
        return found;
    }

    /// One step, and how many lead from the first term to the last.
    std::pair<Vector, Integer> stepsBetween(const std::vector<Vector>& before,
                                            const std::vector<Vector>& after) const {
        const auto from = [](const Vector& a, Vector b) {
            addMultiple(b, -1, a);
            return b;
        };
        const Vector gap = from(before.front(), after.front());
        std::vector<Vector> shown;
        for (std::size_t i = 1; i < before.size(); ++i)
            shown.push_back(from(before[i], before[i - 1]));
        for (std::size_t i = 1; i < after.size(); ++i)
            shown.push_back(from(after[i - 1], after[i]));
        Vector step = shown.empty() ? primitive(gap) : shown.front();
        const Integer steps = isZero(step) ? 0 : dot(gap, step) / dot(step, step);
        Vector reached = before.front();
        addMultiple(reached, steps, step);
        if (reached != after.front() || steps.sign() < 0 ||
            std::ranges::count(shown, step) < std::ssize(shown) ||
            (shown.empty() &&
             std::ranges::any_of(step, [](const Integer& entry) { return abs(entry) > 1; })) ||
            (isZero(step) && !shown.empty()))
            fail("the numbers about the dots do not move in equal steps");
        return {std::move(step), steps + Integer(shown.size())};
    }

    const std::vector<MathToken>& tokens_;
    std::size_t dots_;
    const MathToken& sign_;
    const Phrase& phrase_;
    std::u32string text_;
    const Names& names_;
    /// The tokens of the run.
    std::size_t first_;
    std::size_t end_;
};

} // namespace

void writeOutDots(std::vector<MathToken>& tokens, const Phrase& phrase, const Names& names,
                  const Limits& limits) {
    std::vector<char> inRange{0};
    for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
        if (tokens[i].depthStep() > 0)
            inRange.push_back(
                tokens[i].text != "(" && (i == 0 || tokens[i - 1].kind != MathToken::Function) ? '\1' : '\0');
        else if (tokens[i].depthStep() < 0 && inRange.size() > 1)
            inRange.pop_back();
        if (tokens[i].kind != MathToken::Dots || i < 2 || loosenessOf(tokens[i - 1]) == 0 ||
            (tokens[i - 1].kind == MathToken::Comma && inRange.back() != 0))
            continue;
        std::vector<MathToken> longer = DottedRun(tokens, i, phrase, names).writtenOut(limits);
        limits.require(Limit::Family, longer.size(), phrase.placeOf(tokens[i].offset));
        tokens = std::move(longer);
        // Brackets may have come, so the scan begins again.
        inRange = {0};
        i = SIZE_MAX;
    }
}

} // namespace insideout
