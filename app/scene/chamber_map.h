#pragma once

#include "app/scene/atlas.h"
#include "app/scene/inked_scene.h"

namespace insideout {

/// The part of parameter space that a map shows. Its coordinates are the parameters along its axes.
struct MapSection {
    /// In a triangle, three parameters keep their sum; otherwise those off the axes keep their values.
    enum class Kind { Line, Plane, Triangle, Space };
    Kind kind = Kind::Plane;
    /// Places among the parameters; a triangle has its first two.
    std::vector<std::size_t> axes;
    /// The parameters where all coordinates are 0.
    Vector origin;
    /// The greatest value along each axis.
    Vector extents;

    /// A form in (p, 1), in the coordinates.
    Vector formOn(RowView form) const;
    Vector coordinatesOf(const ParameterValues& p) const;
    /// Of coordinates that are first brought among the values that a view can ask for.
    ParameterValues valuesAt(Vector coordinates) const;
    /// In the picture, which spans −1 to 1.
    Vec3 place(const Point& coordinates) const;
    Vec3 place(Vector coordinates) const;
    friend bool operator==(const MapSection&, const MapSection&) = default;
};

/// The chambers that a section meets. It does not depend on where in the section the current point is.
struct ChamberMap {
    struct Cell {
        ChamberId chamber;
        std::optional<PieceId> piece;
        /// A polygon, or the sides of a solid. A thin cell lies along a wall, and has one of lower dimension.
        std::vector<Corners> sides;
        bool isThin = false;
        Vec3 centre;
        /// Its lattice points in the section, by coordinates; empty if it has none.
        std::optional<Domain> points;
        /// Those with another formula, not 0, that it touches.
        std::vector<CellId> neighbours;
    };
    struct Wall {
        /// As `wallAlong` gives it.
        Form form;
        /// Points, segments or polygons.
        std::vector<Corners> parts;
    };
    struct Sample {
        Vec3 at;
        Rational value;
    };

    MapSection section;
    std::vector<std::string> parameters;
    /// Null, with no cells, while the chambers are not known.
    std::shared_ptr<const Atlas> atlas;
    std::vector<Cell> cells;
    std::vector<Wall> walls;
    /// For shading: the values at evenly spaced lattice points, and how far apart those are in the picture.
    std::vector<Sample> samples;
    double sampleGap = 0;
};

/// Through the point p. It keeps the extents of `previous` where it can, so that a drag does not rescale it,
/// and is `previous` if nothing has changed. Throws an Error if the view's axes are not parameters.
std::shared_ptr<const ChamberMap> mapOf(const std::shared_ptr<const Atlas>& atlas,
                                        const std::vector<std::string>& parameters, const ParameterValues& p,
                                        const View& view, const std::shared_ptr<const ChamberMap>& previous,
                                        const Work& work);

/// The lattice point of the cell that is nearest to `wanted`, and off its walls if one is close by.
ParameterValues valuesInside(const ChamberMap& map, CellId cell, const ParameterValues& wanted);
/// A lattice point on the wall near `wanted`; or beside it, if the section has none there.
ParameterValues valuesOn(const ChamberMap& map, WallId wall, const ParameterValues& wanted);

} // namespace insideout
