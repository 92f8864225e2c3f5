#include "geometry/flats/vertex_table.h"

#include "geometry/polytopes/face.h"

namespace insideout {

VertexTable::VertexTable(std::vector<Form> facets, std::vector<Form> planes)
    : facets_(std::move(facets)), planes_(std::move(planes)) {}

VertexId VertexTable::add(Point point) {
    const std::size_t hash = Point::Hash()(point);
    for (auto [entry, end] = byHash_.equal_range(hash); entry != end; ++entry)
        if ((*this)[entry->second].point == point)
            return entry->second;

    Vertex vertex{std::move(point), {}, {}, {}};
    for (std::size_t i = 0; i < facets_.size(); ++i)
        if (facets_[i].at(vertex.point).isZero())
            vertex.facets.insert(i);
    for (std::size_t i = 0; i < planes_.size(); ++i)
        if (const int side = planes_[i].at(vertex.point).sign(); side >= 0)
            (side == 0 ? vertex.planes : vertex.above).insert(i);
    const VertexId id(vertices_.size());
    vertices_.push_back(std::move(vertex));
    byHash_.emplace(hash, id);
    return id;
}

IndexSet VertexTable::planesThrough(std::span<const Point> points) const {
    IndexSet through;
    for (std::size_t p = 0; p < planes_.size(); ++p)
        if (std::ranges::all_of(points, [&](const Point& point) { return planes_[p].at(point).isZero(); }))
            through.insert(p);
    return through;
}

std::vector<Point> VertexTable::points(std::span<const VertexId> ids) const {
    std::vector<Point> list;
    list.reserve(ids.size());
    for (const VertexId id : ids)
        list.push_back((*this)[id].point);
    return list;
}

std::vector<IndexSet> VertexTable::facetsOf(std::span<const VertexId> ids) const {
    std::vector<IndexSet> walls(facets_.size());
    for (std::size_t v = 0; v < ids.size(); ++v)
        for (const std::size_t facet : (*this)[ids[v]].facets.elements())
            walls[facet].insert(v);
    return facetsWithin(IndexSet::below(ids.size()), walls);
}

} // namespace insideout
