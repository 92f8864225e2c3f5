// "permute i in x[i], y[i]", "rotate a, b, c" and their like.
#include "app/language/named_symmetries.h"

#include "app/language/text.h"
#include "app/language/tokenizer.h"

namespace insideout {
namespace {

std::string firstWordOf(const Phrase& phrase) {
    const std::size_t start = std::min(phrase.text.find_first_not_of(" \t\n"), phrase.text.size());
    return phrase.text.substr(start, phrase.text.find_first_of(" \t\n(", start) - start);
}

/// With spaces for its first characters, so that the others keep their places.
Phrase blankedUpTo(Phrase phrase, std::size_t offset) {
    std::u32string letters = toCodePoints(phrase.text);
    std::fill_n(letters.begin(), std::min(offset, letters.size()), U' ');
    phrase.text = toUtf8(letters);
    return phrase;
}

Permutation unchangedOrder(std::size_t things) {
    Permutation order(things);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

/// Generators of what the word does to so many things in a row.
std::vector<Permutation> relabellingsBy(const std::string& word, std::size_t things) {
    if (things < 2)
        return {};
    std::vector<Permutation> all(word == "permute" ? things - 1 : 1, unchangedOrder(things));
    if (word == "rotate")
        std::rotate(all[0].begin(), all[0].begin() + 1, all[0].end());
    else if (word == "reverse")
        std::ranges::reverse(all[0]);
    else
        for (std::size_t i = 0; i < all.size(); ++i)
            std::swap(all[i][i], all[i][i + 1]);
    return all;
}

/// The columns of each variable or tuple in a list.
std::vector<std::vector<std::size_t>> listedThings(const std::string& word, const Phrase& phrase,
                                                   Scope& scope) {
    const Variables& variables = scope.variables();
    std::vector<std::vector<std::size_t>> things;
    IndexSet seen;
    const auto add = [&](const Term& term, std::size_t column) {
        if (seen.contains(column))
            scope.fail(term, quotedExcerpt(variables.names()[column]) + " is listed twice");
        seen.insert(column);
        things.back().push_back(column);
    };
    const auto columnOf = [&](const Term& term) {
        const Affine value = scope.affine(term);
        const auto column = static_cast<std::size_t>(std::ranges::find(value, 1) - value.begin());
        if (column >= variables.names().size() || std::ranges::count(value, 0) + 1 != std::ssize(value))
            scope.fail(term, "'" + word + "' takes variables; write any other map as the list of its images");
        return column;
    };
    scope.forEachMember(scope.family(phrase), [&](const Term& member) {
        const Term& own = bare(member);
        if (own.kind == Term::Kind::Name && !variables.has(own.name) &&
            !variables.wholeFamily(own.name).empty()) {
            for (const std::size_t column : variables.wholeFamily(own.name)) {
                things.emplace_back();
                add(own, column);
            }
        } else {
            things.emplace_back();
            for (const Term& part :
                 own.kind == Term::Kind::Tuple ? std::span(own.parts) : std::span(&member, 1))
                add(part, columnOf(part));
        }
        if (things.back().size() != things.front().size())
            scope.fail(member, "these tuples differ in length");
    });
    return things;
}

std::vector<Permutation> ofListed(const std::string& word, const Phrase& phrase, Scope& scope) {
    const std::vector<std::vector<std::size_t>> things = listedThings(word, phrase, scope);
    std::vector<Permutation> generators;
    for (const Permutation& relabelling : relabellingsBy(word, things.size())) {
        Permutation& generator = generators.emplace_back(unchangedOrder(scope.variables().names().size()));
        for (std::size_t i = 0; i < things.size(); ++i)
            for (std::size_t k = 0; k < things[i].size(); ++k)
                generator[things[i][k]] = things[relabelling[i]][k];
    }
    return generators;
}

/// One relabelling of the values of some indices, in the families where they stand.
class IndexRelabelling {
public:
    IndexRelabelling(std::string word, const std::vector<MathToken>& indices, Phrase families, Scope& scope)
        : word_(std::move(word)), phrase_(std::move(families)), scope_(scope) {
        for (const MathToken& index : indices) {
            if (scope.isDeclared(index.text) || !unused_.emplace(index.text, index.offset).second)
                fail(index.offset, quotedExcerpt(index.text) + " is taken, so it cannot be an index here");
            indices_.insert(index.text);
        }
        const IsDeclared isDeclared = [&](const std::string& name) {
            return name.ends_with('[') || scope.isDeclared(name);
        };
        const Term all = parseFamily(phrase_, scope.limits(), {isDeclared});
        const Term& list = bare(all);
        for (const Term& family : list.kind == Term::Kind::List ? std::span(list.parts) : std::span(&list, 1))
            addFamily(bare(family));
        if (!unused_.empty())
            fail(unused_.begin()->second,
                 "the index " + quotedExcerpt(unused_.begin()->first) + " stands in none of these families");
    }

    std::vector<Permutation> generators() const {
        const Vector values(values_.begin(), values_.end());
        std::vector<Permutation> all;
        for (const Permutation& relabelling : relabellingsBy(word_, values.size())) {
            Permutation& generator = all.emplace_back(unchangedOrder(scope_.variables().names().size()));
            for (const auto& [column, member] : members_) {
                Vector indices = member.indices;
                for (const std::size_t slot : member.slots)
                    indices[slot] = values[relabelling[static_cast<std::size_t>(
                        std::ranges::lower_bound(values, indices[slot]) - values.begin())]];
                generator[column] = columnAt(member, indices);
            }
        }
        return all;
    }

private:
    struct Member {
        std::string family;
        Vector indices;
        /// Which of them are relabelled.
        std::vector<std::size_t> slots;
        std::size_t offset;
    };

    void addFamily(const Term& family) {
        if (family.kind != Term::Kind::Indexed)
            fail(family.offset, "expected families with their indices, as in " + word_ + " i in x[i], y[i]");
        std::vector<std::size_t> slots;
        for (std::size_t slot = 0; slot < family.parts.size(); ++slot) {
            const Term& index = bare(family.parts[slot]);
            if (index.kind != Term::Kind::Name && index.kind != Term::Kind::Number)
                fail(index.offset, "an index is one letter or number here");
            if (index.kind == Term::Kind::Name && indices_.contains(index.name)) {
                slots.push_back(slot);
                unused_.erase(index.name);
            }
        }
        if (slots.empty())
            fail(family.offset, "this family has none of the indices before 'in'");
        const std::size_t before = members_.size();
        for (const Vector& indices : scope_.variables().indicesOf(family.name, family.parts.size())) {
            if (!fits(family, indices))
                continue;
            const std::size_t column = scope_.variables().columnOf(family.name, indices).value();
            if (!members_.emplace(column, Member{family.name, indices, slots, family.offset}).second)
                fail(family.offset, quotedExcerpt(scope_.variables().names()[column]) + " is listed twice");
            for (const std::size_t slot : slots)
                values_.insert(indices[slot]);
        }
        if (members_.size() == before)
            fail(family.offset, "no variable is a member of " + quotedExcerpt(family.name) + " with " +
                                    (family.parts.size() == 1 ? "one index" : "these indices"));
    }

    /// A number or a size stands for itself, and a letter for the same value wherever it occurs.
    bool fits(const Term& family, const Vector& indices) const {
        std::map<std::string, Integer> values;
        for (std::size_t slot = 0; slot < indices.size(); ++slot) {
            const Term& index = bare(family.parts[slot]);
            const Item* size = scope_.valueOf(index.name);
            if (index.kind == Term::Kind::Number ? index.number != indices[slot]
                : size                           ? size->number != indices[slot]
                       : values.try_emplace(index.name, indices[slot]).first->second != indices[slot])
                return false;
        }
        return true;
    }

    /// Where there is no e[2,1], that is e[1,2].
    std::size_t columnAt(const Member& member, const Vector& wanted) const {
        Vector relabelled;
        for (const std::size_t slot : member.slots)
            relabelled.push_back(wanted[slot]);
        Vector rising = relabelled;
        std::ranges::sort(rising);
        for (const Vector& order : {relabelled, rising, Vector(rising.rbegin(), rising.rend())}) {
            Vector indices = wanted;
            for (std::size_t k = 0; k < order.size(); ++k)
                indices[member.slots[k]] = order[k];
            if (const std::optional<std::size_t> column = scope_.variables().columnOf(member.family, indices);
                column && members_.contains(*column))
                return *column;
        }
        fail(member.offset, "'" + word_ + "' takes " + member.family + "[" + indexText(member.indices) +
                                "] to " + member.family + "[" + indexText(wanted) +
                                "], which is no variable");
    }

    [[noreturn]] void fail(std::size_t offset, const std::string& message) const {
        throw Error(message, phrase_.placeOf(offset));
    }

    std::string word_;
    Phrase phrase_;
    Scope& scope_;
    std::set<std::string> indices_;
    /// With their offsets.
    std::map<std::string, std::size_t> unused_;
    /// By column.
    std::map<std::size_t, Member> members_;
    std::set<Integer> values_;
};

} // namespace

bool namesSymmetries(const Phrase& phrase, const Scope& scope) {
    const std::string word = firstWordOf(phrase);
    return (word == "permute" || word == "rotate" || word == "reverse") && !scope.isDeclared(word);
}

std::vector<Permutation> readNamedSymmetries(const Phrase& phrase, Scope& scope) {
    const std::string word = firstWordOf(phrase);
    const Phrase rest = blankedUpTo(phrase, phrase.text.find(word) + word.size());
    const std::vector<MathToken> tokens =
        tokenize(rest, [&](const std::string& name) { return scope.isDeclared(name); });
    if (tokens.size() == 1)
        throw Error("say what to " + word + ", as in '" + word + " a, b, c' or '" + word + " i in x[i]'",
                    phrase.placeOf(0));
    std::vector<MathToken> indices;
    for (std::size_t i = 0; tokens[i].kind == MathToken::Name; i += 2) {
        indices.push_back(tokens[i]);
        if (tokens[i + 1].kind == MathToken::Relation && tokens[i + 1].comparison == Comparison::In)
            return IndexRelabelling(word, indices, blankedUpTo(rest, tokens[i + 2].offset), scope)
                .generators();
        if (tokens[i + 1].kind != MathToken::Comma)
            break;
    }
    return ofListed(word, rest, scope);
}

} // namespace insideout
