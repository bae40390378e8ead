// CGAL's classic four, with the loop on this side so that each call can be inlined.
//
// Each function reads `rows` tuples, point by point, and writes a sign for each in Shewchuk's
// convention. In three dimensions that is the opposite of CGAL's.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <cstddef>
#include <cstdint>

namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

Kernel::Point_2 planar(const double* p, int i) { return {p[2 * i], p[2 * i + 1]}; }
Kernel::Point_3 spatial(const double* p, int i) { return {p[3 * i], p[3 * i + 1], p[3 * i + 2]}; }

}  // namespace

extern "C" {

void cgal_orient2d(const double* p, std::size_t rows, std::int8_t* signs) {
    for (std::size_t row = 0; row < rows; ++row, p += 6)
        signs[row] = CGAL::orientation(planar(p, 0), planar(p, 1), planar(p, 2));
}

void cgal_orient3d(const double* p, std::size_t rows, std::int8_t* signs) {
    for (std::size_t row = 0; row < rows; ++row, p += 12)
        signs[row] = -CGAL::orientation(spatial(p, 0), spatial(p, 1), spatial(p, 2), spatial(p, 3));
}

void cgal_incircle(const double* p, std::size_t rows, std::int8_t* signs) {
    for (std::size_t row = 0; row < rows; ++row, p += 8)
        signs[row] =
            CGAL::side_of_oriented_circle(planar(p, 0), planar(p, 1), planar(p, 2), planar(p, 3));
}

void cgal_insphere(const double* p, std::size_t rows, std::int8_t* signs) {
    for (std::size_t row = 0; row < rows; ++row, p += 15)
        signs[row] = -CGAL::side_of_oriented_sphere(spatial(p, 0), spatial(p, 1), spatial(p, 2),
                                                    spatial(p, 3), spatial(p, 4));
}
}
