#include "language/read/files.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "language/read/bundled.hpp"

namespace smcirc {
namespace {

namespace fs = std::filesystem;

Source read_bytes(const std::string& path, const Location& where, const Limits& limits) {
  const auto cannot_read = [&] {
    fail(where, "cannot read " + path + ": " + std::generic_category().message(errno));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), &std::fclose);
  if (!file) cannot_read();
  Source source{path, {}};
  std::array<char, 1U << 16U> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    source.text.append(buffer.data(), count);
    if (source.text.size() > limits.file_size)
      fail_limit(where, path + " has too many bytes", limits.file_size, "--max-file-size");
  }
  if (std::ferror(file.get()) != 0) cannot_read();
  return source;
}

}  // namespace

Source read_file(const std::string& path, const Limits& limits) { return read_bytes(path, {}, limits); }

FilePointer load_file(const std::string& path, const Location& where, Encoding encoding, Run& run) {
  return decode(read_bytes(path, where, run.limits()), encoding, run);
}

FilePointer bundled_file(std::string_view path) {
  for (const BundledFile& file : bundled_files())
    if (file.path == path)
      return std::make_shared<SourceFile>("<" + std::string(path) + ">", std::string(file.text), true);
  return nullptr;
}

std::vector<std::string> bundled_paths(std::string_view prefix) {
  std::vector<std::string> paths;
  for (const BundledFile& file : bundled_files())
    if (file.path.starts_with(prefix)) paths.emplace_back(file.path);
  return paths;
}

std::optional<std::string> find_file(const std::string& path, const SourceFile& naming,
                                     const std::vector<std::string>& search_path, bool search_above) {
  std::error_code ignored;
  const fs::path beside = fs::path(naming.name).parent_path();
  std::vector<fs::path> folders{beside, {}};
  folders.insert(folders.end(), search_path.begin(), search_path.end());
  if (search_above)
    for (fs::path folder = fs::absolute(beside / ".", ignored).lexically_normal();
         folder.has_relative_path();) {
      folder = folder.parent_path();
      folders.push_back(folder);
    }
  for (const fs::path& folder : folders)
    if (fs::is_regular_file(folder / path, ignored)) return (folder / path).string();
  return std::nullopt;
}

std::string identity_of(const std::string& path) {
  std::error_code problem;
  const fs::path canonical = fs::canonical(path, problem);
  return problem ? path : canonical.string();
}

}  // namespace smcirc
