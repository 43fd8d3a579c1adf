// RapidCheck generators. Each shrinks towards fewer, shorter and plainer stretches.
#pragma once

#include <rapidcheck.h>

#include <cstddef>
#include <vector>

#include "support/shapes.hpp"

namespace support {

// Every value, however small the size that RapidCheck is trying.
template <class T>
rc::Gen<T> between(T least, T most) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange<T>(least, most + 1));
}

// On, before and after the gallop thresholds, the probes and the cutoffs.
inline rc::Gen<int> near_a_boundary() {
  return rc::gen::element(1, 2, 3, 4, 6, 7, 8, 9, 14, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128);
}

inline rc::Gen<stretch> any_stretch() {
  using rc::gen::element;
  using rc::gen::set;
  return rc::gen::build<stretch>(
      set(&stretch::length, rc::gen::oneOf(near_a_boundary(), between(1, 300))),
      set(&stretch::way, element(direction::up, direction::down, direction::shuffled)),
      set(&stretch::start, between(0, 100)), set(&stretch::block, near_a_boundary()),
      set(&stretch::gap, element(0, 1, 7, 20, 100)), set(&stretch::ties, element(1, 2, 9, 1000)));
}

inline rc::Gen<std::vector<stretch>> any_stretches() {
  return rc::gen::scale(0.15, rc::gen::container<std::vector<stretch>>(any_stretch()));
}

}  // namespace support
