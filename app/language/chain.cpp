// The one reading of a chain, for relations on variables and for conditions on indices.
#include "app/language/chain.h"

#include "app/language/evaluator.h"

namespace insideout {
namespace {

bool isBound(const Term& term, ChainOf subject, Scope& scope) {
    if (const Term& own = bare(term); own.kind == Term::Kind::Remainder)
        return hasModulus(own) || isBound(own.parts[0], subject, scope);
    return subject == ChainOf::Variables ? !Evaluator(scope, subject).namesAVariable(term)
                                         : !scope.usesAnIndex(term);
}

} // namespace

bool hasModulus(const Term& term) {
    return bare(term).kind == Term::Kind::Remainder && bare(term).name != "%";
}

bool Chain::everyLink(const std::function<bool(const ChainLink&)>& visit) const {
    const Term& last = *sides.back().back();
    const Term* modular = comparisons.back() != Comparison::In && hasModulus(last) ? &bare(last) : nullptr;
    for (std::size_t i = 0; i < comparisons.size(); ++i)
        for (const Term* left : sides[i])
            for (const Term* right : sides[i + 1])
                if (!visit({*left, comparisons[i], *right, modular}))
                    return false;
    return true;
}

std::vector<Chain> chainsIn(const Term& written, ChainOf subject, Scope& scope) {
    const auto bound = [&](const Term& term) { return isBound(term, subject, scope); };
    const std::span<const Comparison> comparisons(written.comparisons);
    std::vector<Chain> chains{{{}, comparisons}};
    for (std::size_t i = 0; i < written.parts.size(); ++i) {
        Chain& chain = chains.back();
        std::vector<const Term*> list;
        if (i > 0 && comparisons[i - 1] == Comparison::In)
            list.push_back(&written.parts[i]);
        else
            for (const Term& member : written.parts[i].parts)
                list.push_back(&member);
        if (subject != ChainOf::NewIndices && !scope.isIsl() && list.size() > 1 && i > 0 &&
            i < comparisons.size()) {
            if (bound(*list.front()) || bound(*list.back())) {
                const auto cut = bound(*list.front()) ? list.begin() + 1 : list.end() - 1;
                chain.comparisons = chain.comparisons.first(chain.sides.size());
                chain.sides.emplace_back(list.begin(), cut);
                chains.push_back({{std::vector(cut, list.end())}, comparisons.subspan(i)});
                continue;
            }
            const bool before = bound(*chain.sides.back().back());
            const bool after = bound(written.parts[i + 1].parts[0]);
            if (!before && !after && subject == ChainOf::Variables)
                scope.fail(*list[1], "this comma could make a list or part two relations; write each "
                                     "relation as a string of its own");
            if (!before || !after)
                scope.warn(*list[1], "this comma makes a list, whose every member obeys both relations; to "
                                     "part two relations, write 'and'");
        }
        chain.sides.push_back(std::move(list));
    }
    return chains;
}

} // namespace insideout
