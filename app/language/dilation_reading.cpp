// The line that says how a statement was rewritten.
#include "app/language/dilation.h"

#include "app/language/text.h"

namespace insideout {

std::string Dilation::readingText() const {
    const Substitution& s = substitution_;
    std::vector<std::string> names = names_;
    names.back() = names.back() == "t" && (s.stride != 1 || !s.shift.isZero()) ? "t′" : "t";
    std::vector<std::string> shown;
    for (const Constraint& constraint : rewrote_ ? constraints() : std::vector<Constraint>()) {
        Relation relation{std::array{Relation::Kind::Zero, Relation::Kind::Nonnegative,
                                     Relation::Kind::Positive}[static_cast<std::size_t>(constraint.sense)],
                          {constraint.form.coefficients.begin(), constraint.form.coefficients.end()}};
        relation.value.emplace_back();
        const std::string text = relationText(relation, names);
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
    std::vector<std::string> changes;
    if (rewrote_ && names.back() != names_.back())
        changes.push_back(names.back() + " = " + affineText({s.stride, s.shift}, {names_.back()}));
    const std::size_t own = names_.size() - 1 - quotients_.size();
    std::vector<std::string> authors = names_;
    authors.erase(authors.begin() + static_cast<std::ptrdiff_t>(own), authors.end() - 1);
    for (std::size_t i = 0; i + 1 < names_.size(); ++i) {
        Affine value = i < own ? Affine(own + 2) : quotients_[i - own];
        if (i < own)
            value[i] = 1;
        value[own] -= s.drift[i];
        value.back() -= s.origin[i];
        if (i >= own || !s.drift[i].isZero() || !s.origin[i].isZero())
            changes.push_back(names_[i] + " standing for " + affineText(value, authors));
    }
    if (constexpr std::size_t most = 4; changes.size() > most) {
        changes.resize(most);
        changes.back() = "…";
    }
    return shown.empty() && changes.empty()
               ? ""
               : "counted" + (shown.empty() ? "" : " as " + joined(shown, ", ")) +
                     (changes.empty() ? "" : " with " + joined(changes, ", "));
}

} // namespace insideout
