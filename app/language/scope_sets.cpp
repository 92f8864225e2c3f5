// The sets that indices run through.
#include "app/language/scope.h"

#include "app/language/text.h"

namespace insideout {

std::string Item::text() const {
    std::vector<std::string> words;
    std::ranges::transform(members, std::back_inserter(words), &Item::text);
    return number ? number->text() : "(" + joined(words, ", ") + ")";
}

Item Scope::itemOf(const Term& term) {
    const Term& own = bare(term);
    Item item;
    if (const Item* known = own.kind == Term::Kind::Name ? valueOf(own.name) : nullptr)
        return *known;
    if (visitDefinition(own, [&](const Term& meaning) { item = itemOf(meaning); }))
        return item;
    if (own.kind == Term::Kind::Range)
        return {{}, rangeOf(own)};
    if (own.kind == Term::Kind::Call && own.name == "subsets")
        return {{}, subsetsOf(own)};
    if (own.kind != Term::Kind::Set && own.kind != Term::Kind::Tuple)
        return {whole(own)};
    for (const Term& part : own.parts) {
        if (own.kind == Term::Kind::Set && part.kind == Term::Kind::Range)
            std::ranges::move(rangeOf(part), std::back_inserter(item.members));
        else
            item.members.push_back(itemOf(part));
    }
    return item;
}

std::vector<Item> Scope::membersOf(const Term& set) {
    Item item = itemOf(set);
    if (item.number)
        fail(set, "expected a range or a set, as in 1..n or {1, 3}");
    return std::move(item.members);
}

std::vector<Item> Scope::rangeOf(const Term& range) {
    Vector ends;
    for (const Term& part : range.parts)
        ends.push_back(whole(part));
    const Integer step = ends.size() == 3 ? ends[1] - ends[0] : 1;
    if (step.sign() <= 0)
        fail(range, "a range must rise");
    const Integer count = std::max<Integer>((ends.back() - ends[0]) / step + 1, 0);
    spend(limits_.checked(Limit::Family, count, placeOf(range)), range);
    if (range.name == "[" && (count > 2 || count.isZero())) {
        const std::string from = ends[0].text();
        const std::string to = ends[1].text();
        warn(range, "[" + from + ", " + to + "] is every whole number from " + from + " up to " + to +
                        (count.isZero() ? ", so it is empty" : "") + "; write " + from + ".." + to +
                        " for that, or {" + from + ", " + to + "} for these two alone");
    }
    std::vector<Item> members;
    for (Integer member = ends[0]; member <= ends.back(); member += step)
        members.push_back({member});
    return members;
}

/// By rising size, and within one size in dictionary order.
std::vector<Item> Scope::subsetsOf(const Term& call) {
    std::vector<const Term*> arguments;
    forEachMember(call.parts[0], [&](const Term& argument) { arguments.push_back(&argument); });
    if (arguments.size() > 2 || call.parts[0].parts.size() > 1)
        fail(call, "write subsets(1..d), or subsets(1..d, k) for those of k members");
    const std::vector<Item> all = membersOf(*arguments.front());
    const std::optional<Integer> wanted =
        arguments.size() == 2 ? std::optional(whole(*arguments[1])) : std::nullopt;
    std::vector<Item> subsets;
    for (std::size_t size = 0; size <= all.size(); ++size) {
        if (wanted && *wanted != Integer(size))
            continue;
        std::vector<char> taken(all.size());
        std::fill_n(taken.begin(), size, 1);
        do {
            spend(1 + all.size(), call);
            Item& subset = subsets.emplace_back();
            for (std::size_t i = 0; i < all.size(); ++i)
                if (taken[i] != 0)
                    subset.members.push_back(all[i]);
        } while (std::prev_permutation(taken.begin(), taken.end()));
    }
    return subsets;
}

} // namespace insideout
