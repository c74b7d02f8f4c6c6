#include "common/io/csv/text_file.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <array>
#include <fstream>
#include <new>

#include "common/errors.hpp"
#include "common/io/limits.hpp"

namespace redoubt::io {
namespace {

class GzipStream final : private std::streambuf, public std::istream {
 public:
  explicit GzipStream(const std::filesystem::path& path)
      : std::istream(this), title_(path.string()), file_(path, std::ios::binary) {
    constexpr int gzip_only = 16;
    if (!file_) throw InputError(title_ + ": cannot be opened");
    if (inflateInit2(&zlib_, MAX_WBITS + gzip_only) != Z_OK) throw std::bad_alloc();
    exceptions(badbit);  // or the stream would swallow the buffer's errors
  }
  GzipStream(const GzipStream&) = delete;
  GzipStream& operator=(const GzipStream&) = delete;
  ~GzipStream() override { inflateEnd(&zlib_); }

 private:
  // zlib's own gzread would pass over whatever follows a member and does not start another.
  std::streambuf::int_type underflow() override {
    zlib_.next_out = reinterpret_cast<Bytef*>(piece_.data());
    zlib_.avail_out = piece_.size();
    while (zlib_.avail_out > 0 && (in_member_ || start_member())) {
      has_input();  // without any, zlib may still have output left
      const int status = inflate(&zlib_, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END)
        throw InputError(title_ + ": is a damaged or incomplete gzip file");
      in_member_ = status == Z_OK;
    }
    const std::size_t count = piece_.size() - zlib_.avail_out;
    unpacked_bytes_ += count;
    if (unpacked_bytes_ > limits::freely_unpacked_bytes &&
        unpacked_bytes_ > limits::packing_ratio * (bytes_read_ - zlib_.avail_in)) {
      throw InputError(fmt::format(
          "{}: unpacks to more than {} times its size, which is the limit; unpack it first", title_,
          limits::packing_ratio));
    }
    setg(piece_.data(), piece_.data(), piece_.data() + count);
    using Traits = std::char_traits<char>;
    return count == 0 ? Traits::eof() : Traits::to_int_type(piece_[0]);
  }

  /// Refills zlib's input from the file if it is used up. False at the end of the file.
  bool has_input() {
    if (zlib_.avail_in > 0) return true;
    zlib_.next_in = reinterpret_cast<Bytef*>(packed_.data());
    zlib_.avail_in = file_.read(packed_.data(), packed_.size()).gcount();
    if (file_.bad()) throw InputError(title_ + ": reading failed part of the way through");
    bytes_read_ += zlib_.avail_in;
    return zlib_.avail_in > 0;
  }

  /// Skips zeros and line breaks, and starts the next member, which is one of the compressed
  /// streams that a gzip file joins together. False at the end of the file.
  bool start_member() {
    constexpr Bytef first_of_member = 0x1F;
    for (; has_input(); ++zlib_.next_in, --zlib_.avail_in) {
      const Bytef byte = *zlib_.next_in;
      if (byte == first_of_member) return inflateReset(&zlib_) == Z_OK;
      if (byte == 0 || byte == '\r' || byte == '\n') continue;
      throw InputError(fmt::format(
          "{}: holds something that is not gzip data after its first {} bytes; if rows were "
          "appended to it, unpack it and add them to the unpacked file",
          title_, bytes_read_ - zlib_.avail_in));
    }
    return false;
  }

  std::streambuf::pos_type seekpos(std::streambuf::pos_type position, openmode) override {
    setg(nullptr, nullptr, nullptr);
    file_.clear();
    in_member_ = false;
    bytes_read_ = unpacked_bytes_ = zlib_.avail_in = 0;
    return position == 0 && file_.seekg(0) ? 0 : -1;
  }

  std::string title_;
  std::ifstream file_;
  z_stream zlib_{};
  bool in_member_ = false;
  std::size_t bytes_read_ = 0;
  std::size_t unpacked_bytes_ = 0;
  std::array<char, 1U << 16> packed_{};
  std::array<char, 1U << 16> piece_{};
};

}  // namespace

std::unique_ptr<std::istream> open_gzip(const std::filesystem::path& path) {
  return std::make_unique<GzipStream>(path);
}

}  // namespace redoubt::io
