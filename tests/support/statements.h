#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace insideout::test {

/// A problem in all the notation, with its literal meaning as a plain loop. It uses nothing of the product.
struct RandomStatement {
    /// The variables, then n.
    using Values = std::vector<int>;
    using Number = std::function<int(const Values&)>;
    /// Coefficients of the variables and n, then a constant.
    using Linear = std::vector<int>;
    /// The image of each variable.
    using Map = std::vector<Linear>;

    struct Condition {
        std::string text;
        std::function<bool(const Values&)> holds;
        /// Of a side of the polyhedron: positive within it, and 0 on it.
        Number slack = {};
        /// Of a side that is flat.
        std::string equation = {};
    };
    /// The conditions that are sides, and tight.
    using Face = std::vector<std::size_t>;

    /// Odd seeds give nested logic, piecewise values and rounding.
    explicit RandomStatement(unsigned seed);

    int countAt(int n) const;
    /// The count `other`, which the text has if there are faces or symmetries.
    int otherAt(int n) const;
    /// The symmetries take counted points to counted points.
    bool isSymmetricAt(int n) const;
    /// How many points each open face has that are not excluded.
    std::map<Face, int> facesAt(int n) const;

    std::string text;
    /// Of each variable; they hold the closed polyhedron.
    std::vector<std::pair<Linear, Linear>> ranges;
    std::vector<Condition> conditions;
    /// With their weights.
    std::map<Face, int> faces;
    /// Each has finite order.
    std::vector<Map> symmetries;

private:
    bool admits(const Values& point) const;
    void forEachInRange(int n, const std::function<void(const Values&)>& visit) const;
};

/// Refused: the plain count agrees, and a false symmetry is refused. PastLimit: nothing was compared.
enum class Agreement { Zero, Nonzero, Refused, PastLimit };

/// Counts a statement both ways. Throws a std::runtime_error with its text if they differ.
Agreement compareWithPlainLoop(unsigned seed);

} // namespace insideout::test
