// The kernel jobs of benches/reals/kernel.rs, by the same formulas, in CGAL's number types.

#include <CGAL/CORE_Expr.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

namespace {

using Rational = CGAL::Exact_predicates_exact_constructions_kernel::FT;

template <class N> struct Vector {
    N x, y;

    explicit Vector(const double* coordinates) : x(coordinates[0]), y(coordinates[1]) {}
    Vector(N x, N y) : x(std::move(x)), y(std::move(y)) {}

    Vector to(const Vector& end) const { return {end.x - x, end.y - y}; }
    N cross(const Vector& other) const { return x * other.y - y * other.x; }
    N length() const { return sqrt(x * x + y * y); }
};

}  // namespace

extern "C" int cgal_side_of_crossing(const double* row) {
    Vector<Rational> a(row), b(row + 2), c(row + 4), d(row + 6), e(row + 8), f(row + 10);
    Vector<Rational> u = a.to(b), v = c.to(d);
    Rational along = a.to(c).cross(v) / u.cross(v);
    Vector<Rational> crossing(a.x + u.x * along, a.y + u.y * along);
    return CGAL::sign(e.to(f).cross(e.to(crossing)));
}

extern "C" int core_longer_path(const double* row) {
    Vector<CORE::Expr> a(row), b(row + 2), c(row + 4), d(row + 6), e(row + 8), f(row + 10);
    return (a.to(b).length() + b.to(c).length()).cmp(d.to(e).length() + e.to(f).length());
}
