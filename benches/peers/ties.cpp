// CGAL's way of breaking ties in Delaunay triangulation.

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <cstddef>
#include <cstdint>

using Delaunay = CGAL::Delaunay_triangulation_2<CGAL::Epick>;

extern "C" {

// Reads `rows` tuples of four points, of which the first three turn counterclockwise.
void cgal_incircle_perturbed(const double* p, std::size_t rows, std::int8_t* signs) {
    const Delaunay empty;
    for (std::size_t row = 0; row < rows; ++row, p += 8)
        signs[row] = empty.side_of_oriented_circle({p[0], p[1]}, {p[2], p[3]}, {p[4], p[5]},
                                                   {p[6], p[7]}, true);
}

// Inserts `count` points in their order. Writes the corners of the triangles, and returns their number.
std::size_t cgal_delaunay(const double* p, std::size_t count, double* corners) {
    Delaunay triangulation;
    for (std::size_t i = 0; i < count; ++i) triangulation.insert({p[2 * i], p[2 * i + 1]});
    for (const auto face : triangulation.finite_face_handles())
        for (int i = 0; i < 3; ++i) {
            *corners++ = face->vertex(i)->point().x();
            *corners++ = face->vertex(i)->point().y();
        }
    return triangulation.number_of_faces();
}
}
