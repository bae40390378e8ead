// Correctly rounded points from CGAL's kernel with exact constructions.
//
// Each function reads the four points of a row, and says whether it wrote a point.

#define CGAL_DO_NOT_USE_BOOST_MP
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <mpfr.h>

namespace {

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;

Kernel::Point_2 point(const double* row, int i) { return {row[2 * i], row[2 * i + 1]}; }

mpq_srcptr digits(const CGAL::Gmpq& x) { return x.mpq(); }
#ifdef CGAL_USE_GMPXX
mpq_srcptr digits(const mpq_class& x) { return x.get_mpq_t(); }
#endif

// CGAL's own `to_double` promises only a nearby value.
void write_nearest(const Kernel::Point_2& p, double* out) {
    MPFR_DECL_INIT(rounded, 53);
    for (int axis = 0; axis < 2; ++axis) {
        mpfr_set_q(rounded, digits(p.exact().cartesian(axis)), MPFR_RNDN);
        out[axis] = mpfr_get_d(rounded, MPFR_RNDN);
    }
}

}  // namespace

extern "C" bool cgal_crossing(const double* row, double* out) {
    const auto a = point(row, 0), b = point(row, 1), c = point(row, 2), d = point(row, 3);
    if (a == b || c == d) return false;
    Kernel::Point_2 crossing;
    const auto meeting = CGAL::intersection(Kernel::Line_2(a, b), Kernel::Line_2(c, d));
    if (!CGAL::assign(crossing, CGAL::Object(meeting))) return false;
    write_nearest(crossing, out);
    return true;
}

extern "C" bool cgal_circumcentre(const double* row, double* out) {
    const auto a = point(row, 0), b = point(row, 1), c = point(row, 2);
    if (CGAL::collinear(a, b, c)) return false;
    write_nearest(CGAL::circumcenter(a, b, c), out);
    return true;
}
