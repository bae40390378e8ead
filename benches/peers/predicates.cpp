// CGAL's classic four, with the loops on this side so that each call can be inlined.
//
// Each function reads `rows` tuples, point by point. Signs are in Shewchuk's convention, which in
// three dimensions is the opposite of CGAL's.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <cstddef>
#include <cstdint>

namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

Kernel::Point_2 planar(const double* p, int i) { return {p[2 * i], p[2 * i + 1]}; }
Kernel::Point_3 spatial(const double* p, int i) { return {p[3 * i], p[3 * i + 1], p[3 * i + 2]}; }

}  // namespace

// Defines cgal_NAME, which writes each sign, and cgal_count_NAME, which branches on each.
#define PREDICATE(name, floats, sign)                                                   \
    extern "C" void cgal_##name(const double* p, std::size_t rows, std::int8_t* signs) { \
        for (std::size_t row = 0; row < rows; ++row, p += floats) signs[row] = sign;    \
    }                                                                                   \
    extern "C" std::size_t cgal_count_##name(const double* p, std::size_t rows) {       \
        std::size_t count = 0;                                                          \
        for (std::size_t row = 0; row < rows; ++row, p += floats)                       \
            if (sign > 0) {                                                             \
                ++count;                                                                \
                asm volatile("");                                                       \
            }                                                                           \
        return count;                                                                   \
    }

PREDICATE(orient2d, 6, CGAL::orientation(planar(p, 0), planar(p, 1), planar(p, 2)))
PREDICATE(orient3d, 12,
          -CGAL::orientation(spatial(p, 0), spatial(p, 1), spatial(p, 2), spatial(p, 3)))
PREDICATE(incircle, 8,
          CGAL::side_of_oriented_circle(planar(p, 0), planar(p, 1), planar(p, 2), planar(p, 3)))
PREDICATE(insphere, 15,
          -CGAL::side_of_oriented_sphere(spatial(p, 0), spatial(p, 1), spatial(p, 2),
                                         spatial(p, 3), spatial(p, 4)))
