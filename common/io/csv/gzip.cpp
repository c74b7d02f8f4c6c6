#include "common/io/csv/gzip.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <array>

#include "common/errors.hpp"
#include "common/io/limits.hpp"

namespace redoubt::io {
namespace {

class GzipStream final : private std::streambuf, public std::istream {
 public:
  explicit GzipStream(const std::filesystem::path& path)
      : std::istream(this), title_(path.string()), file_(gzopen(path.c_str(), "rb"), gzclose) {
    if (!file_) throw InputError(title_ + ": cannot be opened");
    exceptions(badbit);  // or the stream would swallow the buffer's errors
  }

 private:
  std::streambuf::int_type underflow() override {
    const int count = gzread(file_.get(), piece_.data(), piece_.size());
    int status = Z_OK;
    gzerror(file_.get(), &status);
    if (count < 0 || status != Z_OK)
      throw InputError(title_ + ": is a damaged or incomplete gzip file");
    const auto unpacked = static_cast<std::size_t>(gztell(file_.get()));
    if (unpacked > limits::freely_unpacked_bytes &&
        unpacked > limits::packing_ratio * static_cast<std::size_t>(gzoffset(file_.get()))) {
      throw InputError(fmt::format(
          "{}: unpacks to more than {} times its size, which is the limit; unpack it first", title_,
          limits::packing_ratio));
    }
    setg(piece_.data(), piece_.data(), piece_.data() + count);
    using Traits = std::char_traits<char>;
    return count == 0 ? Traits::eof() : Traits::to_int_type(piece_[0]);
  }

  std::streambuf::pos_type seekpos(std::streambuf::pos_type position, openmode) override {
    setg(nullptr, nullptr, nullptr);
    return position == 0 ? gzrewind(file_.get()) : -1;
  }

  std::string title_;
  std::unique_ptr<gzFile_s, int (*)(gzFile)> file_;
  std::array<char, 1U << 16> piece_{};
};

}  // namespace

std::unique_ptr<std::istream> open_gzip(const std::filesystem::path& path) {
  return std::make_unique<GzipStream>(path);
}

}  // namespace redoubt::io
