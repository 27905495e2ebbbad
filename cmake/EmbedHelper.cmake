# Writes helper_program.cpp, which holds the bytes of PROGRAM.
file(READ ${PROGRAM} bytes HEX)
string(REGEX REPLACE "(..)" "0x\\1," bytes ${bytes})
file(WRITE helper_program.cpp "#include <span>
namespace smcirc {
std::span<const unsigned char> helper_program() {
  static const unsigned char bytes[]{${bytes}};
  return bytes;
}
}
")
