// Terms as text again, for the warnings that show how something was read.
#include "app/language/syntax.h"

#include "app/language/text.h"

namespace insideout {
namespace {

std::string operandText(const Term& term) {
    const Term::Kind kind = bare(term).kind;
    const bool loose =
        kind == Term::Kind::Sum || kind == Term::Kind::Product || kind == Term::Kind::Remainder;
    return loose ? "(" + readingOf(term) + ")" : readingOf(term);
}

} // namespace

std::string readingOf(const Term& term) {
    using Kind = Term::Kind;
    const Term& own = bare(term);
    std::string text;
    std::vector<std::string> parts;
    switch (own.kind) {
    case Kind::Number:
        return own.number.text();
    case Kind::Name:
        return own.name;
    case Kind::Sum:
        for (const Term& part : own.parts)
            text += (text.empty()    ? (part.inverted ? "-" : "")
                     : part.inverted ? " - "
                                     : " + ") +
                    (bare(part).kind == Kind::Product ? readingOf(part) : operandText(part));
        return text;
    case Kind::Product:
        for (const Term& part : own.parts)
            text += (text.empty() ? "" : part.inverted ? "/" : "*") + operandText(part);
        return text;
    case Kind::Power:
        return operandText(own.parts[0]) + (own.parts[1].inverted ? "^-" : "^") + operandText(own.parts[1]);
    case Kind::Remainder:
        return operandText(own.parts[0]) + " % " + operandText(own.parts[1]);
    case Kind::Indexed:
    case Kind::Call:
    case Kind::List:
    case Kind::Tuple:
        std::ranges::transform(own.parts, std::back_inserter(parts), readingOf);
        text = joined(parts, ", ");
        return own.kind == Kind::List      ? text
               : own.kind == Kind::Indexed ? own.name + "[" + text + "]"
               : own.name == "!"           ? "(" + text + ")!"
                                           : own.name + "(" + text + ")";
    default:
        return "…";
    }
}

} // namespace insideout
