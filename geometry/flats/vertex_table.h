#pragma once

#include "geometry/numbers/id.h"
#include "geometry/polytopes/polytope.h"

#include <deque>
#include <unordered_map>

namespace insideout {

/// A point of a polytope, with where it lies among the facets and the planes.
struct Vertex {
    Point point;
    IndexSet facets;
    IndexSet planes;
    /// The planes whose forms are positive here.
    IndexSet above;
};

/// The vertices of an inside-out polytope, each held once.
class VertexTable {
public:
    VertexTable(std::vector<Form> facets, std::vector<Form> planes);

    VertexId add(Point point);
    const Vertex& operator[](VertexId id) const { return vertices_[id.index()]; }
    std::size_t size() const { return vertices_.size(); }
    const std::vector<Form>& facets() const { return facets_; }
    const std::vector<Form>& planes() const { return planes_; }
    /// The planes that hold all the points.
    IndexSet planesThrough(std::span<const Point> points) const;
    std::vector<Point> points(std::span<const VertexId> ids) const;
    /// The facets of the section with these vertices, each as the positions of its own in the list.
    std::vector<IndexSet> facetsOf(std::span<const VertexId> ids) const;

private:
    std::vector<Form> facets_;
    std::vector<Form> planes_;
    std::deque<Vertex> vertices_;
    std::unordered_multimap<std::size_t, VertexId> byHash_;
};

} // namespace insideout
