#include "tests/support/nested_logic.h"

namespace insideout::test {
namespace {

using Tuple = RandomStatement::Values;
using Claim = RandomStatement::Condition;

int roundedDown(int a, int k) {
    return a / k - (a % k < 0 ? 1 : 0);
}

class LogicWriter {
public:
    LogicWriter(Random& random, const std::function<Written()>& leaf) : random_(random), leaf_(leaf) {}

    Claim claim() {
        switch (draw(9)) {
        case 1: {
            const auto [a, b] = claims();
            return {"(" + a.text + spelt({" or ", " ∨ ", " \\lor "}) + b.text + ")",
                    [a = a, b = b](const Tuple& p) { return a.holds(p) || b.holds(p); }};
        }
        case 2: {
            const auto [a, b] = claims();
            return {spelt({"not ", "¬", "\\neg "}) + "(" + a.text + spelt({" and ", " && ", " \\wedge "}) +
                        b.text + ")",
                    [a = a, b = b](const Tuple& p) { return !a.holds(p) || !b.holds(p); }};
        }
        case 3: {
            const auto [a, b] = claims();
            return {"(if " + a.text + " then " + b.text + ")",
                    [a = a, b = b](const Tuple& p) { return !a.holds(p) || b.holds(p); }};
        }
        case 4: {
            const auto [a, b] = claims();
            const Claim c = claim();
            return {"(not " + a.text + " and " + b.text + " or " + c.text + ")",
                    [a = a, b = b, c](const Tuple& p) { return (!a.holds(p) && b.holds(p)) || c.holds(p); }};
        }
        case 5: {
            const auto [a, b] = values();
            const bool any = coin();
            const std::string k(1, nextIndex_++);
            return {std::string(any ? "any(" : "all(") + a.text + " + " + k + (any ? " = " : " != ") +
                        b.text + " for " + k + " in {-1, 2})",
                    [a = a, b = b, any](const Tuple& p) {
                        return (a.at(p) - 1 == b.at(p) || a.at(p) + 2 == b.at(p)) == any;
                    }};
        }
        case 6:
            return tuples();
        case 7:
            return congruence();
        default: {
            const auto [a, b] = values();
            return compared(a.text, b.text, [a = a, b = b](const Tuple& p) { return a.at(p) <=> b.at(p); });
        }
        }
    }

private:
    bool coin() { return between(random_, 0, 1) == 1; }
    std::string spelt(const std::vector<std::string>& ways) { return ways[random_() % ways.size()]; }
    /// 0, for the plainest kind, once the room is used up.
    int draw(int kinds) {
        const int kind = room_ > 0 ? between(random_, 0, kinds - 1) : 0;
        room_ -= kind > 0 && kind < 8 ? 1 : 0;
        return kind;
    }
    std::pair<Claim, Claim> claims() { return {claim(), claim()}; }
    std::pair<Written, Written> values() { return {value(), value()}; }

    Claim compared(const std::string& a, const std::string& b,
                   const std::function<std::strong_ordering(const Tuple&)>& order) {
        const auto sign = static_cast<std::size_t>(between(random_, 0, 5));
        return {a + std::array{" < ", " <= ", " = ", " != ", " >= ", " > "}.at(sign) + b,
                [=](const Tuple& p) {
                    const std::strong_ordering own = order(p);
                    return std::array{std::is_lt(own),  std::is_lteq(own), std::is_eq(own),
                                      std::is_neq(own), std::is_gteq(own), std::is_gt(own)}
                        .at(sign);
                }};
    }

    Claim tuples() {
        const std::array v{value(), value(), value(), value()};
        return compared("(" + v[0].text + ", " + v[1].text + ")", "(" + v[2].text + ", " + v[3].text + ")",
                        [v](const Tuple& p) {
                            return std::pair(v[0].at(p), v[1].at(p)) <=> std::pair(v[2].at(p), v[3].at(p));
                        });
    }

    Claim congruence() {
        const Written a = value();
        const bool equal = coin();
        const bool grows = coin();
        const int k = between(random_, 1, 2) + (grows ? 0 : 1);
        return {a.text + (equal ? " = " : " != ") + "1 (mod " + (grows ? "n + " : "") + std::to_string(k) +
                    ")",
                [=](const Tuple& p) { return ((a.at(p) - 1) % (k + (grows ? p.back() : 0)) == 0) == equal; }};
    }

    Written value() {
        switch (draw(12)) {
        case 1: {
            const Written a = value();
            return {coin() ? "abs(" + a.text + ")" : "|(" + a.text + ")|",
                    [a](const Tuple& p) { return std::abs(a.at(p)); }};
        }
        case 2: {
            const auto [a, b] = values();
            const bool greatest = coin();
            return {(greatest ? "max(" : "min(") + a.text + ", " + b.text + ")",
                    [a = a, b = b, greatest](const Tuple& p) {
                        return greatest ? std::max(a.at(p), b.at(p)) : std::min(a.at(p), b.at(p));
                    }};
        }
        case 3: {
            const std::array v{value(), value(), value()};
            return {"median(" + v[0].text + ", " + v[1].text + ", " + v[2].text + ")", [v](const Tuple& p) {
                        std::array sorted{v[0].at(p), v[1].at(p), v[2].at(p)};
                        std::ranges::sort(sorted);
                        return sorted[1];
                    }};
        }
        case 4:
        case 5:
            return rounded();
        case 6: {
            const auto [a, b] = claims();
            return {"count(" + a.text + ", " + b.text + ")",
                    [a = a, b = b](const Tuple& p) { return (a.holds(p) ? 1 : 0) + (b.holds(p) ? 1 : 0); }};
        }
        case 7: {
            const auto [a, b] = values();
            return {a.text + " - (" + b.text + ")",
                    [a = a, b = b](const Tuple& p) { return a.at(p) - b.at(p); }};
        }
        default:
            return leaf_();
        }
    }

    Written rounded() {
        const Written a = value();
        const int k = between(random_, 2, 3);
        const int kind = between(random_, 0, 2);
        const std::string number = std::to_string(k);
        const std::string text = kind == 2
                                     ? "(((" + a.text + ")" + spelt({" % ", " mod "}) + number + ") + 0)"
                                     : (kind == 0 ? "floor((" : "ceil((") + a.text + ")/" + number + ")";
        return {text, [=](const Tuple& p) {
                    const int own = a.at(p);
                    return kind == 0   ? roundedDown(own, k)
                           : kind == 1 ? -roundedDown(-own, k)
                                       : own - k * roundedDown(own, k);
                }};
    }

    Random& random_;
    const std::function<Written()>& leaf_;
    char nextIndex_ = 'j';
    /// How many more forms may be nested.
    int room_ = between(random_, 1, 3);
};

} // namespace

RandomStatement::Condition nestedCondition(Random& random, const std::function<Written()>& leaf) {
    return LogicWriter(random, leaf).claim();
}

} // namespace insideout::test
