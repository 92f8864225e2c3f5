#pragma once

#include "counting/problem.h"
#include "geometry/polytope.h"

namespace insideout {

/// The form is a multiple of the modulus.
struct Congruence {
    Form form;
    Integer modulus;
};

/// A polytope from another tool's file, in the variables x1, x2, ….
struct ForeignPolytope {
    std::size_t variables = 0;
    std::vector<Constraint> constraints;
    std::optional<std::vector<Point>> hull;
    /// What kind of file it was.
    std::string origin;
    /// Where the reading bears on the result and may not be what the author meant.
    std::vector<std::string> warnings;
    /// Only beside constraints.
    std::vector<Congruence> congruences;
};

ForeignPolytope readNormaliz(const std::string& text, const Limits& limits);
/// cdd and lrs, in either representation.
ForeignPolytope readCdd(const std::string& text, const Limits& limits);
/// The two kinds of LattE file cannot be told apart. Unless the caller says which it is, it is read as
/// inequalities, with a warning.
ForeignPolytope readLatte(const std::string& text, std::optional<bool> saidVertices, const Limits& limits);

bool looksLikeNormaliz(const std::string& text, const Limits& limits);
bool looksLikeCdd(const std::string& text, const Limits& limits);

/// The same polytope as a problem file, ready for planes to be added.
std::string problemText(const ForeignPolytope& polytope, const std::string& title);

/// Input for which Normaliz gives the closed Ehrhart series of the polytope.
std::string normalizInput(const Polytope& polytope);
/// LattE input, as equations and inequalities, since its other kind must be full-dimensional.
std::string latteInput(const Polytope& polytope);

} // namespace insideout
