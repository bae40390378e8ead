// The nine cases of benches/reals/cases.rs, for any number type N with `sqrt` and `==`.

#include <utility>
#include <vector>

// What a peer reports for a case.
enum Verdict { CANNOT_STATE = -1, NOT_PROVED = 0, PROVED = 1 };

template <class N> N root(int value) { return sqrt(N(value)); }

template <class N> bool e1() { return root<N>(2) + root<N>(3) == sqrt(N(5) + N(2) * root<N>(6)); }

template <class N> bool e2() {
    N r = root<N>(3);
    return sqrt(N(1) + r) + sqrt(N(3) + N(3) * r) == sqrt(N(10) + N(6) * r);
}

template <class N> bool series(int last) {
    std::vector<N> u{N(1), N(2), root<N>(2)};
    u.reserve(last + 1);
    for (int n = 3; n <= last; n++) u.push_back(u[n - 1] * u[n - 2] + u[n - 3]);
    return u[last] - u[last - 3] == u[last - 2] * u[last - 1];
}

template <class N> bool turn(int degrees, const N& cos, const N& sin) {
    N x(1), y(0);
    for (int step = 0; step < 360 / degrees; step++) {
        N next = cos * x - sin * y;
        y = sin * x + cos * y;
        x = std::move(next);
    }
    return x == N(1) && y == N(0);
}

template <class N> bool heptadecagon() {
    N r = root<N>(17);
    N minus = sqrt(N(34) - N(2) * r), plus = sqrt(N(34) + N(2) * r);
    N inner = sqrt(N(17) + N(3) * r - minus - N(2) * plus);
    N last = (r - N(1) + minus + N(2) * inner) / N(16);
    N twice = N(2) * last, before(1);
    for (int n = 2; n <= 9; n++) {
        before = twice * last - before;
        std::swap(before, last);
    }
    return before == last;
}

template <class N> bool eight_roots() {
    const int primes[] = {2, 3, 5, 7, 11, 13, 17, 19};
    N sum(0), expansion(0);
    for (int i = 0; i < 8; i++) {
        sum = std::move(sum) + root<N>(primes[i]);
        expansion = std::move(expansion) + N(primes[i]);
        for (int j = 0; j < i; j++)
            expansion = std::move(expansion) + N(2) * root<N>(primes[i] * primes[j]);
    }
    return sum * sum == expansion;
}

template <class N> bool pentagon() {
    N r = root<N>(5);
    N c1 = (r - N(1)) / N(4), s1 = sqrt(N(10) + N(2) * r) / N(4);
    N c2 = (N(-1) - r) / N(4), s2 = sqrt(N(10) - N(2) * r) / N(4);
    N x[] = {N(1), c1, c2, c2, c1}, y[] = {N(0), s1, s2, N(0) - s2, N(0) - s1};
    auto side = [&](int i) {
        N dx = x[(i + 1) % 5] - x[i], dy = y[(i + 1) % 5] - y[i];
        return dx * dx + dy * dy;
    };
    N first = side(0);
    for (int i = 1; i < 5; i++)
        if (!(side(i) == first)) return false;
    return true;
}

// The angle of the case with this index, or 0 if it has none.
inline int degrees_of(int index) { return index == 4 ? 60 : index == 5 ? 1 : 0; }

// Runs a case with radicals alone.
template <class N> int in_radicals(int index) {
    switch (index) {
    case 0: return e1<N>();
    case 1: return e2<N>();
    case 2: return series<N>(18);
    case 3: return series<N>(25);
    case 4: return turn<N>(60, N(1) / N(2), root<N>(3) / N(2));
    case 6: return heptadecagon<N>();
    case 7: return eight_roots<N>();
    case 8: return pentagon<N>();
    default: return CANNOT_STATE;
    }
}
