// Calcium's ca_t. Each case keeps its context, so the fields are built once, before the timing.

#include <calcium/ca.h>

#include "reals.hpp"

namespace {

ca_ctx_struct* context;

// An operator whose left operand is a temporary works in place, as hand-written C would.
struct Ca {
    ca_t value;

    Ca() { ca_init(value, context); }
    explicit Ca(long integer) : Ca() { ca_set_si(value, integer, context); }
    Ca(const Ca& other) : Ca() { ca_set(value, other.value, context); }
    Ca(Ca&& other) noexcept : Ca() { std::swap(*value, *other.value); }
    ~Ca() { ca_clear(value, context); }

    Ca& operator=(Ca&& other) noexcept {
        std::swap(*value, *other.value);
        return *this;
    }
};

#define OPERATOR(symbol, function)                                                                 \
    Ca operator symbol(const Ca& left, const Ca& right) {                                          \
        Ca result;                                                                                 \
        function(result.value, left.value, right.value, context);                                  \
        return result;                                                                             \
    }                                                                                              \
    Ca operator symbol(Ca&& left, const Ca& right) {                                               \
        function(left.value, left.value, right.value, context);                                    \
        return std::move(left);                                                                    \
    }

OPERATOR(+, ca_add)
OPERATOR(-, ca_sub)
OPERATOR(*, ca_mul)
OPERATOR(/, ca_div)

bool operator==(const Ca& left, const Ca& right) {
    return ca_check_equal(left.value, right.value, context) == T_TRUE;
}

Ca sqrt(const Ca& square) {
    Ca result;
    ca_sqrt(result.value, square.value, context);
    return result;
}

bool turn_by_sin_cos(int degrees) {
    Ca pi, cos, sin;
    ca_pi(pi.value, context);
    ca_sin_cos(sin.value, cos.value, (pi * Ca(degrees) / Ca(180)).value, context);
    return turn(degrees, cos, sin);
}

// With z = exp(i·angle), everything lies in one cyclotomic field.
bool turn_by_root_of_unity(int degrees) {
    Ca z;
    qqbar_t root;
    qqbar_init(root);
    qqbar_root_of_unity(root, degrees, 360);
    ca_set_qqbar(z.value, root, context);
    qqbar_clear(root);
    Ca i, inverse = Ca(1) / z;
    if (90 % degrees == 0)
        ca_pow_ui(i.value, z.value, 90 / degrees, context);
    else
        ca_i(i.value, context);
    return turn(degrees, (z + inverse) / Ca(2), (inverse - z) * i / Ca(2));
}

}  // namespace

// A turn can be stated in three ways, and the benchmark credits Calcium with the fastest.
extern "C" int calcium_prove(int index, int way) {
    static ca_ctx_struct* contexts[9][3];
    ca_ctx_struct*& kept = contexts[index][way];
    if (!kept) ca_ctx_init(kept = new ca_ctx_struct);
    context = kept;

    int degrees = degrees_of(index);
    if (way == 0) return in_radicals<Ca>(index);
    if (degrees == 0) return CANNOT_STATE;
    return way == 1 ? turn_by_sin_cos(degrees) : turn_by_root_of_unity(degrees);
}
