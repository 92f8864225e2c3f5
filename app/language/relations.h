#pragma once

#include "app/language/scope.h"
#include "counting/problem.h"

namespace insideout {

/// One linear relation of a statement, in the author's variables and parameter.
struct Relation {
    enum class Kind {
        Zero,
        Nonnegative,
        Positive,
        Nonzero,
        /// A multiple, or no multiple, of the modulus.
        Multiple,
        NoMultiple,
        /// Nonnegative, which the others must imply for an absolute value to have been read rightly.
        Presumed
    };
    Kind kind = Kind::Zero;
    Affine value;
    Affine modulus;
    Place place;
    /// Which member of its family it is, for messages.
    std::string indices;
    /// Of a plane that its author has named.
    std::string name;
};

using Relations = std::vector<Relation>;

/// Adds what a string of `constraints` says; or one of `exclude`, where an equation is a plane.
void readRelations(const Phrase& phrase, Scope& scope, Relations& relations, bool excluded = false);
/// Adds that the members of these strings all differ. A lone string may also be a family of distinct(…).
void readDistinct(const std::vector<Phrase>& phrases, Scope& scope, Relations& relations);

/// As one would write it, with positive terms on both sides. The names are of the variables and the
/// parameter.
std::string relationText(const Relation& relation, const std::vector<std::string>& names);
std::string affineText(const Affine& value, const std::vector<std::string>& names);

/// The first few, with chains such as 0 < x < n where they fit.
std::string systemText(const System& system, const std::vector<std::string>& names);

} // namespace insideout
