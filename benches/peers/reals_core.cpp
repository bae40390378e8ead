// CGAL's CORE::Expr. It has no trigonometry, so it has one way to state a case: in radicals.

#include <CGAL/CORE_Expr.h>

#include "reals.hpp"

extern "C" int core_prove(int index, int way) {
    return way == 0 ? in_radicals<CORE::Expr>(index) : CANNOT_STATE;
}
