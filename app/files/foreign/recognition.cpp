#include "app/files/foreign/foreign.h"

#include "app/files/disk.h"
#include "app/files/foreign/word_stream.h"
#include "app/language/text.h"

namespace insideout {
namespace {

/// LattE's own files of vertices are named .vrep or .vrep.latte.
MatrixKind kindByName(const std::filesystem::path& name) {
    if (extensionOf(name) == "latte")
        return extensionOf(name.stem()) == "vrep" ? MatrixKind::LatteVertices : MatrixKind::Latte;
    return extensionOf(name) == "vrep" ? MatrixKind::LatteVertices : MatrixKind::Unsaid;
}

ForeignPolytope readBareMatrix(const std::string& name, const std::string& text, MatrixKind said,
                               const Limits& limits) {
    if (said == MatrixKind::Unsaid && extensionOf(name) == "off") {
        ForeignPolytope solid = readOff(text, limits);
        solid.warnings.emplace_back(
            "this file is read as OFF because of its name; it lacks the first line OFF");
        return solid;
    }
    const MatrixKind kind = said == MatrixKind::Unsaid ? kindByName(name) : said;
    try {
        ForeignPolytope polytope = kind == MatrixKind::Points    ? readPalp(text, limits)
                                   : kind == MatrixKind::PolyLib ? readPolyLib(text, limits)
                                                                 : readLatte(text, kind, limits);
        polytope.said = said;
        return polytope;
    } catch (const Error& error) {
        if (kind != MatrixKind::Unsaid)
            throw;
        throw Error(
            error.what() +
                std::string("; this is read as a LattE file, which begins with its numbers of rows and "
                            "columns; for PALP's points or PolyLib's "
                            "constraints use --as points or --as polylib, or choose so in the Open dialog"),
            error.place());
    }
}

} // namespace

MatrixKind matrixKindNamed(const std::string& word) {
    if (word != "latte" && word != "points" && word != "polylib")
        throw Error("--as takes latte, points or polylib, not " + quotedExcerpt(word));
    return word == "latte" ? MatrixKind::Latte : word == "points" ? MatrixKind::Points : MatrixKind::PolyLib;
}

std::optional<ForeignPolytope> readForeign(const std::string& name, const std::string& text, MatrixKind said,
                                           const Limits& limits) {
    if (looksLikePolymake(text))
        return readPolymake(text, limits);
    const bool bare =
        Integer::parse(WordStream(withoutHashComments(text), "=", false, limits).peek().text).has_value();
    // These two may hold prose, in which any keyword can stand.
    if (bare && (said == MatrixKind::Points || said == MatrixKind::PolyLib))
        return readBareMatrix(name, text, said, limits);
    if (looksLikeNormaliz(text, limits))
        return readNormaliz(text, limits);
    if (looksLikeCdd(text, limits))
        return readCdd(text, limits);
    if (looksLikePorta(text, limits))
        return readPorta(text, limits);
    if (looksLikeOff(text, limits))
        return readOff(text, limits);
    return bare ? std::optional(readBareMatrix(name, text, said, limits)) : std::nullopt;
}

void refuseUnknownFormat() {
    throw Error(
        "this is in no format that Insideout reads; it reads its own problems, views and counts, a set in "
        "braces, "
        "and files of Normaliz, cdd, lrs, LattE, polymake (JSON or XML), PORTA, OFF, PALP and PolyLib");
}

} // namespace insideout
