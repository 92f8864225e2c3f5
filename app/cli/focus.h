#pragma once

#include "app/cli/commands.h"
#include "app/names/names.h"
#include "app/scene/scene.h"
#include "counting/inversion/count.h"

namespace insideout {

/// The names of vertices depend on the whole poset, so if the view may name one, more than `extent` is built.
std::shared_ptr<const Solution> solutionFor(const Request& request, const View& view, const Problem& problem,
                                            const Work& work, Extent extent);

/// The solution with the face and the flat that the view names.
struct Focus : Locus {
    Focus(const Request& request, const Source& source, const Problem& problem, const Work& work,
          Extent extent = Extent::Whole)
        : solution(solutionFor(request, source.view, problem, work, extent)) {
        if (solution->whole)
            Locus::operator=(locusOf(*solution,
                                     arrangementOn(*solution, findFace(*solution, source.view.face), work),
                                     source.view.select, work));
    }

    std::shared_ptr<const Solution> solution;
};

/// Whether a face or a flat is to be counted, and not the whole problem.
bool isOfSection(const Request& request);
CountingFunction countAskedFor(const Request& request, const Source& source, const Focus& focus,
                               const Work& work, Journal* journal = nullptr);
/// A saved view may name planes that an edit has removed, but a flag that does by name is a mistake.
void requirePlanes(const Request& request, const Problem& problem);

std::optional<Integer> wholeNumber(const std::string& flag, const std::optional<std::string>& text);
Outcome written(const Report& report, const Request& request);
/// For a report on parts of the picture, which JSON may give twice; see withReading.
Outcome written(const std::function<Report(const Focus&)>& report, const Focus& focus,
                const Request& request);
bool wantsJson(const Request& request);

} // namespace insideout
