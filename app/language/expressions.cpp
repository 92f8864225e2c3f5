#include "app/language/expressions.h"

#include "app/language/scope.h"
#include "app/language/text.h"

namespace insideout {

Integer readWholeNumber(const std::string& text, std::size_t digits) {
    const Limits limits;
    const std::optional<Rational> plain = readNumber(text, limits, {});
    Scope scope(limits, digits);
    const Rational value = plain ? *plain : scope.constant(scope.term({text}));
    if (!value.isInteger() || value.sign() < 0)
        throw Error(quotedExcerpt(text) + " is not a whole number from 0 up");
    return value.numerator();
}

} // namespace insideout
