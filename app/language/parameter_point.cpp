#include "app/language/parameter_point.h"

#include "app/language/scope.h"
#include "app/language/text.h"

namespace insideout {
namespace {

/// Cut at the commas outside all brackets.
std::vector<std::string> entriesOfPoint(const std::string& text) {
    std::vector<std::string> entries(1);
    int depth = 0;
    for (const char c : text) {
        depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
        if (c == ',' && depth == 0)
            entries.emplace_back();
        else
            entries.back() += c;
    }
    return entries;
}

std::size_t positionOfParameter(const std::string& name, const std::vector<std::string>& names) {
    const auto found = std::ranges::find(names, nameKey(name), nameKey);
    if (found == names.end())
        throw Error("there is no parameter " + quotedExcerpt(name) + "; this problem has " +
                    joined(names, ", "));
    return static_cast<std::size_t>(found - names.begin());
}

} // namespace

Integer readWholeNumber(const std::string& text, std::size_t digits) {
    const Limits limits;
    const std::optional<Rational> plain = readNumber(text, limits, {});
    Scope scope(limits, digits);
    const Rational value = plain ? *plain : scope.constant(scope.term({text}));
    if (!value.isInteger() || value.sign() < 0)
        throw Error(quotedExcerpt(text) + " is not a whole number from 0 up");
    return value.numerator();
}

ParameterValues readParameterValues(const std::string& text, const Problem& problem) {
    const std::vector<std::string>& names = problem.parameters;
    const std::vector<std::string> entries = entriesOfPoint(text);
    Vector values(names.size());
    IndexSet given;
    if (entries.size() != names.size())
        throw Error("expected " + (names.size() == 1 ? "1 value" : std::to_string(names.size()) + " values") +
                    ", for " + joined(names, ", ") + ", but " + quotedExcerpt(text) + " has " +
                    std::to_string(entries.size()));
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const std::size_t equals = entries[i].find('=');
        const bool isNamed = equals != std::string::npos;
        const std::size_t own =
            isNamed ? positionOfParameter(replaced(entries[i].substr(0, equals), " ", ""), names) : i;
        if (given.contains(own))
            throw Error(quotedExcerpt(text) + " gives " + names[own] + " two values");
        given.insert(own);
        values[own] = readWholeNumber(entries[i].substr(isNamed ? equals + 1 : 0), mostDigitsOfN);
    }
    ParameterValues p(std::move(values));
    if (!isAssumed(problem, p))
        throw Error(quotedExcerpt(text) +
                    " is outside what the problem assumes: " + joined(problem.assumptions, " and "));
    return p;
}

bool isAssumed(const Problem& problem, const ParameterValues& p) {
    return std::ranges::all_of(problem.assumed, [&](const Expression& condition) {
        return holdsAt(condition, problem.completed(Vector(problem.ownVariables()), p));
    });
}

} // namespace insideout
