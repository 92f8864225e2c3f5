#include "app/files/builtins.h"

#include "app/files/problem_file.h"
#include "app/files/problem_reader.h"
#include "counting/statement/point_weight.h"

namespace insideout {

std::span<const Builtin> builtins() {
    static constexpr Builtin all[] = {
#include "builtin_problems.inc"
    };
    return all;
}

const Builtin* findBuiltin(std::string_view name) {
    for (const Builtin& builtin : builtins())
        if (builtin.name == name)
            return &builtin;
    return nullptr;
}

std::vector<std::string> outdatedCounts(const Problem& copy, const Limits& limits) {
    const auto sameFace = [](const WeightedFace& a, const WeightedFace& b) {
        return a.equations == b.equations && a.weight == b.weight;
    };
    const auto summed = [](const CountDefinition& count) {
        return count.pointWeight ? count.pointWeight->text : "";
    };
    std::vector<std::string> names;
    for (const Builtin& builtin : builtins()) {
        if (builtin.text.find("\ntitle = \"" + copy.title + "\"\n") == std::string_view::npos)
            continue;
        std::string text(builtin.text);
        Problem original = parseProblem(text, {});
        // The titles of a family hold at every size.
        if (copy.sizes != original.sizes && copy.sizes.size() == 1 && original.sizes.size() == 1 &&
            copy.sizes[0].first == original.sizes[0].first)
            original =
                parseProblem(withSize(text, copy.sizes[0].first, copy.sizes[0].second, limits), limits);
        const auto excluded = [](const Problem& problem) { return problem.less({}).obstacles; };
        const bool sameGeometry = std::ranges::is_permutation(copy.constraints, original.constraints) &&
                                  std::ranges::is_permutation(excluded(copy), excluded(original));
        for (const CountDefinition& count : copy.counts) {
            const auto was = std::ranges::find(original.counts, count.title, &CountDefinition::title);
            if (original.title == copy.title && was != original.counts.end() && was->place.line > 0 &&
                was->oeis == count.oeis &&
                !(sameGeometry && was->weight == count.weight && summed(*was) == summed(count) &&
                  was->factor == count.factor && std::ranges::equal(was->faces, count.faces, sameFace)))
                names.push_back(count.name);
        }
    }
    return names;
}

std::span<const GalleryEntry> gallery() {
    static const std::vector<GalleryEntry> entries = [] {
        std::vector<GalleryEntry> all;
        for (const Builtin& builtin : builtins()) {
            const TomlValue file = parseToml(std::string(builtin.text), true, {});
            all.push_back({std::string(builtin.name), textOr(file, "title"), textOr(file, "description")});
        }
        return all;
    }();
    return entries;
}

} // namespace insideout
