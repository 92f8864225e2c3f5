#pragma once

#include "app/files/foreign/matrix_kind.h"
#include "app/solution/problem.h"
#include "geometry/polytopes/polytope.h"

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
    /// Of a bare matrix, as the user said.
    MatrixKind said = MatrixKind::Unsaid;
};

/// By the reader that its structure calls for; empty if it is no other tool's file. The file's name decides
/// only what the text leaves open.
std::optional<ForeignPolytope> readForeign(const std::string& name, const std::string& text, MatrixKind said,
                                           const Limits& limits);
/// Throws the Error that lists the formats.
[[noreturn]] void refuseUnknownFormat();

ForeignPolytope readNormaliz(const std::string& text, const Limits& limits);
/// cdd and lrs, in either representation.
ForeignPolytope readCdd(const std::string& text, const Limits& limits);
/// The two kinds of LattE file cannot be told apart. Unless the caller says which it is, it is read as
/// inequalities, with a warning that names the other kinds of bare matrix.
ForeignPolytope readLatte(const std::string& text, MatrixKind kind, const Limits& limits);

/// The longer side of the matrix counts the points.
ForeignPolytope readPalp(const std::string& text, const Limits& limits);
ForeignPolytope readPolyLib(const std::string& text, const Limits& limits);
/// JSON or XML.
ForeignPolytope readPolymake(const std::string& text, const Limits& limits);
/// .ieq or .poi.
ForeignPolytope readPorta(const std::string& text, const Limits& limits);
ForeignPolytope readOff(const std::string& text, const Limits& limits);

bool looksLikePolymake(const std::string& text);
bool looksLikePorta(const std::string& text, const Limits& limits);
bool looksLikeOff(const std::string& text, const Limits& limits);
bool looksLikeNormaliz(const std::string& text, const Limits& limits);
bool looksLikeCdd(const std::string& text, const Limits& limits);

/// The same polytope as a problem file, ready for planes to be added.
std::string problemText(const ForeignPolytope& polytope, const std::string& title);

/// Input for which Normaliz gives the closed Ehrhart series of the polytope.
std::string normalizInput(const Polytope& polytope);
/// LattE input, as equations and inequalities, since its other kind must be full-dimensional.
std::string latteInput(const Polytope& polytope);

} // namespace insideout
