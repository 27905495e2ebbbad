// What the library and its helper say to one another over a socket: texts, each after its length.
//
// A request is a line with Z3's resource limit, the most microseconds of CPU time, and Z3's global settings
// as pairs of words; then SMT-LIB. A reply is a line with the microseconds that it took, the resources, and
// one of `unsat`, `sat`, `unknown`, `late`, `memory` and `error`; then a model or a message.
#pragma once

#include <poll.h>
#include <sys/socket.h>

#include <cerrno>
#include <cstdint>
#include <optional>
#include <string>

namespace smcirc::helper {

/// Moves that many bytes. False if the other end is gone, or if `gives_up` says so first.
template <class Move, class GivesUp>
bool transfer(int socket, short event, std::size_t size, Move move, GivesUp gives_up) {
  constexpr int milliseconds_between_checks = 10;
  for (std::size_t done = 0; done < size;) {
    if (gives_up()) return false;
    pollfd waiting{socket, event, 0};
    if (poll(&waiting, 1, milliseconds_between_checks) <= 0) continue;
    const ssize_t count = move(done, size - done);
    if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN)) return false;
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return true;
}

template <class GivesUp>
bool send_message(int socket, const std::string& text, GivesUp gives_up) {
  const std::uint64_t size = text.size();
  const std::string all = std::string(reinterpret_cast<const char*>(&size), sizeof size) + text;
  const auto move = [&](std::size_t done, std::size_t left) {
    return send(socket, all.data() + done, left, MSG_NOSIGNAL | MSG_DONTWAIT);
  };
  return transfer(socket, POLLOUT, all.size(), move, gives_up);
}

template <class GivesUp>
std::optional<std::string> receive_message(int socket, GivesUp gives_up) {
  const auto fill = [&](char* bytes, std::size_t size) {
    const auto move = [&](std::size_t done, std::size_t left) { return recv(socket, bytes + done, left, 0); };
    return transfer(socket, POLLIN, size, move, gives_up);
  };
  std::uint64_t size = 0;
  if (!fill(reinterpret_cast<char*>(&size), sizeof size)) return std::nullopt;
  std::string text(size, '\0');
  return fill(text.data(), size) ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace smcirc::helper
