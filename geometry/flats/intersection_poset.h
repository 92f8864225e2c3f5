#pragma once

#include "geometry/flats/meet.h"
#include "geometry/polytopes/cut.h"
#include "geometry/polytopes/shape.h"

namespace insideout {

/// A nonempty intersection of the relative interior of a polytope with some of the planes; or of a
/// polyhedron, as it is stated, with some of its obstacles. The latter may be empty, of dimension −1, where
/// it is drawn.
struct Flat : Section {
    /// All the planes that contain it.
    IndexSet planes;
    /// The flats just above it, and just inside it.
    std::vector<FlatId> parents;
    std::vector<FlatId> children;
    /// μ(0̂, u); in an outline, 0 where it is too dear to find.
    Integer mobius;
    /// The length of the longest chain down to it.
    std::size_t rank = 0;
    bool isEmpty() const { return vertices.empty(); }
};

struct MobiusTerm {
    FlatId flat;
    Integer mobius;
};

/// The flats of an inside-out polytope by reverse inclusion: the orbits of the trivial group, each with its
/// vertices. Ids run by rising rank, then in the dictionary order of the planes, so the polytope itself
/// is `bottom`.
class IntersectionPoset {
public:
    static constexpr FlatId bottom{0};

    /// Precondition: the polytope is not empty.
    IntersectionPoset(const Polytope& polytope, const std::vector<Form>& planes, const Work& work);
    IntersectionPoset(const Polytope& polytope, std::vector<Form> planes, const Cut& cut, const Work& work);

    /// For an arrangement with too many flats to hold: the polytope, and one chain of flats down to the
    /// intersection of the planes `through`, as far as that is a flat.
    static IntersectionPoset outline(const Polytope& polytope, std::vector<Form> planes,
                                     const IndexSet& through = {}, const Work& work = {});
    /// The vertices of what is drawn of the flat in these obstacles.
    using Depiction = std::function<std::vector<Point>(const IndexSet&)>;
    /// The flats of `body`, drawn in a polytope where `planes` stand for its obstacles. If they are more than
    /// `most`, it is an outline that holds the flat `through`.
    IntersectionPoset(const Polytope& polytope, std::vector<Form> planes, const Obstructed& body,
                      const Depiction& depict, std::size_t most, const IndexSet& through, const Work& work);

    bool isOutline() const { return outline_; }

    std::size_t size() const { return flats_.size(); }
    const Flat& operator[](FlatId id) const { return flats_[id.index()]; }
    std::vector<FlatId> ids() const;
    /// The intersection of these planes, if it is a flat.
    std::optional<FlatId> meet(const IndexSet& planes) const;
    /// The flat that lies in exactly these planes.
    std::optional<FlatId> find(const IndexSet& planes) const;
    /// Whether `inner` is a subset of `outer`.
    bool contains(FlatId outer, FlatId inner) const {
        return (*this)[outer].planes.isSubsetOf((*this)[inner].planes);
    }
    /// The vertices of all flats, which are the vertices of the inside-out polytope.
    const VertexTable& vertices() const { return table_; }
    std::vector<Point> verticesOf(FlatId id) const { return table_.points((*this)[id].vertices); }
    /// The planes that cut a smaller flat out of this one.
    IndexSet planesCutting(FlatId id) const;
    /// The planes that contain the whole polytope, and so leave nothing of it.
    const IndexSet& enclosingPlanes() const { return flats_.front().planes; }

    /// μ(base, u) for the flats u inside `base`, in order of id: the Möbius function of the induced
    /// arrangement.
    std::vector<MobiusTerm> mobiusFrom(FlatId base) const;
    /// Σ|μ| (Zaslavsky's theorem); 0 if a plane holds the whole polytope.
    Integer regionCount() const;
    /// The common denominator of the vertices.
    Integer denominator() const;

private:
    IntersectionPoset(const Polytope& polytope, std::vector<Form> planes);

    VertexTable table_;
    std::vector<Flat> flats_;
    bool outline_ = false;
    /// Set where the flats are those of obstacles, and so tell nothing of regions.
    std::optional<Integer> regions_;
};

/// Closed.
Shape shapeOf(const IntersectionPoset& poset, FlatId flat);

} // namespace insideout
