#include "tests/support/statements.h"

#include "counting/enumeration.h"
#include "tests/support/support.h"

namespace insideout::test {
namespace {

using Values = RandomStatement::Values;

struct Written {
    std::string text;
    RandomStatement::Number at;
};

std::string signedText(int value) {
    return value == 0 ? "" : (value < 0 ? " - " : " + ") + std::to_string(std::abs(value));
}

/// Every form is made homogeneous in x − origin and t = stride·n + shift, and then written out in x and n.
class StatementWriter {
public:
    StatementWriter(unsigned seed, RandomStatement& statement) : random_(seed), statement_(statement) {}

    void write() {
        addRanges();
        for (int more = between(random_, 1, 3); more > 0; --more) {
            const std::array adders{&StatementWriter::addComparison, &StatementWriter::addSum,
                                    &StatementWriter::addConvex,     &StatementWriter::addUnequal,
                                    &StatementWriter::addDistinct,   &StatementWriter::addCongruence,
                                    &StatementWriter::addTorus};
            (this->*pick(adders))();
        }
        statement_.text = "sizes = { q = " + std::to_string(size_) + " }\n" +
                          problem("'x[1..q]'", constraints_, "distinct = [" + distinct_ + "]");
    }

private:
    template <class Item, std::size_t Size>
    Item pick(const std::array<Item, Size>& items) {
        return items[random_() % Size];
    }
    bool chance(int oneIn) { return between(random_, 1, oneIn) == 1; }
    void add(const std::string& text, std::function<bool(const Values&)> test) {
        constraints_ += "'" + text + "', ";
        statement_.tests.push_back(std::move(test));
    }

    Written linear(const std::vector<int>& weights, int isFunction, int plus = 0) {
        int constant = isFunction * shift_ + plus;
        std::string text = std::to_string(isFunction * stride_) + "n";
        for (std::size_t i = 0; i < weights.size(); ++i) {
            const std::string index = std::to_string(i + 1);
            constant -= weights[i] * origin_;
            if (weights[i] != 0)
                text += signedText(weights[i]) +
                        pick(std::array{"x" + index, "*x[" + index + "]", " x_{" + index + "}"});
        }
        return {text + signedText(constant), [weights, constant, ofN = isFunction * stride_](const Values& v) {
                    return std::inner_product(weights.begin(), weights.end(), v.begin(),
                                              constant + ofN * v.back());
                }};
    }

    Written anyLinear(int plus = 0) {
        std::vector<int> weights(size_);
        for (int& weight : weights)
            weight = chance(8) ? 2 : between(random_, -1, 1);
        if (chance(30)) {
            statement_.isDilation = false;
            plus += between(random_, 1, 3);
        }
        return linear(weights, chance(2) ? 0 : between(random_, -1, 1), plus);
    }

    void addRanges() {
        const std::vector<int> none(size_);
        const Written low = linear(none, chance(4) ? -1 : 0, origin_ + between(random_, 0, 1));
        const Written high = linear(none, 1, origin_ - between(random_, 0, 1));
        const std::string list = std::array{"x1", "x1, x2", "x1, x2, x3"}.at(size_ - 1);
        constraints_ = "'" +
                       pick(std::array{low.text + " <= " + list + " <= " + high.text,
                                       list + " in {" + low.text + ".." + high.text + "}",
                                       low.text + " - 1 < x[i] ≤ " + high.text + " for i in 1..q",
                                       high.text + " + 1 > x_i \\ge " + low.text + " for 1 <= i <= q"}) +
                       "', ";
        statement_.ranges.assign(size_, {low.at, high.at});
    }

    void addComparison() {
        const int kind = between(random_, 0, 3);
        const Written a = anyLinear(kind == 2 ? 1 : 0);
        const Written b = anyLinear();
        add(a.text + std::array{" < ", " <= ", " <= ", " = "}.at(static_cast<std::size_t>(kind)) + b.text,
            [=](const Values& v) {
                return kind == 0 ? a.at(v) < b.at(v) : kind == 3 ? a.at(v) == b.at(v) : a.at(v) <= b.at(v);
            });
    }

    void addSum() {
        const Written total =
            linear(std::vector<int>(size_), between(random_, 1, 2), origin_ * static_cast<int>(size_));
        const bool equal = chance(2);
        add(pick(std::array<std::string, 2>{"sum(x[i] for i in 1..q)", "\\sum_{i=1}^{q} x_i"}) +
                (equal ? " = " : " <= ") + total.text,
            [=](const Values& v) {
                const int sum = std::accumulate(v.begin(), v.end() - 1, 0);
                return equal ? sum == total.at(v) : sum <= total.at(v);
            });
    }

    void addConvex() {
        const Written a = anyLinear();
        const Written b = anyLinear();
        const Written c = linear(std::vector<int>(size_), between(random_, 1, 2));
        if (chance(3))
            add("|" + a.text + "| + abs(" + b.text + ") <= " + c.text,
                [=](const Values& v) { return std::abs(a.at(v)) + std::abs(b.at(v)) <= c.at(v); });
        else if (chance(2))
            add("max(" + a.text + ", " + b.text + ") < " + c.text,
                [=](const Values& v) { return std::max(a.at(v), b.at(v)) < c.at(v); });
        else
            add("min(" + a.text + ", " + c.text + ") >= " + b.text,
                [=](const Values& v) { return std::min(a.at(v), c.at(v)) >= b.at(v); });
    }

    void addUnequal() {
        const Written a = anyLinear();
        const Written b = anyLinear();
        if (chance(2))
            add(a.text + " != " + b.text, [=](const Values& v) { return a.at(v) != b.at(v); });
        else
            add("|" + a.text + "| \\ne |" + b.text + "|",
                [=](const Values& v) { return std::abs(a.at(v)) != std::abs(b.at(v)); });
    }

    void addDistinct() {
        const bool gaps = chance(2);
        distinct_ += gaps ? "'|x[j] - x[i]| for i, j in 1..q if i < j', " : "'x[i] for i in 1..q', ";
        statement_.tests.emplace_back([gaps](const Values& v) {
            Values list(v.begin(), gaps ? v.begin() : v.end() - 1);
            for (std::size_t j = 0; gaps && j + 1 < v.size(); ++j)
                for (std::size_t i = 0; i < j; ++i)
                    list.push_back(std::abs(v[j] - v[i]));
            std::ranges::sort(list);
            return std::ranges::adjacent_find(list) == list.end();
        });
    }

    void addCongruence() {
        const Written a = anyLinear();
        const int modulus = between(random_, 2, 3);
        const int rest = chance(3) ? 1 : 0;
        statement_.isDilation = statement_.isDilation && rest == 0;
        const std::string m = std::to_string(modulus);
        const std::string r = std::to_string(rest);
        add(pick(std::array{a.text + " = " + r + " (mod " + m + ")", "(" + a.text + ") % " + m + " = " + r,
                            a.text + " ≡ " + r + " \\pmod{" + m + "}"}),
            [=](const Values& v) { return (a.at(v) - rest) % modulus == 0; });
    }

    void addTorus() {
        if (stride_ + shift_ <= 0)
            return;
        const Written a = anyLinear();
        const Written modulus = linear(std::vector<int>(size_), 1);
        add(a.text + " != 0 (mod " + modulus.text + ")",
            [=](const Values& v) { return a.at(v) % modulus.at(v) != 0; });
    }

    Random random_;
    RandomStatement& statement_;
    std::size_t size_ = static_cast<std::size_t>(between(random_, 1, 3));
    int stride_ = chance(5) ? 2 : 1;
    int shift_ = between(random_, -2, 2);
    int origin_ = between(random_, -1, 1);
    std::string constraints_;
    std::string distinct_;
};

} // namespace

RandomStatement::RandomStatement(unsigned seed) {
    StatementWriter(seed, *this).write();
}

int RandomStatement::countAt(int n) const {
    Values values(ranges.size() + 1, n);
    const std::function<int(std::size_t)> loop = [&](std::size_t i) {
        if (i == ranges.size())
            return std::ranges::all_of(tests, [&](const auto& test) { return test(values); }) ? 1 : 0;
        int count = 0;
        for (values[i] = ranges[i].first(values); values[i] <= ranges[i].second(values); ++values[i])
            count += loop(i + 1);
        return count;
    };
    return loop(0);
}

Agreement compareWithPlainLoop(unsigned seed) {
    constexpr std::size_t last = 5;
    const RandomStatement statement(seed);
    const auto complaint = [&](const std::string& words) {
        return std::runtime_error("seed " + std::to_string(seed) + ": " + words + "\n" + statement.text);
    };
    try {
        const auto solution = solved(statement.text);
        const Vector terms = seriesOf(*solution).terms(last + 1);
        const std::vector<Rational> walked = enumerate(solution->problem, plainCount(), false, last, {});
        for (std::size_t n = 1; n <= last; ++n)
            if (const Integer expected = statement.countAt(static_cast<int>(n));
                terms[n] != expected || walked.at(n) != expected)
                throw complaint("at n = " + std::to_string(n) + " the series has " + terms[n].text() +
                                ", verify " + walked[n].text() + " and the loop " + expected.text());
        return isZero(terms) ? Agreement::Zero : Agreement::Nonzero;
    } catch (const Error& error) {
        if (statement.isDilation)
            throw complaint(error.what());
        return Agreement::Refused;
    }
}

} // namespace insideout::test
