#include "geometry/polytopes/cut.h"

#include "geometry/polytopes/cgal_adapter.h"
#include "geometry/polytopes/double_description.h"

namespace insideout {
namespace {

class GeneralCut {
public:
    explicit GeneralCut(const Work& work) : work_(work) {}

    Section operator()(VertexTable& table, const Section& section, PlaneId plane) {
        // A section is cut by one plane after another, so its incidences are kept.
        if (section.vertices != vertices_)
            noteIncidences(table, section);
        Section result{section.dimension - 1, {}};
        boost::container::small_vector<std::size_t, 16> above;
        boost::container::small_vector<std::size_t, 16> below;
        for (std::size_t v = 0; v < vertices_.size(); ++v) {
            const Vertex& vertex = table[vertices_[v]];
            if (vertex.planes.contains(plane.index()))
                result.vertices.push_back(vertices_[v]);
            else
                (vertex.above.contains(plane.index()) ? above : below).push_back(v);
        }
        const Form& form = table.planes()[plane.index()];
        for (const std::size_t a : above) {
            work_.checkpoint();
            for (const std::size_t b : below)
                if (spanAnEdge(tight_, a, b, static_cast<std::size_t>(section.dimension), comparisons_))
                    result.vertices.push_back(
                        table.add(crossing(table[vertices_[a]].point, table[vertices_[b]].point, form)));
            work_.limits.require(Limit::Vertices, result.vertices.size());
            work_.limits.require(Limit::Comparisons, comparisons_);
        }
        std::ranges::sort(result.vertices);
        return result;
    }

private:
    /// In a large section it pays to drop the polytope's facets that are none of its own.
    void noteIncidences(const VertexTable& table, const Section& section) {
        constexpr std::size_t fewVertices = 16;
        vertices_ = section.vertices;
        if (vertices_.size() > fewVertices) {
            tight_ = transposed(table.facetsOf(vertices_), vertices_.size());
            return;
        }
        tight_.clear();
        for (const VertexId id : vertices_)
            tight_.push_back(table[id].facets);
    }

    const Work& work_;
    std::vector<VertexId> vertices_;
    std::vector<IndexSet> tight_;
    std::uint64_t comparisons_ = 0;
};

} // namespace

Cut cgalCut(const Polytope& polytope) {
    return [chart = Chart(polytope.vertices)](VertexTable& table, const Section& section, PlaneId plane) {
        Section result{section.dimension - 1, {}};
        for (Point& point : cgal::cut(table.points(section.vertices), section.dimension,
                                      table.planes()[plane.index()], chart))
            result.vertices.push_back(table.add(std::move(point)));
        std::ranges::sort(result.vertices);
        return result;
    };
}

Cut generalCut(const Work& work) {
    return GeneralCut(work);
}

Cut cutFor(const Polytope& polytope, std::size_t planes, const Work& work) {
    constexpr std::size_t manyPlanes = 100;
    return std::cmp_greater(polytope.dimension, cgal::greatestDimension) || planes > manyPlanes
               ? generalCut(work)
               : cgalCut(polytope);
}

} // namespace insideout
