#include "tasks/event_calculus/event_calculus.hpp"

namespace smcirc {

bool try_horizons(const Horizon& horizon, FunctionRef<bool(const ReadOptions&, std::int64_t)> has_model) {
  if (horizon.low > horizon.high) fail({}, "the horizon's lower end is above its upper end");
  for (std::int64_t value = horizon.low;; ++value) {
    ReadOptions reading;
    reading.horizon = {horizon.name, value};
    if (has_model(reading, value)) return true;
    if (value == horizon.high) return false;
  }
}

}  // namespace smcirc
