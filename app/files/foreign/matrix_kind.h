#pragma once

#include <string>

namespace insideout {

/// What a bare matrix holds, which its text does not tell.
enum class MatrixKind { Unsaid, Latte, LatteVertices, Points, PolyLib };

/// By the word after --as; throws an Error for any other.
MatrixKind matrixKindNamed(const std::string& word);

} // namespace insideout
