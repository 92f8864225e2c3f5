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
        placeOfT_ = place;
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
    if (!name && has("t"))
        throw Error("t is the dilation, so it cannot be a variable; leave it out of this list, or name "
                    "another parameter",
                    placeOfT_);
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

std::vector<std::size_t> Variables::membersOf(const std::string& base) const {
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i <= names_.size(); ++i)
        if (const std::optional<std::size_t> column = columnOf(base, {Integer(i)}))
            columns.push_back(*column);
    return columns;
}

Integer Variables::greatestIndex() const {
    Integer greatest;
    for (const auto& [key, column] : columns_) {
        for (std::size_t at = key.find_first_of("0123456789"); at < key.size();
             at = key.find_first_of("0123456789", at)) {
            const std::size_t start = std::exchange(at, key.find_first_not_of("0123456789", at));
            greatest = std::max(greatest, Integer::parse(key.substr(start, at - start)).value_or(0));
        }
    }
    return greatest;
}

Affine Variables::floorOf(const Affine& value, Place place) {
    Affine result = value;
    if (std::all_of(value.begin(), value.end() - 1, std::mem_fn(&Rational::isInteger))) {
        result.back() = value.back().numerator() / value.back().denominator();
        return result;
    }
    const auto known = std::ranges::find_if(
        quotients_, [&](const Affine& other) { return padded(other, width()) == padded(value, width()); });
    const std::size_t column = names_.size() + static_cast<std::size_t>(known - quotients_.begin());
    if (known == quotients_.end())
        quotients_.push_back(value);
    limits_.require(Limit::Variables, width() - 2, place);
    result.assign(width(), 0);
    result[column] = 1;
    return result;
}

void Variables::useParameter(const std::string& name, Place place) {
    if (!parameter_.empty() && nameKey(parameter_) != nameKey(name))
        throw Error("this file has both t and n; a count has one parameter, so make the other a size, as in "
                    "sizes = { n = 3 }",
                    place);
    parameter_ = parameter_.empty() ? name : parameter_;
}

} // namespace insideout
