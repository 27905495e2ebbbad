// Results as JSON. It is compiled into the program, so that the library needs no JSON library.
#pragma once

#include "smcirc/views.hpp"

namespace smcirc::views {

/// The request must outlive the view.
std::unique_ptr<View> json_view(const options::Request& request);

}  // namespace smcirc::views
