#pragma once

#include "geometry/polytopes/constraint.h"

#include <memory>

namespace insideout::isl {

/// A lattice point of a system, bounded or not, with 1 last; empty if it has none. With a `cost`, which must
/// be bounded below there, it is one at which that is least. Precondition: the system has a constraint.
std::optional<Vector> latticePointOf(const System& system, const Work& work,
                                     const std::optional<Form>& cost = std::nullopt);

/// Constraints on some coordinates and then on quotients, as rows (coordinates, quotients, 1).
struct Piece {
    /// Each is rounded down, and names only those before it.
    std::vector<std::vector<Rational>> quotients;
    /// No inequality is strict.
    System constraints;
};

class Context;

/// A set of lattice points that Presburger arithmetic defines. Each operation throws Cancelled after a stop,
/// and a PastLimit once its context has taken too many steps.
class Set {
public:
    Set operator&(const System& system) const;
    Set operator&(const Set& other) const;
    Set operator|(const Set& other) const;
    Set operator-(const Set& other) const;
    /// With free coordinates after its own, up to this number.
    Set widened(std::size_t coordinates) const;
    /// Its image in so many first coordinates.
    Set projected(std::size_t coordinates) const;
    /// The lines through its points along one coordinate.
    Set freeIn(std::size_t coordinate) const;
    /// The same set, with floors in place of all that was projected out.
    Set withQuotients() const;

    bool isSubsetOf(const Set& other) const;
    std::optional<Vector> somePoint() const;
    /// Empty if the form has no least value on it.
    std::optional<Integer> least(const Form& form) const;
    /// Real polyhedra that cover it. Each holds a part of it that is unbounded in the same directions.
    std::vector<System> shadows() const;
    /// They may overlap. Precondition: it is as `withQuotients` made it.
    std::vector<Piece> cases() const;
    /// They are disjoint.
    std::vector<Piece> pieces() const;

private:
    friend class Context;
    struct Handle;
    Set(const Context& context, Handle taken);

    const Context* context_;
    std::shared_ptr<const Handle> handle_;
};

/// It belongs to one thread, and must outlive its sets.
class Context {
public:
    explicit Context(const Work& work);
    ~Context();
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;

    Set everything(std::size_t coordinates) const;
    Set nothing(std::size_t coordinates) const;

private:
    friend class Set;
    struct State;

    std::unique_ptr<State> state_;
};

} // namespace insideout::isl
