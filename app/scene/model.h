#pragma once

#include "app/scene/embedding.h"
#include "counting/solution.h"

namespace insideout {

using CornerId = Id<struct CornerKind>;

/// Where something lies among the planes and on the frame. The order of painting follows from this alone.
struct Position {
    IndexSet above;
    IndexSet below;
    /// The frame's facets that contain it.
    IndexSet facets;
};

/// A vertex of the inside-out polytope.
struct Corner {
    Point point;
    Vec3 at;
    Position position;
    IndexSet planes;
    /// Set where the vertex is itself a flat.
    std::optional<FlatId> flat;
    bool onFrame = false;
    /// In the closure of the section that is drawn.
    bool inSection = false;
};

struct Part {
    enum class Kind {
        /// A flat of dimension 2, and a piece of one that no plane crosses.
        Sheet,
        Piece,
        /// A side of a flat of dimension 2.
        Rim,
        /// A flat of dimension 1.
        Line,
        /// An edge of the frame.
        Edge,
        /// An edge of a selected flat in a projection.
        Wire
    };
    Kind kind = Kind::Sheet;
    FlatId flat;
    Corners points;
    Position position;
    /// The planes that contain it.
    IndexSet planes;
};

/// Pieces that are glass at the opening camera, so that a plane which would be wholly hidden shows.
struct Peephole {
    /// By their places among the parts.
    IndexSet pieces;
    FlatId shows;
};

/// What is drawn of an arrangement, split exactly and placed in space; it knows no camera and no colour.
/// The frame is the polytope whose edges are drawn; the section, inside it, is the flat whose flats are.
struct Model {
    Polytope frame;
    FlatId section;
    Embedding embedding;
    std::vector<Corner> corners;
    std::vector<Part> parts;
    /// In dimension 3: the frame's facets with their outward normals, and each plane by a normal and a point.
    std::vector<Corners> hull;
    std::vector<Vec3> facetNormals;
    std::vector<Vec3> planeNormals;
    std::vector<Vec3> planePoints;
    /// The planes that split the parts.
    IndexSet shown;
    Orientation opening = faceOn;
    std::vector<Peephole> peepholes;
    /// Of the frame, near enough to choose a scale by.
    double diameter = 2;

    bool isProjection() const { return frame.dimension > 3; }
    bool canTurn() const { return frame.dimension >= 3; }
    /// Of a point given as (x, t).
    Position positionOf(const std::vector<Form>& planes, const Vector& ray) const;
};

/// A point, a segment or a polygon, placed in space.
Corners cornersOf(const Embedding& embedding, const std::vector<Point>& vertices);

struct ModelRequest {
    /// Drawn in its own hull if it is not the whole face, or if `alone` is set.
    FlatId section;
    bool alone = false;
    /// In a projection, the flat whose edges are added.
    FlatId outlined;
    bool rounded = true;
    IndexSet hidden;
    friend bool operator==(const ModelRequest&, const ModelRequest&) = default;
};

/// Looks for an opening view unless one is given.
Model modelOf(const Solution& solution, const Arrangement& arrangement, const ModelRequest& request,
              const Work& work, const std::optional<Orientation>& opening = {});

} // namespace insideout
