#include "app/solution/problem.h"

namespace insideout {

const CountDefinition& Problem::count(const std::string& name) const {
    std::string names;
    for (const CountDefinition& definition : counts) {
        if (definition.name == name)
            return definition;
        names += (names.empty() ? "" : ", ") + definition.name;
    }
    throw Error("there is no count '" + name + "'; this problem has " + names);
}

} // namespace insideout
