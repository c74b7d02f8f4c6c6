// An input that starts with PK is the workbook. Any other lists its parts, each as a name, a line
// break and the XML, with form feeds between them, so that mutations get past the zip's checksums.

#include <zip.h>

#include <algorithm>
#include <cstdint>

#include "common/errors.hpp"
#include "common/io/files.hpp"
#include "tests/support/folders.hpp"

namespace {

void pack_parts(const std::filesystem::path& path, std::string_view parts) {
  zip_t* archive = zip_open(path.c_str(), ZIP_CREATE, nullptr);
  while (!parts.empty()) {
    std::string_view part = parts.substr(0, parts.find('\f'));
    parts.remove_prefix(std::min(parts.size(), part.size() + 1));
    const std::string name(part.substr(0, part.find('\n')));
    part.remove_prefix(std::min(part.size(), name.size() + 1));
    zip_source_t* source = zip_source_buffer(archive, part.data(), part.size(), 0);
    const zip_int64_t index = zip_file_add(archive, name.c_str(), source, 0);
    if (index < 0) {
      zip_source_free(source);
    } else {
      zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    }
  }
  if (zip_close(archive) != 0) zip_discard(archive);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string input(reinterpret_cast<const char*>(data), size);
  const redoubt::testing::ScratchFolder folder;
  if (input.starts_with("PK")) {
    folder.write("book.xlsx", input);
  } else {
    pack_parts(folder.path() / "book.xlsx", input);
  }
  try {
    redoubt::read_scenario(folder.path() / "book.xlsx");
  } catch (const redoubt::InputError&) {
    return 0;
  }
  return 0;
}
