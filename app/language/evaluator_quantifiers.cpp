#include "app/language/evaluator.h"

#include "app/language/text.h"

namespace insideout {

Expression Evaluator::relation(const Term& term) {
    mayQuantify_ = true;
    return condition(term);
}

void Evaluator::bindVariable(const Term& name, const Vector& indices) {
    if (indices.size() == name.parts.size()) {
        if (scope_.valueOf(name.name) || scope_.visitDefinition(name, [](const Term&) {}))
            scope_.fail(
                name, quotedExcerpt(name.name) +
                          " is a size, an index or a definition here; give the bound variable another name");
        scope_.variables().bind(name.name, indices, scope_.placeOf(name));
        return;
    }
    const Term& index = name.parts[indices.size()];
    for (const Item& item : bare(index).kind == Term::Kind::Range ? scope_.membersOf(index)
                                                                  : std::vector{Item{scope_.whole(index)}}) {
        Vector longer = indices;
        longer.push_back(item.number.value());
        bindVariable(name, longer);
    }
}

Expression Evaluator::quantified(const Term& term) {
    if (!mayQuantify_)
        scope_.fail(term, "a quantifier may stand only in a set, or under 'constraints' or 'given'");
    const auto bind = [&] {
        scope_.forEachMember(term.parts[0], [&](const Term& name) { bindVariable(bare(name), {}); });
        Expression body = condition(term.parts[1]);
        if (hasGrowingModulus(body))
            scope_.fail(term, "under a quantifier a modulus is a number; it cannot hold a parameter");
        return body;
    };
    return scope_.variables().quantified(bind);
}

} // namespace insideout
