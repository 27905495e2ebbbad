// Z3's nonlinear arithmetic rarely finishes under quantifiers. These few laws are linear, and are often
// enough.
#pragma once

#include <string_view>

namespace smcirc {

/// A sentence about the functions `times` and `divided` that is true of multiplication and division.
constexpr std::string_view laws_of_products() {
  return R"((and
  (forall ((x Int) (y Int)) (! (and (= (times x y) (times y x)) (=> (= x 0) (= (times x y) 0))
    (=> (= x 1) (= (times x y) y))
    (=> (and (> x 0) (> y 0)) (>= (times x y) (+ x y (- 1))))
    (=> (and (< x 0) (> y 0)) (<= (times x y) (- (+ x 1) y)))
    (=> (and (< x 0) (< y 0)) (> (times x y) 0))) :pattern ((times x y))))
  (forall ((x Int) (y Int) (u Int) (v Int)) (! (and
    (=> (and (<= 0 x u) (<= 0 y v)) (<= (times x y) (times u v)))
    (=> (and (= x u) (>= x 0) (< y v)) (<= (+ (times x y) x) (times u v)))
    (=> (and (= x u) (= (+ y 1) v)) (= (+ (times x y) x) (times u v)))) :pattern ((times x y) (times u v))))
  (forall ((x Int) (y Int)) (! (=> (and (>= x 0) (> y 0)) (and (<= 0 (divided x y) x)
    (<= (times y (divided x y)) x) (< x (+ (times y (divided x y)) y)))) :pattern ((divided x y))))))";
}

}  // namespace smcirc
