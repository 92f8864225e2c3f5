#include "geometry/flats/meet.h"

#include "geometry/polytopes/dictionary.h"

#include <map>

namespace insideout {
namespace {

/// The first coordinate that a row names; its constant if there is none.
std::size_t leadOf(RowView row) {
    return static_cast<std::size_t>(std::ranges::find_if_not(row.first(row.size() - 1), &Integer::isZero) -
                                    row.begin());
}

/// How a row lies to a parallel wall.
struct Parallel {
    bool alike = true;
    /// The sign of the row where the wall is 0.
    int atWall = 0;
};

std::optional<Parallel> parallel(RowView row, std::size_t lead, RowView wall) {
    if (wall[lead].isZero())
        return std::nullopt;
    Integer cross;
    for (std::size_t i = 0; i < row.size(); ++i) {
        cross.setCombination(row[i], wall[lead], -row[lead], wall[i]);
        if (!cross.isZero() && i + 1 < row.size())
            return std::nullopt;
    }
    return Parallel{row[lead].sign() == wall[lead].sign(), cross.sign() * wall[lead].sign()};
}

} // namespace

std::optional<Meet> Meet::of(const Obstructed& body) {
    Meet space;
    space.onLattice_ = body.onLattice;
    space.walls_ = space.strict_ = space.rows_ = space.variables_ = space.parameters_ =
        Matrix(body.space.width());
    for (std::size_t i = 0; i < body.space.coordinates(); ++i)
        (i < body.space.variables ? space.variables_ : space.parameters_)
            .append(body.space.variable(i).coefficients);
    const auto addRows = [&](const System& system, PlaneId id) {
        Live rows{id, space.rows_.size()};
        for (const Constraint& constraint : system)
            if (constraint.sense == Sense::Zero)
                space.rows_.append(constraint.form.coefficients);
        rows.firstWall = space.rows_.size();
        for (const Constraint& constraint : system) {
            if (constraint.sense != Sense::Zero)
                space.rows_.append((body.onLattice ? onLattice(constraint) : constraint).form.coefficients);
            if (constraint.sense == Sense::Positive && !body.onLattice)
                space.strict_.append(constraint.form.coefficients);
        }
        rows.end = space.rows_.size();
        return rows;
    };
    for (const System& obstacle : body.obstacles)
        space.live_.push_back(addRows(obstacle, PlaneId(space.live_.size())));
    return space.within(addRows(body.polyhedron, {}), Detail::All);
}

std::optional<Meet> Meet::within(const Live& obstacle, Detail detail) const {
    std::vector<Vector> equations;
    std::vector<Vector> walls;
    for (std::size_t r = obstacle.first; r < obstacle.end; ++r)
        (r < obstacle.firstWall ? equations : walls).push_back(vectorOf(rows_[r]));
    Meet part;
    std::tie(part.onLattice_, part.walls_, part.strict_, part.inside_) =
        std::tie(onLattice_, walls_, strict_, inside_);
    std::vector<Restriction> restrictions;
    if (!part.narrow(std::move(equations), std::move(walls), restrictions))
        return std::nullopt;
    if (detail != Detail::Map)
        part.inherit(*this, restrictions, detail == Detail::All);
    if (detail != Detail::Inside) {
        std::tie(part.variables_, part.parameters_) = std::tie(variables_, parameters_);
        for (const Restriction& restriction : restrictions)
            for (Matrix* forms : {&part.variables_, &part.parameters_})
                *forms = restriction.forms(*forms);
    }
    return part;
}

std::optional<Meet> Meet::within(const IndexSet& obstacles) const {
    const IndexSet rest = obstacles - inside_;
    if (rest.empty())
        return *this;
    const auto next = std::ranges::find(live_, PlaneId(rest.first()), &Live::id);
    const std::optional<Meet> part = next == live_.end() ? std::nullopt : within(*next, Detail::All);
    return part ? part->within(obstacles) : std::nullopt;
}

/// Two walls that leave no room between them make a further equation, so this goes round until none is new.
bool Meet::narrow(std::vector<Vector> equations, std::vector<Vector> walls,
                  std::vector<Restriction>& restrictions) {
    while (!equations.empty() || !walls.empty()) {
        if (equations.empty()) {
            for (Vector& wall : std::exchange(walls, {}))
                if (!addWall(std::move(wall), equations))
                    return false;
            continue;
        }
        const Vector equation = std::move(equations.back());
        equations.pop_back();
        if (leadOf(equation) + 1 == equation.size()) {
            if (!equation.back().isZero())
                return false;
            continue;
        }
        const Restriction& restriction = restrictions.emplace_back(equation);
        if (onLattice_ && restriction.stride() != 1)
            return false;
        for (const RowView wall : walls_)
            walls.push_back(vectorOf(wall));
        walls_.reset(equation.size() - 1);
        strict_ = restriction.forms(strict_);
        for (std::vector<Vector>* rows : {&equations, &walls})
            for (Vector& row : *rows)
                restriction.formInPlace(row);
    }
    return true;
}

bool Meet::addWall(Vector wall, std::vector<Vector>& equations) {
    const std::size_t lead = leadOf(wall);
    if (lead + 1 == wall.size())
        return wall.back().sign() >= 0;
    if (onLattice_)
        roundWall(wall);
    std::optional<std::size_t> weaker;
    for (std::size_t w = 0; w < walls_.size(); ++w) {
        const std::optional<Parallel> beside = parallel(wall, lead, walls_[w]);
        if (!beside)
            continue;
        if (beside->alike && beside->atWall >= 0)
            return true;
        if (beside->alike)
            weaker = w;
        else if (beside->atWall < 0)
            return false;
        else if (beside->atWall == 0)
            equations.push_back(wall);
    }
    std::ranges::move(wall, (weaker ? walls_[*weaker] : walls_.append()).begin());
    return true;
}

Meet::Verdict Meet::judge(std::span<Integer> row, bool isEquation) const {
    const std::size_t lead = leadOf(row);
    if (lead + 1 == row.size())
        return holds(isEquation ? Sense::Zero : Sense::Nonnegative, row.back()) ? Verdict::Holds
                                                                                : Verdict::Fails;
    if (!onLattice_)
        makePrimitive(row);
    else if (!roundWall(row) && isEquation)
        return Verdict::Fails;
    for (std::size_t w = 0; w < walls_.size(); ++w) {
        const std::optional<Parallel> beside = parallel(row, lead, walls_[w]);
        if (beside && !beside->alike && beside->atWall < 0)
            return Verdict::Fails;
        if (beside && beside->alike && beside->atWall >= (isEquation ? 1 : 0))
            return isEquation ? Verdict::Fails : Verdict::Holds;
    }
    return Verdict::Open;
}

void Meet::inherit(const Meet& parent, const std::vector<Restriction>& restrictions, bool toBeCut) {
    rows_.reset(walls_.width());
    Vector row;
    for (const Live& old : parent.live_) {
        // An equation becomes trivial only through another.
        if (!toBeCut && restrictions.empty() && old.first < old.firstWall)
            continue;
        Live own{old.id, rows_.size(), rows_.size()};
        bool dropped = false;
        for (std::size_t r = old.first; r < old.end && !dropped; ++r) {
            row.assign(parent.rows_[r].begin(), parent.rows_[r].end());
            for (const Restriction& restriction : restrictions)
                restriction.formInPlace(row);
            const bool isEquation = r < old.firstWall;
            const Verdict verdict =
                isEquation && !toBeCut && !isZero(row) ? Verdict::Open : judge(row, isEquation);
            dropped = verdict == Verdict::Fails || (verdict == Verdict::Open && !toBeCut);
            if (verdict != Verdict::Open || dropped)
                continue;
            if (isEquation) {
                normalizePlane(row);
                ++own.firstWall;
            }
            rows_.append(row);
        }
        own.end = rows_.size();
        if (dropped)
            rows_.truncate(own.first);
        else if (own.end == own.first)
            inside_.insert(own.id.index());
        else
            live_.push_back(own);
    }
}

bool Meet::isFeasible(const Work& work) const {
    Matrix all = strict_;
    for (const RowView wall : walls_)
        all.append(wall);
    return insideout::isFeasible(all, IndexSet::below(strict_.size()), work);
}

std::vector<IndexSet> Meet::gatherObstacles() {
    std::map<std::array<Matrix, 2>, std::size_t> numbers;
    std::vector<IndexSet> given;
    for (Live obstacle : std::exchange(live_, {})) {
        std::array<Matrix, 2> key;
        for (std::size_t r = obstacle.first; r < obstacle.end; ++r)
            key.at(r < obstacle.firstWall ? 0 : 1).append(rows_[r]);
        key[0] = echelon(key[0]).rows;
        key[1] = sortedRows(key[1]);
        const auto [entry, isNew] = numbers.try_emplace(std::move(key), given.size());
        (isNew ? given.emplace_back() : given[entry->second]).insert(obstacle.id.index());
        obstacle.id = PlaneId(entry->second);
        if (isNew)
            live_.push_back(obstacle);
    }
    inside_ = {};
    return given;
}

} // namespace insideout
