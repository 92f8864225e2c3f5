#pragma once

#include "app/files/count_file.h"
#include "app/files/foreign/foreign.h"
#include "app/files/problem_file.h"
#include "app/files/source.h"
#include "app/language/factor.h"
#include "app/language/parameter_point.h"
#include "app/language/text.h"
#include "app/scene/slicing.h"

namespace insideout::test {

/// Each parser, as a function that returns or throws an Error and does nothing else.
inline const std::map<std::string, void (*)(const std::string&)>& fuzzTargets() {
    // What a reader accepts must also be a problem file.
    static constexpr auto reread = [](const ForeignPolytope& polytope) {
        parseProblem(problemText(polytope, "title"), {});
    };
    static const std::map<std::string, void (*)(const std::string&)> targets{
        {"relation",
         [](const std::string& text) {
             parseProblem(
                 "sizes = { q = 3 }\nvariables = ['x', 'y[1..q]', 'α']\nconstraints = ['0 <= x, y1 <= n', " +
                     tomlLine(text) + "]",
                 {});
         }},
        {"slice",
         [](const std::string& text) {
             static const Solution simplex =
                 solve(parseProblem("variables = ['x', 'y[1..3]', 'z']\nconstraints = ['x, y1, y2, y3, z > "
                                    "0', 'x + y1 + y2 + y3 + z < 2']",
                                    {}),
                       {});
             readSlice(text, simplex, simplex.polytope, {});
         }},
        {"factor", [](const std::string& text) { readFactor({text}, {}); }},
        {"problem", [](const std::string& text) { parseProblem(decodeText(text), {}); }},
        {"set",
         [](const std::string& text) {
             const Source source = readSource("file", text, {}, {});
             parseProblem(source.text.find('m') == std::string::npos ? source.text
                                                                     : withSize(source.text, "m", 3, {}),
                          {});
         }},
        {"view",
         [](const std::string& text) {
             viewFileText(readSource("file", "view-format = 1\n" + text, {}, {}));
         }},
        {"part",
         [](const std::string& body) {
             const std::string text = "count-format = 1\n" + body;
             const Source source = readCountFile(text + checksumLine(text), {});
             countFileText(source, *source.saved.count);
         }},
        {"normaliz", [](const std::string& text) { reread(readNormaliz(text, {})); }},
        {"cdd", [](const std::string& text) { reread(readCdd(text, {})); }},
        {"polymake", [](const std::string& text) { reread(readPolymake(text, {})); }},
        {"porta", [](const std::string& text) { reread(readPorta(text, {})); }},
        {"off", [](const std::string& text) { reread(readOff(text, {})); }},
        {"palp", [](const std::string& text) { reread(readPalp(text, {})); }},
        {"polylib", [](const std::string& text) { reread(readPolyLib(text, {})); }},
        {"latte", [](const std::string& text) {
             reread(
                 readLatte(text, text.size() % 2 == 0 ? MatrixKind::LatteVertices : MatrixKind::Latte, {}));
         }}};
    return targets;
}

} // namespace insideout::test
