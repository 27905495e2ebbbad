// How a proof names things for the user.
#pragma once

#include <string>

#include "language/logic/location.hpp"

namespace smcirc {

inline const char* side_word(std::size_t side) { return side == 0 ? "left" : "right"; }

/// `file:line (statement)`
inline std::string citation(const Location& where) {
  if (where.file == nullptr) return "an implicit statement";
  const Place place = place_of(where);
  return place.file + ":" + std::to_string(place.line) + " (" + place.text + ")";
}

}  // namespace smcirc
