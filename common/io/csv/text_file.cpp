#include "common/io/csv/text_file.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "common/io/spelling.hpp"

namespace redoubt::io {
namespace {

std::unique_ptr<std::istream> open_bytes(const std::filesystem::path& path) {
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (error) throw InputError(fmt::format("{}: {}", path.string(), error.message()));
  if (!std::filesystem::is_regular_file(status))
    throw InputError(path.string() + ": is a folder, a pipe or a device, not a file");
  auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!*file)
    throw InputError(fmt::format("{}: {}", path.string(), std::generic_category().message(errno)));
  if (file->get() == 0x1F && file->get() == 0x8B) return open_gzip(path);
  file->clear();
  file->seekg(0);
  return file;
}

}  // namespace

void append_piece(std::istream& bytes, std::string& text) {
  if (!bytes) return;
  std::array<char, 1U << 16> piece;
  text.append(piece.data(), bytes.read(piece.data(), piece.size()).gcount());
}

Encoding examine_text_file(const std::filesystem::path& path, Problems& problems,
                           const std::string& stated) {
  Encoding encoding = detect_encoding(*open_bytes(path), path.string(), stated);
  if (!encoding.example.empty()) {
    problems.notify(
        NoticeKind::encoding, path.string(),
        fmt::format("is not UTF-8, and was read in the code page {}, which gives {}; if "
                    "that is wrong, name the right one with the setting encoding",
                    encoding.name, in_quotes(encoding.example)));
  } else if (encoding.name != "UTF-8") {
    problems.note(path.string(), "the encoding is " + encoding.name);
  }
  return encoding;
}

TextFile::TextFile(const std::filesystem::path& path, const Encoding& encoding)
    : title_(path.string()), encoding_(encoding.name), file_(open_bytes(path)) {
  file_->ignore(static_cast<std::streamsize>(encoding.mark_bytes));
  if (encoding.name != "UTF-8") decoder_.emplace(encoding.name);
}

bool TextFile::read(std::string& text) {
  std::string& target = decoder_ ? undecoded_ : text;
  const std::size_t kept = target.size();
  append_piece(*file_, target);
  if (file_->bad()) throw InputError(title_ + ": reading failed part of the way through");
  const bool more = target.size() > kept;
  if (decoder_) {
    std::string_view bytes = undecoded_;
    if (!decoder_->convert(bytes, text) || (!more && !bytes.empty())) {
      throw InputError(
          fmt::format("{}: is cut short or holds bytes that are not {}; see to the setting "
                      "encoding, or save it again as CSV UTF-8",
                      title_, encoding_));
    }
    undecoded_.erase(0, undecoded_.size() - bytes.size());
  }
  return more;
}

}  // namespace redoubt::io
