#include "app/language/variables.h"

#include "app/language/text.h"

namespace insideout {
namespace {

/// x1,2 and, where no index has two digits, x12.
std::string keyWith(const std::string& base, const Vector& indices, bool brief) {
    const bool digits =
        std::ranges::all_of(indices, [](const Integer& index) { return index.text().size() == 1; });
    return base + (std::isdigit(static_cast<unsigned char>(base.back())) != 0 ? "," : "") +
           replaced(indexText(indices), ",", brief && digits ? "" : ",");
}

} // namespace

std::string indexText(const Vector& indices) {
    std::vector<std::string> words;
    std::ranges::transform(indices, std::back_inserter(words), &Integer::text);
    return joined(words, ",");
}

void Variables::add(std::string name, const std::string& key, Place place) {
    limits_.require(Limit::Variables, names_.size() + 1, place);
    if (key == "t")
        throw Error("t is the dilation, so it cannot be a variable; leave it out of this list", place);
    if (!columns_.try_emplace(key, names_.size()).second)
        throw Error("the variable " + quotedExcerpt(name) + " is listed twice; x1, x_1 and x₁ are one name",
                    place);
    names_.push_back(std::move(name));
}

void Variables::addIndexed(const std::string& base, const Vector& indices, Place place) {
    const std::string shown = keyWith(base, indices, true);
    const bool plain = shown.find(',') == std::string::npos && (indices.size() == 1 || !has(shown));
    add(plain ? shown : base + "_{" + indexText(indices) + "}", keyWith(nameKey(base), indices, false),
        place);
    if (plain)
        columns_.try_emplace(nameKey(shown), names_.size() - 1);
}

bool Variables::addAlias(const std::string& base, const Vector& indices) {
    return columns_.try_emplace(keyWith(nameKey(base), indices, false), names_.size() - 1).second;
}

void Variables::setParameter(const std::optional<std::string>& name) {
    parameter_ = name.value_or("");
    parameterKeys_ = name ? std::vector{nameKey(*name)} : std::vector<std::string>{"t", "n"};
}

std::optional<std::size_t> Variables::columnOf(const std::string& base, const Vector& indices) const {
    for (const bool brief : {false, true})
        if (const auto found =
                columns_.find(indices.empty() ? nameKey(base) : keyWith(nameKey(base), indices, brief));
            found != columns_.end())
            return found->second;
    return std::nullopt;
}

void Variables::useParameter(const std::string& name, Place place) {
    if (!parameter_.empty() && nameKey(parameter_) != nameKey(name))
        throw Error("this file has both t and n; a count has one parameter, so make the other a size, as in "
                    "sizes = { n = 3 }",
                    place);
    parameter_ = parameter_.empty() ? name : parameter_;
}

} // namespace insideout
