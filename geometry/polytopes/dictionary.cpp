#include "geometry/polytopes/dictionary.h"

#include <deque>

namespace insideout {

void exchangeIn(std::span<Integer> row, RowView pivot, std::size_t j, const Integer& determinant) {
    const Integer size = abs(pivot[j]);
    if (row[j].isZero() && size == determinant)
        return;
    const Integer times = pivot[j].sign() > 0 ? -row[j] : row[j];
    const bool whole = determinant == 1;
    for (std::size_t k = 0; k < row.size(); ++k) {
        row[k].setCombination(row[k], size, times, pivot[k]);
        if (!whole && !row[k].isZero())
            row[k] /= determinant;
    }
    row[j] = -times;
}

Dictionary::Dictionary(const Matrix& walls, const IndexSet& strict, const Matrix& carried, const Work& work)
    : strict_(strict), rows_(walls.width()), wallOf_(carried.size(), none), tight_(walls.width() - 1, none) {
    for (std::size_t i = 0; i < carried.size(); ++i)
        rows_.append(carried[i]);
    for (std::size_t w = 0; w < walls.size(); ++w) {
        rows_.append(walls[w]);
        wallOf_.push_back(w);
    }
    for (std::size_t j = 0; j < dimension(); ++j) {
        std::size_t best = none;
        for (std::size_t i = carried.size(); i < rows_.size(); ++i)
            if (!rows_[i][j].isZero() && (best == none || abs(rows_[i][j]) < abs(rows_[best][j])))
                best = i;
        if (best == none)
            continue;
        // The coordinate that leaves has no sign to keep, so its row goes.
        pivot(best, j);
        std::ranges::swap_ranges(rows_[best], rows_[rows_.size() - 1]);
        wallOf_[best] = wallOf_.back();
        wallOf_.pop_back();
        rows_.truncate(wallOf_.size());
    }
    findVertex(work);
}

void Dictionary::pivot(std::size_t row, std::size_t column) {
    const std::span<Integer> own = rows_[row];
    for (std::size_t i = 0; i < rows_.size(); ++i)
        if (i != row)
            exchangeIn(rows_[i], own, column, determinant_);
    const bool positive = own[column].sign() > 0;
    own[column] = -std::exchange(determinant_, abs(own[column]));
    if (positive)
        for (Integer& entry : own)
            entry = -entry;
    std::swap(wallOf_[row], tight_[column]);
}

int Dictionary::signOf(const Integer& a, std::size_t i, const Integer& b, std::size_t k) const {
    Integer value;
    value.setCombination(a, rows_[i].back(), b, rows_[k].back());
    if (!value.isZero())
        return value.sign();
    std::size_t first = none;
    int sign = 0;
    const auto offer = [&](std::size_t wall, int outwards) {
        if (outwards != 0 && rankOf(wall) < first)
            std::tie(first, sign) = std::pair(rankOf(wall), strict_.contains(wall) ? -outwards : outwards);
    };
    offer(wallOf_[i], a.sign());
    offer(wallOf_[k], b.sign());
    for (std::size_t j = 0; j < dimension(); ++j) {
        if (tight_[j] == none || rankOf(tight_[j]) > first)
            continue;
        value.setCombination(a, rows_[i][j], b, rows_[k][j]);
        offer(tight_[j], -value.sign());
    }
    return sign;
}

/// The criss-cross rule, which ends because it always takes the least wall.
void Dictionary::findVertex(const Work& work) {
    for (;;) {
        work.checkpoint();
        std::size_t broken = none;
        for (std::size_t i = 0; i < rows_.size(); ++i)
            if (wallOf_[i] != none && (broken == none || wallOf_[i] < wallOf_[broken]) &&
                signOf(1, i, 0, i) < 0)
                broken = i;
        if (broken == none)
            return;
        std::size_t column = none;
        for (std::size_t j = 0; j < dimension(); ++j)
            if (rows_[broken][j].sign() > 0 && (column == none || tight_[j] < tight_[column]))
                column = j;
        empty_ = column == none;
        if (empty_)
            return;
        pivot(broken, column);
    }
}

bool Dictionary::endsAlong(std::size_t column) const {
    for (std::size_t i = rows_.size(); i-- > 0;)
        if (wallOf_[i] != none && rows_[i][column].sign() < 0)
            return true;
    return false;
}

std::optional<std::size_t> Dictionary::endOf(std::size_t column) const {
    std::optional<std::size_t> end;
    for (std::size_t i = 0; i < rows_.size(); ++i)
        if (wallOf_[i] != none && rows_[i][column].sign() < 0 &&
            (!end || signOf(-rows_[*end][column], i, rows_[i][column], *end) < 0))
            end = i;
    return end;
}

Integer Dictionary::ceilingOf(RowView row, const Integer& determinant,
                              const std::vector<std::size_t>& tight) const {
    std::size_t first = none;
    for (std::size_t j = 0; j < tight.size(); ++j)
        if (!row[j].isZero() && (first == none || rankOf(tight[j]) < rankOf(tight[first])))
            first = j;
    const bool isBelow =
        (row.back() % determinant).isZero() && (row[first].sign() > 0) != strict_.contains(tight[first]);
    return row.back() / determinant + (isBelow ? 0 : 1);
}

Integer Dictionary::ceilingOf(std::size_t form) const {
    return ceilingOf(rows_[form], determinant_, tight_);
}

Integer Dictionary::ceilingOf(std::size_t form, std::size_t column, std::size_t end) const {
    Vector row = vectorOf(rows_[form]);
    exchangeIn(row, rows_[end], column, determinant_);
    std::vector<std::size_t> tight = tight_;
    tight[column] = wallOf_[end];
    return ceilingOf(row, abs(rows_[end][column]), tight);
}

/// A vertex's parent lies along the edge, of those on which the objective falls, that leaves the least wall.
std::optional<std::size_t> Dictionary::childAlong(std::size_t column) const {
    const RowView objective = rows_[rows_.size() - 1];
    const std::optional<std::size_t> end = objective[column].sign() > 0 ? endOf(column) : std::nullopt;
    if (!end)
        return end;
    const RowView wall = rows_[*end];
    Integer rate;
    for (std::size_t j = 0; j < dimension(); ++j) {
        if (j == column || tight_[j] > wallOf_[*end])
            continue;
        rate.setCombination(objective[j], -wall[column], objective[column], wall[j]);
        if (rate.sign() < 0)
            return std::nullopt;
    }
    return end;
}

void Dictionary::descend(const Visitor& visit, std::size_t worker) {
    std::vector<std::pair<std::size_t, std::size_t>> path;
    visit(*this, worker);
    for (std::size_t column = 0; column < dimension() || !path.empty();) {
        if (column == dimension()) {
            pivot(path.back().first, path.back().second);
            column = path.back().second + 1;
            path.pop_back();
        } else if (const std::optional<std::size_t> row = childAlong(column)) {
            pivot(*row, column);
            path.emplace_back(*row, std::exchange(column, 0));
            visit(*this, worker);
        } else {
            ++column;
        }
    }
}

void Dictionary::forEachVertex(std::size_t workers, const Visitor& visit) const {
    constexpr std::size_t subtreesForAWorker = 200;
    // The sum of this vertex's walls is least here and nowhere else.
    std::deque<Dictionary> nodes{*this};
    std::ranges::fill(nodes[0].rows_.append(), determinant_);
    nodes[0].wallOf_.push_back(none);
    std::size_t opened = 0;
    for (; workers > 1 && opened < nodes.size() && nodes.size() < subtreesForAWorker * workers; ++opened)
        for (std::size_t column = 0; column < dimension(); ++column)
            if (const std::optional<std::size_t> row = nodes[opened].childAlong(column))
                nodes.emplace_back(nodes[opened]).pivot(*row, column);
    parallelFor(nodes.size(), workers, [&](std::size_t i, std::size_t worker) {
        if (i < opened)
            visit(nodes[i], worker);
        else
            nodes[i].descend(visit, worker);
    });
}

bool isFeasible(const Matrix& walls, const IndexSet& strict, const Work& work) {
    return !Dictionary(walls, strict, Matrix(walls.width()), work).isEmpty();
}

IndexSet tightWalls(const Matrix& walls, const Work& work) {
    IndexSet proper;
    for (std::size_t w = 0; w < walls.size(); ++w)
        if (!isZero(walls[w]))
            proper.insert(w);
    IndexSet tight;
    if (isFeasible(walls, proper, work))
        return tight;
    proper.forEach([&](std::size_t w) {
        if (!isFeasible(walls, IndexSet::only(w), work))
            tight.insert(w);
    });
    return tight;
}

bool isBounded(const Matrix& walls, const Work& work) {
    // Such a direction lies in all of them, or is positive on their sum.
    Matrix cone = walls;
    Vector sum(walls.width());
    for (std::size_t w = 0; w < cone.size(); ++w) {
        cone[w].back() = 0;
        std::ranges::transform(sum, cone[w], sum.begin(), std::plus());
    }
    sum.back() = -1;
    cone.append(sum);
    const Dictionary directions(cone, {}, Matrix(walls.width()), work);
    return directions.isEmpty() && !directions.hasLine();
}

} // namespace insideout
