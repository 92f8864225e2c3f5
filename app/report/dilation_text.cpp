#include "app/report/dilation_text.h"

#include "app/language/relation_text.h"
#include "app/language/text.h"

namespace insideout {

std::string dilationText(const Statement& statement) {
    constexpr std::size_t mostChanges = 4;
    if (!statement.dilation)
        return "";
    const Frame& frame = *statement.dilation;
    std::vector<std::string> names = statement.variables;
    std::vector<std::string> authors = names;
    authors.push_back(statement.parameter());
    const bool isTaken = statement.parameter() == "t" ? frame.stride != 1 || !frame.shift.isZero()
                                                      : std::ranges::count(names, "t") > 0;
    names.emplace_back(isTaken ? "t′" : "t");
    System cone = frame.hadConstants ? frame.constraints : System();
    for (Constraint& constraint : cone)
        constraint.form.coefficients.emplace_back();
    std::vector<std::string> changes;
    if (frame.hadConstants && names.back() != statement.parameter())
        changes.push_back(names.back() + " = " +
                          affineText({frame.stride, frame.shift}, {statement.parameter()}));
    const std::size_t own = statement.ownVariables();
    for (std::size_t i = 0; i < frame.size(); ++i) {
        Affine value = i < own ? Affine(frame.size() + 2) : statement.quotients[i - own];
        value[i] = i < own ? 1 : 0;
        value[frame.size()] -= frame.drift[i];
        value.back() -= frame.origin[i];
        if (i >= own || !frame.drift[i].isZero() || !frame.origin[i].isZero())
            changes.push_back(names[i] + " standing for " + affineText(value, authors));
    }
    if (changes.size() > mostChanges) {
        changes.resize(mostChanges);
        changes.back() = "…";
    }
    return cone.empty() && changes.empty()
               ? ""
               : "counted" + (cone.empty() ? "" : " as " + systemText(cone, names)) +
                     (changes.empty() ? "" : " with " + joined(changes, ", "));
}

} // namespace insideout
