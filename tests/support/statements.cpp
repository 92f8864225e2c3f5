#include "tests/support/statements.h"

#include "app/files/problem_file.h"
#include "counting/enumeration/enumeration.h"
#include "counting/inversion/burnside.h"
#include "counting/inversion/values.h"
#include "tests/support/nested_logic.h"

#include <set>

namespace insideout::test {
namespace {

using Values = RandomStatement::Values;
using Linear = RandomStatement::Linear;
using Map = RandomStatement::Map;
using Condition = RandomStatement::Condition;

int linearAt(const Linear& linear, const Values& point) {
    return std::inner_product(point.begin(), point.end(), linear.begin(), linear.back());
}

Linear added(Linear sum, int times, const Linear& more) {
    for (std::size_t i = 0; i < sum.size(); ++i)
        sum[i] += times * more[i];
    return sum;
}

Linear composed(const Linear& linear, const Map& map) {
    Linear sum = linear;
    std::fill_n(sum.begin(), map.size(), 0);
    for (std::size_t i = 0; i < map.size(); ++i)
        sum = added(sum, linear[i], map[i]);
    return sum;
}

Values imageOf(const Values& point, const Map& map) {
    Values image = point;
    for (std::size_t i = 0; i < map.size(); ++i)
        image[i] = linearAt(map[i], point);
    return image;
}

std::string signedText(int value) {
    return value == 0 ? "" : (value < 0 ? " - " : " + ") + std::to_string(std::abs(value));
}

class StatementWriter {
public:
    StatementWriter(unsigned seed, RandomStatement& statement)
        : random_(seed), statement_(statement), nested_(seed % 2 == 1), withFaces_(seed % 8 == 3) {
        for (std::size_t i = 0; i < size_; ++i)
            identity_.push_back(variable(i));
        map_ = identity_;
    }

    void write() {
        const bool symmetric = chance(4);
        addRanges(symmetric || !chance(3));
        if (symmetric)
            chooseSymmetries();
        const std::set<Map> maps = symmetric && !chance(4) ? group() : std::set{identity_};
        for (int more = between(random_, 1,
                                maps.size() > 2        ? 1
                                : symmetric || nested_ ? 2
                                                       : 3);
             more > 0; --more) {
            // The same draws under each map give a condition's whole orbit.
            const Random start = random_;
            for (const Map& map : maps) {
                random_ = start;
                map_ = map;
                statement_.conditions.push_back(anyCondition());
                constraints_ += "'" + statement_.conditions.back().text + "', ";
            }
        }
        map_ = identity_;
        std::string more = chance(6) ? addDistinct() : "";
        more += symmetric ? symmetriesText() : withFaces_ || (!nested_ && chance(3)) ? addFaces() : "";
        statement_.text =
            "sizes = { q = " + std::to_string(size_) + " }\n" + problem("'x[1..q]'", constraints_, more);
    }

private:
    template <class Item, std::size_t Size>
    Item pick(const std::array<Item, Size>& items) {
        return items[random_() % Size];
    }
    bool chance(int oneIn) { return between(random_, 1, oneIn) == 1; }

    Linear variable(std::size_t i) const {
        Linear linear(size_ + 2);
        linear[i] = 1;
        return linear;
    }

    /// rate·n and a constant; one statement in five has few constants, and is often a dilation.
    Linear level(int rate, int least, int most) {
        Linear linear(size_ + 2);
        linear[size_] = rate;
        linear.back() = fewConstants_ ? (chance(4) ? 1 : 0) : between(random_, least, most);
        return linear;
    }

    /// It takes the same draws under every map.
    Written spelt(const Linear& given) {
        const Linear linear = composed(given, map_);
        std::string text = std::to_string(linear[size_]) + "n";
        for (std::size_t i = 0; i < size_; ++i) {
            const std::string index = std::to_string(i + 1);
            const std::string name = pick(std::array{"x" + index, "*x[" + index + "]", " x_{" + index + "}"});
            text += linear[i] == 0 ? "" : signedText(linear[i]) + name;
        }
        return {text + signedText(linear.back()), [linear](const Values& v) { return linearAt(linear, v); }};
    }

    Linear anyLinear() {
        Linear linear = level(chance(2) ? 0 : between(random_, -1, 1), -2, 2);
        for (std::size_t i = 0; i < size_; ++i)
            linear[i] = chance(10) ? 2 : between(random_, -1, 1);
        return linear;
    }

    Written anyValue() { return spelt(anyLinear()); }
    /// One that may grow, stay or shrink.
    Written anyBound() {
        const int rate = between(random_, -1, 2);
        return spelt(rate > 0 ? level(rate, -3, 3) : level(rate, 2, 8));
    }

    static Condition side(std::string text, const Written& low, const Written& high, bool strict, bool flat) {
        const auto slack = [low = low.at, high = high.at](const Values& v) { return high(v) - low(v); };
        return {std::move(text), [=](const Values& v) { return slack(v) >= (strict ? 1 : 0); }, slack,
                flat ? low.text + " = " + high.text : ""};
    }

    Condition ordered(const Written& low, const Written& high, bool flat = true) {
        const bool strict = chance(3);
        const std::string text = chance(2) ? low.text + (strict ? " < " : " <= ") + high.text
                                           : high.text + (strict ? " > " : " ≥ ") + low.text;
        return side(text, low, high, strict, flat);
    }

    static Condition equal(const Written& a, const Written& b) {
        return {a.text + " = " + b.text, [=](const Values& v) { return a.at(v) == b.at(v); }};
    }

    void addRanges(bool alike) {
        for (std::size_t first = 0; first < size_; first += alike ? size_ : 1) {
            const Linear least = level(chance(6) ? between(random_, -1, 1) : 0, -2, 2);
            const int growth = chance(2) ? 1 : between(random_, -1, size_ < 3 ? 2 : 1);
            const Linear most = added(least, 1, growth > 0 ? level(growth, -3, 2) : level(growth, 2, 6));
            const Written low = spelt(least);
            const Written high = spelt(most);
            const bool strict = chance(4);
            std::string list;
            for (std::size_t i = first; i < (alike ? size_ : first + 1); ++i) {
                list += (list.empty() ? "x" : ", x") + std::to_string(i + 1);
                const Written x = spelt(variable(i));
                statement_.ranges.emplace_back(least, most);
                statement_.conditions.push_back(side("", low, x, strict, true));
                statement_.conditions.push_back(side("", x, high, strict, true));
            }
            const std::string less = strict ? " < " : " ≤ ";
            if (alike && chance(2))
                constraints_ += "'" + low.text + less + "x[i]" + less + high.text +
                                pick(std::array{" for i in 1..q', ", " for 1 <= i <= q', "});
            else if (!strict && chance(2))
                constraints_ += "'" + list + " in {" + low.text + ".." + high.text + "}', ";
            else
                constraints_ += "'" + low.text + less + list + less + high.text + "', ";
        }
    }

    Condition anyCondition() {
        if (nested_ && !chance(3)) {
            Condition own = nestedCondition(random_, [this] { return chance(3) ? anyBound() : anyValue(); });
            // An alternative that never holds keeps it from making sides, which the loop would not know.
            own.text += withFaces_ ? " or x1 = 1000 + 9n" : "";
            return own;
        }
        return (this->*pick(std::array{&StatementWriter::comparison, &StatementWriter::sum,
                                       &StatementWriter::convex, &StatementWriter::unequal,
                                       &StatementWriter::parallel, &StatementWriter::congruence,
                                       &StatementWriter::torus}))();
    }

    Condition comparison() {
        const Written a = anyValue();
        const Written b = chance(2) ? anyValue() : anyBound();
        return chance(5) ? equal(a, b) : ordered(a, b);
    }

    Condition sum() {
        Linear all(size_ + 2);
        std::fill_n(all.begin(), size_, 1);
        Written total = spelt(all);
        const std::string words = pick(std::array{"sum(x[i] for i in 1..q)", "\\sum_{i=1}^{q} x_i"});
        if (composed(all, map_) == all)
            total.text = words;
        const Written bound = anyBound();
        return chance(2) ? equal(total, bound) : ordered(total, bound);
    }

    Condition convex() {
        const Written a = anyValue();
        const Written b = anyValue();
        const Written c = anyBound();
        if (chance(3))
            return ordered({"|" + a.text + "| + abs(" + b.text + ")",
                            [=](const Values& v) { return std::abs(a.at(v)) + std::abs(b.at(v)); }},
                           c, false);
        if (chance(2))
            return ordered({"max(" + a.text + ", " + b.text + ")",
                            [=](const Values& v) { return std::max(a.at(v), b.at(v)); }},
                           c, false);
        return ordered(b,
                       {"min(" + a.text + ", " + c.text + ")",
                        [=](const Values& v) { return std::min(a.at(v), c.at(v)); }},
                       false);
    }

    Condition unequal() {
        const Written a = anyValue();
        const Written b = anyValue();
        if (chance(2))
            return {a.text + " != " + b.text, [=](const Values& v) { return a.at(v) != b.at(v); }};
        return {"|" + a.text + "| \\ne |" + b.text + "|",
                [=](const Values& v) { return std::abs(a.at(v)) != std::abs(b.at(v)); }};
    }

    Condition parallel() {
        const Written a = anyValue();
        const int gap = between(random_, 1, 3);
        return {a.text + " != k for k in {0, " + std::to_string(gap) + "}",
                [=](const Values& v) { return a.at(v) != 0 && a.at(v) != gap; }};
    }

    Condition congruence() {
        const Written a = anyValue();
        const int modulus = between(random_, 2, 3);
        const int rest = between(random_, 0, modulus - 1);
        const std::string m = std::to_string(modulus);
        const std::string r = std::to_string(rest);
        return {
            pick(std::array{a.text + " = " + r + " (mod " + m + ")", "(" + a.text + ") % " + m + " = " + r,
                            a.text + " ≡ " + r + " \\pmod{" + m + "}"}),
            [=](const Values& v) { return (a.at(v) - rest) % modulus == 0; }};
    }

    Condition torus() {
        const Written a = anyValue();
        const Written modulus = spelt(level(1, -1, 2));
        return {a.text + " != 0 (mod " + modulus.text + ")", [=](const Values& v) {
                    return (modulus.at(v) == 0 ? a.at(v) : a.at(v) % modulus.at(v)) != 0;
                }};
    }

    std::string addDistinct() {
        const bool gaps = chance(2);
        statement_.conditions.push_back({"", [gaps](const Values& v) {
                                             Values list(v.begin(), gaps ? v.begin() : v.end() - 1);
                                             for (std::size_t j = 0; gaps && j + 1 < v.size(); ++j)
                                                 for (std::size_t i = 0; i < j; ++i)
                                                     list.push_back(std::abs(v[j] - v[i]));
                                             std::ranges::sort(list);
                                             return std::ranges::adjacent_find(list) == list.end();
                                         }});
        return gaps ? "distinct = ['|x[j] - x[i]| for i, j in 1..q if i < j']\n"
                    : "distinct = ['x[i] for i in 1..q']\n";
    }

    /// Only faces with a lattice point on no further side are taken, since that point proves them faces, and
    /// shows that no further side holds them.
    std::string addFaces() {
        const int n = between(random_, 1, 5);
        // Strict sides may leave nothing, which has no faces.
        if (statement_.countAt(n) == 0)
            return "";
        std::string list;
        for (const auto& [face, points] : statement_.facesAt(n)) {
            std::string where;
            bool flat = true;
            for (const std::size_t tight : face) {
                where += "'" + statement_.conditions[tight].equation + "', ";
                flat = flat && !statement_.conditions[tight].equation.empty();
            }
            if (!flat || statement_.faces.size() == 3 || chance(2))
                continue;
            const int weight = statement_.faces[face] = between(random_, 1, 3);
            list += "{ weight = " + std::to_string(weight) +
                    (face.empty() ? "" : ", where = [" + where + "]") + " }, ";
        }
        return list.empty() ? "" : "[counts.other]\nfaces = [" + list + "]\n";
    }

    /// Of the box: an exchange, a cycle, a reflection in its centre or a quarter turn.
    void chooseSymmetries() {
        const Linear ends = added(statement_.ranges[0].first, 1, statement_.ranges[0].second);
        Map reflection;
        for (const Linear& x : identity_)
            reflection.push_back(added(ends, -1, x));
        Map exchange = identity_;
        std::swap(exchange.front(), exchange.back());
        Map cycle = identity_;
        std::rotate(cycle.begin(), cycle.begin() + 1, cycle.end());
        Map turn = exchange;
        turn.front() = reflection.back();
        statement_.symmetries = pick(std::array<std::vector<Map>, 5>{
            {{reflection}, {exchange}, {cycle}, {turn}, {exchange, reflection}}});
    }

    std::set<Map> group() const {
        std::set<Map> found;
        const std::function<void(const Map&)> reach = [&](const Map& map) {
            if (!found.insert(map).second)
                return;
            for (Map product : statement_.symmetries) {
                for (Linear& image : product)
                    image = composed(image, map);
                reach(product);
            }
        };
        reach(identity_);
        return found;
    }

    std::string symmetriesText() {
        std::string text = "symmetries = [";
        for (const Map& map : statement_.symmetries) {
            text += "[";
            for (const Linear& image : map)
                text += "'" + spelt(image).text + "', ";
            text += "], ";
        }
        return text + "]\n[counts.other]\nup_to_symmetry = true\n";
    }

    Random random_;
    RandomStatement& statement_;
    bool nested_;
    bool withFaces_;
    std::size_t size_ = static_cast<std::size_t>(between(random_, 1, 3));
    bool fewConstants_ = chance(5);
    Map identity_;
    /// What is written is taken at the image under this.
    Map map_;
    std::string constraints_;
};

/// A few statements in a thousand have so many cases that they would take most of the time.
Work quickWork() {
    Work work;
    work.limits.set(Limit::Flats, 300);
    work.limits.set(Limit::Work, 5'000'000);
    return work;
}

/// Throws where a method differs from the loop. False if the count is 0.
bool compareCount(const Solution& solution, const std::string& name, const std::function<int(int)>& loop) {
    constexpr std::size_t last = 6;
    const std::size_t far = solution.problem.ownVariables() < 3 ? 23 : 11;
    const CountDefinition& definition = solution.problem.count(name);
    const CountingFunction count = countOf(solution.problem, definition, quickWork());
    const Vector terms = count.series.terms(far + 1);
    Vector at = upTo(last);
    at.emplace_back(far);
    std::vector<Rational> walked = enumerate(solution.problem, definition, count.hasOrigin, last, {});
    walked.push_back(enumerateAt(solution.problem, definition, {at.back()}, UINT64_MAX, {}).at(0));
    const std::vector<Rational> cones = valuesByCones(solution.problem, definition, at, quickWork());
    for (std::size_t i = 0; i < at.size(); ++i) {
        const std::size_t n = i > last ? far : i;
        if (const Integer expected = loop(static_cast<int>(n));
            terms[n] != expected || walked.at(i) != expected || cones.at(i) != expected)
            throw std::runtime_error(name + " at n = " + std::to_string(n) + ": the series has " +
                                     terms[n].text() + ", verify " + walked[i].text() + ", the cones " +
                                     cones[i].text() + " and the loop " + expected.text());
    }
    return !isZero(terms);
}

Agreement compareStatement(const RandomStatement& statement) {
    const auto solution =
        std::make_shared<Solution>(solve(parseProblem(statement.text, {}), quickWork(), Extent::IfAllowed));
    const bool nonzero = compareCount(*solution, "all", [&](int n) { return statement.countAt(n); });
    const auto isSymmetricUpTo = [&](int last) {
        int n = 0;
        while (n <= last && statement.isSymmetricAt(n))
            ++n;
        return n > last;
    };
    if (!statement.symmetries.empty()) {
        try {
            burnsideSumOf(solution->problem, quickWork());
        } catch (const PastLimit&) {
            throw;
        } catch (const Error&) {
            if (isSymmetricUpTo(60))
                throw std::runtime_error("a true symmetry is refused");
            return Agreement::Refused;
        }
        if (!isSymmetricUpTo(8))
            throw std::runtime_error("a false symmetry is taken");
    }
    if (!statement.symmetries.empty() || !statement.faces.empty())
        compareCount(*solution, "other", [&](int n) { return statement.otherAt(n); });
    return nonzero ? Agreement::Nonzero : Agreement::Zero;
}

} // namespace

RandomStatement::RandomStatement(unsigned seed) {
    StatementWriter(seed, *this).write();
}

bool RandomStatement::admits(const Values& point) const {
    return std::ranges::all_of(conditions, [&](const Condition& c) { return c.holds(point); });
}

void RandomStatement::forEachInRange(int n, const std::function<void(const Values&)>& visit) const {
    Values point(ranges.size() + 1, n);
    const std::function<void(std::size_t)> loop = [&](std::size_t i) {
        if (i == ranges.size()) {
            visit(point);
            return;
        }
        const int last = linearAt(ranges[i].second, point);
        for (point[i] = linearAt(ranges[i].first, point); point[i] <= last; ++point[i])
            loop(i + 1);
    };
    loop(0);
}

int RandomStatement::countAt(int n) const {
    int count = 0;
    forEachInRange(n, [&](const Values& point) { count += admits(point) ? 1 : 0; });
    return count;
}

std::map<RandomStatement::Face, int> RandomStatement::facesAt(int n) const {
    std::map<Face, int> found;
    forEachInRange(n, [&](const Values& point) {
        Face tight;
        for (std::size_t i = 0; i < conditions.size(); ++i) {
            if (conditions[i].slack && conditions[i].slack(point) == 0)
                tight.push_back(i);
            else if (!conditions[i].holds(point))
                return;
        }
        ++found[tight];
    });
    return found;
}

int RandomStatement::otherAt(int n) const {
    int count = 0;
    if (symmetries.empty()) {
        for (const auto& [face, points] : facesAt(n))
            count += faces.contains(face) ? faces.at(face) * points : 0;
        return count;
    }
    std::set<Values> seen;
    const std::function<void(const Values&)> reach = [&](const Values& point) {
        if (seen.insert(point).second)
            for (const Map& map : symmetries)
                reach(imageOf(point, map));
    };
    forEachInRange(n, [&](const Values& point) {
        if (!seen.contains(point) && admits(point)) {
            ++count;
            reach(point);
        }
    });
    return count;
}

bool RandomStatement::isSymmetricAt(int n) const {
    bool kept = true;
    forEachInRange(n, [&](const Values& point) {
        for (const Map& map : symmetries)
            kept = kept && (!admits(point) || admits(imageOf(point, map)));
    });
    return kept;
}

Agreement compareWithPlainLoop(unsigned seed) {
    const RandomStatement statement(seed);
    try {
        return compareStatement(statement);
    } catch (const PastLimit&) {
        return Agreement::PastLimit;
    } catch (const std::exception& fault) {
        throw std::runtime_error("seed " + std::to_string(seed) + ": " + fault.what() + "\n" +
                                 statement.text);
    }
}

} // namespace insideout::test
