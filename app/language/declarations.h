#pragma once

#include "app/language/scope.h"

namespace insideout {

void declareSize(Scope& scope, const std::string& name, const Integer& value, Place place);
/// One name, or a family of them: x[1..q]; x[i], y[i] for i in 1..q; or, with second names, g[1..3] = a, b,
/// c.
void declareVariables(Scope& scope, const Phrase& phrase);
/// Gives a name to an expression, a condition or a set.
void declareDefinition(Scope& scope, const std::string& name, Place place, const Phrase& meaning,
                       bool isData = false);
/// Precondition: the variables are declared.
void declareParameter(Scope& scope, const std::optional<Phrase>& name);
/// In place of that: names and families, as of variables.
void declareParameters(Scope& scope, const std::vector<Phrase>& phrases, Place place);

} // namespace insideout
