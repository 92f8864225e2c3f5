#include "app/language/relation_text.h"

#include "app/language/text.h"

namespace insideout {

std::string affineText(const Affine& value, const std::vector<std::string>& names) {
    std::string text;
    for (std::size_t i = 0; i < value.size(); ++i) {
        if (value[i].isZero())
            continue;
        const std::string name = i + 1 < value.size() ? names[i] : "";
        text += value[i].sign() < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
        text += (abs(value[i]) == 1 && !name.empty() ? "" : abs(value[i]).text()) +
                (value[i].isInteger() || name.empty() ? "" : " ") + name;
    }
    return text.empty() ? "0" : text;
}

std::string constraintText(const Constraint& constraint, const std::vector<std::string>& names, bool denied) {
    const Vector& form = constraint.form.coefficients;
    std::array<Affine, 2> sides{Affine(form.size()), Affine(form.size())};
    for (std::size_t i = 0; i < form.size(); ++i)
        sides.at(form[i].sign() < 0 ? 0 : 1)[i] = abs(form[i]);
    if (constraint.sense == Sense::Zero)
        return affineText(sides[1], names) + (denied ? " != " : " = ") + affineText(sides[0], names);
    return affineText(sides[0], names) + (constraint.sense == Sense::Positive ? " < " : " <= ") +
           affineText(sides[1], names);
}

std::string systemText(const System& system, const std::vector<std::string>& names) {
    std::vector<std::string> shown;
    for (const Constraint& constraint : system) {
        const std::string text = constraintText(constraint, names);
        const std::string left = text.substr(0, text.find(" <"));
        const auto chain = std::ranges::find_if(shown, [&](const std::string& other) {
            return other.ends_with("< " + left) || other.ends_with("<= " + left);
        });
        if (chain != shown.end() && left != "0" && left != names.back())
            *chain += text.substr(left.size());
        else
            shown.push_back(text);
    }
    if (shown.size() > 3)
        shown = {shown[0], shown[1], "…"};
    return joined(shown, ", ");
}

} // namespace insideout
