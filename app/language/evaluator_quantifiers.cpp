#include "app/language/evaluator.h"

namespace insideout {

Expression Evaluator::quantified(const Term& term) {
    scope_.fail(term, "'exists' is not supported; over a fixed range write any(… for k in 0..3), and for a "
                      "multiple write x = 0 (mod 3)");
}

} // namespace insideout
